//! The lines that have been counted. A cursor keeps the last position that was asked for, and counts on from there.

use super::super::cells::CountCache;
use super::super::position::{CompactOffset, Lines, Position};

// Only with: linking
/// How far the count of a clone or a checkpoint is behind its match, once it has caught up.
const MOST_BEHIND: usize = 8 * super::super::position::BLOCK;

/// The bits of a cached that say how many of the others are for the column.
const WIDTH_BITS: u32 = 6;

/// A position in the input that the cursor is given, in 12 bytes. It moves only toward the cursor's match.
#[derive(Clone)]
pub struct LineCount(CountCache);

// Only with: linking
/// A copy of a `LineCount`.
#[derive(Clone, Copy)]
pub struct SavedCount(CompactOffset, u64);

impl LineCount {
    /// At the start of input.
    #[inline(always)]
    pub fn new() -> LineCount {
        LineCount(CountCache::new(CompactOffset::START, 0))
    }

    /// The position of `offset`, and how many bytes were counted to find it. It is kept for the next call unless
    /// `is_provisional`. An offset outside the input gives the last position that was kept.
    pub fn count_to(
        &self,
        offset: usize,
        text: Lines<'_>,
        is_provisional: bool,
    ) -> (Position, usize) {
        let (known_mark, cached) = self.0.get();
        let (known, mark) = (unpacked(known_mark, cached), CompactOffset::before(offset));
        if offset.max(known.offset) > text.input.len() {
            return (known, 0);
        }
        let marked = known.moved_to(mark.offset(), text);
        if let Some(cached) = packed(marked).filter(|_| !is_provisional) {
            self.0.replace(known_mark, mark, cached);
        }
        let position = if marked.offset == offset {
            marked
        } else {
            marked.moved_to(offset, text)
        };
        (position, known.offset.abs_diff(offset))
    }
}

// Only with: linking
impl LineCount {
    /// Whether the count is far behind a match at `start`, or ahead of it.
    #[inline(always)]
    pub fn is_astray(&self, start: usize) -> bool {
        start.wrapping_sub(self.0.mark().offset()) >= MOST_BEHIND
    }

    /// How far to count toward a match at `start`. That at most doubles what has been counted. So a new lexer that is
    /// bumped to offset 1,000,000 and cloned once counts 1,792 bytes, and one that is cloned again and again has caught
    /// up by the tenth time.
    pub fn next_stage(&self, start: usize) -> usize {
        start.min(
            self.0
                .get()
                .0
                .offset()
                .saturating_mul(2)
                .saturating_add(MOST_BEHIND),
        )
    }

    /// What has been counted.
    #[inline(always)]
    pub fn saved_count(&self) -> SavedCount {
        let (mark, cached) = self.0.get();
        SavedCount(mark, cached)
    }

    /// Counts on from `saved_count` if that is nearer to a match at `start`, so that a jump costs no more than a step.
    #[inline(always)]
    pub fn return_to(&mut self, SavedCount(mark, cached): SavedCount, start: usize) {
        let is_nearer = || {
            mark.offset() <= start && start - mark.offset() < self.0.mark().offset().abs_diff(start)
        };
        if self.is_astray(start) && is_nearer() {
            self.0 = CountCache::new(mark, cached);
        }
    }
}

impl Default for LineCount {
    #[inline(always)]
    fn default() -> Self {
        LineCount::new()
    }
}

/// The line and the column as one number, if they have no more than 58 binary digits between them. That takes more
/// than half a gigabyte of line feeds, and as long a line after them.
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

fn unpacked(mark: CompactOffset, cached: u64) -> Position {
    let (both, width) = (cached >> WIDTH_BITS, cached & ((1 << WIDTH_BITS) - 1));
    Position {
        offset: mark.offset(),
        line: (both >> width) as usize,
        column: (both & ((1 << width) - 1)) as usize,
    }
}
