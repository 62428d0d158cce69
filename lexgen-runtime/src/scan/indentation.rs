//! Skips the indentation of several lines with one mask, in a lexical state that has no window.
//!
//! To find the end of a run with a vector takes some 15 cycles, for which the next token has to wait. With the mask at
//! hand it takes a shift and a count.
//!
//! ```text
//! text    ....."a": 1,~....."b"      `.` is a space, and `~` a line feed
//! solid   000001111011000000111
//! ```

use super::super::plan::ByteSet;
use super::super::vector::Vector;
use super::run::{bytes_at, members};

/// Which of 64 bytes are not whitespace. It stays true as long as those bytes keep their offsets, and the scan its
/// lexical state.
#[derive(Clone, Debug)]
pub struct Indentation {
    /// The offset that bit 0 stands for.
    base: usize,
    solid: u64,
}

impl Default for Indentation {
    /// A mask of bytes at offsets that no input has.
    #[inline(always)]
    fn default() -> Self {
        Indentation { base: isize::MAX as usize + 1, solid: 0 }
    }
}

impl Indentation {
    /// The end of the run of `blanks` at `at`, if this mask or the next one shows it.
    #[inline(always)]
    pub fn end_of_run(&mut self, input: &[u8], at: usize, blanks: &ByteSet<'_>) -> Option<usize> {
        if !Vector::AVAILABLE || Vector::STRIDE != 1 {
            return None;
        }
        let offset: usize = at.wrapping_sub(self.base);
        if offset < 64 && self.solid >> offset != 0 {
            return Some(at + (self.solid >> offset).trailing_zeros() as usize);
        }
        // If `at` is in the mask, so is only whitespace after it. The next mask then does not depend on `at`, and the
        // processor can make it ahead of time.
        let base: usize = if offset < 64 { self.base + 64 } else { at };
        *self = Indentation { base, solid: !members(bytes_at(input, base)?, blanks) };
        (self.solid != 0).then(|| base + self.solid.trailing_zeros() as usize)
    }
}
