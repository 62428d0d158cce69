//! Decides by the plan whether a candidate is a token, and which. No branch here depends on which token it is.

use core::hint::select_unpredictable;

use super::super::hint::seldom;
use super::super::plan::{Hash, Keywords, LONGEST_CANDIDATE, Plan, WALK};

/// Stands for what comes after the input, and before it. UTF-8 has no such byte. In other input it stands for itself
/// too, and a plan walks if either gives it a reason.
pub const END_OF_INPUT: u8 = 0xFF;

/// A stretch of input that may be a token.
#[derive(Clone, Copy)]
pub struct Candidate<'b> {
    /// Its offset.
    pub start: usize,
    /// The offset after it.
    pub end: usize,
    /// Its length less one, which is below `LONGEST_CANDIDATE`.
    pub more: usize,
    /// The 16 bytes at its start, of which those after its end are arbitrary.
    pub text: &'b [u8; 16],
    /// The byte after it.
    pub next: u8,
    /// Whether all its bytes are in `Plan::narrow`.
    pub is_narrow: bool,
}

/// The action of a candidate in `input`, unless the DFA has to be walked.
#[inline(always)]
pub fn decide(plan: &Plan<'_>, candidate: Candidate<'_>, input: &[u8]) -> Option<usize> {
    let Candidate { start, end, more, text, next, is_narrow } = candidate;
    debug_assert!(start + more + 1 == end && more < LONGEST_CANDIDATE);
    let lead: usize = text[0].into();
    let mut reasons: u32 = plan.after.bits(next.into());
    if !plan.before.bytes.is_empty() {
        reasons |= plan.before.bits(input.get(start.wrapping_sub(1)).map_or(END_OF_INPUT, |&byte| byte).into());
    }
    if plan.exits.bits(lead) & reasons != 0 || !plan.longest.is_empty() && more >= usize::from(plan.longest[lead]) {
        seldom();
        return None;
    }
    let (mut index, first_slot): (usize, usize) =
        if plan.narrow.is_some() { (lead + 256 * usize::from(is_narrow), 512) } else { (lead, 256) };
    if let Some(keywords) = &plan.keywords {
        let (slot, found) = find(keywords, text, more);
        index = select_unpredictable(found, first_slot + slot, index);
    }
    let action: usize = plan.action.get(index);
    if plan.walks && action == WALK {
        seldom();
        return None;
    }
    Some(action)
}

/// The only slot that can hold the `more + 1` bytes at the start of `text`, and whether it does.
///
/// ```text
/// input    I  f  (  x  )  ;  y  ;
/// padding  20 20 FF FF FF FF FF FF
/// key      i  f  FF FF FF FF FF FF
/// ```
#[inline(always)]
fn find(keywords: &Keywords<'_>, text: &[u8; 16], more: usize) -> (usize, bool) {
    // A row of a table is one key: one word of 8 bytes, or two.
    let words: usize = keywords.key_length / 8;
    let word = |table: &[u8], row: usize, index: usize| u64::from_le_bytes(table.as_chunks().0[row * words + index]);
    let low: u64 = word(text, 0, 0) | word(keywords.padding, more, 0);
    let high: u64 = if words == 2 { word(text, 0, 1) | word(keywords.padding, more, 1) } else { 0 };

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
