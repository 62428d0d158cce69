//! Cuts 64 bytes of input into candidates at once, as two bit masks: their first bytes and their last.
//!
//! Taking a candidate from the masks needs no branch that depends on the text, and does not wait for the one before.
//! In the examples the first byte is on the left, so `<< 1` moves bits to the right.

use super::super::plan::{ByteSet, Plan};
use super::super::tables::Tables;
use super::super::vector::Lookup;
use super::candidate::{Candidate, END_OF_INPUT};
use super::run::{bytes_at, members};

/// The candidates of some stretch of input. It stays true as long as those bytes keep their offsets.
#[derive(Clone, Debug)]
pub struct Window {
    /// The offset that bit 0 stands for.
    base: usize,
    /// The first bytes of the candidates, and all bits after the end of input.
    firsts: u64,
    /// The last bytes of the candidates, if what follows them is known.
    lasts: u64,
    /// The bytes that are not in `Plan::narrow`.
    broad: u64,
    /// The bytes that the scan has not passed yet, or none if it has left the window.
    ahead: u64,
    /// A copy of the bytes, and room to read a key at the last. With it, no read needs a check of its bounds, and the
    /// end of input needs no code of its own.
    bytes: [u8; 64 + 16],
}

impl Default for Window {
    #[inline(always)]
    fn default() -> Self {
        Window { base: 0, firsts: 0, lasts: 0, broad: 0, ahead: 0, bytes: [0; 64 + 16] }
    }
}

impl Window {
    // Only with: window
    /// Cuts the input from `at` on, which is before its end. Whitespace is left out if it is in `blanks`.
    #[inline(always)]
    #[allow(clippy::too_many_arguments)]
    pub fn open(
        &mut self,
        tables: &Tables<'_>,
        plan: &Plan<'_>,
        blanks: Option<&ByteSet<'_>>,
        lookup: Option<Lookup>,
        input: &[u8],
        at: usize,
        partial: bool,
    ) {
        // `present` has the bytes that are input, and `known` those of which it is known what follows them.
        let (mut original, mut present, mut known): (Option<&[u8; 64]>, u64, u64) =
            (bytes_at(input, at), u64::MAX, u64::MAX >> 1);
        if let Some(bytes) = original {
            self.bytes[..64].copy_from_slice(bytes);
        } else {
            present = (1 << copy_short(&input[at..], &mut self.bytes)) - 1;
            known = present >> u32::from(partial);
        }
        // Only with: stand-ins
        let leads: u64 = if plan.stand_ins.is_empty() {
            0
        } else {
            super::stand_in::leads(lookup, original.unwrap_or(self.copy())) & present
        };
        // Only with: stand-ins
        if leads != 0 {
            // The last character may end after the 64th byte.
            let rest = input.iter().skip(at + 64).take(2);
            self.bytes[64..].iter_mut().zip(rest).for_each(|(copy, &byte)| *copy = byte);
            super::stand_in::replace(tables, plan.stand_ins, &mut self.bytes, leads);
            original = None;
        }
        // Reading the copy has to wait until it is written.
        let bytes: &[u8; 64] = original.unwrap_or(self.copy());
        let block = Block { bytes, lookup };
        let [first, second, third, fourth] = &plan.runs;
        let runs: [u64; 4] = [
            block.mask(first.as_ref()),
            block.mask(second.as_ref()),
            block.mask(third.as_ref()),
            block.mask(fourth.as_ref()),
        ];
        let inner: u64 = inner_bytes(runs, block.mask(plan.digits.as_ref())) & present;
        let solid: u64 = !block.mask(blanks);
        let broad: u64 = !block.mask(plan.narrow.as_ref());

        self.firsts = solid & !inner | !present;
        self.lasts = solid & !(inner >> 1) & known;
        if plan.narrow.is_some() {
            self.broad = broad;
        }
        (self.base, self.ahead) = (at, u64::MAX);
    }

    #[inline(always)]
    fn copy(&self) -> &[u8; 64] {
        &self.bytes.as_chunks().0[0]
    }

    /// Forgets the input.
    #[inline(always)]
    pub fn close(&mut self) {
        (self.firsts, self.lasts, self.ahead) = (0, 0, 0);
    }

    /// Notes that the scan goes on elsewhere. `seek` may come back.
    #[inline(always)]
    pub fn leave(&mut self) {
        self.ahead = 0;
    }

    /// Whether the scan has left the window.
    #[inline(always)]
    pub fn is_left(&self) -> bool {
        self.ahead == 0
    }

    /// Whether no candidate is ahead.
    #[inline(always)]
    pub fn is_spent(&self) -> bool {
        self.lasts & self.ahead == 0
    }

