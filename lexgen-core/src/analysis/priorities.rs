//! The rules whose priority does not do what its author may expect: it settles only matches of one
//! length, so a lower rule still wins where it is longer.

use std::collections::{HashSet, VecDeque};

use crate::automata::StateId;
use crate::automata::dfa::Dfa;
use crate::compiled::Compiled;
use crate::model::grammar::RuleId;

/// Each rule of an enum that has `priority = ..`, with a lower rule that takes text from it by being
/// longer, if there is one.
pub fn longer_winners(lexer: &Compiled) -> Vec<(RuleId, RuleId)> {
    let (dfa, rules) = (&lexer.minimal, &lexer.grammar.rules);
    let states = dfa.reachable_in(lexer.grammar.states.len());
    let with_winner = |rule: RuleId| {
        let is_lower =
            |other: &RuleId| rules[other.index()].priority < rules[rule.index()].priority;
        let wins = |state: &StateId| dfa.rules_of(*state).any(|winner| winner == rule);
        let ends = states.iter().copied().filter(wins).collect();
        Some((rule, nearest_after(dfa, ends, is_lower)?))
    };
    (0..rules.len() as u32)
        .map(RuleId)
        .filter(|rule| rules[rule.index()].has_own_priority)
        .filter_map(with_winner)
        .collect()
}

/// The wanted rule that wins soonest after one of the `open` states.
fn nearest_after(
    dfa: &Dfa,
    mut open: VecDeque<StateId>,
    is_wanted: impl Fn(&RuleId) -> bool,
) -> Option<RuleId> {
    let mut seen = HashSet::new();
    while let Some(state) = open.pop_front() {
        for target in dfa.targets(state).filter(|&target| seen.insert(target)) {
            if let Some(rule) = dfa.rules_of(target).find(&is_wanted) {
                return Some(rule);
            }
            open.push_back(target);
        }
    }
    None
}
