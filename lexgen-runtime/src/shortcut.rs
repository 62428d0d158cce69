//! The first tier of the scan: blanks, words, keywords and one-byte tokens, without walking the DFA.
//!
//! The generator derives a shortcut from the DFA, and includes only what it has proved the DFA would do. Any other
//! token is handed to the next tier. A word costs no branch that depends on its text: its ends come from bit masks
//! of a 64-byte window, which serve about ten tokens, and its keyword from a perfect hash.

use core::hint::select_unpredictable;

use super::run::{PAD, skip_ranges};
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
    /// Bits that are set in each byte of a key: 0x20 to ignore case, or none.
    pub fold: u8,
    /// The hash function.
    pub multiplier: u64,
    /// There are two to the power of this many slots, and as many buckets.
    pub bits: u32,
    /// What moves the keys of each bucket to free slots. If this is empty, a bucket is a slot.
    pub displacement: Packed<'t>,
    /// The key in each slot.
    pub keys: &'t [u8],
    /// Whether some action is `WALK`.
    pub walks: bool,
}

/// For each length of word from 1 on, the padding of a key of `N` bytes.
const fn padding<const N: usize>() -> [[u8; N]; 64] {
    let mut padding = [[PAD; N]; 64];
    let mut index = 0;
    while index < N * N {
        if index % N <= index / N {
            padding[index / N][index % N] = 0;
        }
        index += 1;
    }
    padding
}

const NARROW_PADDING: &[[u8; 8]; 64] = &padding();
const WIDE_PADDING: &[[u8; 16]; 64] = &padding();

impl Keywords<'_> {
    /// The bucket of a key, and its slot before displacement.
    #[inline(always)]
    pub fn hash(low: u64, high: u64, multiplier: u64, bits: u32) -> (usize, usize) {
        let hash = (low ^ high.rotate_left(29)).wrapping_mul(multiplier);
        ((hash >> (64 - bits)) as usize, (hash >> (64 - 2 * bits)) as usize)
    }

    /// The index in `Shortcut::action` for the word of `more + 1` bytes at the start of `text`.
    #[inline(always)]
    fn action_index(&self, text: &[u8; 16], more: usize, otherwise: usize) -> usize {
        let fold = u64::from_le_bytes([self.fold; 8]);
        let half = |bytes: &[u8], index: usize| u64::from_le_bytes(bytes.as_chunks().0[index]);
        let (low, high) = match self.key_length {
            8 => (half(text, 0) | half(&NARROW_PADDING[more], 0) | fold, 0),
            _ => (half(text, 0) | half(&WIDE_PADDING[more], 0) | fold, half(text, 1) | half(&WIDE_PADDING[more], 1) | fold),
        };
        let (bucket, home) = Self::hash(low, high, self.multiplier, self.bits);
        let slot = if self.displacement.bytes.is_empty() { bucket } else { (home ^ self.displacement.get(bucket)) & ((1 << self.bits) - 1) };
        let difference = match self.key_length {
            8 => half(self.keys, slot) ^ low,
            _ => half(self.keys, 2 * slot) ^ low | half(self.keys, 2 * slot + 1) ^ high,
        };
        select_unpredictable(difference == 0, 256 + slot, otherwise)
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
        let Some(Candidate { start, more, last, text, next }) = window.peek() else { return Progress::Beyond(window.after_blanks(at)) };
        let lead = text[0] as usize;
        if self.exits.get(lead) & self.follow.get(next as usize) != 0 {
            return Progress::Walk(start);
        }
        let action = match &self.keywords {
            Some(keywords) => self.action.get(keywords.action_index(text, more, lead)),
            None => self.action.get(lead),
        };
        if action == WALK && self.keywords.as_ref().is_some_and(|keywords| keywords.walks) {
            return Progress::Walk(start);
        }
        window.pop();
        Progress::Token { action, start, end: last + 1 }
    }

    /// Looks for the next token from `at` on. For shortcuts without words, where branches are predictable.
    #[inline(always)]
    pub fn in_input(&self, input: &[u8], at: usize) -> Progress {
        let mut start = at;
        let Some(&(mut lead)) = input.get(start) else { return Progress::Walk(at) };
        if self.sets.blank.iter().any(|&(low, high)| low <= lead && lead <= high) {
            start = skip_ranges(input, start + 1, self.sets.blank);
            lead = input.get(start).copied().unwrap_or(PAD);
        }
        if self.exits.get(lead as usize) == 0 {
            return Progress::Token { action: self.action.get(lead as usize), start, end: start + 1 };
        }
        Progress::Walk(start)
    }
}
