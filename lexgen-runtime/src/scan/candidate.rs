//! Decides by the plan whether a candidate is a token, and which. No branch here depends on which token it is.

use core::hint::select_unpredictable;

use super::super::plan::{EDGE_OF_INPUT, Hash, Keywords, LONGEST_CANDIDATE, Plan, WALK};
use super::run::bytes_at;

/// The action of the candidate from `start` to `end`, unless the DFA has to be walked.
#[inline(always)]
pub fn decide(plan: &Plan<'_>, input: &[u8], start: usize, end: usize) -> Option<usize> {
    debug_assert!(start < end && end <= input.len() && end - start <= LONGEST_CANDIDATE);
    let lead: usize = input[start] as usize;
    let next: usize = if end < input.len() { input[end] as usize } else { edge_of_input() };
    let mut reasons: u32 = plan.after.bits(next);
    if !plan.before.bytes.is_empty() {
        reasons |= plan.before.bits(input.get(start.wrapping_sub(1)).map_or(EDGE_OF_INPUT, |&byte| byte as usize));
    }
    let is_too_long: bool = !plan.longest.is_empty() && end - start > plan.longest[lead] as usize;
    if plan.exits.bits(lead) & reasons != 0 || is_too_long {
        return None;
    }
    let action: usize = match &plan.keywords {
        Some(keywords) => {
            let (slot, found) = find(keywords, input, start, end - start);
            plan.action.get(select_unpredictable(found, 256 + slot, lead))
        }
        None => plan.action.get(lead),
    };
    if plan.walks && action == WALK { None } else { Some(action) }
}

#[cold]
#[inline]
fn edge_of_input() -> usize {
    EDGE_OF_INPUT
}

/// The only slot that can hold the `length` bytes at `start`, and whether it does.
///
/// ```text
/// input    I  f  (  x  )  _  y  ;
/// padding  20 20 FF FF FF FF FF FF
/// key      i  f  FF FF FF FF FF FF
/// ```
#[inline(always)]
fn find(keywords: &Keywords<'_>, input: &[u8], start: usize, length: usize) -> (usize, bool) {
    // A row of a table is one key: one word of 8 bytes, or two.
    let words: usize = keywords.key_length / 8;
    let word = |table: &[u8], row: usize, index: usize| u64::from_le_bytes(table.as_chunks().0[row * words + index]);
    let row: usize = length.wrapping_sub(1) % LONGEST_CANDIDATE;
    let low: u64 = word_at(input, start) | word(keywords.padding, row, 0);
    let high: u64 = if words == 2 { word_at(input, start + 8) | word(keywords.padding, row, 1) } else { 0 };

    let hash = Hash::new(low, if keywords.short_hash { 0 } else { high }, keywords.multiplier, keywords.bits);
    let slot: usize = match keywords.displacement.bytes.is_empty() {
        true => hash.bucket,
        false => (hash.home ^ keywords.displacement.get(hash.bucket)) & ((1 << keywords.bits) - 1),
    };
    let mut difference: u64 = word(keywords.keys, slot, 0) ^ low;
    if words == 2 {
        difference |= word(keywords.keys, slot, 1) ^ high;
    }
    (slot, difference == 0)
}

/// The 8 bytes at `at`. Those after the end of input are arbitrary, since padding covers them.
#[inline(always)]
fn word_at(input: &[u8], at: usize) -> u64 {
    if let Some(bytes) = bytes_at(input, at) {
        return u64::from_le_bytes(*bytes);
    }
    match input.last_chunk() {
        // The last 8 bytes, less those before `at`.
        Some(last) => u64::from_le_bytes(*last).wrapping_shr(8 * (at + 8 - input.len()) as u32),
        None => short_word(input, at),
    }
}

#[cold]
#[inline(never)]
fn short_word(input: &[u8], at: usize) -> u64 {
    input.iter().skip(at).rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}
