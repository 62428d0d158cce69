//! Finds the end of a run of bytes from one set: 16 at a time where there are vectors, and else one
//! at a time. No load reaches past the input.

use crate::engine::platform::hint::seldom;
use crate::engine::platform::vector::Vector;
use crate::engine::tables::Tables;

/// The bit by which the two cases of an ASCII letter differ.
pub const CASE_BIT: u8 = 0x20;

/// A set of bytes, in each form that some processor tests best.
#[derive(Clone, Copy, Debug)]
pub struct ByteSet<'t> {
    /// Inclusive ranges, which may wrap from 0xFF to 0. None has every byte.
    pub ranges: &'t [(u8, u8)],
    /// Whether the first range is of letters in lower case, and stands for those in upper case too.
    pub folds: bool,
    /// Whether the set is the bytes outside the ranges.
    pub negated: bool,
    /// The ASCII members: for each low nibble, a bit for each high nibble. `A` is 0x41, so it is
    /// bit 4 of entry 1.
    pub nibbles: &'t [u8; 16],
    /// Whether all bytes from 0x80 on are members.
    pub high: bool,
    /// Whether only some of them are.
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
            [(low, high)] if !self.folds => {
                (byte.wrapping_sub(low) <= high.wrapping_sub(low)) != self.negated
            }
            _ => self.table[byte as usize] & self.bit != 0,
        }
    }
}

/// The rule of a lexical state that takes the text at which no other matches.
#[derive(Clone, Copy, Debug)]
pub struct Fallback<'t> {
    /// Its action.
    pub action: usize,
    /// Bytes with which no match starts. In text, the later bytes of a character are among them.
    pub passed: ByteSet<'t>,
}

impl Fallback<'_> {
    /// The most bytes that the fast tiers read from a place where a run may end. Without a bound,
    /// `Tokens` could not know what a token depends on. And a long match might be read again and
    /// again, if the fallback leaves the lexical state before that is taken.
    pub const REACH: usize = 1024;
}

/// The marks of all 16 bytes of a vector.
const ALL: u64 = u64::MAX >> (64 - 16 * Vector::STRIDE);

/// Only NEON has several marks for each byte.
const IS_NEON: bool = Vector::STRIDE > 1;

/// The `N` bytes at `at`, if there are that many.
#[inline(always)]
pub fn bytes_at<const N: usize>(input: &[u8], at: usize) -> Option<&[u8; N]> {
    if IS_NEON {
        // This form takes fewer instructions there. No offset has its top bit set, which spares a
        // check for overflow.
        let at = at & isize::MAX as usize;
        return input.get(at..at + N)?.first_chunk();
    }
    // The one comparison that waits for `at` is also all that the compiler needs to drop the checks
    // below.
    if at > input.len().checked_sub(N)? {
        return None;
    }
    input[at..].first_chunk()
}

#[inline(always)]
fn vector_at(input: &[u8], at: usize) -> Option<Vector> {
    Vector::load(bytes_at(input, at)?)
}

/// The index of the first byte that has a mark.
#[inline(always)]
pub(super) fn first(marks: u64) -> usize {
    (marks.trailing_zeros() / Vector::STRIDE) as usize
}

/// 0xFF for each byte that lies in one of the ranges of `set`.
#[inline(always)]
fn in_ranges(bytes: Vector, set: &ByteSet<'_>) -> Vector {
    let mut found = bytes.splat(0);
    for (index, &(low, high)) in set.ranges.iter().enumerate() {
        let bytes = if set.folds && index == 0 {
            bytes.or(bytes.splat(CASE_BIT))
        } else {
            bytes
        };
        found = found.or(if low == high {
            bytes.equal(bytes.splat(low))
        } else {
            // Moves the range to the top of the signed bytes, where one comparison finds it. Adding
            // 70 takes the digits, 48 to 57, to 118 to 127, and no other byte above 117.
            let moved = bytes.plus(bytes.splat(127u8.wrapping_sub(high)));
            moved.greater(bytes.splat(126u8.wrapping_sub(high.wrapping_sub(low))))
        });
    }
    found
}

/// The marks of the bytes that are not in `set`.
#[inline(always)]
fn outside(bytes: Vector, set: &ByteSet<'_>) -> u64 {
    // A look-up takes about as many instructions as two ranges. It knows all high bytes or none.
    let is_worth_it = set.ranges.len() > 2 && !set.negated && !set.splits_high;
    let members = bytes.look_up(set.nibbles, set.high);
    if let Some(members) = members.filter(|_| is_worth_it) {
        return members.marks() ^ ALL;
    }
    let marks = in_ranges(bytes, set).marks();
    if set.negated { marks } else { marks ^ ALL }
}

/// Whether there is a byte at `at` and it is in `set`.
#[inline(always)]
pub fn is_in(input: &[u8], at: usize, set: &ByteSet<'_>) -> bool {
    at < input.len() && set.contains(input[at])
}

/// The offset of the first byte from `at` on that is not in `set`, or the end of input.
#[inline(always)]
pub fn skip(input: &[u8], mut at: usize, set: &ByteSet<'_>) -> usize {
    debug_assert!(at <= input.len());
    if !Vector::AVAILABLE {
        return skip_by_words(input, at, set);
    }
    while let Some(bytes) = vector_at(input, at) {
        let stops = outside(bytes, set);
        if stops != 0 {
            return at + first(stops);
        }
        // Such a set is that of a name or a number, which seldom fills a vector.
        if !set.negated {
            seldom();
        }
        at += 16;
    }
    skip_last_bytes(input, at, set.table, set.bit)
}

