//! Keeps the count of lines linear for a lexer that is cloned, or that goes back to checkpoints.
//!
//! What a clone counts is lost with it, so each of many clones would count the same lines again. So
//! the original catches up before it is cloned, and a checkpoint takes a copy of the count along.

use super::lines::LineCount;
use crate::engine::input::position::BLOCK;
use crate::engine::platform::{cells::CountCache, offset::CompactOffset};

/// How many bytes the count may be behind the match, once it has caught up.
const MOST_BEHIND: usize = 8 * BLOCK;

/// A copy of a `LineCount`.
#[derive(Clone, Copy)]
pub struct SavedCount {
    offset: CompactOffset,
    count: u64,
}

impl LineCount {
    /// Whether the count is far behind a match at `start`, or ahead of it.
    #[inline(always)]
    pub fn is_far_from(&self, start: usize) -> bool {
        start.wrapping_sub(self.0.offset().get()) >= MOST_BEHIND
    }

    /// How far to count toward a match at `start`. That at most doubles what has been counted. So a
    /// new lexer that is bumped to offset 1,000,000 and cloned once counts 1,792 bytes, and one
    /// that is cloned again and again has caught up by the tenth time.
    pub fn next_stage(&self, start: usize) -> usize {
        let (counted, _) = self.0.get();
        let doubled = counted.get().saturating_mul(2);
        start.min(doubled.saturating_add(MOST_BEHIND))
    }

    /// A copy of what has been counted.
    #[inline(always)]
    pub fn save(&self) -> SavedCount {
        let (offset, count) = self.0.get();
        SavedCount { offset, count }
    }

    /// Counts on from `saved` if that is nearer to a match at `start`, so that a jump costs no more
    /// than a step.
    #[inline(always)]
    pub fn restore(&mut self, saved: SavedCount, start: usize) {
        if !self.is_far_from(start) || saved.offset.get() > start {
            return;
        }
        if start - saved.offset.get() < self.0.offset().get().abs_diff(start) {
            self.0 = CountCache::new(saved.offset, saved.count);
        }
    }
}
