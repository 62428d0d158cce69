//! What the straight code of a lexical state is made of. The generator writes that code: nested `match`es for the
//! states nearest to the start, in which each state has branches of its own for the processor to learn.
//!
//! The input that it sees may be cut short anywhere, so at its end the code decides nothing that could go on.

use super::super::plan::{ByteSet, LONGEST_CANDIDATE, Plan};
use super::super::tables::DEAD;
use super::candidate::{Candidate, decide};
use super::failures::LONG_FAILURE;
use super::run::{bytes_at, skip, skip_name};

/// How far straight code got. It is two numbers and no enum, so that it is returned in registers.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    /// An action, or the complement of a state, which is negative.
    code: isize,
    /// The offset after the last byte that was taken.
    pub end: usize,
}

impl Stretch {
    /// Nowhere: the table loop has to begin the match.
    pub const NONE: Stretch = Stretch::walk(DEAD, 0);

    /// To the end of a token.
    #[inline(always)]
    pub const fn token(action: usize, end: usize) -> Stretch {
        Stretch { code: action as isize, end }
    }

    /// To a state from which the table loop has to go on.
    #[inline(always)]
    pub const fn walk(state: usize, end: usize) -> Stretch {
        Stretch { code: !state as isize, end }
    }

    /// Whether it got to the end of a token.
    #[inline(always)]
    pub fn is_token(self) -> bool {
        self.code >= 0
    }

    /// The action of the token.
    #[inline(always)]
    pub fn action(self) -> usize {
        debug_assert!(self.is_token());
        self.code as usize
    }

    /// The state from which to go on, which is dead for `NONE`.
    #[inline(always)]
    pub fn state(self) -> usize {
        debug_assert!(!self.is_token());
        !self.code as usize
    }

    /// Goes back to this, the last match, from a dead end in `state` at `at`. A long way back is left to the exact
    /// tier, which remembers it.
    #[inline(always)]
    pub fn back_from(self, state: usize, at: usize) -> Stretch {
        if self.is_token() && at - self.end <= LONG_FAILURE { self } else { Stretch::walk(state, at) }
    }
}

/// What `peek` gives at the end of input.
pub const END: char = '\u{100}';

/// The byte at `at`, as the character of that number, so that the code can name it by a literal.
#[inline(always)]
pub fn peek(input: &[u8], at: usize) -> char {
    if at < input.len() { input[at] as char } else { END }
}

/// Whether the input goes on for long enough after `at` to hold any character.
#[inline(always)]
pub fn has_character(input: &[u8], at: usize) -> bool {
    at + 4 <= input.len()
}

/// The length of the character at `at`.
#[inline(always)]
pub fn character_length(input: &[u8], at: usize) -> usize {
    // A branch, since adding a length that waits for the load would hold up all that follows.
    if input[at] < 0x80 { 1 } else { input[at].leading_ones() as usize }
}

/// Takes the run of `set` at `start` as a candidate, so that keywords need no code of their own.
#[inline(always)]
pub fn word(plan: &Plan<'_>, set: &ByteSet<'_>, input: &[u8], start: usize) -> Stretch {
    // One more than the longest candidate is enough to tell, however long the run is.
    let near: &[u8] = &input[..input.len().min(start + LONGEST_CANDIDATE + 1)];
    let end: usize = skip_name(near, start + 1, set);
    let (Some(text), Some(&next)) = (bytes_at(input, start), near.get(end)) else { return Stretch::NONE };
    let is_narrow: bool = plan.narrow.as_ref().is_some_and(|narrow| skip(near, start, narrow) >= end);
    let candidate = Candidate { start, end, more: (end - start - 1) % LONGEST_CANDIDATE, text, next, is_narrow };
    decide(plan, candidate, input).map_or(Stretch::NONE, |action| Stretch::token(action, end))
}
