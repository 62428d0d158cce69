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
use super::run::{Fallback, skip, skip_many};
use super::table::starts_match;
use crate::engine::tables::Tables;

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
    let near = &input[..input.len().min(at + Fallback::REACH)];
    direct(near, &mut start).is_token() || start > at
}
