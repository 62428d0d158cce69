//! Compares a lexer with its port to another language.
//!
//! Code in two languages cannot be compared as text, so rules correspond by their positions. And a port may scan text
//! where the original scans bytes: the two are then compared as bytes, on all input that is UTF-8.

use std::collections::HashMap;

use regex_syntax::utf8::Utf8Sequences;

use super::correspondence::{correspondence, variant_of};
use super::equivalence::Difference;
use crate::Compiled;
use crate::diagnostic::Diagnostic;
use crate::model::charset::{CharSet, MAX_CHAR};
use crate::model::grammar::{Grammar, Rule};
use crate::model::look::{Look, Side};
use crate::model::pattern::{Graph, Node, Pattern};

/// Whether each rule matches what the rule in its position does, whatever their code.
pub(crate) fn compare_patterns(grammars: [&Grammar; 2]) -> Result<Option<Difference>, Diagnostic> {
    let [first, second] = comparable(grammars, true)?;
    first.compare_rules(
        &second,
        positions([&first.grammar, &second.grammar], grammars),
    )
}

/// Compares a flex file with a spec or an enum: by the text of their code if that works, and else by position.
pub(super) fn compare_with_flex(grammars: [&Grammar; 2]) -> Result<Option<Difference>, Diagnostic> {
    let [first, second] = comparable(grammars, false)?;
    let by_code =
        first.compare_rules(&second, correspondence([&first.grammar, &second.grammar]))?;
    if by_code.is_none() || grammars[0].rules.len() != grammars[1].rules.len() {
        return Ok(by_code);
    }
    let [first, second] = comparable(grammars, true)?;
    let mut effects = positions([&first.grammar, &second.grammar], grammars);
    let [flex, port] = if grammars[0].is_flex {
        grammars
    } else {
        [grammars[1], grammars[0]]
    };
    let count = flex.rules.len() as u32;
    for (index, _) in flex
        .rules
        .iter()
        .zip(&port.rules)
        .enumerate()
        .filter(|(_, (old, new))| are_at_odds(old, new))
    {
        effects[1][index] += count;
    }
    first.compare_rules(&second, effects)
}

/// Whether a rule of flex and its port plainly do different things, as `return PLUS;` and `Token::MINUS` do.
fn are_at_odds(old: &Rule, new: &Rule) -> bool {
    // A macro in C can hide a `return`, so only a bare name or an empty action says what it gives.
    let is_plain = |name: &&str| {
        if *name == "skip" {
            old.does_nothing
        } else {
            old.effect.trim_end_matches([' ', ';', '}']).ends_with(name)
        }
    };
    let names = variant_of(&old.effect)
        .filter(is_plain)
        .zip(if new.effect.starts_with('{') {
            variant_of(&new.effect)
        } else {
            Some(&new.effect[..])
        });
    let letters = |name: &str| name.replace('_', "").to_lowercase();
    let loses_moves = !old.moves.is_empty()
        && old.moves != new.moves
        && !old.has_hidden_moves
        && !new.has_hidden_moves;
    loses_moves || names.is_some_and(|(old, new)| letters(old) != letters(new))
}

/// Numbers the rules by position. The rule for invalid input, which `originals` lack, corresponds to its like.
fn positions(grammars: [&Grammar; 2], originals: [&Grammar; 2]) -> [Vec<u32>; 2] {
    [0, 1].map(|side| {
        let number = |index: usize| {
            if index < originals[side].rules.len() {
                index as u32 + 1
            } else {
                u32::MAX
            }
        };
        (0..grammars[side].rules.len()).map(number).collect()
    })
}

/// Both lexers over the same symbols. With `by_position`, the names of states and the code for the end of input do not count.
fn comparable(originals: [&Grammar; 2], by_position: bool) -> Result<[Compiled; 2], Diagnostic> {
    let prepared = |original: &Grammar| -> Result<Compiled, Diagnostic> {
        let mut grammar = original.clone();
        if originals[0].utf8 != originals[1].utf8 {
            grammar = over_bytes(grammar)?;
            // On input that is not UTF-8, this rule takes all of it in both lexers. It matches no other input.
            let end = Pattern::look(Look::new("end of input", [(Side::any(), Side::edge())]));
            let invalid = Rule::new(
                "invalid UTF-8",
                Pattern::concat(vec![valid_utf8().not(), end]),
            );
            grammar.rules.push(Rule {
                states: (0..grammar.states.len()).collect(),
                ..invalid.priority(usize::MAX)
            });
        }
        if by_position {
            grammar
                .states
                .iter_mut()
                .for_each(|state| state.end_effect = None);
            if originals[0].states.len() == originals[1].states.len() {
                grammar
                    .states
                    .iter_mut()
                    .zip(&originals[0].states)
                    .for_each(|(own, first)| own.name.clone_from(&first.name));
            }
        }
        crate::compile(grammar)
    };
    Ok([prepared(originals[0])?, prepared(originals[1])?])
}

