//! Which rules of two lexers do the same thing, as far as their text shows.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::model::grammar::{Grammar, Move, Rule};

/// All that two corresponding rules have in common.
#[derive(PartialEq, Eq, Hash)]
struct Signature<'g> {
    effect: &'g str,
    callback: Option<&'g str>,
    /// Each change of state, with the name of its target.
    moves: Vec<(&'static str, &'g str)>,
    keeps_text: bool,
    groups: BTreeSet<&'g String>,
    splits_by_group: bool,
}

/// For each rule of each lexer a number above 0, which corresponding rules share.
pub(super) fn correspondence(grammars: [&Grammar; 2]) -> [Vec<u32>; 2] {
    // A callback counts only where it tells the rules of a variant apart, and the other lexer can
    // have one too.
    let mut told_apart = HashSet::new();
    if grammars[0].action_form == grammars[1].action_form {
        told_apart.extend(grammars.into_iter().flat_map(with_several_callbacks));
    }

    let mut numbers = HashMap::new();
    [0, 1].map(|side| {
        let grammar = grammars[side];
        let mut rules = Vec::new();
        for rule in &grammar.rules {
            let effect = rule.effect.key(grammars[1 - side].action_form);
            let signature = Signature {
                effect,
                callback: rule
                    .callback
                    .as_deref()
                    .filter(|_| told_apart.contains(effect)),
                moves: named_moves(grammar, rule),
                keeps_text: rule.keeps_text,
                groups: rule.groups.iter().collect(),
                splits_by_group: rule.splits_by_group(),
            };
            let fresh = numbers.len() as u32 + 1;
            rules.push(*numbers.entry(signature).or_insert(fresh));
        }
        rules
    })
}

fn named_moves<'g>(grammar: &'g Grammar, rule: &Rule) -> Vec<(&'static str, &'g str)> {
    let name = |state: usize| match state {
        // The initial states correspond whatever their names.
        0 => "",
        _ => grammar.states[state].name.as_str(),
    };
    let named = |&change: &Move| match change {
        Move::Begin(state) => ("begin", name(state)),
        Move::Push(state) => ("push", name(state)),
        Move::Pop => ("pop", ""),
    };
    rule.moves.iter().map(named).collect()
}

/// The variants whose rules do not all have the same callback.
fn with_several_callbacks(grammar: &Grammar) -> Vec<&str> {
    let mut first_callbacks = HashMap::new();
    let mut variants = Vec::new();
    for rule in &grammar.rules {
        let variant = rule.effect.text();
        if *first_callbacks.entry(variant).or_insert(&rule.callback) != &rule.callback {
            variants.push(variant);
        }
    }
    variants
}
