//! A copy of 64 bytes of input, with the first and the last byte of each candidate token marked in two bit masks.
//!
//! A candidate is a run of word bytes, or any other single byte that is not blank. Taking the next one clears a bit
//! in each mask, so one token does not have to wait for the loads of the one before.

use super::run::{PAD, block_at, short_block};
use super::vector;

/// The sets of ASCII bytes that make candidates, each as inclusive ranges.
#[derive(Clone, Copy, Debug)]
pub struct ByteSets<'t> {
    /// Bytes that are skipped, however many follow each other.
    pub blank: &'t [(u8, u8)],
    /// Bytes of which a run is one candidate. None is blank.
    pub word: &'t [(u8, u8)],
    /// Word bytes of which a run at the start of a word is a candidate by itself.
    pub digit: &'t [(u8, u8)],
    /// The same three sets as `Wide::classify` takes them, and a fourth that only it can afford: the bytes of operators,
    /// of which a run is one candidate too.
    pub nibbles: &'t [[u8; 16]; 4],
}

/// A window on the input.
#[derive(Clone, Debug)]
pub struct Window {
    /// The offset of the first byte.
    base: usize,
    /// The first bytes of the candidates that are left, and of what the window knows too little about.
    firsts: u64,
    /// The last bytes of the candidates that are left, if the byte after them is known.
    lasts: u64,
    /// The bytes that belong to a candidate and are not its first.
    inner: u64,
    /// The bytes, and room to read a key at the last of them.
    bytes: [u8; 80],
}

/// A stretch of input that may be a token.
pub struct Candidate<'w> {
    /// Its offset.
    pub start: usize,
    /// Its length less one.
    pub more: usize,
    /// The offset of its last byte.
    pub last: usize,
    /// The 16 bytes at its start.
    pub text: &'w [u8; 16],
    /// The byte after it, or `PAD` at the end of input.
    pub next: u8,
}

impl Window {
    /// A window on nothing.
    pub const CLOSED: Window = Window { base: 0, firsts: 0, lasts: 0, inner: 0, bytes: [0; 80] };

    /// Forgets the input.
    #[inline]
    pub fn close(&mut self) {
        (self.firsts, self.lasts) = (0, 0);
    }

    /// Marks the candidates in the 64 bytes at `at`, given their masks.
    #[inline(always)]
    pub fn open_whole(&mut self, whole: &[u8; 64], at: usize, masks: [u64; 4]) {
        self.bytes[..64].copy_from_slice(whole);
        self.base = at;
        self.mark(masks, u64::MAX >> 1);
    }

    /// Marks the candidates from `at` on.
    #[inline(always)]
    pub fn open(&mut self, sets: &ByteSets<'_>, input: &[u8], at: usize, partial: bool) {
        // Near the end of input, blocks overlap each other and what lies before `at`, which takes no branch.
        self.base = at.min(input.len().saturating_sub(16));
        let (rest, mut masks) = (&input[self.base..], [0; 3]);
        if let Some(last) = rest.len().checked_sub(16) {
            for index in [0, 16, 32, 48] {
                if let Some(block) = block_at(rest, index.min(last)) {
                    self.add(sets, &mut masks, index.min(last), block);
                }
            }
        } else {
            self.add(sets, &mut masks, 0, &short_block(rest));
        }
        self.bytes[rest.len().min(64)] = PAD;
        let known = if rest.len() < 64 { ((1 << rest.len()) - 1) >> u32::from(partial) } else { u64::MAX >> 1 };
        let wanted = u64::MAX << ((at - self.base) & 63);
        self.mark([masks[0] | !wanted, masks[1] & wanted, masks[2] & wanted, 0], known);
        self.firsts &= wanted;
    }

    /// `known` has the bytes whose next byte is in the window, or does not exist.
    #[inline(always)]
    fn mark(&mut self, [blanks, words, digits, glue]: [u64; 4], known: u64) {
        let joined = words & words << 1;
        let after_digits = digits.wrapping_add(digits & !joined) & !digits;
        self.inner = joined & !after_digits | glue & glue << 1;
        self.firsts = !(blanks & known | self.inner);
        self.lasts = known & !blanks & !(self.inner >> 1);
    }

    #[inline(always)]
    fn add(&mut self, sets: &ByteSets<'_>, masks: &mut [u64; 3], index: usize, block: &[u8; 16]) {
        masks[0] |= u64::from(vector::inside(block, sets.blank)) << index;
        masks[1] |= u64::from(vector::inside(block, sets.word)) << index;
        masks[2] |= u64::from(vector::inside(block, sets.digit)) << index;
        self.bytes[index..index + 16].copy_from_slice(block);
    }

    /// Drops the candidates before `at`, or all if it lies inside one.
    #[inline(always)]
    pub fn skip_to(&mut self, at: usize) {
        let offset = at.wrapping_sub(self.base);
        let kept = (u64::from(offset < 64) << (offset & 63) & !self.inner).wrapping_neg();
        self.firsts &= kept;
        self.lasts &= kept;
    }

    /// The next candidate, unless none is left.
    #[inline(always)]
    pub fn peek(&self) -> Option<Candidate<'_>> {
        if self.lasts == 0 {
            return None;
        }
        // No last byte comes before the first, and the `|` shows the compiler that some bit is set.
        let (first, last) =
            ((self.firsts | self.lasts).trailing_zeros() as usize, self.lasts.trailing_zeros() as usize);
        let (text, next) = (self.bytes[first..].first_chunk()?, self.bytes[last + 1]);
        Some(Candidate {
            start: self.base + first,
            more: last.wrapping_sub(first) & 63,
            last: self.base + last,
            text,
            next,
        })
    }

    /// Drops the next candidate.
    #[inline(always)]
    pub fn pop(&mut self) {
        self.firsts &= self.firsts.wrapping_sub(1);
        self.lasts &= self.lasts.wrapping_sub(1);
    }

    /// When no candidate is left: the offset after the blanks that the window knows to follow `at`.
    #[inline(always)]
    pub fn after_blanks(&self, at: usize) -> usize {
        if self.firsts == 0 { at } else { self.base + self.firsts.trailing_zeros() as usize }
    }
}
