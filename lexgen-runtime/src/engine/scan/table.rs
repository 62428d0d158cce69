//! The table loop, which goes on where direct code ends.
//!
//! It follows the DFA until no rule can go on, and remembers only its last step. Nearly every token
//! ends just there, or before that step. One that needs more back-up is read again by the exact
//! tier.

use super::direct::LONG_FAILURE;
use super::run::skip_loop;
use super::wide;
use crate::engine::platform::hint::seldom;
use crate::engine::tables::{DEAD, Tables, page_of_pair, page_of_triple};

/// The most bytes of a symbol.
const LONGEST_SYMBOL: usize = 4;

/// A state, and the offset up to which a walk had read in it.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// The state.
    pub state: usize,
    /// The offset.
    pub at: usize,
}

/// Walks on from `now`. Returns the last live place, and the one from which it took its last step.
/// A run is no step. Without any step, that place has the dead state.
#[inline(always)]
pub fn walk(tables: &Tables<'_>, input: &[u8], mut now: Place) -> (Place, Place) {
    let mut before = Place { state: DEAD, ..now };
    while let Some((class, length)) = tables.symbol(input, now.at) {
        let (state, at) = (tables.step(now.state, class), now.at + length);
        if state == DEAD {
            break;
        }
        (before, now) = (now, Place { state, at });
        // States are numbered by kind: final states first, then loops.
        if state < tables.first_plain {
            if state < tables.first_loop {
                break;
            }
            now.at = match input[before.at..at] {
                [lead, _] => wide::skip::<2>(tables, state, page_of_pair(lead), input, at),
                [lead, middle, _] => {
                    wide::skip::<3>(tables, state, page_of_triple(lead, middle), input, at)
                }
                _ => skip_loop(tables, state, input, at),
            };
        }
    }
    (now, before)
}

/// The outcome and the end of the longest match, if that lies just `before` the last step of a
/// walk. The walk began at `from`, and has found no match and no way on at `end`.
///
/// In `end. Next`, the dot might have led on to `end.next`. The match is the one before that step.
#[inline(always)]
pub fn step_back(
    tables: &Tables<'_>,
    input: &[u8],
    (from, end): (usize, usize),
    before: Place,
) -> Option<(usize, usize)> {
    seldom();
    // With assertions, a match could have ended inside the last run. And a long failure has to be
    // remembered.
    if tables.contexts > 1 || end - before.at > LONG_FAILURE {
        return None;
    }
    // Direct code may hand on the state of a name for that of a keyword. They move alike, but
    // accept differently. No keyword that it reads so has a character beyond ASCII.
    let is_after_wide = tables.utf8 && input[..from].last().is_some_and(|&byte| byte >= 0x80);
    if before.at == from && !is_after_wide {
        return None;
    }
    Some((tables.outcome_before(before.state, None)?, before.at))
}

/// Whether some rule matches at `start`, if a short walk can tell. A longer one has to be
/// remembered when it fails. The input may be cut inside its last character.
#[inline(always)]
pub fn starts_match(
    tables: &Tables<'_>,
    lexical_state: usize,
    input: &[u8],
    start: usize,
) -> Option<bool> {
    let mut state = tables.start_state(lexical_state, input, start);
    let mut at = start;
    while at - start <= LONG_FAILURE && at + LONGEST_SYMBOL <= input.len() {
        let (class, length) = tables.symbol(input, at)?;
        if tables.outcome_before(state, Some(class)).is_some() {
            return Some(true);
        }
        state = tables.step(state, class);
        if state == DEAD {
            return Some(false);
        }
        at += length;
    }
    None
}
