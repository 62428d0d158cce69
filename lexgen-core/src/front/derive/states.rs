//! The lexical states of an enum: which rules, fallback and `end` rule each has, and how rules move
//! between them.

use std::collections::HashSet;

use syn::Ident;

use super::Context;
use super::attributes::Definition;
use super::rule_attribute::{Callback, Change, RuleAttribute};
use crate::diagnostic::{Diagnostic, Lint};
use crate::model::effect::{Effect, EndAction, Yield};
use crate::model::grammar::{Grammar, LexicalState, MAX_LEXICAL_STATES, Move, Rule, RuleId};

/// Each has a bit in `States::ended`.
const MOST_ENDS: usize = 32;

/// Gives `grammar` the states of `states(..)`, and reports the faults of that list.
pub(super) fn declare(definition: &Definition, grammar: &mut Grammar, context: &mut Context<'_>) {
    for (index, name) in definition.states.iter().enumerate() {
        if index == MAX_LEXICAL_STATES {
            context.error(
                format!("a lexer can have at most {MAX_LEXICAL_STATES} lexical states"),
                name.span(),
            );
        } else if definition.states[..index].contains(name) {
            context.error(format!("the state `{name}` is declared twice"), name.span());
        }
        // The first declared state replaces the default one.
        grammar.states.truncate(index);
        grammar.states.push(LexicalState::new(
            &name.to_string(),
            Some((context.locate)(name.span())),
        ));
    }
    check_parents(definition, context);
}

/// Reports each parent that is unknown, and each circle at the first of its states.
fn check_parents(definition: &Definition, context: &mut Context<'_>) {
    for (state, parent) in definition.parents.iter().enumerate() {
        let Some(parent) = parent else {
            continue;
        };
        state_number(&parent.name, definition, context);
        let lineage: Vec<usize> = definition.lineage(state).collect();
        let Some(length) = lineage[1..].iter().position(|&other| other == state) else {
            continue;
        };
        if lineage.iter().all(|&other| other >= state) {
            let names: Vec<String> = lineage[..length + 2]
                .iter()
                .map(|&other| definition.states[other].to_string())
                .collect();
            let message = format!(
                "the state `{}` inherits from itself: `{}`",
                names[0],
                names.join(": ")
            );
            context.error(message, parent.name.span());
        }
    }
}

/// The lexical states of a rule, in order, without those that only inherit it.
pub(super) fn of_rule(
    attribute: &RuleAttribute,
    definition: &Definition,
    context: &mut Context<'_>,
) -> Vec<usize> {
    let states = named(attribute, definition, context);
    if attribute.states.is_all {
        (0..definition.states.len().max(1)).collect()
    } else if attribute.states.names.is_empty() {
        vec![0]
    } else {
        states
    }
}

/// The lexical states that an attribute names, in order.
fn named(
    attribute: &RuleAttribute,
    definition: &Definition,
    context: &mut Context<'_>,
) -> Vec<usize> {
    let mut states: Vec<usize> = attribute
        .states
        .names
        .iter()
        .filter_map(|name| state_number(name, definition, context))
        .collect();
    states.sort_unstable();
    states.dedup();
    states
}

/// Makes each rule active in the states that inherit it too, and notes which rules override it.
pub(super) fn inherit(definition: &Definition, rules: &mut [Rule]) {
    if definition.parents.iter().all(Option::is_none) {
        return;
    }
    let distances: Vec<Vec<Option<usize>>> = rules
        .iter()
        .map(|rule| distances(&rule.states, definition))
        .collect();
    for (index, own) in distances.iter().enumerate() {
        let overrides = |&other: &usize| {
            rules[other].priority == rules[index].priority && is_nearer(&distances[other], own)
        };
        let overridden_by = (0..rules.len())
            .filter(overrides)
            .map(|other| RuleId(other as u32))
            .collect();
        rules[index].overridden_by = overridden_by;
        rules[index].states = (0..own.len()).filter(|&at| own[at].is_some()).collect();
    }
}

