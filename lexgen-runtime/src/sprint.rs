//! The second tier of the scan: the table loop.
//!
//! It follows the DFA until no rule can go on and records nothing on the way. Nearly every token ends just there.
//! For one that needs back-up, the exact tier reads it again.

use super::run::skip_loop;
use super::tables::{DEAD, Tables};

/// Walks from `start` in lexical state `entry`. Returns the last live state and the offset that it reached.
#[inline(always)]
pub fn sprint(tables: &Tables<'_>, entry: usize, input: &[u8], start: usize) -> (usize, usize) {
    let mut state = tables.start_state(entry, input, start);
    let mut at = start;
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
            }
        }
    }
    (state, at)
}
