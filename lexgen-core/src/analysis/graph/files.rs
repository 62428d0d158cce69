//! From a diagram to an `.fsm` or a `.grammar` file, which reads back as the same language in the
//! notation that it was written in.

use std::collections::HashSet;

use super::diagram::{Diagram, State};
use crate::analysis::notation::MOST_SPELLED_SYMBOLS;
use crate::diagnostic::Diagnostic;
use crate::front::textbook::notation::EPSILON;
use crate::front::textbook::state_names::{Name, with_primes};
use crate::front::textbook::words::is_name_part;
use crate::model::charset::CharSet;

/// A move as its label, which an ε-move lacks, and its target.
type Move = (Option<String>, usize);

impl Diagram {
    /// The automaton as an `.fsm` file, which [`Subject`](crate::Subject) reads back as the same
    /// language. Fails for what such a file cannot say: assertions, several lexical states, and
    /// bytes beyond ASCII.
    ///
    /// ```
    /// use lexgen_core::{Diagram, DiagramOptions, Subject};
    ///
    /// let subject = Subject::pattern("a* b", Default::default())?;
    /// let diagram = Diagram::new(subject.grammar(), &DiagramOptions::default())?;
    /// assert_eq!(diagram.to_fsm()?, "start 0\naccept 1\n0 -> 0 : a\n0 -> 1 : b\n");
    /// assert_eq!(diagram.to_grammar()?, "Q0 -> \"a\" Q0 | \"b\" Q1\nQ1 -> \"\"\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_fsm(&self) -> Result<String, Diagnostic> {
        let mut text = self.head()?;
        let order = self.in_order();
        let starts = self.among(&order, |state| &state.starts);
        if starts.is_empty() {
            return Ok(text + "start 0\n");
        }
        // Unless an edge leaves a set, sets could be read as lists of states.
        let is_set = |state: usize| self.states[state].name.starts_with('{');
        let mut sources =
            (self.moves.keys().map(|edge| edge.0)).chain(self.silent.iter().map(|edge| edge.0));
        let may_have_sets = sources.any(is_set);
        let names = self.distinct_names(&order, |name| match Name::parse(name) {
            Some(name) if may_have_sets || name.members().is_none() => name.to_string(),
            _ => format!("q{}", word_of(name)),
        });
        let list = |states: Vec<usize>| -> String {
            let names = states.iter().map(|&state| format!(" {}", names[state]));
            names.collect()
        };
        text += &format!("start{}\n", list(starts));
        let accepting = self.among(&order, |state| &state.accepts);
        if !accepting.is_empty() {
            text += &format!("accept{}\n", list(accepting));
        }
        for (from, moves) in self.moves_in_order(&order, |set| self.labels(set))? {
            if let Some(notes) = self.comment(from) {
                text += &format!("# {}: {notes}\n", names[from]);
            }
            for (label, to) in moves {
                let label = label.as_deref().unwrap_or("ε");
                text += &format!("{} -> {} : {label}\n", names[from], names[to]);
            }
        }
        Ok(text)
    }

    /// The automaton as a right-linear grammar, with a nonterminal for each state. See
    /// [`to_fsm`](Self::to_fsm).
    pub fn to_grammar(&self) -> Result<String, Diagnostic> {
        let empty = self.notation.empty_string();
        let (arrow, gap) = match self.notation.is_textbook() {
            true => ("→", ""),
            false => ("->", " "),
        };
        let mut text = self.head()?;
        let order = self.in_order();
        // Only its capital tells a nonterminal from terminals in a textbook's notation.
        let names = self.distinct_names(&order, |name| {
            let word = word_of(name);
            match word.chars().next() {
                Some(first) if first.is_ascii_alphabetic() => {
                    format!("{}{}", first.to_ascii_uppercase(), &word[1..])
                }
                _ => format!("Q{word}"),
            }
        });
        let production = |name: &str, alternatives: Vec<String>| match &alternatives[..] {
            // Each nonterminal needs a production, and this one derives no word.
            [] => format!("{name} {arrow} {name}"),
            _ => format!("{name} {arrow} {}", alternatives.join(" | ")),
        };
        let mut states = self.moves_in_order(&order, |set| self.terminals(set))?;
        // The first nonterminal is the start symbol.
        match self.among(&order, |state| &state.starts)[..] {
            [start] => states.sort_by_key(|&(state, _)| state != start),
            ref starts => {
                let name = with_primes("S", |name| names.iter().any(|own| own == name));
                let starts = starts.iter().map(|&start| names[start].clone());
                text += &(production(&name, starts.collect()) + "\n");
            }
        }
        for (from, moves) in states {
            let alternative = |(terminal, to): Move| match terminal {
                Some(terminal) => format!("{terminal}{gap}{}", names[to]),
                None => names[to].clone(),
            };
            let ending = (!self.states[from].accepts.is_empty()).then(|| empty.to_owned());
            let alternatives = moves.into_iter().map(alternative).chain(ending);
            text += &production(&names[from], alternatives.collect());
            text.extend(self.comment(from).map(|notes| format!("  # {notes}")));
            text += "\n";
        }
        Ok(text)
    }

    /// The lines that both kinds of file start with. Fails if no file can hold this automaton.
    fn head(&self) -> Result<String, Diagnostic> {
        let refusal = |what: &str| {
            Diagnostic::error(format!(
                "an automaton's file or a grammar cannot have {what}"
            ))
        };
        if !self.is_plain() {
            return Err(refusal(
                "assertions such as `^`, a lookahead or `beats_longer`",
            ));
        }
        if self.lexical_states > 1 {
            return Err(refusal("several lexical states").help("show one rule or state"));
        }
        let beyond_ascii = CharSet::new([(0x80, 0xFF)]);
        let has_high_byte = |set: &CharSet| !set.intersection(&beyond_ascii).is_empty();
        if !self.notation.utf8 && self.moves.values().any(|set| has_high_byte(set)) {
            return Err(refusal("bytes beyond ASCII").help("name fewer with `--alphabet`"));
        }
        let mut head = String::new();
        if self.notation.is_textbook() {
            head += "# This is in the notation of --textbook.\n";
        }
        head.extend(alphabet_line(&self.universe));
        Ok(head)
    }

    /// The states of `order` that have any `marks`: their starts, or what they accept.
    fn among<T>(&self, order: &[usize], marks: fn(&State) -> &Vec<T>) -> Vec<usize> {
        let is_marked = |&state: &usize| !marks(&self.states[state]).is_empty();
        order.iter().copied().filter(is_marked).collect()
    }

    /// What `rename` makes of the name of each state, with primes where two would be alike.
    fn distinct_names(&self, order: &[usize], rename: impl Fn(&str) -> String) -> Vec<String> {
        let mut names = vec![String::new(); self.states.len()];
        let mut taken = HashSet::new();
        // The user's states come first in this order, and so keep their names.
        for &state in order {
            let name = rename(&self.states[state].name);
            names[state] = match taken.contains(&name) {
                true => with_primes(&word_of(&name), |name| taken.contains(name)),
                false => name,
            };
            taken.insert(names[state].clone());
        }
        names
    }

    fn comment(&self, state: usize) -> Option<String> {
        let notes = self.states[state].notes();
        (!notes.is_empty()).then(|| notes.join("; "))
    }

    /// Each state with its moves. `labels` gives a label for each move that a set is written as.
    fn moves_in_order(
        &self,
        order: &[usize],
        labels: impl Fn(&CharSet) -> Result<Vec<String>, Diagnostic>,
    ) -> Result<Vec<(usize, Vec<Move>)>, Diagnostic> {
        let mut moves = vec![Vec::new(); self.states.len()];
        for (&(from, to), set) in &self.moves {
            moves[from].extend(labels(set)?.into_iter().map(|label| (Some(label), to)));
        }
        for of_state in &mut moves {
            of_state.sort_by(|a: &Move, b: &Move| a.0.cmp(&b.0));
        }
        for &(from, to, _) in &self.silent {
            moves[from].push((None, to));
        }
        let with_moves = |state: usize| (state, std::mem::take(&mut moves[state]));
        Ok(order.iter().copied().map(with_moves).collect())
    }

    /// The labels for a set in an `.fsm` file.
    fn labels(&self, set: &CharSet) -> Result<Vec<String>, Diagnostic> {
        if self.notation.is_textbook() {
            return self.spelled(set, |symbol| self.notation.letter(symbol));
        }
        let label = self.notation.set(set);
        // An `ε` on its own would be the empty string.
        Ok(vec![match label.starts_with(EPSILON) {
            true => self.notation.bracketed(set),
            false => label,
        }])
    }

    /// The terminals for a set in a grammar.
    fn terminals(&self, set: &CharSet) -> Result<Vec<String>, Diagnostic> {
        if !self.notation.is_textbook() {
            return Ok(vec![self.notation.bracketed(set)]);
        }
        self.spelled(set, |symbol| match char::from_u32(symbol) {
            Some(c) if c.is_uppercase() => format!("\\{c}"),
            _ => self.notation.symbol(symbol),
        })
    }

    /// Each symbol of a set, as `spell` writes it.
    fn spelled(
        &self,
        set: &CharSet,
        spell: impl Fn(u32) -> String,
    ) -> Result<Vec<String>, Diagnostic> {
        self.notation.check_spelled(set)?;
        Ok(set.symbols().map(spell).collect())
    }
}

/// The letters and digits of a name, with `_` for each comma: `{q0, q1}` gives `q0_q1`.
fn word_of(name: &str) -> String {
    let word = name.replace(',', "_");
    word.replace(|c: char| !is_name_part(c), "")
}

/// The line that declares `universe`, if there is one. It has no escapes, and a file whose labels
/// name all their symbols has the same language without it.
fn alphabet_line(universe: &CharSet) -> Option<String> {
    if !(1..=MOST_SPELLED_SYMBOLS).contains(&universe.len()) {
        return None;
    }
    let symbols: String = universe.symbols().filter_map(char::from_u32).collect();
    let is_plain = |c: char| c.is_alphanumeric() || c.is_ascii_graphic() && c != ',';
    if symbols.chars().all(char::is_alphanumeric) {
        Some(format!("alphabet {symbols}\n"))
    } else {
        // In braces, a `#` starts no comment.
        let members: Vec<String> = symbols.chars().map(String::from).collect();
        (symbols.chars().all(is_plain)).then(|| format!("alphabet {{{}}}\n", members.join(",")))
    }
}