/// For each lexical state, how many generations up it finds a rule of `states`: 0 if the rule is
/// its own, 1 if it is its parent's, and `None` if it does not have the rule.
fn distances(states: &[usize], definition: &Definition) -> Vec<Option<usize>> {
    let has_rule = |state: usize| states.binary_search(&state).is_ok();
    (0..definition.states.len())
        .map(|state| definition.lineage(state).position(has_rule))
        .collect()
}

/// Whether two rules share a state, and the first is the nearer one in all that they share.
fn is_nearer(first: &[Option<usize>], second: &[Option<usize>]) -> bool {
    let mut shared = (first.iter().zip(second))
        .filter_map(|(first, second)| first.zip(*second))
        .peekable();
    shared.peek().is_some() && shared.all(|(first, second)| first < second)
}

pub(super) fn moves(
    attribute: &RuleAttribute,
    definition: &Definition,
    context: &mut Context<'_>,
) -> Vec<Move> {
    let mut state = |name: &Ident| state_number(name, definition, context);
    let change = |change: &Change| match change {
        Change::Begin(name) => state(name).map(Move::Begin),
        Change::Push(name) => state(name).map(Move::Push),
        Change::Pop(name) if definition.states.is_empty() => state(name).map(|_| Move::Pop),
        Change::Pop(_) => Some(Move::Pop),
    };
    attribute.changes.iter().filter_map(change).collect()
}

/// Leaves each lexical state to one fallback, which is chosen as its `end` rule is.
pub(super) fn share_out_fallbacks(
    definition: &Definition,
    rules: &mut [Rule],
    context: &mut Context<'_>,
) {
    let pairs = definition.rules.iter().zip(rules);
    let (attributes, rules): (Vec<&RuleAttribute>, Vec<&mut Rule>) =
        pairs.filter(|(attribute, _)| attribute.is_fallback).unzip();
    let mut taken = HashSet::new();
    for (index, (attribute, rule)) in attributes.iter().zip(rules).enumerate() {
        if !claims(attribute, &mut taken) {
            let error = Diagnostic::error("an earlier `fallback` takes all other text here");
            let help = "give each its own lexical states, with `fallback(state = ..)`";
            context.report(error.help(help), attribute.pattern.span);
        }
        let is_own =
            |&state: &usize| definition.chosen(attributes.iter().copied(), state) == Some(index);
        rule.states = (0..definition.states.len().max(1)).filter(is_own).collect();
    }
}

/// Adds the states that an `end` or a `fallback` names to `taken`, or `None` if it names none.
/// Returns whether they were all free.
fn claims<'d>(attribute: &'d RuleAttribute, taken: &mut HashSet<Option<&'d Ident>>) -> bool {
    let names = attribute.states.names.iter().map(Some);
    let own: HashSet<_> = names.chain(is_general(attribute).then_some(None)).collect();
    let is_free = own.is_disjoint(taken);
    taken.extend(own);
    is_free
}

/// Gives each lexical state its rule for the end of input, as `Definition::end_of` chooses it.
pub(super) fn add_ends(definition: &Definition, grammar: &mut Grammar, context: &mut Context<'_>) {
    let mut taken = HashSet::new();
    for (index, attribute) in definition.ends.iter().enumerate() {
        // This reports the names that are unknown.
        named(attribute, definition, context);
        if !claims(attribute, &mut taken) {
            let error = Diagnostic::error("an earlier `end` takes the end of input here");
            context.report(
                error.help("to give several tokens, call `lex.emit` in its callback"),
                attribute.pattern.span,
            );
        } else if index == MOST_ENDS {
            context.error(
                format!("a lexer can have at most {MOST_ENDS} `end` rules"),
                attribute.pattern.span,
            );
        }
        let effect = match (&attribute.variant, &attribute.callback) {
            (Some(variant), _) => Effect::Declared(Yield::Token(variant.name.to_string())),
            (None, Some(callback)) => Effect::opaque(callback.code().to_string()),
            (None, None) => Effect::Declared(Yield::Skip),
        };
        let action = EndAction {
            effect,
            moves: moves(attribute, definition, context),
        };
        for (number, state) in grammar.states.iter_mut().enumerate() {
            if definition.end_of(number) == Some(index) {
                state.end_action = Some(action.clone());
            }
        }
    }
}