    // Only with: window
    /// The next candidate, unless the window is spent. Giving its offset, if that is known, saves finding it.
    #[inline(always)]
    pub fn peek(&self, start: Option<usize>) -> Option<Candidate<'_>> {
        if self.is_spent() {
            return None;
        }
        let last: usize = (self.lasts & self.ahead).trailing_zeros() as usize;
        let first: usize = match start {
            Some(start) => start.wrapping_sub(self.base) % 64,
            None => (self.firsts & self.ahead).trailing_zeros() as usize,
        };
        debug_assert!(first <= last && self.firsts >> first & 1 == 1);
        let more: usize = last.wrapping_sub(first) % 64;
        Some(Candidate {
            start: start.unwrap_or(self.base + first),
            end: self.base + last + 1,
            more,
            text: self.bytes[first..].first_chunk()?,
            next: self.bytes[last + 1],
            is_narrow: self.broad.wrapping_shr(first as u32).trailing_zeros() as usize > more,
        })
    }

    // Only with: window
    /// Passes the next candidate.
    #[inline(always)]
    pub fn pass(&mut self) {
        // Negation keeps the lowest bit and inverts all above it.
        //
        //     lasts           ..1...1..1
        //     -lasts          ..1111.11.
        //     lasts ^ -lasts  ...1111111
        let lasts: u64 = self.lasts & self.ahead;
        self.ahead = lasts ^ lasts.wrapping_neg();
    }

    /// Where to open the next window when this one is spent but not left: at a candidate whose end it does not show,
    /// or else at the end of the whitespace that it does.
    #[inline(always)]
    pub fn rest(&self) -> usize {
        self.base + (self.firsts & self.ahead | 1 << 63).trailing_zeros() as usize
    }

    /// Goes on at `at`, before or after the present place. Leaves the window if that is outside it, or inside a
    /// candidate, whose rest need not be one.
    #[inline(always)]
    pub fn seek(&mut self, at: usize) {
        let offset: usize = at.wrapping_sub(self.base);
        let ahead: u64 = u64::from(offset < 64).wrapping_neg() << (offset % 64);
        // Inside a candidate, a last byte comes before any first one. Subtracting 1 sets the bits below the lowest.
        let (firsts, lasts): (u64, u64) = (self.firsts & ahead, self.lasts & ahead);
        let is_between: bool = (firsts != 0) & (lasts & firsts.wrapping_sub(1) & !firsts == 0);
        self.ahead = core::hint::select_unpredictable(is_between, ahead, 0);
    }
}

// Only with: window
/// 64 bytes, and the best way to classify them.
#[derive(Clone, Copy)]
struct Block<'b> {
    bytes: &'b [u8; 64],
    lookup: Option<Lookup>,
}

// Only with: window
impl Block<'_> {
    /// A bit for each byte that is in `set`.
    #[inline(always)]
    fn mask(self, set: Option<&ByteSet<'_>>) -> u64 {
        match (set, self.lookup) {
            (None, _) => 0,
            (Some(set), Some(lookup)) => lookup.members(self.bytes, set.nibbles, set.high),
            (Some(set), None) => members(self.bytes, set),
        }
    }
}

// Only with: window
/// The bytes that belong to the same candidate as the byte before them.
///
/// ```text
/// text       if  x1 >= 2nd;
/// words      11..11....111.
/// operators  .......11.....
/// joined     .1...1..1..11.   in the same run as the byte before
/// digits     .....1....1...
/// cut        ...........1..   after the digits that start a run
/// inner      .1...1..1...1.
/// ```
#[inline(always)]
fn inner_bytes(runs: [u64; 4], digits: u64) -> u64 {
    let joined: u64 = runs.iter().fold(0, |joined, run| joined | run & run << 1);
    // Adding the first bit of a row of ones carries through it, to the bit after it.
    let cut: u64 = digits.wrapping_add(digits & !joined) & !digits;
    joined & !cut
}

// Only with: window
/// Copies fewer than 64 bytes and marks their end. The moves overlap, so that there is no loop to mispredict.
#[inline(always)]
fn copy_short(bytes: &[u8], copy: &mut [u8; 64 + 16]) -> usize {
    #[inline(always)]
    fn in_four_moves<const N: usize>(bytes: &[u8], copy: &mut [u8; 64 + 16]) {
        for index in 0..4 {
            let at: usize = (index * N).min(bytes.len() - N);
            copy[at..at + N].copy_from_slice(&bytes[at..at + N]);
        }
    }
    let bytes: &[u8] = &bytes[..bytes.len() % 64];
    match bytes.len() {
        16.. => in_four_moves::<16>(bytes, copy),
        4.. => in_four_moves::<4>(bytes, copy),
        1.. => in_four_moves::<1>(bytes, copy),
        0 => {}
    }
    copy[bytes.len()] = END_OF_INPUT;
    bytes.len()
}
