//! Lets the window take identifiers that are not ASCII.
//!
//! To most lexers, `é` in a name is no different from a letter that begins no keyword, such as `Q`. Where the generator
//! has proved that, the window's copy of the input gets such a letter in place of each byte of the character. The masks
//! and the plan then need to know nothing of Unicode.
//!
//! ```text
//! input  c  a  f  C3 A9 =  E2 82 AC      café=€
//! copy   c  a  f  Q  Q  =  80 80 80      the euro sign has no stand-in
//! ```

use super::super::tables::Tables;

const TOP_BITS: u64 = 0x8080_8080_8080_8080;

/// Whether some byte is not ASCII.
#[inline(always)]
pub fn has_high_bytes(bytes: &[u8; 64]) -> bool {
    bytes.as_chunks().0.iter().fold(0, |all, word| all | u64::from_le_bytes(*word)) & TOP_BITS != 0
}

/// Replaces the characters of two and three bytes that start where `present` has a bit. All their bytes are in `copy`.
///
/// The loop takes its offsets from a mask, so no character waits for the one before, and the ends of words cost no
/// mispredicted branches.
#[inline(always)]
pub fn replace(tables: &Tables<'_>, stand_ins: &[u8], copy: &mut [u8; 64 + 16], present: u64) {
    let mut leads: u64 = 0;
    for (index, word) in copy[..64].as_chunks().0.iter().enumerate() {
        // The first byte of a character has its two top bits set. The product gathers one bit of each byte.
        let word: u64 = u64::from_le_bytes(*word);
        leads |= (word & word << 1 & TOP_BITS).wrapping_mul(0x0002_0408_1020_4081) >> 56 << (8 * index);
    }
    leads &= present;
    while leads != 0 {
        let at: usize = leads.trailing_zeros() as usize;
        leads &= leads - 1;
        let (lead, second): (usize, u8) = (copy[at].into(), copy[at + 1]);
        if lead < 0xE0 {
            let stand_in: u8 = stand_ins[tables.wide_class(lead & 0x1F, second)];
            copy[at..at + 2].fill(stand_in);
        } else if lead < 0xF0 {
            let stand_in: u8 =
                stand_ins[tables.wide_class((lead & 0x0F) << 6 | usize::from(second & 0x3F), copy[at + 2])];
            copy[at..at + 3].fill(stand_in);
        }
    }
}
