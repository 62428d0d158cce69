//! What a cursor needs for input that arrives in pieces.

use super::{exact::Pause, fields::Cursor, step::Step};
use crate::engine::automaton::Automaton;
use crate::engine::state::{lines::LineCount, mode::Mode, slot::Slot};

impl<A: Automaton> Cursor<A> {
    /// Says whether more input may follow. A stream calls this whenever its input has grown or
    /// ended.
    #[inline]
    pub fn set_partial(&mut self, partial: bool) {
        self.mode.set(Mode::PARTIAL, partial);
    }

    /// Like `advance`, after a step has given `Step::Pending`. It goes on from `pause`, and leaves
    /// a new one if it needs still more input.
    pub fn resume(&mut self, input: &[u8], pause: &mut Option<Pause>) -> Step {
        self.walk_exactly(input, pause)
    }

    /// Lets an action that lacked input run again, on its match of `length` bytes.
    pub fn retry(&mut self, length: usize) {
        self.mode.set(Mode::STARVED, false);
        self.end = self.start + length;
    }

    /// The offset of the first byte that no item has taken.
    pub fn first_unread(&self) -> usize {
        match self.mode.has(Mode::EXTENDS) {
            true => self.start,
            false => self.end,
        }
    }

    /// Prepares this cursor and `pause` for the input to lose the bytes before `needed`, which is
    /// not after the current match's start. Returns their number.
    pub fn release(&mut self, input: &[u8], needed: usize, pause: &mut Option<Pause>) -> usize {
        let tables = self.automaton.tables();
        // Assertions look at the symbol before a match, so that stays.
        let dropped = match needed {
            0 => 0,
            _ => tables.previous(input, needed),
        };
        if A::CAN_FAIL_LONG {
            self.failures.rebase(tables, input, dropped);
        }
        if let Some(empty_matches) = self.empty_matches.get_mut() {
            empty_matches.rebase(dropped);
        }
        if let Some(group_match) = self.group_match.get_mut() {
            group_match.rebase(dropped);
        }
        if let Some(pause) = pause {
            pause.start = pause.start.wrapping_sub(dropped);
        }
        self.lines = LineCount::new();
        self.start -= dropped;
        self.end -= dropped;
        dropped
    }

    /// Takes `start..end` as a match that no rule made, and forgets all that was learned about the
    /// text before it.
    pub fn restart(&mut self, start: usize, end: usize) {
        (self.start, self.end) = (start, end);
        self.mode.set(Mode::EXTENDS, false);
        self.forget_failures();
    }
}