pub(super) fn valid_utf8() -> Pattern {
    encoded_class(&CharSet::up_to(MAX_CHAR)).repeat(0, None)
}

/// The grammar that matches the UTF-8 of what `grammar` matches.
pub(super) fn over_bytes(mut grammar: Grammar) -> Result<Grammar, Diagnostic> {
    if !grammar.utf8 {
        return Ok(grammar);
    }
    // The map knows patterns by their addresses, so the originals have to outlive it.
    let originals = grammar.rules.clone();
    let mut known: HashMap<usize, Pattern> = HashMap::new();
    crate::deep_stack::with_deep_stack(|| -> Result<(), Diagnostic> {
        for Rule {
            pattern,
            trailing,
            lazy_whole,
            unrestricted,
            ..
        } in &mut grammar.rules
        {
            let patterns = [
                Some(pattern),
                trailing.as_mut(),
                lazy_whole.as_mut(),
                unrestricted.as_mut(),
            ];
            for pattern in patterns.into_iter().flatten() {
                *pattern = encoded(pattern, &mut known)?;
            }
        }
        Ok(())
    })?;
    drop(originals);
    grammar.use_bytes();
    Ok(grammar)
}

fn encoded(pattern: &Pattern, known: &mut HashMap<usize, Pattern>) -> Result<Pattern, Diagnostic> {
    if let Some(done) = known.get(&pattern.identity()) {
        return Ok(done.clone());
    }
    let mut parts: Vec<Pattern> = pattern
        .node()
        .children()
        .into_iter()
        .map(|child| encoded(child, known))
        .collect::<Result<_, _>>()?;
    let result: Pattern = match pattern.node() {
        Node::Class(set) => encoded_class(set),
        Node::Literal(symbols) => Pattern::literal(
            symbols
                .iter()
                .copied()
                .filter_map(char::from_u32)
                .collect::<String>()
                .bytes()
                .map(u32::from),
        ),
        Node::Concat(_) => Pattern::concat(parts),
        Node::Union(_) => Pattern::union(parts),
        &Node::Repeat {
            min, max, greedy, ..
        } => Pattern::new(Node::Repeat {
            body: parts.remove(0),
            min,
            max,
            greedy,
        }),
        Node::Not(_) => valid_utf8().except(parts.remove(0)),
        Node::FirstMatch(_) => parts.remove(0).first_match(),
        Node::Group(name, _) => parts.remove(0).group(name),
        Node::Graph(graph) => {
            let edges = graph
                .edges
                .iter()
                .zip(parts)
                .map(|(edge, label)| (edge.0, label, edge.2))
                .collect();
            Pattern::new(Node::Graph(Graph {
                names: graph.names.clone(),
                starts: graph.starts.clone(),
                accepts: graph.accepts.clone(),
                edges,
            }))
        }
        Node::Look(look) => {
            // One byte can stand for its character only if all characters beyond ASCII are alike.
            let beyond = CharSet::new([(0x80, MAX_CHAR)]);
            let is_even = |side: &Side| {
                [CharSet::default(), beyond.clone()].contains(&side.symbols.intersection(&beyond))
            };
            if !look
                .cases
                .iter()
                .all(|(before, after)| is_even(before) && is_even(after))
            {
                let error = Diagnostic::error(format!(
                    "`{}` looks at characters beyond ASCII, so it cannot be compared with a lexer of bytes",
                    look.name
                ));
                return Err(error
                    .help("in a spec, `%newline lf` gives `^` the meaning that it has in flex"));
            }
            pattern.clone()
        }
    };
    known.insert(pattern.identity(), result.clone());
    Ok(result)
}

fn encoded_class(set: &CharSet) -> Pattern {
    let ranges = set
        .ranges()
        .iter()
        .filter_map(|&(low, high)| char::from_u32(low).zip(char::from_u32(high)));
    let sequences = ranges
        .flat_map(|(low, high)| Utf8Sequences::new(low, high))
        .map(|sequence| {
            let bytes = sequence
                .as_slice()
                .iter()
                .map(|range| CharSet::new([(range.start.into(), range.end.into())]));
            Pattern::concat(bytes.map(Pattern::class).collect())
        });
    Pattern::union(sequences.collect())
}
