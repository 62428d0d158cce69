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

use super::super::plan::ByteSet;
use super::super::tables::Tables;
use super::super::vector::Lookup;
use super::run::members;

/// A bit for each of `bytes` that is the first of a character of several.
#[inline(always)]
pub fn leads(lookup: Option<Lookup>, bytes: &[u8; 64]) -> u64 {
    const LEADS: ByteSet<'static> = ByteSet {
        ranges: &[(0xC0, 0xFF)],
        negated: false,
        nibbles: &[0; 16],
        high: false,
        splits_high: true,
        table: &[0; 256],
        bit: 0,
    };
    match lookup {
        Some(lookup) => lookup.leads(bytes),
        None => members(bytes, &LEADS),
    }
}

/// Replaces the characters of two and three bytes that start where `leads` has a bit. All their bytes are in `copy`.
///
/// The loop takes its offsets from a mask, so no character waits for the one before, and the ends of words cost no
/// mispredicted branches.
#[inline(always)]
pub fn replace(tables: &Tables<'_>, stand_ins: &[u8], copy: &mut [u8; 64 + 16], mut leads: u64) {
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
