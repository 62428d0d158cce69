//! The line of the current match. A cursor keeps the last position that it has counted, and counts on from there.

use super::super::automaton::Automaton;
use super::super::position::{LineEnds, Position};
use super::state::Cursor;

// Only with: linking
/// How far the count of a clone or a checkpoint is behind its match, once it has caught up.
const MOST_BEHIND: usize = 8 * super::super::position::BLOCK;

impl<A: Automaton> Cursor<A> {
    /// The position of the current match.
    pub fn position(&self, input: &[u8], ends: LineEnds) -> Position {
        self.count_to(self.start, input, ends)
    }

    fn count_to(&self, offset: usize, input: &[u8], ends: LineEnds) -> Position {
        let known = self.position.get();
        let position = known.moved_to(offset, input, self.automaton.tables().utf8, ends);
        self.automaton.count(known.offset.abs_diff(offset));
        // An LF may yet follow a CR at the end of partial input, and then it has not ended a line by itself.
        if !self.partial || offset < input.len() || input.last() != Some(&b'\r') {
            self.position.replace(known.offset, position);
        }
        position
    }

    // Only with: linking
    /// Whether the count is far behind the current match, or ahead of it.
    #[inline(always)]
    fn is_count_astray(&self) -> bool {
        self.start.wrapping_sub(self.position.offset()) >= MOST_BEHIND
    }

    // Only with: linking
    /// Brings the count toward the current match, before a clone is made. What a clone counts is lost with it, so each
    /// of many would count the same lines.
    #[inline(always)]
    pub fn catch_up(&self, input: &[u8]) {
        if self.is_count_astray() {
            super::super::hint::seldom();
            self.count_toward_match(input);
        }
    }

    // Only with: linking
    /// At most doubles what has been counted. So a new lexer that is bumped to offset 1,000,000 and cloned once counts
    /// 1,792 bytes, and one that is cloned again and again has caught up by the tenth time.
    #[inline(never)]
    fn count_toward_match(&self, input: &[u8]) {
        let furthest = self.position.get().offset.saturating_mul(2).saturating_add(MOST_BEHIND);
        self.count_to(self.start.min(furthest), input, LineEnds::LineFeed);
    }

    // Only with: linking
    /// A position before the current match, with its offset from the start of all input.
    #[inline(always)]
    pub fn landmark(&self, input: &[u8]) -> Position {
        self.catch_up(input);
        let position = self.position.get();
        Position { offset: self.origin.wrapping_add(position.offset), ..position }
    }

    // Only with: linking
    /// Counts on from `landmark` if that is nearer, so that a jump costs no more than a step.
    #[inline(always)]
    pub fn return_to_landmark(&mut self, landmark: &Position) {
        let offset = landmark.offset.wrapping_sub(self.origin);
        let is_nearer = || offset <= self.start && self.start - offset < self.position.offset().abs_diff(self.start);
        if self.is_count_astray() && is_nearer() {
            self.position = super::super::cells::PositionCache::new(Position { offset, ..*landmark });
        }
    }
}
