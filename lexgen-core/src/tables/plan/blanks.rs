//! Finds the whitespace of a lexical state: bytes of which any text is skipped, however the rules divide it.
//!
//! A scan that starts on such a byte has a skipped match after each further one. So it passes the whole run, in one
//! match or in several, and the last of them ends with the run unless the next byte lets it go on.

use super::super::byte_dfa::ByteDfa;
use super::super::byteset::ByteSet;
use crate::automata::StateId;

/// A match that goes on with bytes this frequent is a comment or the like, and its first byte no whitespace.
const MOST_FREQUENT_EXITS: f64 = 0.25;

#[derive(Clone, Copy, Debug, Default)]
pub(in super::super) struct Blanks {
    pub bytes: ByteSet,
    /// The other bytes with which one of the matches may go on.
    pub exits: ByteSet,
}

/// `skipped` are the actions that do nothing.
pub(super) fn find_blanks(dfa: &ByteDfa<'_>, entry: usize, skipped: &[usize]) -> Blanks {
    let starts: &[StateId] = dfa.dfa.starts_of(entry);
    let skips = |state: StateId| dfa.always(state).is_some_and(|action| skipped.contains(&action));
    let mut bytes = ByteSet::EMPTY;
    for byte in ByteSet::ASCII.bytes() {
        let is_blank = |&start: &StateId| {
            let state: StateId = dfa.step(start, byte);
            skips(state) && dfa.exits(state).without(ByteSet::WHITESPACE).frequency() <= MOST_FREQUENT_EXITS
        };
        if starts.iter().all(is_blank) {
            bytes.insert(byte);
        }
    }
    loop {
        match exits_of_runs(dfa, starts, bytes, &skips) {
            Ok(exits) => return Blanks { bytes, exits },
            Err(byte) => bytes = bytes.without(ByteSet::of(&[byte])),
        }
    }
}

/// The exits of all states that runs of `bytes` lead to, or a byte that leads to one which does not skip.
fn exits_of_runs(
    dfa: &ByteDfa<'_>,
    starts: &[StateId],
    bytes: ByteSet,
    skips: &dyn Fn(StateId) -> bool,
) -> Result<ByteSet, u8> {
    let mut seen: std::collections::HashSet<StateId> = [StateId::DEAD].into();
    let mut open: Vec<StateId> = starts.to_vec();
    let mut exits = ByteSet::EMPTY;
    while let Some(state) = open.pop() {
        for byte in bytes.bytes() {
            let next: StateId = dfa.step(state, byte);
            if seen.insert(next) {
                if !skips(next) {
                    return Err(byte);
                }
                exits = exits.union(dfa.exits(next));
                open.push(next);
            }
        }
    }
    Ok(exits.without(bytes))
}