/// Whether an `end` or a `fallback` serves every state that has no other.
fn is_general(end: &RuleAttribute) -> bool {
    end.states.is_all || end.states.names.is_empty()
}

impl Definition {
    /// The index of the rule for the end of input in a lexical state.
    pub(crate) fn end_of(&self, state: usize) -> Option<usize> {
        self.chosen(self.ends.iter(), state)
    }

    /// The index of the one of `rules` that a lexical state gets: its own, or that of its nearest
    /// ancestor with one, or else the general one.
    fn chosen<'r>(
        &self,
        mut rules: impl Iterator<Item = &'r RuleAttribute> + Clone,
        state: usize,
    ) -> Option<usize> {
        let own = |state: usize| {
            let name = self.states.get(state)?;
            (rules.clone()).position(|rule| rule.states.names.contains(name))
        };
        let own = self.lineage(state).find_map(own);
        own.or_else(|| rules.position(is_general))
    }

    /// A state, its parent, the parent of that, and so on. In a circle, it goes round at least
    /// once and then ends.
    fn lineage(&self, state: usize) -> impl Iterator<Item = usize> {
        let parent = |&state: &usize| self.parents.get(state)?.as_ref()?.number;
        std::iter::successors(Some(state), parent).take(self.states.len() + 1)
    }
}

fn state_number(name: &Ident, definition: &Definition, context: &mut Context<'_>) -> Option<usize> {
    let number = definition.states.iter().position(|state| state == name);
    if number.is_none() {
        let known: Vec<String> = definition.states.iter().map(Ident::to_string).collect();
        let error = if known.is_empty() {
            Diagnostic::error("this lexer has no lexical states")
                .help("declare them on the enum: `#[lexer(states(Code, Text))]`")
        } else {
            Diagnostic::unknown("state", &name.to_string(), known.iter().map(String::as_str))
        };
        context.report(error, name.span());
    }
    number
}

/// Warns of the states that no attribute leads to from the first, unless a callback might.
pub(super) fn unentered(definition: &Definition, grammar: &Grammar) -> Vec<Diagnostic> {
    if grammar.states.len() == 1 {
        return Vec::new();
    }
    let mut entered = vec![false; grammar.states.len()];
    let mut pending = vec![0];
    while let Some(state) = pending.pop() {
        if std::mem::replace(&mut entered[state], true) {
            continue;
        }
        for (rule, attribute) in grammar
            .rules
            .iter()
            .zip(&definition.rules)
            .filter(|(rule, _)| rule.states.contains(&state))
        {
            for &change in &rule.moves {
                if let Move::Begin(target) | Move::Push(target) = change {
                    pending.push(target);
                }
            }
            match &attribute.callback {
                Some(Callback::Path(_)) if !attribute.is_plain_skip() => return Vec::new(),
                Some(closure @ Callback::Closure(_))
                    if closure.may_call(&["begin", "push_state"]) =>
                {
                    return Vec::new();
                }
                _ => {}
            }
        }
    }
    let warning = |state: &LexicalState| {
        Diagnostic::warning(
            Lint::UnenteredState,
            format!("the state `{}` is never entered", state.name),
        )
        .at(state.span)
        .help(format!(
            "add `begin = {0}` or `push = {0}` to a rule",
            state.name
        ))
    };
    grammar
        .states
        .iter()
        .zip(entered)
        .skip(1)
        .filter(|&(_, is_entered)| !is_entered)
        .map(|(state, _)| warning(state))
        .collect()
}
