//! The step from one match to the next, as far as it is inlined into the caller.

use super::super::automaton::Automaton;
use super::super::scan::bytewise;
use super::super::scan::direct::Stretch;
use super::state::Cursor;

impl<A: Automaton> Cursor<A> {
    /// Moves to the next match. Returns its action, `END`, `PENDING`, `UNMATCHED`, `TOO_LONG` or `EMITTED`.
    #[inline(always)]
    pub fn advance(&mut self, input: &[u8]) -> usize {
        if A::UNOPTIMIZED {
            return self.step_bytewise(input);
        }
        let mut start = self.end;
        let stretch = self.automaton.direct(self.entry(), self.visible(input), &mut start);
        self.settle(input, start, stretch)
    }

    fn step_bytewise(&mut self, input: &[u8]) -> usize {
        let (start, horizon): (usize, usize) = (self.end, self.end + self.reach as usize);
        let stop: usize = if horizon < input.len() { horizon } else { input.len() };
        let stretch: Stretch = bytewise::walk(self.automaton.tables(), self.entry as usize, input, start, stop);
        self.settle(input, start, stretch)
    }

    /// Takes the token that a walk from `start` has found, or hands it on to the table loop.
    #[inline(always)]
    fn settle(&mut self, input: &[u8], start: usize, stretch: Stretch) -> usize {
        if !stretch.is_token() {
            self.automaton.count(start - self.end);
            self.end = start;
            return self.walk_table(input, start, stretch);
        }
        self.automaton.count(stretch.end - self.end);
        self.start = start;
        self.end = stretch.end;
        stretch.action()
    }
}
