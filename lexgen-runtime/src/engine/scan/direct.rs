//! What the direct code of a lexical state is made of. The generator writes that code: a block for
//! each likely state of the DFA, with branches of its own for the processor to learn.
//!
//! The input that it sees may be cut short anywhere. So it skips no match that could go on at the
//! end, and the cursor takes a token that ends there only if the whole input does.

use super::run::{ByteSet, bytes_at};
use crate::engine::tables::{DEAD, Packed, Tables};

/// A failure of up to this many bytes costs less to repeat than to remember.
pub const LONG_FAILURE: usize = 32;

/// The most bytes of a keyword that is read as a name. A longer one has states of its own in the
/// code.
pub const LONGEST_KEYWORD: usize = 32;

/// How far direct code got. It is two numbers and no enum, so that it is returned in registers.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    /// An action, or the complement of a state, which is negative.
    code: isize,
    /// The offset after the last byte that was taken.
    pub end: usize,
}

impl Progress {
    /// Nowhere: the table loop has to begin the match.
    pub const NONE: Progress = Progress::walk(DEAD, 0);

    /// To the end of a token.
    #[inline(always)]
    pub const fn token(action: usize, end: usize) -> Progress {
        Progress {
            code: action as isize,
            end,
        }
    }

    /// To a state from which the table loop has to go on.
    #[inline(always)]
    pub const fn walk(state: usize, end: usize) -> Progress {
        Progress {
            code: !state as isize,
            end,
        }
    }

    /// To `state`, in which the code also reads the starts of keywords. A text that is short enough
    /// to be one of those may be in another state of the table, and so has to be walked from its
    /// `start`.
    #[inline(always)]
    pub const fn walk_unless_keyword(state: usize, start: usize, end: usize) -> Progress {
        if end - start > LONGEST_KEYWORD {
            Progress::walk(state, end)
        } else {
            Progress::NONE
        }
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

    /// Goes back to this, the last match, from a dead end in `state` at `at`. A long way back is
    /// left to the exact tier, which remembers it.
    #[inline(always)]
    pub fn back_from(self, state: usize, at: usize) -> Progress {
        if self.is_token() && at - self.end <= LONG_FAILURE {
            self
        } else {
            Progress::walk(state, at)
        }
    }
}

/// What `peek` gives at the end of input.
pub const END: char = '\u{100}';

/// The byte at `at`, as the character of that number, so that the code can name it by a literal.
#[inline(always)]
pub fn peek(input: &[u8], at: usize) -> char {
    if at < input.len() {
        input[at] as char
    } else {
        END
    }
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
    if input[at] < 0x80 {
        1
    } else {
        input[at].leading_ones() as usize
    }
}

/// Whether `state` goes on with the character at `at`, which has to be whole.
#[inline(never)]
pub fn goes_on(tables: &Tables<'_>, state: usize, input: &[u8], at: usize) -> bool {
    tables
        .symbol(input, at)
        .is_some_and(|(class, _)| tables.step(state, class) != DEAD)
}

/// The first two bytes of a match.
#[derive(Clone, Copy, Debug)]
pub struct Lead {
    /// The first.
    pub first: u8,
    /// The second.
    pub second: u8,
}

impl Lead {
    /// The bytes at `at`, unless the input ends near them.
    #[inline(always)]
    pub fn at(input: &[u8], at: usize) -> Option<Lead> {
        bytes_at(input, at).map(|&[first, second]| Lead { first, second })
    }

    /// Like `at`, but first moves `at` past a space, unless one of `exits` follows that.
    #[inline(always)]
    pub fn after_space(input: &[u8], at: &mut usize, exits: Option<&ByteSet<'_>>) -> Option<Lead> {
        let lead = Lead::at(input, *at)?;
        // A branch, since adding the result of the test would make all that follows wait for this
        // load.
        if lead.first == b' ' && !exits.is_some_and(|exits| exits.contains(lead.second)) {
            *at += 1;
            return Lead::at(input, *at);
        }
        Some(lead)
    }
}

/// The tokens of one byte, which are found without a branch on which of them it is.
///
/// ```text
/// byte   exits   follows   so
/// (      000     001       `(` is a token whatever follows
/// =      010     011       `=` is a token, but not before `=`
/// -      100     101       `-` is a token, but not before `-` or `>`
/// >      010     101
/// "      001     001       `"` is never a token by itself
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Singles<'t> {
    /// By first byte, the action.
    pub actions: Packed<'t>,
    /// By first byte, a bit for each set of bytes with which a match may go on.
    pub exits: &'t [u8; 256],
    /// By second byte, the bits of the sets that hold it. Absent if the only such set is that of
    /// all bytes.
    pub follows: Option<&'t [u8; 256]>,
}

impl Singles<'_> {
    /// The action of the first byte, if that is sure to be a whole token.
    #[inline(always)]
    pub fn action(&self, Lead { first, second }: Lead) -> Option<usize> {
        let follows = self
            .follows
            .map_or(u8::MAX, |follows| follows[usize::from(second)]);
        (self.exits[usize::from(first)] & follows == 0).then(|| self.actions.get(first.into()))
    }
}
