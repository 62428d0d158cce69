//! The two kinds of input, behind one interface.

use core::ops::Range;

/// Marks a path as the less likely one, so that the compiler lays out the other without jumps.
#[cold]
#[inline]
pub fn seldom() {}

/// Stands between the `match` that makes a token of an action, and the caller's `match` on that token. It costs no
/// instruction.
///
/// Left alone, the first `match` becomes arithmetic. But before that, the compiler would merge the two into one jump
/// through a table, which is mispredicted for most tokens. It does so only across a short stretch of code, and each of
/// these counts as a call.
#[inline(always)]
pub fn keep_apart() {
    core::hint::black_box(());
    core::hint::black_box(());
    core::hint::black_box(());
    core::hint::black_box(());
}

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
        // This is what `get` checks too, less its branches for the two ends of the text.
        let starts_character = |at: usize| self.as_bytes()[at] as i8 >= -0x40;
        if range.end < self.len() && range.start <= range.end && starts_character(range.start) && starts_character(range.end) {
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
