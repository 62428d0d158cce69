//! The working that leads to a stage, as a course shows it.
//!
//! The pipeline's own algorithms are built for speed, and their steps teach little. So the
//! textbook's are run on the diagrams of the stages, and what they find is checked against the next
//! stage.

use std::collections::{BTreeSet, HashMap};

use super::table::aligned;
use super::{Diagram, DiagramOptions, Stage};
use crate::analysis::notation::braced;
use crate::diagnostic::Diagnostic;
use crate::model::charset::CharSet;
use crate::model::grammar::Grammar;

/// Nobody reads the working for more states, and the table of pairs grows with their square.
const MOST_STATES: usize = 300;

type States = BTreeSet<usize>;

impl Diagram {
    /// The working that leads to a stage: the ε-closures, then each subset, then the table of pairs
    /// of states. Fails on assertions such as `^`, on `beats_longer`, and on more than 300 states.
    ///
    /// ```
    /// use lexgen_core::{Diagram, DiagramOptions, Subject};
    ///
    /// let subject = Subject::pattern("ab", Default::default())?;
    /// let steps = Diagram::steps(subject.grammar(), &DiagramOptions::default())?;
    /// assert!(steps.contains("0 and 1: b"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn steps(grammar: &Grammar, options: &DiagramOptions) -> Result<String, Diagnostic> {
        let stage = |stage: Stage| -> Result<Diagram, Diagnostic> {
            let diagram = Diagram::new(
                grammar,
                &DiagramOptions {
                    stage,
                    sets: true,
                    ..options.clone()
                },
            )?;
            if diagram.has_assertions() {
                return Err(Diagnostic::error(
                    "the steps of an automaton with assertions, such as `^` or a lookahead, \
                    cannot be shown",
                ));
            }
            if diagram.states.len() > MOST_STATES {
                let message = format!(
                    "the steps can be shown for {MOST_STATES} states, and this automaton has {}",
                    diagram.states.len()
                );
                return Err(Diagnostic::error(message).help("show one rule or state"));
            }
            Ok(diagram)
        };
        let nfa = stage(Stage::Nfa)?;
        if matches!(options.stage, Stage::Dfa | Stage::Minimal) && beats_longer(grammar, options) {
            let message = "the steps to a DFA with `beats_longer` cannot be shown, \
                since that takes states out of the subsets";
            return Err(Diagnostic::error(message).help("show one rule, or leave out the steps"));
        }
        let mut parts = Vec::new();
        if !nfa.unreachable.is_empty() {
            parts.push(format!(
                "No path from the start leads to {}, so that is left out.\n",
                braced(&nfa.unreachable)
            ));
        }
        // An automaton that is given as a DFA is minimised as it is.
        let is_dfa = options.stage == Stage::Minimal && nfa.is_given_dfa();
        if options.stage != Stage::Nfa && !is_dfa {
            parts.push(format!("The NFA\n{}", nfa.to_table()?));
            parts.push(nfa.closures());
        }
        match options.stage {
            Stage::Nfa => {}
            Stage::EpsilonFree => parts.push(nfa.without_epsilon(&stage(Stage::EpsilonFree)?)?),
            Stage::Dfa => parts.push(nfa.subsets(&stage(Stage::Dfa)?)?),
            Stage::Minimal if is_dfa => parts.push(nfa.table_filling(&stage(Stage::Minimal)?)?),
            Stage::Minimal => {
                let dfa = stage(Stage::Dfa)?;
                parts.extend([
                    nfa.subsets(&dfa)?,
                    format!("The DFA\n{}", dfa.to_table()?),
                    dfa.table_filling(&stage(Stage::Minimal)?)?,
                ]);
            }
        }
        Ok(parts.iter().map(|part| format!("{part}\n")).collect())
    }

    fn closure(&self, states: impl IntoIterator<Item = usize>) -> States {
        let mut closed = States::new();
        let mut pending: Vec<usize> = states.into_iter().collect();
        while let Some(state) = pending.pop() {
            if closed.insert(state) {
                pending.extend(
                    self.silent
                        .iter()
                        .filter(|&&(from, ..)| from == state)
                        .map(|&(_, to, _)| to),
                );
            }
        }
        closed
    }

    fn moved(&self, states: &States, column: &CharSet) -> States {
        states
            .iter()
            .flat_map(|&state| self.targets(state, column))
            .collect()
    }

    fn closures(&self) -> String {
        let line = |state: usize| {
            format!(
                "  E({}) = {}\n",
                self.states[state].name,
                self.named_set(self.closure([state]))
            )
        };
        format!(
            "ε-closures\n{}",
            self.in_order().into_iter().map(line).collect::<String>()
        )
    }

    /// How each move of `free` comes from this NFA.
    fn without_epsilon(&self, free: &Diagram) -> Result<String, Diagnostic> {
        let numbers = self.numbers();
        let mut text =
            "Each state takes the moves of its closure, and accepts if a state of its closure does\n".to_owned();
        let columns = self.columns();
        for state in free.in_order() {
            let name = free.states[state].name.as_str();
            let closed = self.closure([numbers[name]]);
            for column in &columns {
                let targets = self.named_set(self.moved(&closed, column));
                agree(targets == free.named_set(free.targets(state, column)))?;
                if free.targets(state, column).next().is_some() {
                    text += &format!(
                        "  {name} on {}: from {} to {targets}\n",
                        self.notation.set(column),
                        self.named_set(closed.clone())
                    );
                }
            }
        }
        Ok(text)
    }

    fn numbers(&self) -> HashMap<&str, usize> {
        self.states
            .iter()
            .enumerate()
            .map(|(index, state)| (state.name.as_str(), index))
            .collect()
    }

    /// How each state of `dfa` comes from this NFA.
    fn subsets(&self, dfa: &Diagram) -> Result<String, Diagnostic> {
        let numbers = self.numbers();
        let members = |state: usize| -> States {
            dfa.states[state]
                .set
                .iter()
                .flatten()
                .filter_map(|name| numbers.get(name.as_str()).copied())
                .collect()
        };
        let mut rows: Vec<Vec<String>> = Vec::new();
        let mut known = States::new();
        let mut found =
            |from: String, moved: States, target: Option<usize>| -> Result<(), Diagnostic> {
                let closed = self.closure(moved.iter().copied());
                agree(closed == target.map(members).unwrap_or_default())?;
                let result = match target {
                    Some(target) => {
                        format!(
                            "is state {}{}",
                            dfa.states[target].name,
                            if known.insert(target) { ", new" } else { "" }
                        )
                    }
                    None => "is the dead state".to_owned(),
                };
                rows.push(vec![
                    from,
                    format!("E({}) = {}", self.named_set(moved), self.named_set(closed)),
                    result,
                ]);
                Ok(())
            };
        for (state, start) in dfa
            .states
            .iter()
            .enumerate()
            .flat_map(|(index, state)| state.starts.iter().map(move |start| (index, start)))
        {
            let starts =
                (0..self.states.len()).filter(|&own| self.states[own].starts.contains(start));
            found(format!("start {start}"), starts.collect(), Some(state))?;
        }
        let columns = self.columns();
        for (state, column) in (0..dfa.states.len())
            .flat_map(|state| columns.iter().map(move |column| (state, column)))
        {
            let from = format!(
                "{} on {}",
                dfa.states[state].name,
                self.notation.set(column)
            );
            found(
                from,
                self.moved(&members(state), column),
                dfa.targets(state, column).next(),
            )?;
        }
        Ok(format!("Subsets\n{}", aligned(&rows, "  ")))
    }

    /// Marks the pairs of states of this DFA that some word tells apart, by the length of that
    /// word.
    fn table_filling(&self, minimal: &Diagram) -> Result<String, Diagnostic> {
        let columns = self.columns();
        // The states in order, and then the dead one if a move leads there.
        let order = self.in_order();
        let dead = order.len();
        let place = |state: Option<usize>| {
            order
                .iter()
                .position(|&own| Some(own) == state)
                .unwrap_or(dead)
        };
        let mut next: Vec<Vec<usize>> = order
            .iter()
            .map(|&state| {
                columns
                    .iter()
                    .map(|column| place(self.targets(state, column).next()))
                    .collect()
            })
            .collect();
        let mut names: Vec<&str> = order
            .iter()
            .map(|&state| self.states[state].name.as_str())
            .collect();
        if next.iter().flatten().any(|&target| target == dead) {
            next.push(vec![dead; columns.len()]);
            names.push("dead");
        }
        let accepts = |state: usize| -> Option<usize> {
            self.states[*order.get(state)?]
                .accepts
                .iter()
                .map(|accept| accept.0)
                .min()
        };
        let pairs: Vec<(usize, usize)> = (0..names.len())
            .flat_map(|a| (a + 1..names.len()).map(move |b| (a, b)))
            .collect();

        let mut text =
            "Table filling\n  round 0: the states differ in what they accept\n".to_owned();
        let mut words: HashMap<(usize, usize), String> = HashMap::new();
        for &(a, b) in pairs.iter().filter(|&&(a, b)| accepts(a) != accepts(b)) {
            text += &format!("    {} and {}: ε\n", names[a], names[b]);
            words.insert((a, b), String::new());
        }
        // The pairs of a round are marked together at its end, so that round k finds the words of
        // length k.
        for round in 1.. {
            let mut marked: Vec<((usize, usize), String)> = Vec::new();
            let mut lines = String::new();
            for &(a, b) in pairs.iter().filter(|pair| !words.contains_key(pair)) {
                let mut moves = columns.iter().zip(next[a].iter().zip(&next[b]));
                let found = moves.find_map(|(column, (&x, &y))| {
                    Some((
                        column.most_readable()?.1,
                        x,
                        y,
                        words.get(&(x.min(y), x.max(y)))?,
                    ))
                });
                let Some((symbol, x, y, rest)) = found else {
                    continue;
                };
                let symbol = self.notation.symbol(symbol);
                lines += &format!(
                    "    {} and {}: {symbol}{rest}, since {symbol} leads to {} and {}\n",
                    names[a], names[b], names[x], names[y]
                );
                marked.push(((a, b), symbol + rest));
            }
            if marked.is_empty() {
                text += &format!("  round {round}: no further pair is told apart\n");
                break;
            }
            text += &format!("  round {round}\n{lines}");
            words.extend(marked);
        }

        let cell = |a: usize, b: usize| {
            words
                .get(&(a, b))
                .map_or("=", |word| if word.is_empty() { "ε" } else { word })
                .to_owned()
        };
        let row = |b: usize| {
            std::iter::once(names[b].to_owned())
                .chain((0..b).map(|a| cell(a, b)))
                .collect()
        };
        let mut rows: Vec<Vec<String>> = (1..names.len()).map(row).collect();
        rows.push(
            [""].iter()
                .chain(&names)
                .take(names.len())
                .map(|&name| name.to_owned())
                .collect(),
        );
        if !pairs.is_empty() {
            text += &format!(
                "\nThe word that tells each pair apart, or = if none does\n{}",
                aligned(&rows, "  ")
            );
        }

        // A state that no set of the minimal DFA holds has joined its dead state.
        let class = |state: usize| {
            minimal.states.iter().position(|own| {
                state != dead && own.set.iter().flatten().any(|name| name == names[state])
            })
        };
        let classes: Vec<Option<usize>> = (0..names.len()).map(class).collect();
        agree(
            pairs
                .iter()
                .all(|&(a, b)| words.contains_key(&(a, b)) == (classes[a] != classes[b])),
        )?;
        Ok(text)
    }
}

fn agree(is_same: bool) -> Result<(), Diagnostic> {
    is_same.then_some(()).ok_or_else(|| {
        Diagnostic::error(
            "the steps do not lead to the automaton that was built, which is a fault of lexgen",
        )
    })
}

/// Whether several rules are to be drawn, of which one beats longer matches.
fn beats_longer(grammar: &Grammar, options: &DiagramOptions) -> bool {
    let state = (options.state.as_deref()).and_then(|name| grammar.find_state(name));
    let mut beating = grammar.rules.iter().filter(|rule| rule.beats_longer);
    options.rule.is_none()
        && beating.any(|rule| state.is_none_or(|state| rule.states.contains(&state)))
}
