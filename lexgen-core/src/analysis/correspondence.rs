//! Which rules of two lexers do the same thing, as far as their text shows.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::model::grammar::{Grammar, Move, Rule};
use crate::syntax::code::words;

/// For each rule of each lexer a number above 0, which corresponding rules share.
pub(super) fn correspondence(grammars: [&Grammar; 2]) -> [Vec<u32>; 2] {
    let mixed = grammars[0].strict != grammars[1].strict;
    let told_apart: HashSet<&str> = grammars
        .into_iter()
        .filter(|_| !mixed)
        .flat_map(with_several_callbacks)
        .collect();
    let mut numbers = HashMap::new();
    grammars.map(|grammar| {
        // The initial states correspond whatever their names.
        let name = |state: usize| {
            if state == 0 {
                ""
            } else {
                grammar.states[state].name.as_str()
            }
        };
        let change = |change: &Move| match *change {
            Move::Begin(state) => ("begin", name(state)),
            Move::Push(state) => ("push", name(state)),
            Move::Pop => ("pop", ""),
        };
        let mut rules: Vec<u32> = Vec::new();
        for rule @ Rule {
            effect,
            callback,
            moves,
            ..
        } in &grammar.rules
        {
            let groups: BTreeSet<&String> = rule.groups.iter().collect();
            let effect = if mixed && !grammar.strict {
                variant_of(effect).unwrap_or(effect)
            } else {
                effect
            };
            let callback = callback.as_deref().filter(|_| told_apart.contains(effect));
            let fresh = numbers.len() as u32 + 1;
            rules.push(
                *numbers
                    .entry((
                        effect,
                        callback,
                        moves.iter().map(change).collect::<Vec<_>>(),
                        groups,
                        rule.splits_by_group(),
                    ))
                    .or_insert(fresh),
            );
        }
        rules
    })
}

/// The variants whose rules do not all have the same callback.
fn with_several_callbacks(grammar: &Grammar) -> Vec<&str> {
    let mut first: HashMap<&str, &Option<String>> = HashMap::new();
    let rules = grammar.rules.iter();
    let others =
        rules.filter(|rule| *first.entry(&rule.effect).or_insert(&rule.callback) != &rule.callback);
    others.map(|rule| rule.effect.as_str()).collect()
}

/// The variant that an action plainly gives, or `skip` if it plainly gives none.
pub(super) fn variant_of(action: &str) -> Option<&str> {
    let words = words(action);
    let ["{", inner @ .., "}"] = &words[..] else {
        return None;
    };
    let inner = inner
        .strip_suffix(&[";"])
        .filter(|_| inner.contains(&"return"))
        .unwrap_or(inner);
    let last = inner.rsplit(|&word| word == ";").next()?;
    let value = last.strip_prefix(&["return"]).unwrap_or(last);
    if inner.contains(&"{") || inner[..inner.len() - last.len()].contains(&"return") {
        return None;
    }
    match *value.split(|&word| word == "(").next()? {
        [] | [.., "yybegin" | "yypush_state" | "yypop_state"] => Some("skip"),
        [.., name] => name.starts_with(char::is_uppercase).then_some(name),
    }
}
