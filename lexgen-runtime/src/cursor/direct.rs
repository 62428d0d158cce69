//! The step of a lexical state that has no window, and how any walk by straight code begins and ends.

use super::super::automaton::{Automaton, Entry, Part};
use super::super::plan::Plan;
use super::super::scan::run::{is_in, skip};
use super::super::scan::straight::Stretch;
use super::state::{Cursor, END};

/// The most whitespace that is skipped at once without a mask. If it turns out to be part of a longer match, it
/// is read again.
const MOST_BLANKS: usize = 64;

impl<A: Automaton> Cursor<A> {
    /// Skips whitespace and takes a token of one byte in the caller's loop. Straight code is a call.
    #[inline(always)]
    pub(super) fn step_directly(&mut self, entry: impl Entry, input: &[u8]) -> usize {
        #[inline(never)]
        fn straight(entry: impl Entry, visible: &[u8], start: usize) -> Stretch {
            entry.straight(visible, start)
        }
        let visible: &[u8] = self.visible(input);
        let start: usize = self.after_blanks(entry, visible);
        if let Some(action) = self.take_one_byte(entry, visible, start) {
            return action;
        }
        let Some(start) = self.start_of_walk(entry, input, visible, start) else { return END };
        let stretch: Stretch = straight(entry, visible, start);
        self.settle(input, start, stretch)
    }

    /// The offset after the whitespace that follows the current match.
    #[inline(always)]
    fn after_blanks(&mut self, entry: impl Entry, visible: &[u8]) -> usize {
        let at: usize = self.end;
        let Some(blanks) = self.automaton.plan(entry.index()).and_then(|plan| self.automaton.blanks(plan)) else {
            return at;
        };
        if !is_in(visible, at, blanks) {
            return at;
        }
        if !is_in(visible, at + 1, blanks) {
            return at + 1;
        }
        // The mask may show more than is visible, but a match that starts there is walked from `at`.
        if let Some(end) = self.indentation.get_mut().and_then(|mask| mask.end_of_run(visible, at, blanks)) {
            self.automaton.count(end - at);
            return end;
        }
        let end: usize = skip(&visible[..visible.len().min(at + MOST_BLANKS)], at + 2, blanks);
        self.automaton.count(end - at);
        // More whitespace, beyond what was looked at, may belong to the match that has begun.
        if end - at < MOST_BLANKS { end } else { at }
    }

    /// Takes the byte at `start`, if the plan says that it is a whole token whatever follows.
    #[inline(always)]
    fn take_one_byte(&mut self, entry: impl Entry, visible: &[u8], start: usize) -> Option<usize> {
        let (plan, lead): (&Plan<'_>, usize) = (self.automaton.plan(entry.index())?, usize::from(*visible.get(start)?));
        if plan.exits.bits(lead) != 0 {
            return None;
        }
        self.automaton.count(1);
        (self.start, self.end) = (start, start + 1);
        Some(plan.action.get(lead))
    }

    /// Where the DFA has to start, given that only whitespace lies between the current match and `start`.
    /// If the input ends there, moves to its end instead.
    #[inline(always)]
    pub(super) fn start_of_walk(
        &mut self,
        entry: impl Entry,
        input: &[u8],
        visible: &[u8],
        start: usize,
    ) -> Option<usize> {
        // The whitespace is a match of its own only if the next byte is known, and cannot be part of it.
        if let Some(&lead) = visible.get(start) {
            let after_blanks = self.automaton.plan(entry.index()).and_then(|plan| plan.after_blanks.as_ref());
            return Some(if after_blanks.is_some_and(|set| set.contains(lead)) { self.end } else { start });
        }
        if visible.len() < input.len() || self.partial || self.is_held() {
            return Some(self.end);
        }
        (self.start, self.end) = (start, start);
        None
    }

    /// Takes the token that a walk from `start` has found, or hands it on to the table loop.
    #[inline(always)]
    pub(super) fn settle(&mut self, input: &[u8], start: usize, stretch: Stretch) -> usize {
        if !stretch.is_token() {
            return self.walk_table(input, start, stretch);
        }
        self.automaton.count(stretch.end - start);
        self.start = start;
        self.end = stretch.end;
        stretch.action()
    }
}