/// `skip` without vectors: eight bytes to a check of bounds.
#[inline(always)]
fn skip_by_words(input: &[u8], mut at: usize, set: &ByteSet<'_>) -> usize {
    while let Some(bytes) = bytes_at::<8>(input, at) {
        if let Some(length) = run_in_word(bytes, set) {
            return at + length;
        }
        at += 8;
    }
    skip_last_bytes(input, at, set.table, set.bit)
}

/// `skip` near the end of input. All runs share this one copy, which keeps the code of each small.
#[cold]
#[inline(never)]
fn skip_last_bytes(input: &[u8], mut at: usize, table: &[u8; 256], bit: u8) -> usize {
    while input
        .get(at)
        .is_some_and(|&byte| table[usize::from(byte)] & bit != 0)
    {
        at += 1;
    }
    at
}

/// The index of the first of `bytes` that is not in `set`.
#[inline(always)]
fn run_in_word(bytes: &[u8; 8], set: &ByteSet<'_>) -> Option<usize> {
    const ONES: u64 = u64::MAX / 0xFF;
    // Subtracting `n` from each byte of a word sets the top bit of those below `n`. It may spoil
    // the bytes after the first such, which do not matter.
    //
    //     bytes       a  "  b
    //     xor quote   43 00 40
    //     minus 1     42 FF 3E
    let word = u64::from_le_bytes(*bytes);
    let below = |word: u64, n: u8| word.wrapping_sub(ONES * u64::from(n)) & !word;
    let is_simple = |&(low, high): &(u8, u8)| low == high || low == 0 && high < 0x80;
    let stops = match *set.ranges {
        _ if set.folds => return bytes.iter().position(|&byte| !set.contains(byte)),
        // Digits and the like. The sum sets the top bit of the bytes above the range.
        [(low, high)] if !set.negated && low <= high && high < 0x80 => {
            below(word, low) | word.wrapping_add(ONES * u64::from(0x7F - high)) | word
        }
        // Strings and comments, which few bytes end.
        _ if set.negated && set.ranges.len() <= 3 && set.ranges.iter().all(is_simple) => {
            set.ranges.iter().fold(0, |stops, &(low, high)| {
                stops | below(word ^ (ONES * u64::from(low)), high - low + 1)
            })
        }
        _ => return bytes.iter().position(|&byte| !set.contains(byte)),
    } & ONES << 7;
    (stops != 0).then(|| stops.trailing_zeros() as usize / 8)
}

/// Like `skip`, for runs that are often short. A branch that is predicted takes less time than a
/// vector test.
#[inline(always)]
pub fn skip_few(input: &[u8], at: usize, set: &ByteSet<'_>) -> usize {
    if !is_in(input, at, set) {
        at
    } else if !is_in(input, at + 1, set) {
        at + 1
    } else {
        skip(input, at + 2, set)
    }
}

/// Like `skip`, for the words of regular data. Their lengths are predicted, so the first bytes get
/// a branch each.
#[inline(always)]
pub fn skip_regular(input: &[u8], at: usize, set: &ByteSet<'_>) -> usize {
    match bytes_at(input, at)
        .filter(|_| Vector::AVAILABLE)
        .map(|bytes| run_in_word(bytes, set))
    {
        Some(Some(length)) => at + length,
        Some(None) => skip(input, at + 8, set),
        None => skip(input, at, set),
    }
}

/// Like `skip`, for runs that are often long. Fewer rounds leave fewer branches to mispredict.
#[inline(always)]
pub fn skip_many(input: &[u8], mut at: usize, set: &ByteSet<'_>) -> usize {
    while let Some(bytes) = bytes_at(input, at).filter(|_| Vector::AVAILABLE && Vector::STRIDE == 1)
    {
        let stops = !members(bytes, set);
        if stops != 0 {
            return at + first(stops);
        }
        at += 64;
    }
    skip(input, at, set)
}

/// A bit for each of `bytes` that is in `set`. For processors whose vectors have one mark for each
/// byte.
#[inline(always)]
pub fn members(bytes: &[u8; 64], set: &ByteSet<'_>) -> u64 {
    let mut marks = 0;
    for (index, quarter) in bytes.as_chunks().0.iter().enumerate() {
        marks |= Vector::load(quarter).map_or(0, |quarter| in_ranges(quarter, set).marks())
            << (16 * index);
    }
    if set.negated { !marks } else { marks }
}

/// Skips bytes on which `state` stays where it is. It may stop early, but never inside a character.
///
/// A loop is four ranges of bytes. Each is two rows of 16 equal bytes: a shift that moves the range
/// to the bottom of the signed bytes, and the top of the range after that. For the digits these are
/// 80 and -119.
#[inline(always)]
pub fn skip_loop(tables: &Tables<'_>, state: usize, input: &[u8], mut at: usize) -> usize {
    let ranges: &[[[u8; 16]; 2]; 4] =
        &tables.loops.as_chunks().0.as_chunks().0.as_chunks().0[state - tables.first_loop];
    while let Some(bytes) = vector_at(input, at) {
        let mut beyond_all = bytes.splat(0xFF);
        for [shift, top] in ranges {
            if let (Some(shift), Some(top)) = (Vector::load(shift), Vector::load(top)) {
                beyond_all = beyond_all.and(bytes.plus(shift).greater(top));
            }
        }
        let stops = beyond_all.marks();
        if stops != 0 {
            return at + first(stops);
        }
        at += 16;
    }
    // Fewer than 16 bytes are left, or there are no vectors.
    let takes_all_wide = state < tables.first_narrow_loop;
    while let Some(&byte) = input.get(at) {
        let is_symbol = byte < 0x80 || !tables.utf8;
        let stays = if is_symbol {
            tables.step(state, tables.byte_class.get(byte.into())) == state
        } else {
            takes_all_wide
        };
        if !stays {
            break;
        }
        at += 1;
    }
    at
}
