//! The table loop, which goes on where direct code ends.
//!
//! It follows the DFA until no rule can go on, and records nothing on the way. Nearly every token
//! ends just there. One that needs back-up is read again by the exact tier.

use super::run::skip_loop;
use crate::engine::tables::{DEAD, Tables};

/// A failure of up to this many bytes costs less to repeat than to remember.
pub const LONG_FAILURE: usize = 32;

/// The most bytes of a symbol.
const LONGEST_SYMBOL: usize = 4;

/// Walks on from `state` at `at`. Returns the last live state and the offset that it reached.
#[inline(always)]
pub fn walk(tables: &Tables<'_>, mut state: usize, input: &[u8], mut at: usize) -> (usize, usize) {
    while let Some((class, length)) = tables.symbol(input, at) {
        let next = tables.step(state, class);
        if next == DEAD {
            break;
        }
        state = next;
        at += length;
        // States are numbered by kind: final states first, then loops.
        if state < tables.first_plain {
            if state < tables.first_loop {
                break;
            }
            // A loop that takes only some non-ASCII characters has to look each of them up.
            if length == 1 || state < tables.first_narrow_loop {
                at = skip_loop(tables, state, input, at);
            } else {
                at = skip_wide_characters(tables, state, input, at);
            }
        }
    }
    (state, at)
}

/// Skips characters of two and three bytes on which `state` stays where it is. No step waits for
/// the one before.
#[inline(always)]
fn skip_wide_characters(tables: &Tables<'_>, state: usize, input: &[u8], at: usize) -> usize {
    let taken = u64::from_le_bytes(tables.wide_loops.as_chunks().0[state - tables.first_loop]);
    let stays = |page: usize, last: u8| taken >> (tables.wide_class(page, last) & 63) & 1 == 1;
    let mut rest = input.get(at..).unwrap_or_default();
    // A word keeps to one script, so its characters have one length.
    while let [lead @ 0xC0..0xE0, last, ref after @ ..] = *rest {
        if !stays((lead & 0x1F) as usize, last) {
            break;
        }
        rest = after;
    }
    while let [lead @ 0xE0..0xF0, middle, last, ref after @ ..] = *rest {
        if !stays(
            ((lead & 0x0F) as usize) << 6 | (middle & 0x3F) as usize,
            last,
        ) {
            break;
        }
        rest = after;
    }
    input.len() - rest.len()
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
