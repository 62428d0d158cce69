//! The lines that have been counted. A cursor keeps the last position that was asked for, and
//! counts on from there.

use crate::engine::input::position::{Lines, Position};
use crate::engine::platform::{cells::CountCache, offset::CompactOffset};

/// The low bits of a packed position, which say how many of the others are for the column.
const WIDTH_BITS: u32 = 6;

/// A position in the cursor's input, in 12 bytes. It moves only toward the cursor's match.
#[derive(Clone)]
pub struct LineCount(pub(super) CountCache);

impl LineCount {
    /// The count at the start of input.
    #[inline(always)]
    pub fn new() -> LineCount {
        LineCount(CountCache::new(CompactOffset::START, 0))
    }

    /// The position of `offset`, and how many bytes were counted to find it. The position is cached
    /// if `is_final`. An offset outside the input gives the cached position.
    pub fn count_to(&self, offset: usize, text: Lines<'_>, is_final: bool) -> (Position, usize) {
        let (old, count) = self.0.get();
        let known = unpacked(old, count);
        if offset.max(known.offset) > text.input.len() {
            return (known, 0);
        }
        // Beyond 2 GiB not every offset can be cached, so the count stops at one that can.
        let new = CompactOffset::before(offset);
        let mut position = known.moved_to(new.get(), text);
        if let Some(count) = packed(position).filter(|_| is_final) {
            self.0.replace(old, new, count);
        }
        if position.offset != offset {
            position = position.moved_to(offset, text);
        }
        (position, known.offset.abs_diff(offset))
    }
}

/// The line and the column as one number, if they have no more than 58 binary digits between them.
/// To have more takes over half a gigabyte of line feeds, and as long a line after them.
///
/// ```text
/// line 5, column 2    101 10 000010    the line, the column, and the column's width
/// ```
fn packed(Position { line, column, .. }: Position) -> Option<u64> {
    let (line, column) = (line as u64, column as u64);
    let width = u64::BITS - column.leading_zeros();
    let fits = width + WIDTH_BITS <= line.leading_zeros();
    fits.then(|| (line << width | column) << WIDTH_BITS | u64::from(width))
}

fn unpacked(offset: CompactOffset, count: u64) -> Position {
    let (both, width) = (count >> WIDTH_BITS, count & ((1 << WIDTH_BITS) - 1));
    Position {
        offset: offset.get(),
        line: (both >> width) as usize,
        column: (both & ((1 << width) - 1)) as usize,
    }
}
