//! The cursor's side of the exact tier, which takes every step that is unusual in some way.

use super::{fields::Cursor, step::Step, trailing};
use crate::engine::automaton::Automaton;
use crate::engine::scan::exact::{Goal, Verdict, Walk};
use crate::engine::state::{mode::Mode, slot::Slot};

/// A walk that waits for more input. A stream keeps it, so that a long token is not read again
/// after each piece.
#[derive(Clone, Copy, Debug)]
pub struct Pause {
    pub(super) start: usize,
    state: usize,
    /// The bytes between `start` and the walk, which belong to a fallback.
    pub(super) passed: usize,
    walk: Walk,
}

impl Pause {
    /// Whether it is of the match at `start` in this lexical state. Since the pause, the caller may
    /// have given text back or changed the state.
    pub(super) fn is_for(&self, start: usize, state: usize) -> bool {
        self.start == start && self.state == state
    }
}

impl<A: Automaton> Cursor<A> {
    /// Finds the match that starts at `end`, whatever it takes.
    #[cold]
    #[inline(never)]
    pub(super) fn walk_exactly(&mut self, input: &[u8], pause: &mut Option<Pause>) -> Step {
        if self.mode.has(Mode::CUT_SHORT) {
            return self.report_cut();
        }
        let (start, extends) = (self.end, self.mode.has(Mode::EXTENDS));
        // After `yymore` the token keeps its start.
        if !extends {
            self.start = start;
        }
        if self.mode.has(Mode::HALTED) {
            return Step::Emitted;
        }
        if let (Some(group_match), true) = (self.group_match.get_mut(), extends) {
            group_match.extend(self.start..start);
        }
        let mut step = if start < input.len() {
            self.take_longest_match(input, pause)
        } else {
            self.no_more_input()
        };
        // A walk checks its own length, but not that of a fallback's run or of what `yymore` has kept.
        let is_too_long = self.end - self.start > self.automaton.tables().token_limit;
        if matches!(step, Step::Match(_)) && is_too_long {
            step = Step::TooLong;
        }
        let still_extends = extends && step == Step::Pending;
        self.mode.set(Mode::EXTENDS, still_extends);
        self.mode
            .set(Mode::KNOWS_FAILURE, !self.failures.is_empty());
        step
    }

    /// The step after an action has failed to find the end of its token.
    fn report_cut(&mut self) -> Step {
        if self.is_starved() {
            self.end = self.start;
            return Step::Pending;
        }
        self.mode.set(Mode::OVERLONG, false);
        self.mode.set(Mode::EXTENDS, false);
        Step::TooLong
    }

    /// Whether an action waits for more input.
    #[inline(always)]
    pub fn is_starved(&self) -> bool {
        self.mode.has(Mode::STARVED)
    }

    #[inline(always)]
    pub(super) fn no_more_input(&self) -> Step {
        match self.mode.has(Mode::PARTIAL) {
            true => Step::Pending,
            false => Step::End,
        }
    }

    /// Moves `end` past the longest match that starts there.
    fn take_longest_match(&mut self, input: &[u8], pause: &mut Option<Pause>) -> Step {
        let start = self.end;
        let (verdict, read) = match A::HAS_FALLBACK {
            true => self.match_or_fall_back(input, pause),
            false => self.run_exact_tier(input, Goal::Longest, 0, pause),
        };
        let (mut step, mut end) = match verdict {
            Verdict::Match { outcome, length } => {
                let span = start..start + length;
                let (action, end) = trailing::split(&self.automaton, outcome, input, span);
                (Step::Match(action), end)
            }
            Verdict::Unmatched(length) => (Step::Unmatched, start + length),
            Verdict::TooLong(length) => (Step::TooLong, start + length),
            Verdict::Pending => (Step::Pending, start),
        };
        // Empty matches that would repeat for ever become an error of one symbol.
        if end == start && step != Step::Pending && self.goes_in_circles(start) {
            step = Step::Unmatched;
            end = self.automaton.tables().boundary(input, start + 1);
        }
        self.end = end;
        self.read_log.note_read(read.saturating_sub(end));
        step
    }

    /// Walks from `passed` bytes after `end`, with the failures that are known, and notes a new one.
    /// Also returns the offset up to which the verdict depends on the input.
    pub(super) fn run_exact_tier(
        &mut self,
        input: &[u8],
        goal: Goal,
        passed: usize,
        pause: &mut Option<Pause>,
    ) -> (Verdict, usize) {
        let tables = self.automaton.tables();
        let (start, state) = (self.end + passed, self.lexical_state());
        let mut walk = match pause.take() {
            Some(pause) if pause.is_for(self.end, state) => pause.walk,
            _ => Walk::new(tables, goal, state, input, start),
        };
        let read_before = walk.length;
        if A::CAN_FAIL_LONG {
            self.failures.prepare(tables, input, start);
        }
        let failures = &mut self.failures;
        let is_doomed = |state, at| A::CAN_FAIL_LONG && failures.include(tables, input, state, at);
        let is_partial = self.mode.has(Mode::PARTIAL);
        let verdict = walk.run(tables, input, start, is_partial, &is_doomed);
        self.automaton.count_in_table(walk.length - read_before);
        let end = start + walk.length;
        match (verdict, walk.long_failure(tables)) {
            (Verdict::Pending, _) => {
                *pause = Some(Pause {
                    start: self.end,
                    state,
                    passed,
                    walk,
                })
            }
            (Verdict::Match { .. } | Verdict::Unmatched(_), Some(failure)) if A::CAN_FAIL_LONG => {
                failures.add(tables, input, failure.state, start + failure.from, end);
            }
            _ => {}
        }
        // A walk that stops at a known failure relies on all that was read to find that.
        (verdict, if walk.is_doomed { usize::MAX } else { end })
    }

    /// Counts an empty match at `at`. Returns whether the scan has made no progress by it.
    fn goes_in_circles(&mut self, at: usize) -> bool {
        let (state, depth) = match self.states.get() {
            Some(states) => (states.current, states.saved.depth()),
            None => (0, 0),
        };
        let count = self.automaton.tables().lexical_states;
        let empty_matches = self.empty_matches.get_mut();
        empty_matches.is_none_or(|empty| empty.goes_in_circles(at, state, depth, count))
    }
}
