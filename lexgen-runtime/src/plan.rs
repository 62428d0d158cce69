//! The plan of one lexical state: what can be said of its commonest tokens without walking the DFA. Data only.
//!
//! A plan cuts text into *candidates*. A candidate is a whole run of bytes from one of the plan's sets, or else one
//! byte. Its first byte is its *lead*.
//!
//! ```text
//! text        if count >= 10 { "no" }
//! candidates  --|-----|--|--|-|...
//! ```
//!
//! The lead names the action, unless the whole candidate is a keyword. That action holds unless the next byte is one
//! of the lead's *exits*, with which the DFA might go on, as `.` does after `10`. The generator puts into a plan only
//! what it has proved of the DFA. Whatever a plan leaves open is walked.

use super::tables::Packed;

/// In place of an action: the DFA has to be walked.
pub const WALK: usize = 0xFFFF;

/// The most bytes that a candidate has.
pub const LONGEST_CANDIDATE: usize = 64;

/// In place of a stand-in. Like any byte beyond ASCII, it makes a plan walk wherever it matters.
pub const NO_STAND_IN: u8 = 0x80;

/// A set of bytes, in each form that some processor tests best.
#[derive(Clone, Copy, Debug)]
pub struct ByteSet<'t> {
    /// Inclusive ranges, which may wrap from 0xFF to 0. None has every byte.
    pub ranges: &'t [(u8, u8)],
    /// Whether the set is the bytes outside the ranges.
    pub negated: bool,
    /// The ASCII members: for each low nibble, a bit for each high nibble. `A` is 0x41, so it is bit 4 of entry 1.
    pub nibbles: &'t [u8; 16],
    /// Whether all bytes from 0x80 on are members.
    pub high: bool,
    /// Whether only some of them are. No set of a plan is so.
    pub splits_high: bool,
    /// By byte, a bit for each of up to eight sets.
    pub table: &'t [u8; 256],
    /// The bit of this set in `table`.
    pub bit: u8,
}

impl ByteSet<'_> {
    /// Whether `byte` is a member.
    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        match *self.ranges {
            [(low, high)] => (byte.wrapping_sub(low) <= high.wrapping_sub(low)) != self.negated,
            _ => self.table[byte as usize] & self.bit != 0,
        }
    }
}

/// The plan of one lexical state.
#[derive(Clone, Copy, Debug)]
pub struct Plan<'t> {
    /// Whitespace that is skipped, and so is part of no candidate.
    pub blanks: Option<ByteSet<'t>>,
    /// The bytes with which a match of whitespace may go on, as with `/` under `( |//.*)+`. These leads always walk.
    pub after_blanks: Option<ByteSet<'t>>,
    /// The sets whose runs are candidates. They share no byte with each other or with `blanks`, and the absent ones
    /// come last. A plan without any gets no window.
    pub runs: [Option<ByteSet<'t>>; 4],
    /// A part of one of those sets. A candidate that starts with such a byte holds no others: `2nd` is `2` and `nd`.
    pub digits: Option<ByteSet<'t>>,
    /// A part of one of those sets. A candidate that holds only such bytes may have another action than the others of
    /// its lead, as `MAX` has beside `Max` where constants are a token of their own.
    pub narrow: Option<ByteSet<'t>>,
    /// By class: a byte of a run that may stand in for its non-ASCII characters, or else `NO_STAND_IN`. Empty if no
    /// class has one. See `scan::stand_in`.
    pub stand_ins: &'t [u8],
    /// By lead, the action. Then the same for narrow candidates, if there is such a set. Then the action of each slot
    /// of `keywords`.
    pub action: Packed<'t>,
    /// Whether some action is `WALK`.
    pub walks: bool,
    /// By lead, a bit for each reason to walk. A lead without any is a whole token.
    pub exits: Packed<'t>,
    /// By the byte after a candidate, the reasons that it gives.
    pub after: Packed<'t>,
    /// By the byte before a candidate, the reasons that it gives. Empty unless a rule looks back, as `^` does.
    pub before: Packed<'t>,
    /// By lead, the length beyond which the plan has proved nothing. Empty if that is `LONGEST_CANDIDATE` for all.
    pub longest: &'t [u8],
    /// The candidates whose action is not that of their lead.
    pub keywords: Option<Keywords<'t>>,
}

/// A perfect hash table of ASCII texts of up to 16 bytes, built by hash and displace.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'t> {
    /// The length of a key: 8 or 16.
    pub key_length: usize,
    /// For each length from 1 to `LONGEST_CANDIDATE`, the bits to set in order to make a key of the bytes at a
    /// candidate. These are all bits after its end, and 0x20 within it where case is ignored.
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

/// Where a key belongs in `Keywords`.
#[derive(Clone, Copy, Debug)]
pub struct Hash {
    /// Its bucket.
    pub bucket: usize,
    /// Its slot before displacement.
    pub home: usize,
}

impl Hash {
    /// The hash of the key whose halves are `low` and `high`.
    #[inline(always)]
    pub fn new(low: u64, high: u64, multiplier: u64, bits: u32) -> Hash {
        // The top bits of a product depend on all bits of its factors.
        let product: u64 = (low ^ high.rotate_left(29)).wrapping_mul(multiplier);
        Hash { bucket: (product >> (64 - bits)) as usize, home: (product << bits >> (64 - bits)) as usize }
    }
}
