//! The step from one match to the next, through the fast tiers.
//!
//! What most tokens need is inlined into the caller. The rest is out of line, so that the caller's loop stays small.
//! Those functions call each other only as their last act, which spares them saving registers.

use core::ops::{Deref, Range};

use super::super::automaton::{Automaton, Entry, Part, Step};
use super::super::plan::{ByteSet, LONGEST_CANDIDATE, Plan};
use super::super::scan::bytewise;
use super::super::scan::candidate::decide;
use super::super::scan::run::{is_in, skip};
use super::super::scan::straight::Stretch;
use super::super::text::{Text, seldom};
use super::super::vector::{Lookup, Vector};
use super::state::{Cursor, END, PENDING};

/// The most whitespace that is skipped at once outside the window. If it turns out to be part of a longer match, it
/// is read again.
const MOST_BLANKS: usize = 64;

/// The arguments of `Cursor::step`. The input is behind a further reference so that a token from the window does not
/// have to load it.
struct Advance<'a, A: Automaton, I> {
    cursor: &'a mut Cursor<A>,
    input: &'a I,
}

impl<A: Automaton, I: Deref<Target: Text>> Step for Advance<'_, A, I> {
    #[inline(always)]
    fn take(self, entry: impl Entry) -> usize {
        let Advance { cursor, input } = self;
        if !cursor.uses_window(entry) {
            return cursor.step_directly(entry, input.bytes());
        }
        match cursor.take_from_window(entry, input.bytes()) {
            Found::Token { action, .. } => action,
            Found::Walk(start) => cursor.walk_beside_window(entry, input.bytes(), start),
            Found::Nothing if cursor.patience > 0 => cursor.walk_beside_window(entry, input.bytes(), cursor.end),
            Found::Nothing => cursor.refill(entry, input.bytes()),
        }
    }
}

/// The arguments of `Cursor::look_in_window`.
struct Look<'a, A: Automaton> {
    cursor: &'a Cursor<A>,
    input: &'a [u8],
    span: &'a mut Range<usize>,
}

impl<A: Automaton> Step for Look<'_, A> {
    #[inline(always)]
    fn take(self, entry: impl Entry) -> usize {
        let Found::Token { action, start, end } = self.cursor.look_in_window(entry, self.input) else { return PENDING };
        *self.span = start..end;
        action
    }
}

/// What the window has next.
enum Found {
    Token { action: usize, start: usize, end: usize },
    /// A candidate at this offset that the plan does not decide.
    Walk(usize),
    /// No candidate.
    Nothing,
}

impl<A: Automaton> Cursor<A> {
    /// Moves to the next match. Returns its action, `END`, `PENDING`, `UNMATCHED` or `TOO_LONG`.
    #[inline(always)]
    pub fn advance(&mut self, input: &impl Deref<Target: Text>) -> usize {
        if A::UNOPTIMIZED { self.step_bytewise(input.bytes()) } else { A::dispatch(self.entry(), Advance { cursor: self, input }) }
    }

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

    #[inline(always)]
    fn uses_window(&self, entry: impl Entry) -> bool {
        Vector::AVAILABLE && self.automaton.plan(entry.index()).is_some_and(|plan| plan.runs[0].is_some())
    }

    #[inline(always)]
    fn look_in_window(&self, entry: impl Entry, input: &[u8]) -> Found {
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
        if self.end == input.len() && !self.partial && !self.extends {
            self.start = self.end;
            return END;
        }
        let Some(window) = self.window.get_mut() else { unreachable!("a plan with runs has a window") };
        if usize::from(self.window_entry) != entry.index() {
            self.window_entry = entry.index() as u8;
            window.close();
        }
        if self.extends {
            return self.walk_beside_window(entry, input, self.end);
        }
        if window.is_left() {
            window.seek(self.end);
            if !window.is_spent() {
                return self.step_in_window(entry, input);
            }
        }
        let at: usize = if window.is_left() { self.end } else { window.rest() };
        if at >= input.len() {
            return self.walk_beside_window(entry, input, at);
        }
        Lookup::with(self, input, at, #[inline(always)] move |lookup, cursor, input, at| cursor.open_window(entry, lookup, input, at))
    }

    /// Opens the window at `at`, and makes a step in it.
    #[inline(always)]
    fn open_window(&mut self, entry: impl Entry, lookup: Option<Lookup>, input: &[u8], at: usize) -> usize {
        if let (Some(plan), Some(window)) = (self.automaton.plan(entry.index()), self.window.get_mut()) {
            window.open(plan, blanks(&self.automaton, plan), lookup, input, at, self.partial);
            self.automaton.count(LONGEST_CANDIDATE);
        }
        self.step_in_window_inline(entry, input)
    }

    #[inline(never)]
    fn step_in_window(&mut self, entry: impl Entry, input: &[u8]) -> usize {
        self.step_in_window_inline(entry, input)
    }

    #[inline(always)]
    fn step_in_window_inline(&mut self, entry: impl Entry, input: &[u8]) -> usize {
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

    /// The step of a lexical state that has no window.
    #[inline(always)]
    fn step_directly(&mut self, entry: impl Entry, input: &[u8]) -> usize {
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
    fn after_blanks(&self, entry: impl Entry, visible: &[u8]) -> usize {
        let at: usize = self.end;
        let Some(blanks) = self.automaton.plan(entry.index()).and_then(|plan| blanks(&self.automaton, plan)) else {
            return at;
        };
        if !is_in(visible, at, blanks) {
            return at;
        }
        if !is_in(visible, at + 1, blanks) {
            return at + 1;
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
    fn start_of_walk(&mut self, entry: impl Entry, input: &[u8], visible: &[u8], start: usize) -> Option<usize> {
        // The whitespace is a match of its own only if the next byte is known, and cannot be part of it.
        if let Some(&lead) = visible.get(start) {
            let after_blanks = self.automaton.plan(entry.index()).and_then(|plan| plan.after_blanks.as_ref());
            return Some(if after_blanks.is_some_and(|set| set.contains(lead)) { self.end } else { start });
        }
        if visible.len() < input.len() || self.partial || self.extends {
            return Some(self.end);
        }
        (self.start, self.end) = (start, start);
        None
    }

    /// Takes the token that a walk from `start` has found, or hands it on to the table loop.
    #[inline(always)]
    fn settle(&mut self, input: &[u8], start: usize, stretch: Stretch) -> usize {
        if !stretch.is_token() {
            return self.walk_table(input, start, stretch);
        }
        self.automaton.count(stretch.end - start);
        self.start = start;
        self.end = stretch.end;
        stretch.action()
    }
}

#[inline(always)]
fn blanks<'p>(automaton: &impl Automaton, plan: &'p Plan<'p>) -> Option<&'p ByteSet<'p>> {
    plan.blanks.as_ref().filter(|_| automaton.skips_blanks())
}
