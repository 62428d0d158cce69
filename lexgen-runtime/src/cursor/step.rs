//! The step from one match to the next, through the fast tiers.
//!
//! What most tokens need is inlined into the caller. The rest is out of line, so that the caller's loop stays small.

use core::ops::Deref;

use super::super::automaton::{Automaton, Entry, Part, Step};
use super::super::plan::{ByteSet, LONGEST_CANDIDATE, Plan};
use super::super::scan::bytewise;
use super::super::scan::candidate::decide;
use super::super::scan::run::{is_in, skip};
use super::super::scan::straight::Stretch;
use super::super::scan::window::{Cuts, Window};
use super::super::text::Text;
use super::super::vector::Vector;
use super::state::{Cursor, END};

/// Opening a window costs about two tokens, and many lexers and lexical states end after a few, as in an XML tag. So
/// a state gets the window only after this many matches in a row.
const PATIENCE: u8 = 16;

/// An input this short is likely to be read to its end, and gets the window at once.
const SHORT_INPUT: usize = 256;

/// The most whitespace that is skipped at once outside the window. If it turns out to be part of a longer match, it
/// is read again.
const MOST_BLANKS: usize = 64;

/// In place of an action: the window has a candidate.
const REFILLED: usize = usize::MAX - 4;

/// The arguments of `Cursor::step`.
struct Advance<'a, A: Automaton> {
    cursor: &'a mut Cursor<A>,
    input: &'a [u8],
}

impl<A: Automaton> Step for Advance<'_, A> {
    #[inline(always)]
    fn take(self, entry: impl Entry) -> usize {
        self.cursor.step(entry, self.input)
    }
}

impl<A: Automaton> Cursor<A> {
    /// Moves to the next match. Returns its action, `END`, `PENDING`, `UNMATCHED` or `TOO_LONG`.
    #[inline(always)]
    pub fn advance<T: Text + ?Sized>(&mut self, input: &impl Deref<Target = T>) -> usize {
        let input: &[u8] = T::bytes(input);
        if A::UNOPTIMIZED {
            self.step_bytewise(input)
        } else {
            A::dispatch(self.entry(), Advance { cursor: self, input })
        }
    }

    fn step_bytewise(&mut self, input: &[u8]) -> usize {
        let (start, horizon): (usize, usize) = (self.end, self.end + self.reach as usize);
        let stop: usize = if horizon < input.len() { horizon } else { input.len() };
        let stretch: Stretch = bytewise::walk(self.automaton.tables(), self.entry as usize, input, start, stop);
        self.settle(input, start, stretch)
    }

    #[inline(always)]
    fn step(&mut self, entry: impl Entry, input: &[u8]) -> usize {
        let has_runs: bool = self.automaton.plan(entry.index()).is_some_and(|plan| plan.runs[0].is_some());
        if Vector::AVAILABLE && has_runs { self.step_in_window(entry, input) } else { self.step_directly(entry, input) }
    }

    #[inline(always)]
    fn step_in_window(&mut self, entry: impl Entry, input: &[u8]) -> usize {
        if self.window.get().is_none_or(Window::is_spent) {
            seldom();
            let action: usize = self.refill(entry, input);
            if action != REFILLED {
                return action;
            }
        }
        let (Some(plan), Some(window)) = (self.automaton.plan(entry.index()), self.window.get_mut()) else {
            unreachable!("a plan with runs has a window");
        };
        debug_assert_eq!(usize::from(self.window_entry), entry.index());
        let (end, start): (usize, usize) = (window.next_end(), window.next_start());
        // A candidate and the whitespace before it span two windows at most.
        let limit: usize = self.automaton.tables().token_limit;
        let fits: bool = limit >= 2 * LONGEST_CANDIDATE || end - self.end <= limit;
        match decide(plan, input, start, end) {
            Some(action) if fits => {
                window.pass();
                (self.start, self.end) = (start, end);
                action
            }
            _ => {
                seldom();
                self.walk_from_window(entry, input, start)
            }
        }
    }

    /// Finds the next candidate and returns `REFILLED`, or else makes the step without the window.
    #[inline(never)]
    fn refill(&mut self, entry: impl Entry, input: &[u8]) -> usize {
        if usize::from(self.window_entry) != entry.index() {
            if self.waited < PATIENCE && input.len() > SHORT_INPUT {
                self.waited += 1;
                return self.step_without_window(entry, input);
            }
            self.window_entry = entry.index() as u16;
            self.close_window();
        }
        self.slide(entry, input)
    }

