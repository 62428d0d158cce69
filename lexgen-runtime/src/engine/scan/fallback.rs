//! The quick way to the end of a fallback's match, which is tried where direct code finds no token.
//!
//! It passes all bytes with which no rule starts by a vector search, and asks the table at each
//! other one. With the single rule `{{`:
//!
//! ```text
//! a { b {{
//! --^           the search stops here, and after two steps the table knows that no rule matches
//!    ---^       the search stops again, and the table accepts: the match is `a { b `
//! ```

use super::direct::Progress;
use super::failures::LONG_FAILURE;
use super::run::{Fallback, skip};
use crate::engine::tables::{DEAD, Tables};

/// The most bytes of a symbol.
const LONGEST_SYMBOL: usize = 4;

/// The fallback's token at `start`, unless direct code has made better `progress`. It keeps that
/// too if a rule matches at `start`, or if the end of the token takes the exact tier to find.
#[inline(always)]
pub fn or_other_text(
    progress: Progress,
    tables: &Tables<'_>,
    (lexical_state, fallback): (usize, Fallback<'_>),
    input: &[u8],
    start: usize,
) -> Progress {
    if progress.is_token() {
        return progress;
    }
    let mut at = start;
    loop {
        at = tables.boundary(input, skip(input, at, &fallback.passed));
        if at == input.len() {
            break;
        }
        match starts_match(tables, lexical_state, input, at) {
            Some(true) => break,
            Some(false) => at += 1,
            None => return progress,
        }
    }
    match at > start {
        true => Progress::token(fallback.action, at),
        false => progress,
    }
}

/// Whether some rule matches at `start`, if a short walk can tell. A longer one has to be
/// remembered when it fails. The input may be cut inside its last character.
#[inline(always)]
fn starts_match(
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
