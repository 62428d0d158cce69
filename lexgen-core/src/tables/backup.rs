//! Whether a scanner may read text that it then has to give back.
//!
//! A state is *failing* if a walk that stops in it has no match there. The scanner then goes back
//! to its last match, and reads the text after that again. If there is no bound on that text, it
//! has to remember failures to stay linear.

use crate::automata::StateId;
use crate::automata::dfa::Dfa;
use crate::model::grammar::{Grammar, RuleId};

/// The states in which a walk can fail after passing the place where the next one will start.
/// With `after_match`, only those in which it has passed a match.
fn failing_states(grammar: &Grammar, dfa: &Dfa, after_match: bool) -> Vec<StateId> {
    let mut roots = dfa.reachable_in(grammar.states.len());
    if after_match {
        roots.retain(|&state| dfa.accepts_of(state).iter().any(Option::is_some));
    }
    let mut later = dfa.reachable(roots.iter().flat_map(|&root| dfa.targets(root)));
    later.retain(|&state| dfa.accepts_of(state).contains(&None));
    later
}

/// The failing states that lie on a cycle of such states, or after one. Without any, there is a
/// bound on what is given back. They are what is left when states that no other leads to are taken
/// away, again and again.
pub(crate) fn endlessly_failing(grammar: &Grammar, dfa: &Dfa) -> Vec<StateId> {
    // A long error consumes all that it read, so it gives nothing back. A fallback takes its place.
    let has_fallback = grammar.rules.iter().any(|rule| rule.is_fallback);
    let failing = failing_states(grammar, dfa, grammar.long_errors && !has_fallback);
    // For each failing state, the edges that lead to it from failing states that are still there.
    let mut incoming: Vec<Option<usize>> = vec![None; dfa.len()];
    for state in &failing {
        incoming[state.index()] = Some(0);
    }
    for target in failing.iter().flat_map(|&state| dfa.targets(state)) {
        if let Some(count) = &mut incoming[target.index()] {
            *count += 1;
        }
    }
    let mut free: Vec<StateId> = failing
        .iter()
        .copied()
        .filter(|state| incoming[state.index()] == Some(0))
        .collect();
    while let Some(state) = free.pop() {
        for target in dfa.targets(state) {
            if let Some(count) = &mut incoming[target.index()] {
                *count -= 1;
                if *count == 0 {
                    free.push(target);
                }
            }
        }
    }
    failing
        .into_iter()
        .filter(|state| incoming[state.index()] != Some(0))
        .collect()
}

/// The rules that a walk is heading for when it may have to go back to a shorter match.
pub(crate) fn rules_that_back_up(grammar: &Grammar, dfa: &Dfa) -> Vec<RuleId> {
    let failing = failing_states(grammar, dfa, true);
    let next = failing
        .iter()
        .flat_map(|&state| dfa.targets(state).chain([state]));
    let rules: std::collections::BTreeSet<RuleId> =
        next.flat_map(|state| dfa.rules_of(state)).collect();
    rules.into_iter().collect()
}
