//! The first tier of the scan: blanks, words, keywords and one-byte tokens, without walking the DFA.
//!
//! The generator derives a shortcut from the DFA, and includes only what it has proved the DFA would do. Any other
//! token is handed to the next tier. A word costs no branch that depends on its text: its ends come from bit masks
//! of a 64-byte window, which serve about ten tokens, and its keyword from a perfect hash.

use core::hint::select_unpredictable;

use super::run::{is_in, skip_ranges};
use super::tables::Packed;
use super::window::{ByteSets, Candidate, Window};

/// In place of an action: the DFA has to decide.
pub const WALK: usize = 0xFFFF;

/// What can be decided about the tokens of one lexical state from their first byte and the byte after them.
#[derive(Clone, Copy, Debug)]
pub struct Shortcut<'t> {
    /// The lexical state.
    pub state: usize,
    /// The bytes of blanks and words.
    pub sets: ByteSets<'t>,
    /// The action of a token by its first byte, and from index 256 on that of each slot of `keywords`.
    pub action: Packed<'t>,
    /// Whether some action is `WALK`.
    pub walks: bool,
    /// By first byte, the bit that stands for the bytes with which such a token may go on.
    pub exits: Packed<'t>,
    /// By byte, the bits of the tokens that may go on with it.
    pub follow: Packed<'t>,
    /// The words whose action is not that of their first byte.
    pub keywords: Option<Keywords<'t>>,
}

/// A perfect hash table of words of up to 16 bytes, built by hash and displace.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'t> {
    /// The length of a key: 8 or 16. A shorter word is padded, and a longer one is all padding.
    pub key_length: usize,
    /// For each length of word from 1 to 64, the bits that are set in its key: all in the padding, and 0x20 in the
    /// rest to ignore case.
    pub padding: &'t [u8],
    /// Whether the first 8 bytes of the keys differ, so that only they are hashed.
    pub short_hash: bool,
    /// The hash function.
    pub multiplier: u64,
    /// There are two to the power of this many slots, and as many buckets.
    pub bits: u32,
    /// What moves the keys of each bucket to free slots. If this is empty, a bucket is a slot.
    pub displacement: Packed<'t>,
    /// The key in each slot.
    pub keys: &'t [u8],
}

impl Keywords<'_> {
    /// The bucket of a key, and its slot before displacement.
    #[inline(always)]
    pub fn hash(low: u64, high: u64, multiplier: u64, bits: u32) -> (usize, usize) {
        let hash = (low ^ high.rotate_left(29)).wrapping_mul(multiplier);
        ((hash >> (64 - bits)) as usize, (hash >> (64 - 2 * bits)) as usize)
    }

    /// The only slot that can hold the word of `more + 1` bytes at the start of `text`, and whether it does.
    #[inline(always)]
    fn find(&self, text: &[u8; 16], more: usize) -> (usize, bool) {
        let half = |bytes: &[u8], index: usize| u64::from_le_bytes(bytes.as_chunks().0[index]);
        let (low, high) = match self.key_length {
            8 => (half(text, 0) | half(self.padding, more), 0),
            _ => (half(text, 0) | half(self.padding, 2 * more), half(text, 1) | half(self.padding, 2 * more + 1)),
        };
        let (bucket, home) = Self::hash(low, if self.short_hash { 0 } else { high }, self.multiplier, self.bits);
        let slot = if self.displacement.bytes.is_empty() {
            bucket
        } else {
            (home ^ self.displacement.get(bucket)) & ((1 << self.bits) - 1)
        };
        let difference = match self.key_length {
            8 => half(self.keys, slot) ^ low,
            _ => half(self.keys, 2 * slot) ^ low | half(self.keys, 2 * slot + 1) ^ high,
        };
        (slot, difference == 0)
    }
}

/// How far a shortcut got.
#[derive(Clone, Copy, Debug)]
pub enum Progress {
    /// To the end of a token.
    Token {
        /// Its action.
        action: usize,
        /// The offset of its first byte.
        start: usize,
        /// The offset after its last byte.
        end: usize,
    },
    /// To an offset from which the DFA has to be walked.
    Walk(usize),
    /// To an offset at which the window has to be opened.
    Beyond(usize),
}

impl Shortcut<'_> {
    /// Looks for the next token from `at` on in `window`. For shortcuts that have words.
    #[inline(always)]
    pub fn in_window(&self, window: &mut Window, at: usize) -> Progress {
        let Some(Candidate { start, more, last, text, next }) = window.peek() else {
            seldom();
            return Progress::Beyond(window.after_blanks(at));
        };
        let lead = text[0] as usize;
        if self.exits.get(lead) & self.follow.get(next as usize) != 0 {
            seldom();
            return Progress::Walk(start);
        }
        let action = match &self.keywords {
            Some(keywords) => {
                let (slot, found) = keywords.find(text, more);
                self.action.get(select_unpredictable(found, 256 + slot, lead))
            }
            None => self.action.get(lead),
        };
        if action == WALK && self.walks {
            seldom();
            return Progress::Walk(start);
        }
        window.pop();
        Progress::Token { action, start, end: last + 1 }
    }

    /// Looks for the next token from `at` on. For shortcuts without words, where branches are predictable.
    #[inline(always)]
    pub fn in_input(&self, input: &[u8], at: usize) -> Progress {
        let blank = self.sets.blank;
        let start = match is_in(input, at, blank) {
            false => at,
            true if !is_in(input, at + 1, blank) => at + 1,
            true => skip_ranges(input, at + 2, blank),
        };
        let Some(&lead) = input.get(start) else { return Progress::Walk(start) };
        if self.exits.get(lead as usize) == 0 {
            return Progress::Token { action: self.action.get(lead as usize), start, end: start + 1 };
        }
        Progress::Walk(start)
    }
}

/// Marks a path as the less likely one, so that the compiler lays out the other without jumps.
#[cold]
#[inline]
fn seldom() {}
