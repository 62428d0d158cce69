//! Skips runs of bytes 16 at a time. No load reaches past the input: the last block is a padded copy.

use super::tables::Tables;
use super::vector;

/// Fills a block after the end of input. No UTF-8 text holds this byte.
pub const PAD: u8 = 0xFF;

/// The 16 bytes at `at`.
#[inline(always)]
pub fn block_at(input: &[u8], at: usize) -> [u8; 16] {
    match input.get(at..).and_then(<[u8]>::first_chunk) {
        Some(block) => *block,
        None => last_block(input, at),
    }
}

#[inline(never)]
fn last_block(input: &[u8], at: usize) -> [u8; 16] {
    let rest = input.get(at..).unwrap_or_default();
    // Gathers the complement, so that the zeros which a shift brings in become padding.
    let complement = if rest.is_empty() {
        0
    } else if let Some(last) = input.last_chunk() {
        !u128::from_le_bytes(*last) >> (8 * (16 - rest.len()))
    } else {
        rest.iter().rev().fold(0, |word, &byte| word << 8 | u128::from(!byte))
    };
    (!complement).to_le_bytes()
}

/// The offset of the first byte from `at` on that is outside `ranges`, or the end of input.
#[inline(always)]
pub fn skip_ranges(input: &[u8], at: usize, ranges: &[(u8, u8)]) -> usize {
    skip(
        input,
        at,
        #[inline(always)]
        |block| (!vector::inside(block, ranges)).trailing_zeros() as usize,
    )
}

/// Skips bytes on which `state` stays where it is. It may stop early, but never inside a character.
///
/// A loop is four ranges of bytes. Each is two lanes of 16 equal bytes: a shift that moves the range to the bottom
/// of the signed bytes, and the top of the range after that.
#[inline(always)]
pub fn skip_loop(tables: &Tables<'_>, state: usize, input: &[u8], at: usize) -> usize {
    let lanes = &tables.loops.as_chunks().0.as_chunks().0[state - tables.first_loop];
    skip(
        input,
        at,
        #[inline(always)]
        |block| vector::loop_length(block, lanes),
    )
}

#[inline(always)]
fn skip(input: &[u8], mut at: usize, length: impl Fn(&[u8; 16]) -> usize) -> usize {
    while let Some(block) = input.get(at..).and_then(<[u8]>::first_chunk) {
        let taken = length(block);
        if taken < 16 {
            return at + taken;
        }
        at += 16;
    }
    (at + length(&last_block(input, at))).min(input.len())
}
