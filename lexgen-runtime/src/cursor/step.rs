//! The step from one match to the next: chooses the first tier, by the build and by the plan of the lexical state.

use core::ops::{Deref, Range};

use super::super::automaton::{Automaton, Entry, Step};
use super::super::scan::bytewise;
use super::super::scan::straight::Stretch;
use super::super::text::Text;
use super::super::vector::Vector;
use super::state::{Cursor, PENDING};

/// The arguments of `Cursor::advance`.
struct Advance<'a, A: Automaton, I> {
    cursor: &'a mut Cursor<A>,
    input: &'a I,
}

impl<A: Automaton, I: Deref<Target: Text>> Step for Advance<'_, A, I> {
    #[inline(always)]
    fn take(self, entry: impl Entry) -> usize {
        let Advance { cursor, input } = self;
        let has_runs: bool = cursor.automaton.plan(entry.index()).is_some_and(|plan| plan.runs[0].is_some());
        // Only with: window
        if Vector::AVAILABLE && has_runs {
            return cursor.step_with_window(entry, input);
        }
        cursor.step_directly(entry, input.bytes())
    }
}

// Only with: linking
/// The arguments of `Cursor::peek`.
struct Look<'a, A: Automaton> {
    cursor: &'a Cursor<A>,
    input: &'a [u8],
    span: &'a mut Range<usize>,
}

// Only with: linking
impl<A: Automaton> Step for Look<'_, A> {
    #[inline(always)]
    fn take(self, entry: impl Entry) -> usize {
        use super::windowed::Found;
        let Found::Token { action, start, end } = self.cursor.look_in_window(entry, self.input) else { return PENDING };
        *self.span = start..end;
        action
    }
}

impl<A: Automaton> Cursor<A> {
    /// Moves to the next match. Returns its action, `END`, `PENDING`, `UNMATCHED`, `TOO_LONG` or `EMITTED`.
    ///
    /// The input is behind a further reference so that a token from the window does not have to load it.
    #[inline(always)]
    pub fn advance(&mut self, input: &impl Deref<Target: Text>) -> usize {
        if A::UNOPTIMIZED {
            self.step_bytewise(input.bytes())
        } else {
            A::dispatch(self.entry(), Advance { cursor: self, input })
        }
    }

    // Only with: linking
    /// The action and the span of the next match, if the window has it ready, and else `PENDING`.
    #[inline(always)]
    pub fn peek(&self, input: &[u8]) -> (usize, Range<usize>) {
        let mut span: Range<usize> = 0..0;
        let look = Look { cursor: self, input, span: &mut span };
        (if A::UNOPTIMIZED { PENDING } else { A::dispatch(self.entry(), look) }, span)
    }

    fn step_bytewise(&mut self, input: &[u8]) -> usize {
        let (start, horizon): (usize, usize) = (self.end, self.end + self.reach as usize);
        let stop: usize = if horizon < input.len() { horizon } else { input.len() };
        let stretch: Stretch = bytewise::walk(self.automaton.tables(), self.entry as usize, input, start, stop);
        self.settle(input, start, stretch)
    }
}
