//! The step of a lexical state whose plan has runs: a candidate from the window, or a walk beside it.
//!
//! What most tokens need is inlined into the caller. The rest is out of line, so that the caller's loop stays small.
//! Those functions call each other only as their last act, which spares them saving registers.

use core::ops::Deref;

use super::super::automaton::{Automaton, Entry, Part};
use super::super::hint::seldom;
use super::super::plan::LONGEST_CANDIDATE;
use super::super::scan::candidate::decide;
use super::super::scan::straight::Stretch;
use super::super::text::Text;
use super::super::vector::Lookup;
use super::state::{Cursor, END};

/// What the window has next.
pub(super) enum Found {
    /// A candidate that is a token.
    Token { action: usize, start: usize, end: usize },
    /// A candidate at this offset that the plan does not decide.
    Walk(usize),
    /// No candidate.
    Nothing,
}

impl<A: Automaton> Cursor<A> {
    #[inline(always)]
    pub(super) fn step_with_window(&mut self, entry: impl Entry, input: &impl Deref<Target: Text>) -> usize {
        match self.take_from_window(entry, input.bytes()) {
            Found::Token { action, .. } => action,
            Found::Walk(start) => self.walk_beside_window(entry, input.bytes(), start),
            Found::Nothing if self.patience > 0 => self.walk_beside_window(entry, input.bytes(), self.end),
            Found::Nothing => self.refill(entry, input.bytes()),
        }
    }

    #[inline(always)]
    pub(super) fn look_in_window(&self, entry: impl Entry, input: &[u8]) -> Found {
        let (Some(plan), Some(window)) = (self.automaton.plan(entry.index()), self.window.get()) else {
            return Found::Nothing;
        };
        // Without whitespace to skip, each token starts where the last one ended.
        let Some(candidate) = window.peek(plan.blanks.is_none().then_some(self.end)) else {
            seldom();
            return Found::Nothing;
        };
        debug_assert_eq!(usize::from(self.window_entry), entry.index());
        let (start, end): (usize, usize) = (candidate.start, candidate.end);
        // A candidate and the whitespace before it span two windows at most.
        let limit: usize = self.automaton.tables().token_limit;
        let fits: bool = limit >= 2 * LONGEST_CANDIDATE || end - self.end <= limit;
        match decide(plan, candidate, input) {
            Some(action) if fits => Found::Token { action, start, end },
            _ => Found::Walk(start),
        }
    }

    /// Like `look_in_window`, and makes a token the current match.
    #[inline(always)]
    fn take_from_window(&mut self, entry: impl Entry, input: &[u8]) -> Found {
        let found: Found = self.look_in_window(entry, input);
        if let (&Found::Token { start, end, .. }, Some(window)) = (&found, self.window.get_mut()) {
            window.pass();
            (self.start, self.end) = (start, end);
        }
        found
    }

    /// Makes a step when the window has no candidate: in it after all, in the next one, or without one.
    #[inline(never)]
    fn refill(&mut self, entry: impl Entry, input: &[u8]) -> usize {
        if self.end == input.len() && !self.partial && !self.is_held() {
            self.start = self.end;
            return END;
        }
        let is_held: bool = self.is_held();
        let Some(window) = self.window.get_mut() else { unreachable!("a plan with runs has a window") };
        if usize::from(self.window_entry) != entry.index() {
            self.window_entry = entry.index() as u8;
            window.close();
        }
        if is_held {
            return self.walk_beside_window(entry, input, self.end);
        }
        if window.is_left() {
            window.seek(self.end);
            if !window.is_spent() {
                return self.step_after_seek(entry, input);
            }
        }
        let at: usize = if window.is_left() { self.end } else { window.rest() };
        if at >= input.len() {
            return self.walk_beside_window(entry, input, at);
        }
        Lookup::with(
            self,
            input,
            at,
            #[inline(always)]
            move |lookup, cursor, input, at| cursor.open_window(entry, lookup, input, at),
        )
    }

    /// Opens the window at `at`, and makes a step in it.
    #[inline(always)]
    fn open_window(&mut self, entry: impl Entry, lookup: Option<Lookup>, input: &[u8], at: usize) -> usize {
        if let (Some(plan), Some(window)) = (self.automaton.plan(entry.index()), self.window.get_mut()) {
            window.open(self.automaton.tables(), plan, self.automaton.blanks(plan), lookup, input, at, self.partial);
            self.automaton.count(LONGEST_CANDIDATE);
        }
        self.step_after_refill(entry, input)
    }

    #[inline(never)]
    fn step_after_seek(&mut self, entry: impl Entry, input: &[u8]) -> usize {
        self.step_after_refill(entry, input)
    }

    #[inline(always)]
    fn step_after_refill(&mut self, entry: impl Entry, input: &[u8]) -> usize {
        match self.take_from_window(entry, input) {
            Found::Token { action, .. } => action,
            Found::Walk(start) => self.walk_beside_window(entry, input, start),
            // A run fills the whole window, or partial input ends in it.
            Found::Nothing => self.walk_beside_window(entry, input, self.end),
        }
    }

    /// Walks the DFA from `start`, and keeps the window in step.
    #[inline(never)]
    fn walk_beside_window(&mut self, entry: impl Entry, input: &[u8], start: usize) -> usize {
        self.leave_window();
        self.patience = self.patience.saturating_sub(1);
        let visible: &[u8] = self.visible(input);
        let Some(start) = self.start_of_walk(entry, input, visible, start) else { return END };
        let stretch: Stretch = entry.straight(visible, start);
        if stretch.is_token() {
            self.return_to_window(entry.index(), stretch.end);
        }
        self.settle(input, start, stretch)
    }
}
