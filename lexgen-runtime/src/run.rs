//! Skips runs of bytes 16 at a time. No load reaches past the input: the last block is a padded copy.

use super::tables::Tables;
use super::vector;

/// Fills a block after the end of input. No UTF-8 text holds this byte.
pub const PAD: u8 = 0xFF;

#[inline(never)]
fn last_block(input: &[u8], at: usize) -> [u8; 16] {
    short_block(input.get(at..).unwrap_or_default())
}

/// Fewer than 16 bytes, padded. Two overlapping loads gather them, so there is no loop to mispredict.
#[inline(always)]
pub fn short_block(bytes: &[u8]) -> [u8; 16] {
    let length = bytes.len() & 15;
    let gathered: u128 = if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        u128::from(u64::from_le_bytes(*first)) | u128::from(u64::from_le_bytes(*last) >> 8 >> (8 * (15 - length))) << 64
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u64::from(u32::from_le_bytes(*first)) | u64::from(u32::from_le_bytes(*last)) << (8 * (length - 4))).into()
    } else if let (Some(&first), Some(&last)) = (bytes.first(), bytes.last()) {
        (u32::from(first) | u32::from(bytes[length / 2]) << (8 * (length / 2)) | u32::from(last) << (8 * (length - 1)))
            .into()
    } else {
        0
    };
    (gathered | u128::MAX << (8 * length)).to_le_bytes()
}

/// The offset of the first byte from `at` on that is outside `ranges`, or the end of input.
#[inline(always)]
pub fn skip_ranges(input: &[u8], mut at: usize, ranges: &[(u8, u8)]) -> usize {
    while let Some(block) = block_at(input, at) {
        let stops = vector::inside(block, ranges) ^ 0xFFFF;
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += 16;
    }
    // The last 16 bytes overlap what has been skipped, and their bits are shifted out.
    if let Some(last) = input.last_chunk() {
        return at + (!(vector::inside(last, ranges) >> ((at + 16 - input.len()) & 31))).trailing_zeros() as usize;
    }
    while is_in(input, at, ranges) {
        at += 1;
    }
    at
}

/// Like `skip_ranges`, for runs that are often long. Fewer rounds leave fewer branches to mispredict.
#[inline(always)]
pub fn skip_many(input: &[u8], mut at: usize, ranges: &[(u8, u8)]) -> usize {
    while let Some(blocks) = input.get(at..).and_then(<[u8]>::first_chunk::<64>) {
        let mut stops = u64::MAX;
        for (index, block) in blocks.as_chunks().0.iter().enumerate() {
            stops ^= u64::from(vector::inside(block, ranges)) << (16 * index);
        }
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += 64;
    }
    skip_ranges(input, at, ranges)
}

/// Like `skip_ranges`, for runs that are often short. A branch that is predicted takes less time than a vector test.
#[inline(always)]
pub fn skip_few(input: &[u8], at: usize, ranges: &[(u8, u8)]) -> usize {
    if !is_in(input, at, ranges) {
        at
    } else if !is_in(input, at + 1, ranges) {
        at + 1
    } else {
        skip_ranges(input, at + 2, ranges)
    }
}

/// Whether there is a byte at `at` and it lies in `ranges`.
#[inline(always)]
pub fn is_in(input: &[u8], at: usize, ranges: &[(u8, u8)]) -> bool {
    let Some(&byte) = input.get(at) else { return false };
    let mut found = false;
    for &(low, high) in ranges {
        found |= byte.wrapping_sub(low) <= high.wrapping_sub(low);
    }
    found
}

/// Skips bytes on which `state` stays where it is. It may stop early, but never inside a character.
///
/// A loop is four ranges of bytes. Each is two lanes of 16 equal bytes: a shift that moves the range to the bottom
/// of the signed bytes, and the top of the range after that.
#[inline(always)]
pub fn skip_loop(tables: &Tables<'_>, state: usize, input: &[u8], mut at: usize) -> usize {
    let lanes = &tables.loops.as_chunks().0.as_chunks().0[state - tables.first_loop];
    while let Some(block) = block_at(input, at) {
        let taken = vector::loop_length(block, lanes);
        if taken < 16 {
            return at + taken;
        }
        at += 16;
    }
    (at + vector::loop_length(&last_block(input, at), lanes)).min(input.len())
}

/// The 16 bytes at `at`, if there are that many.
#[inline(always)]
pub fn block_at(input: &[u8], at: usize) -> Option<&[u8; 16]> {
    // No offset has its top bit set, and saying so spares a check for overflow.
    let at = at & isize::MAX as usize;
    input.get(at..at + 16)?.first_chunk()
}
