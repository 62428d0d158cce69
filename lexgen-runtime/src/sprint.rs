//! The second tier of the scan: the table loop.
//!
//! It follows the DFA until no rule can go on and records nothing on the way. Nearly every token ends just there.
//! For one that needs back-up, the exact tier reads it again.

use super::run::skip_loop;
use super::tables::{DEAD, Tables};

/// How far an automaton's straight code got.
#[derive(Clone, Copy, Debug)]
pub enum Stretch {
    /// There is none for this lexical state.
    None,
    /// To the end of a token: its action, and the offset after it.
    Token(usize, usize),
    /// To a state and an offset, from which the table has to go on.
    Walk(usize, usize),
}

/// What `peek` gives at the end of input.
pub const END: u32 = 0x100;

/// The byte at `at`, for straight code.
#[inline(always)]
pub fn peek(input: &[u8], at: usize) -> u32 {
    if at < input.len() { input[at] as u32 } else { END }
}

/// Walks on from `state` at `at`. Returns the last live state and the offset that it reached.
#[inline(always)]
pub fn sprint(tables: &Tables<'_>, mut state: usize, input: &[u8], mut at: usize) -> (usize, usize) {
    while let Some((class, length)) = tables.symbol(input, at) {
        let next = tables.step(state, class);
        if next == DEAD {
            break;
        }
        state = next;
        at += length;
        if state < tables.first_plain {
            if state < tables.first_loop {
                break;
            }
            if length == 1 || state < tables.first_narrow_loop {
                at = skip_loop(tables, state, input, at);
            } else {
                at = skip_wide_characters(tables, state, input, at);
            }
        }
    }
    (state, at)
}

/// Skips characters of two and three bytes on which `state` stays where it is. No step waits for the one before.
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
        if !stays(((lead & 0x0F) as usize) << 6 | (middle & 0x3F) as usize, last) {
            break;
        }
        rest = after;
    }
    input.len() - rest.len()
}
