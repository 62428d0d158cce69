//! What has to follow a match, so that it stays the winner.
//!
//! Mostly that is nothing. But after the rules `a <<EOF>>` and `a`, the second needs some symbol
//! behind its `a`. And `a` beats `ab (?! cd)` on `ab` only if `cd` follows.

use std::collections::{HashSet, VecDeque};

use lexgen_runtime::engine::tables::EDGE;

use crate::automata::StateId;
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::Dfa;
use crate::model::grammar::RuleId;

/// The classes of a shortest rest of the input with which `winner` is accepted in the state `from`,
/// and no other rule after it. For `None`, no rule is accepted at all.
pub(super) fn ending(
    dfa: &Dfa,
    from: StateId,
    winner: Option<RuleId>,
    needs_symbol: bool,
) -> Option<Vec<ClassId>> {
    let classes = dfa.alphabet.by_readability();
    let mut open = VecDeque::from([(from, Vec::new())]);
    let mut seen = HashSet::new();
    while let Some((state, rest)) = open.pop_front() {
        let holds_before = |context: usize| {
            let accepted = dfa.accepts_of(state)[context].map(|found| found.rule);
            accepted == winner || accepted.is_none() && !rest.is_empty()
        };
        if holds_before(EDGE) && !(needs_symbol && rest.is_empty()) {
            return Some(rest);
        }
        for &(class, _) in &classes {
            let next = dfa.step(state, class);
            if holds_before(dfa.alphabet.context[class as usize]) && seen.insert(next) {
                open.push_back((next, [&rest[..], &[class]].concat()));
            }
        }
    }
    None
}
