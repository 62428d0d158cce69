//! The line of the current match. A cursor keeps the last position that it has counted, and counts on from there.

use super::super::automaton::Automaton;
use super::super::position::{LineEnds, Position};
use super::state::Cursor;

// Only with: linking
/// How far the count of a clone or a checkpoint may be behind its match.
const MOST_BEHIND: usize = 8 * super::super::position::BLOCK;

impl<A: Automaton> Cursor<A> {
    /// The position of the current match.
    pub fn position(&self, input: &[u8], ends: LineEnds) -> Position {
        let known = self.position.get();
        let position = known.moved_to(self.start, input, self.automaton.tables().utf8, ends);
        self.automaton.count(known.offset.abs_diff(self.start));
        // An LF may yet follow a CR at the end of partial input, and then it has not ended a line by itself.
        if !self.partial || self.start < input.len() || input.last() != Some(&b'\r') {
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
    /// Brings the count near the current match, before a clone is made. What a clone counts is lost with it, so each
    /// of many would count the same lines.
    #[inline(always)]
    pub fn catch_up(&self, input: &[u8]) {
        if self.is_count_astray() {
            super::super::hint::seldom();
            self.count_lines(input);
        }
    }

    // Only with: linking
    #[inline(never)]
    fn count_lines(&self, input: &[u8]) {
        self.position(input, LineEnds::LineFeed);
    }

    // Only with: linking
    /// A position shortly before the current match, with its offset from the start of all input.
    #[inline(always)]
    pub fn landmark(&self, input: &[u8]) -> Position {
        self.catch_up(input);
        let position = self.position.get();
        Position { offset: self.origin.wrapping_add(position.offset), ..position }
    }

    // Only with: linking
    /// Counts on from `landmark` if the cursor has moved far, so that a jump costs no more than a step.
    #[inline(always)]
    pub fn return_to_landmark(&mut self, landmark: &Position) {
        let offset = landmark.offset.wrapping_sub(self.origin);
        if self.is_count_astray() && offset <= self.start {
            self.position = super::super::cells::PositionCache::new(Position { offset, ..*landmark });
        }
    }
}
