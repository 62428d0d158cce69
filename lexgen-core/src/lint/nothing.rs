//! Whether a walk can end without having taken any text: with no match, or with an empty one.
//!
//! One step of the DFA cannot tell, since a lookahead settles a match only some symbols later.

use std::collections::{HashSet, VecDeque};

use lexgen_runtime::engine::tables::EDGE;

use crate::automata::StateId;
use crate::automata::dfa::Dfa;
use crate::model::grammar::{Rule, RuleId};
use crate::model::pattern::Pattern;

/// Whether on some input, in a lexical state of `rule`, the winner is the empty match of `winner`.
/// For `None`, whether nothing matches. No rule is tried at the end of input.
pub(super) fn can_take_nothing(dfa: &Dfa, rule: &Rule, winner: Option<RuleId>) -> bool {
    let lookahead = rule.forbidden.as_ref().and_then(Pattern::max_length);
    let starts = rule.states.iter().flat_map(|&state| dfa.starts_of(state));
    // Each has the symbols read so far, and whether the best match among them is the wanted one.
    let mut open: VecDeque<(StateId, u32, bool)> =
        starts.map(|&start| (start, 0, winner.is_none())).collect();
    let mut seen = HashSet::new();
    while let Some((state, length, is_wanted)) = open.pop_front() {
        let is_wanted_before = |context: usize| match dfa.accepts_of(state)[context] {
            Some(accepted) => Some(accepted.rule) == winner && accepted.ahead == length,
            None => is_wanted,
        };
        if length > 0 && is_wanted_before(EDGE) {
            return true;
        }
        let may_be_pending = (length as usize) < lookahead.unwrap_or(0);
        for class in 0..dfa.alphabet.len() as u32 {
            let is_wanted = is_wanted_before(dfa.alphabet.context[class as usize]);
            let next = dfa.step(state, class);
            if (is_wanted || may_be_pending) && seen.insert((next, is_wanted)) {
                open.push_back((next, length + 1, is_wanted));
            }
        }
    }
    false
}
