//! Tells a keyword from a name by one look-up in a perfect hash table.
//!
//! Direct code reads `if` just as it reads `id`, and asks here afterwards. No branch depends on the
//! letters.

use core::hint::select_unpredictable;

use super::direct::{LONGEST_KEYWORD, Progress};
use super::run::{CASE_BIT, bytes_at};
use crate::engine::platform::hint::seldom;
use crate::engine::tables::Packed;

/// The most bytes of a keyword in the hash table.
pub const LONGEST_KEY: usize = 16;

/// Fills a key after the end of its text. UTF-8 has no such byte.
pub const PADDING: u8 = 0xFF;

/// For each length of a text, the padding of its key.
const PADDINGS: &[u128; LONGEST_KEY + 1] = &{
    let (mut paddings, mut length) = ([0; LONGEST_KEY + 1], 0);
    while length < LONGEST_KEY {
        paddings[length] = u128::MAX << (8 * length);
        length += 1;
    }
    paddings
};

/// A hash function for keys.
#[derive(Clone, Copy, Debug)]
pub struct Hasher {
    /// Whether the first 8 bytes of the keys differ, so that only they are hashed.
    pub is_short: bool,
    /// Whether `CASE_BIT` is set in every byte first.
    pub folds: bool,
    /// What the key is multiplied by.
    pub multiplier: u64,
    /// There are two to the power of this many slots, and as many buckets.
    pub bits: u32,
}

/// Where a key belongs.
#[derive(Clone, Copy, Debug)]
pub struct Hash {
    /// Its bucket.
    pub bucket: usize,
    /// Its slot before displacement.
    pub home: usize,
}

impl Hasher {
    /// The hash of `key`.
    #[inline(always)]
    pub fn hash(&self, key: u128) -> Hash {
        let key = if self.folds {
            key | u128::from_le_bytes([CASE_BIT; 16])
        } else {
            key
        };
        let high = if self.is_short { 0 } else { (key >> 64) as u64 };
        // The top bits of a product depend on all bits of its factors.
        let product = (key as u64 ^ high.rotate_left(29)).wrapping_mul(self.multiplier);
        let shift = 64 - self.bits;
        Hash {
            bucket: (product >> shift) as usize,
            home: (product << self.bits >> shift) as usize,
        }
    }
}

/// The keywords of a lexical state, placed by hash and displace.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'t> {
    /// The hash function.
    pub hasher: Hasher,
    /// What moves the keys of each bucket to free slots. If this is empty, a bucket is a slot.
    pub displacement: Packed<'t>,
    /// The bytes that are kept of each key: 8 if every keyword is shorter than that, and else 16.
    pub key_length: usize,
    /// By slot, the key, with its caseless letters in lower case.
    pub keys: &'t [u8],
    /// By slot, a key with `CASE_BIT` for each caseless letter. Empty unless the hash function
    /// folds.
    pub caseless: &'t [u8],
    /// By slot, the length of the keyword. Empty if the input is UTF-8, where the padding shows the
    /// length.
    pub lengths: &'t [u8],
    /// By slot, the action.
    pub actions: Packed<'t>,
    /// The sieve for the keywords that are too long for a key; see `place_in_sieve`. Empty if there
    /// are none.
    pub sieve: Packed<'t>,
}

/// The row and the bit that stand for the long keywords with this `first` byte, in either case, and
/// this `length`.
///
/// `CURRENT_TIMESTAMP` starts with 0x43 and has 17 bytes, so it is bit 0 of row 3.
#[inline(always)]
pub fn place_in_sieve(first: u8, length: usize) -> (usize, usize) {
    (
        usize::from(first % CASE_BIT),
        1 << (length - LONGEST_KEY - 1),
    )
}

impl Keywords<'_> {
    /// Gives the token from `start` the action of its keyword, if it is one. If it may be a long
    /// one, only the table can tell.
    ///
    /// ```text
    /// input     I  f  (  x  )  ;  y  ;
    /// padding   00 00 FF FF FF FF FF FF
    /// caseless  20 20 00 00 00 00 00 00    from the only slot that can hold this text
    /// all three i  f  FF FF FF FF FF FF    the key in that slot
    /// ```
    #[inline(always)]
    pub fn refine(&self, progress: Progress, input: &[u8], start: usize) -> Progress {
        if !progress.is_token() {
            return progress;
        }
        let length = progress.end - start;
        if length > LONGEST_KEY {
            seldom();
            return if self.may_be_long_keyword(input, start, length) {
                Progress::NONE
            } else {
                progress
            };
        }
        // One load takes 16 bytes, and the padding covers those after the token.
        let text = bytes_at(input, start).map_or_else(
            || last_bytes(input, start),
            |bytes| u128::from_le_bytes(*bytes),
        );
        let key = self.kept(text | PADDINGS[length]);

        let Hash { bucket, home } = self.hasher.hash(key);
        let slot = match self.displacement.bytes.is_empty() {
            true => bucket,
            false => (home ^ self.displacement.get(bucket)) & ((1 << self.hasher.bits) - 1),
        };
        let caseless = if self.hasher.folds {
            self.key_in(self.caseless, slot)
        } else {
            0
        };
        let has_length = self.lengths.is_empty() || usize::from(self.lengths[slot]) == length;
        // `&`, and no `if`: whether a name is a keyword is what the processor predicts worst.
        let is_keyword = (key | caseless == self.key_in(self.keys, slot)) & has_length;
        Progress::token(
            select_unpredictable(is_keyword, self.actions.get(slot), progress.action()),
            progress.end,
        )
    }

    #[inline(always)]
    fn may_be_long_keyword(&self, input: &[u8], start: usize, length: usize) -> bool {
        if self.sieve.bytes.is_empty() || length > LONGEST_KEYWORD {
            return false;
        }
        let (row, bit) = place_in_sieve(input[start], length);
        self.sieve.get(row) & bit != 0
    }

    /// The first `key_length` bytes of `key`.
    #[inline(always)]
    fn kept(&self, key: u128) -> u128 {
        if self.key_length == 8 {
            u128::from(key as u64)
        } else {
            key
        }
    }

    #[inline(always)]
    fn key_in(&self, table: &[u8], slot: usize) -> u128 {
        match self.key_length {
            8 => u64::from_le_bytes(table.as_chunks().0[slot]).into(),
            _ => u128::from_le_bytes(table.as_chunks().0[slot]),
        }
    }
}

/// The bytes from `start` on as a number, where they are fewer than 16.
#[cold]
#[inline(never)]
fn last_bytes(input: &[u8], start: usize) -> u128 {
    match input.last_chunk() {
        Some(last) => u128::from_le_bytes(*last) >> (8 * (start + 16 - input.len())),
        None => input[start..]
            .iter()
            .rfold(0, |text, &byte| text << 8 | u128::from(byte)),
    }
}
