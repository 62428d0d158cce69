//! The first tier of the scan: blanks, words, keywords and one-byte tokens, without walking the DFA.
//!
//! The generator derives a shortcut from the DFA, and includes only what it has proved the DFA would do. Any other
//! token is handed to the next tier. A word costs no branch that depends on its text: its ends come from bit masks
//! of a 64-byte window, which serve about ten tokens, and its keyword from a perfect hash.

use core::hint::select_unpredictable;

use super::run::{PAD, block_at, skip_ranges};
use super::tables::Packed;
use super::vector;

/// In place of an action: the DFA has to decide.
pub const WALK: usize = 0xFFFF;

/// What can be decided about the tokens of one lexical state from their first byte and the byte after them.
#[derive(Clone, Copy, Debug)]
pub struct Shortcut<'t> {
    /// The lexical state.
    pub state: usize,
    /// Bytes that are skipped, however many follow each other.
    pub blank: &'t [(u8, u8)],
    /// Bytes of which a run is one token.
    pub word: &'t [(u8, u8)],
    /// The action of a token, by its first byte.
    pub action: Packed<'t>,
    /// By first byte, the bit that stands for the bytes with which such a token may go on.
    pub exits: Packed<'t>,
    /// By byte, the bits of the tokens that may go on with it. `PAD` has them all.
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
    /// What moves the keys of each bucket to free slots.
    pub displacement: Packed<'t>,
    /// The key in each slot.
    pub keys: &'t [u8],
    /// The action in each slot.
    pub action: Packed<'t>,
    /// Whether some action is `WALK`.
    pub walks: bool,
}

/// For each length of word, the padding of its key. The last entry serves words that are too long.
static PADDING: [u128; 18] = {
    let mut padding = [u128::MAX; 18];
    let mut length = 0;
    while length < 16 {
        padding[length] = u128::MAX << (8 * length);
        length += 1;
    }
    padding[16] = 0;
    padding
};

impl Keywords<'_> {
    /// The bucket of a key, and its slot before displacement.
    #[inline(always)]
    pub fn hash(key: u128, multiplier: u64, bits: u32) -> (usize, usize) {
        let hash = (key as u64 ^ ((key >> 64) as u64).rotate_left(29)).wrapping_mul(multiplier);
        ((hash >> (64 - bits)) as usize, (hash >> (64 - 2 * bits)) as usize)
    }

    /// The action of the word of `length` bytes at the start of `text`.
    #[inline(always)]
    fn action(&self, text: &[u8; 16], length: usize, otherwise: usize) -> usize {
        let narrow = self.key_length == 8;
        let padding = PADDING[select_unpredictable(length > self.key_length, 17, length)];
        let key = u128::from_le_bytes(*text) | padding | u128::from_le_bytes([self.fold; 16]);
        let key = if narrow { key as u64 as u128 } else { key };
        let (bucket, home) = Self::hash(key, self.multiplier, self.bits);
        let slot = (home ^ self.displacement.get(bucket)) & ((1 << self.bits) - 1);
        let stored = if narrow {
            u64::from_le_bytes(self.keys.as_chunks().0[slot]) as u128
        } else {
            u128::from_le_bytes(self.keys.as_chunks().0[slot])
        };
        select_unpredictable(stored == key, self.action.get(slot), otherwise)
    }
}

/// A copy of 64 bytes of input, with a bit for each.
#[derive(Clone, Debug)]
pub struct Window {
    /// The offset of the first byte.
    base: usize,
    /// The bytes that are not blank. The last bit is always set, here and in `lasts`.
    solid: u64,
    /// The bytes that are not a word byte followed by another.
    lasts: u64,
    /// The bytes, and room to read a key at the last of them.
    bytes: [[u8; 16]; 5],
}

impl Window {
    /// No input is long enough for an offset to lie in a window with this base.
    const NOWHERE: usize = usize::MAX - 64;

    /// A window on nothing.
    #[inline]
    pub fn new() -> Self {
        Window { base: Self::NOWHERE, solid: 0, lasts: 0, bytes: [[0; 16]; 5] }
    }

    /// Forgets the input.
    #[inline]
    pub fn close(&mut self) {
        self.base = Self::NOWHERE;
    }

    /// Moves the window to `base`.
    #[inline(always)]
    pub fn open(&mut self, shortcut: &Shortcut<'_>, input: &[u8], base: usize) {
        let (mut blank, mut word) = (0, 0);
        let whole = input.get(base..).and_then(<[u8]>::first_chunk::<64>);
        for i in 0..4 {
            let block = match whole {
                Some(whole) => whole.as_chunks().0[i],
                None => block_at(input, base + 16 * i),
            };
            blank |= u64::from(vector::inside(&block, shortcut.blank)) << (16 * i);
            word |= u64::from(vector::inside(&block, shortcut.word)) << (16 * i);
            self.bytes[i] = block;
        }
        self.base = base;
        self.solid = !blank | 1 << 63;
        self.lasts = !(word & word >> 1);
    }
}

impl Default for Window {
    fn default() -> Self {
        Self::new()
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
    pub fn in_window(&self, window: &Window, at: usize) -> Progress {
        let offset = at.wrapping_sub(window.base);
        if offset >= 64 {
            return Progress::Beyond(at);
        }
        let blanks = if self.blank.is_empty() { 0 } else { (window.solid >> offset).trailing_zeros() as usize };
        let first = (offset + blanks) & 63;
        let length = (window.lasts >> first).trailing_zeros() as usize + 1;
        let start = at + blanks;
        if first + length >= 64 {
            return Progress::Beyond(start);
        }
        let bytes = window.bytes.as_flattened();
        let lead = bytes[first] as usize;
        if self.exits.get(lead) & self.follow.get(bytes[first + length] as usize) != 0 {
            return Progress::Walk(start);
        }
        let mut action = self.action.get(lead);
        if let (Some(keywords), Some(text)) = (&self.keywords, bytes[first..].first_chunk()) {
            action = keywords.action(text, length, action);
            if keywords.walks && action == WALK {
                return Progress::Walk(start);
            }
        }
        Progress::Token { action, start, end: start + length }
    }

    /// Looks for the next token from `at` on. For shortcuts without words, where branches are predictable.
    #[inline(always)]
    pub fn in_input(&self, input: &[u8], at: usize) -> Progress {
        let mut start = at;
        let Some(&(mut lead)) = input.get(start) else { return Progress::Walk(at) };
        if self.blank.iter().any(|&(low, high)| low <= lead && lead <= high) {
            start = skip_ranges(input, start + 1, self.blank);
            lead = input.get(start).copied().unwrap_or(PAD);
        }
        if self.exits.get(lead as usize) == 0 {
            return Progress::Token { action: self.action.get(lead as usize), start, end: start + 1 };
        }
        Progress::Walk(start)
    }
}