    /// `refill` for the lexical state that has the window.
    #[inline(always)]
    fn slide(&mut self, entry: impl Entry, input: &[u8]) -> usize {
        let (Some(window), false) = (self.window.get_mut(), self.extends) else {
            return self.step_without_window(entry, input);
        };
        if window.is_left() {
            window.seek(self.end);
            if !window.is_spent() {
                return REFILLED;
            }
        }
        let at: usize = if window.is_left() { self.end } else { window.next_start() };
        if at < input.len() {
            let automaton: &A = &self.automaton;
            *window = Window::open(
                input,
                at,
                self.partial,
                #[inline(always)]
                move |bytes, present, lookup| {
                    let Some(plan) = automaton.plan(entry.index()) else { unreachable!("it has runs") };
                    Cuts::new(plan, blanks(automaton, plan), bytes, present, lookup)
                },
            );
            automaton.count(LONGEST_CANDIDATE);
            if !window.is_spent() {
                return REFILLED;
            }
        } else if !self.partial && at - self.end <= self.reach as usize {
            window.leave();
            (self.start, self.end) = (at, at);
            return END;
        }
        // A run fills the whole window, or the input ends in it.
        window.leave();
        self.step_without_window(entry, input)
    }

    /// Walks the candidate at `start`, and keeps the window in step.
    #[inline(never)]
    fn walk_from_window(&mut self, entry: impl Entry, input: &[u8], start: usize) -> usize {
        let action: usize = self.walk(entry, input, start);
        if let Some(window) = self.window.get_mut() {
            window.seek(self.end);
        }
        action
    }

    #[inline(never)]
    fn step_without_window(&mut self, entry: impl Entry, input: &[u8]) -> usize {
        self.step_directly(entry, input)
    }

    /// Skips whitespace, takes a token of one byte by the plan, and walks any other.
    #[inline(always)]
    fn step_directly(&mut self, entry: impl Entry, input: &[u8]) -> usize {
        let Some(plan) = self.automaton.plan(entry.index()) else { return self.walk(entry, input, self.end) };
        let visible: &[u8] = self.visible(input);
        let mut start: usize = self.end;
        if let Some(blanks) = blanks(&self.automaton, plan).filter(|blanks| is_in(visible, start, blanks)) {
            start += 1;
            if is_in(visible, start, blanks) {
                start = skip(&visible[..visible.len().min(start + MOST_BLANKS)], start + 1, blanks);
                // More whitespace, beyond what was looked at, may belong to the match that has begun.
                start = if is_in(visible, start, blanks) { self.end } else { start };
            }
            self.automaton.count(start - self.end);
        }
        if start < visible.len() && plan.exits.bits(visible[start] as usize) == 0 {
            self.automaton.count(1);
            (self.start, self.end) = (start, start + 1);
            return plan.action.get(visible[start] as usize);
        }
        self.walk(entry, input, start)
    }

    /// Walks the DFA from `start`. Between `self.end` and there lies only whitespace.
    #[inline(always)]
    fn walk(&mut self, entry: impl Entry, input: &[u8], mut start: usize) -> usize {
        let visible: &[u8] = self.visible(input);
        if start >= visible.len() && start == input.len() && !self.partial && !self.extends {
            (self.start, self.end) = (start, start);
            return END;
        }
        // The whitespace is a match of its own only if the next byte is known, and cannot be part of it.
        let after_blanks = self.automaton.plan(entry.index()).and_then(|plan| plan.after_blanks.as_ref());
        if start >= visible.len() || after_blanks.is_some_and(|set| set.contains(visible[start])) {
            start = self.end;
        }
        let stretch: Stretch = entry.straight(visible, start);
        self.settle(input, start, stretch)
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

    /// The input as far as the fast tiers may read it. It may end inside a character.
    #[inline(always)]
    fn visible<'i>(&self, input: &'i [u8]) -> &'i [u8] {
        &input[..input.len().min(self.end + self.reach as usize)]
    }
}

#[inline(always)]
fn blanks<'p>(automaton: &impl Automaton, plan: &'p Plan<'p>) -> Option<&'p ByteSet<'p>> {
    plan.blanks.as_ref().filter(|_| automaton.skips_blanks())
}

/// Marks a path as the less likely one, so that the compiler lays out the other without jumps.
#[cold]
#[inline]
fn seldom() {}
