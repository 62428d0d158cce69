//! What the runtime needs in order to find the end of a fallback's match.

use super::byte_dfa::{Accept, ByteDfa};
use super::byteset::ByteSet;
use super::options::Actions;
use super::sets::{SetId, Sets};
use crate::model::grammar::Grammar;

/// The most ranges of bytes that the search tests at once.
const MOST_RANGES: usize = 12;

/// See the runtime's `Fallback`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fallback {
    pub action: usize,
    pub passed: SetId,
}

/// The fallback of each lexical state. The list is empty if none has one.
pub(super) fn fallbacks(
    grammar: &Grammar,
    dfa: &ByteDfa<'_>,
    actions: &Actions,
    sets: &mut Sets,
) -> Vec<Option<Fallback>> {
    let mut fallbacks = Vec::new();
    for (rule, &action) in grammar.rules.iter().zip(&actions.of_rule) {
        for &state in rule.states.iter().filter(|_| rule.is_fallback) {
            let passed = sets.add(passed_bytes(dfa, state));
            fallbacks.resize(grammar.states.len(), None);
            fallbacks[state] = Some(Fallback { action, passed });
        }
    }
    fallbacks
}

/// Bytes with which no match starts in a lexical state, whatever comes before them. In text, the
/// later bytes of a character are always among them.
fn passed_bytes(dfa: &ByteDfa<'_>, lexical_state: usize) -> ByteSet {
    let mut passed = ByteSet::ALL;
    for &start in dfa.dfa.starts_of(lexical_state) {
        let matches_empty = |class| dfa.accept_before(start, Some(class)) != Accept::Nothing;
        passed = passed
            .without(dfa.exits(start))
            .without(dfa.may_start(matches_empty));
    }
    if passed.wrapping_ranges().len() > MOST_RANGES {
        passed = ByteSet::of_ranges(&passed.likeliest_ranges(MOST_RANGES));
    }
    match dfa.is_utf8() {
        true => passed.union(ByteSet::of_ranges(&[(0x80, 0xBF)])),
        false => passed,
    }
}
