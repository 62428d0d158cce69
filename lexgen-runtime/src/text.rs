//! The two kinds of input, behind one interface.

use core::ops::Range;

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
