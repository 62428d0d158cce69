//! The quick way to the end of a fallback's match, which is tried where direct code finds no token.
//!
//! It passes all bytes with which no rule starts by a vector search, and tries the rules at each
//! other one. With the single rule `{{`:
//!
//! ```text
//! a { b {{
//! --^           the search stops here, and two steps in the table show that no rule matches
//!    ---^       the search stops again, and direct code finds a token: the match is `a { b `
//! ```

use super::direct::Progress;
use super::failures::LONG_FAILURE;
use super::run::{Fallback, skip, skip_many};
use crate::engine::tables::{DEAD, Tables};

/// The most bytes that are read from a place where a run may end. Without a bound, `Tokens` could not
/// know what a token depends on. And a long match might be read again and again, if the fallback
/// leaves the lexical state before that is taken.
pub const REACH: usize = 1024;

/// The most bytes of a symbol.
const LONGEST_SYMBOL: usize = 4;

/// Runs the `direct` code of a lexical state from `start`. Where that finds no token and no rule
/// matches, it gives the fallback's token, unless the end of that takes the exact tier to find.
#[inline(always)]
pub fn direct_or_other_text(
    direct: impl Fn(&[u8], &mut usize) -> Progress,
    tables: &Tables<'_>,
    (lexical_state, fallback): (usize, Fallback<'_>),
    input: &[u8],
    start: &mut usize,
) -> Progress {
    let progress = direct(input, start);
    if progress.is_token() {
        return progress;
    }
    let mut at = *start;
    loop {
        // Where few bytes start a rule, the runs between them are long.
        at = match fallback.passed.ranges.len() <= 3 {
            true => skip_many(input, at, &fallback.passed),
            false => skip(input, at, &fallback.passed),
        };
        if at == input.len() || at > *start && finds_match(&direct, input, at) {
            break;
        }
        match starts_match(tables, lexical_state, input, at) {
            Some(true) => break,
            // The rest of its character is among the bytes that are passed.
            Some(false) => at += 1,
            None => return progress,
        }
    }
    match at > *start {
        true => Progress::token(fallback.action, at),
        false => progress,
    }
}

/// Whether `direct` code gives a token at `at`, or skips a match there.
#[inline(always)]
fn finds_match(direct: impl Fn(&[u8], &mut usize) -> Progress, input: &[u8], at: usize) -> bool {
    let mut start = at;
    let near = &input[..input.len().min(at + REACH)];
    direct(near, &mut start).is_token() || start > at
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
