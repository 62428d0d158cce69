//! The two kinds of input, behind one interface.

use core::ops::Range;

use crate::engine::platform::hint::{OPTIMIZED, seldom};

/// `str` or `[u8]`.
pub trait Text: 'static {
    /// No text.
    const EMPTY: &'static Self;

    /// The bytes.
    fn bytes(&self) -> &[u8];

    /// The text in `range`, unless that splits a character or lies outside.
    fn part(&self, range: Range<usize>) -> Option<&Self>;
}

impl Text for str {
    const EMPTY: &'static str = "";

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> Option<&str> {
        if !OPTIMIZED {
            return self.get(range);
        }
        // This is what `get` checks too, less its branches for the two ends of the text.
        let starts_character = |at: usize| self.as_bytes()[at] as i8 >= -0x40;
        if range.end < self.len()
            && range.start <= range.end
            && starts_character(range.start)
            && starts_character(range.end)
        {
            return self.get(range);
        }
        seldom();
        self.get(range)
    }
}

impl Text for [u8] {
    const EMPTY: &'static [u8] = &[];

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }
}
