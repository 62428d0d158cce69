//! From the rules as they were written to those of the grammar, and to the action of each state at
//! the end of input.

use std::collections::{HashMap, HashSet};

use super::action::unconditional_calls;
use super::lower::Lowering;
use super::parsed::{EndRule, RuleCode};
use super::syntax::RuleSyntax;
use crate::diagnostic::{Diagnostic, Lint, Span};
use crate::files::sources::Sources;
use crate::model::grammar::{Grammar, Move, Rule};
use crate::syntax::action::{end_action, with_action};
use crate::syntax::code::words;

/// A rule as it was written.
pub(super) struct Written {
    /// Absent for `<<EOF>>`.
    pub syntax: Option<RuleSyntax>,
    pub span: Span,
    /// Its lexical states. An `<<EOF>>` or `<<OTHER>>` rule without a list has none.
    pub states: Vec<usize>,
    pub action: Option<Span>,
    pub allowed: Vec<Lint>,
    pub beats_longer: bool,
}

/// The rules of a spec, as far as they have been read.
#[derive(Default)]
pub(super) struct RuleList {
    pub rules: Vec<Written>,
    /// Each open group, with its own states and those of the groups around it.
    pub groups: Vec<(Span, Vec<usize>)>,
    /// The first of the rules that wait for the action of a later one, and the last `|`.
    pub waiting: Option<(usize, Span)>,
    /// What a `%suppress` has said about the next rule.
    pub allowed: Vec<Lint>,
    /// The `%beats_longer` for the next rule.
    pub beats_longer: Option<Span>,
    /// The total length of all state lists.
    pub size: usize,
}

impl RuleList {
    /// The rules of the grammar. An `<<EOF>>` rule keeps its number, as a rule that is active
    /// nowhere.
    pub fn lower<'s>(
        &'s self,
        lowering: &mut Lowering<'s>,
        sources: &Sources,
        states: &HashMap<String, usize>,
    ) -> Vec<Rule> {
        let lower = |written: &'s Written| -> Rule {
            let Some(syntax) = &written.syntax else {
                return Rule {
                    span: Some(written.span),
                    ..Rule::end_of_input()
                };
            };
            let code = words(written.action.map_or("", |action| sources.text(action)));
            let change = |(name, state): (&str, &str)| match name {
                "yybegin" => states.get(state).copied().map(Move::Begin),
                "yypush_state" => states.get(state).copied().map(Move::Push),
                _ => (name == "yypop_state").then_some(Move::Pop),
            };
            let always = unconditional_calls(&code);
            let moves: Vec<Move> = always.iter().copied().filter_map(change).collect();
            let calls = code
                .iter()
                .filter(|word| matches!(**word, "yybegin" | "yypush_state" | "yypop_state"))
                .count();
            let rule = Rule {
                states: written.states.clone(),
                allowed: written.allowed.clone(),
                beats_longer: written.beats_longer,
                keeps_text: always.iter().any(|&(name, _)| name == "yymore"),
                ..lowering.rule(syntax, sources)
            };
            with_action(rule, &code, moves, calls)
        };
        let mut rules: Vec<Rule> = self.rules.iter().map(lower).collect();
        share_out_fallbacks(&mut rules, states.len());
        rules
    }

    /// Warns of each `<<EOF>>` rule all of whose states an earlier one has taken.
    pub fn shadowed_ends(&self) -> Vec<Diagnostic> {
        // A rule without a list of states takes `None`.
        let mut taken: HashSet<Option<usize>> = HashSet::new();
        let mut found = Vec::new();
        for rule in self.rules.iter().filter(|rule| rule.syntax.is_none()) {
            let known = taken.len();
            taken.extend(
                rule.states
                    .iter()
                    .copied()
                    .map(Some)
                    .chain(rule.states.is_empty().then_some(None)),
            );
            if taken.len() == known && !rule.allowed.contains(&Lint::NeverMatch) {
                let message =
                    "this `<<EOF>>` rule can never win: an earlier one takes the end of input";
                found.push(Diagnostic::warning(Lint::NeverMatch, message).at(rule.span));
            }
        }
        found
    }

    /// Gives each lexical state its end rule: its own first one, else the first without a state
    /// list, else `fallback`.
    pub fn into_code(
        self,
        grammar: &mut Grammar,
        fallback: Option<Span>,
        sources: &Sources,
    ) -> (Vec<RuleCode>, Vec<EndRule>) {
        let ends = self.rules.iter().filter(|rule| rule.syntax.is_none());
        let all: Vec<usize> = (0..grammar.states.len()).collect();
        let general = ends
            .clone()
            .find(|rule| rule.states.is_empty())
            .and_then(|rule| rule.action)
            .or(fallback);
        let mut end_rules = Vec::new();
        let listed = ends.filter_map(|rule| Some((&rule.states, rule.action?)));
        for (states, code) in listed.chain(general.map(|code| (&all, code))) {
            // A state keeps the first action that it gets.
            let states: Vec<usize> = states
                .iter()
                .copied()
                .filter(|&state| grammar.states[state].end_action.is_none())
                .collect();
            for &state in &states {
                grammar.states[state].end_action = Some(end_action(&words(sources.text(code))));
            }
            if !states.is_empty() {
                end_rules.push(EndRule { states, code });
            }
        }
        let code = self.rules.iter().map(|rule| RuleCode {
            action: rule.action.filter(|_| rule.syntax.is_some()),
            written: rule.action,
        });
        (code.collect(), end_rules)
    }
}

/// Leaves each lexical state to one `<<OTHER>>` rule: the first that names it, or else the first
/// without a list of states.
fn share_out_fallbacks(rules: &mut [Rule], lexical_states: usize) {
    let mut is_taken = vec![false; lexical_states];
    let mut take = |state: &usize| !std::mem::replace(&mut is_taken[*state], true);
    let (general, listed): (Vec<&mut Rule>, Vec<&mut Rule>) = rules
        .iter_mut()
        .filter(|rule| rule.is_fallback)
        .partition(|rule| rule.states.is_empty());
    for rule in listed {
        rule.states.retain(&mut take);
    }
    for rule in general {
        rule.states = (0..lexical_states).filter(&mut take).collect();
    }
}
