//! The line and the column of a cursor's match.

use super::fields::Cursor;
use crate::engine::automaton::Automaton;
use crate::engine::input::position::{LineEnds, Lines, Position};
use crate::engine::state::mode::Mode;

impl<A: Automaton> Cursor<A> {
    /// The position of the current match in `input`.
    pub fn position(&self, input: &[u8], ends: LineEnds) -> Position {
        self.count_to(self.start, input, ends)
    }

    pub(super) fn count_to(&self, offset: usize, input: &[u8], ends: LineEnds) -> Position {
        // An LF may yet follow a CR at the end of partial input. The CR has then ended no line.
        let is_after_last_cr = offset == input.len() && input.last() == Some(&b'\r');
        let is_final = !(is_after_last_cr && self.mode.has(Mode::PARTIAL));
        let utf8 = self.automaton.tables().utf8;
        let text = Lines { input, utf8, ends };
        let (position, counted) = self.lines.count_to(offset, text, is_final);
        self.automaton.count(counted);
        position
    }
}
