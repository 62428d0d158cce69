//! The step from one match to the next. Direct code runs in the caller. The table loop and the
//! exact tier are calls.

use core::ops::Range;

use super::{fields::Cursor, step::Step, trailing};
use crate::engine::automaton::Automaton;
use crate::engine::platform::hint::seldom;
use crate::engine::scan::exact::{Goal, Verdict, Walk};
use crate::engine::scan::{bytewise, direct::Progress, table};
use crate::engine::state::{mode::Mode, slot::Slot};
use crate::engine::tables::DEAD;

/// The size in bytes of the largest cursor that is worth copying for a call.
const LARGEST_COPIED: usize = 96;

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
    /// Moves to the next match.
    #[inline(always)]
    pub fn advance(&mut self, input: &[u8]) -> Step {
        let (mut start, limit) = (self.end, self.fast_limit(input));
        let state = self.lexical_state();
        let progress = if A::UNOPTIMIZED {
            bytewise::walk(self.automaton.tables(), state, input, &mut start, limit)
        } else {
            self.automaton.direct(state, &input[..limit], &mut start)
        };
        // A token that ends at the limit might have gone on, had the code seen more.
        if progress.is_token() && (progress.end < limit || self.ends_at(limit, input)) {
            self.automaton.count(progress.end - self.end);
            self.start = start;
            self.end = progress.end;
            return Step::Match(progress.action());
        }
        // The matches before `start` were skipped, and are not read again.
        self.automaton.count(start - self.end);
        self.end = start;
        if start == input.len() && !self.mode.has(Mode::HELD) {
            self.start = start;
            return self.no_more_input();
        }
        self.go_on(input, progress)
    }

    /// Goes on with the match that starts at `end`, from where `progress` ends.
    ///
    /// A cursor whose address is never passed to a function can live in registers. So the calls get
    /// copies.
    #[inline(always)]
    fn go_on(&mut self, input: &[u8], progress: Progress) -> Step {
        let is_small = !A::UNOPTIMIZED && size_of::<Self>() <= LARGEST_COPIED;
        let copy = is_small.then(|| self.automaton.clone());
        let automaton = copy.as_ref().unwrap_or(&self.automaton);
        let (state, allowed) = (self.lexical_state(), self.end..self.fast_limit(input));
        if let Some(found) = walk_table(automaton, state, self.mode, input, allowed, progress) {
            (self.start, self.end) = (self.end, found.end);
            if found.trailing > 0 {
                self.read_log.note_read(found.trailing);
            }
            return found.step;
        }
        let Some(automaton) = copy else {
            return self.walk_exactly(input, &mut None);
        };
        let mut moved = core::mem::replace(self, Cursor::new(automaton));
        let step = moved.walk_exactly(input, &mut None);
        *self = moved;
        step
    }

    /// Whether all input ends at `limit`, so that a token that ends there cannot go on.
    #[inline(always)]
    fn ends_at(&self, limit: usize, input: &[u8]) -> bool {
        seldom();
        limit == input.len() && !self.mode.has(Mode::PARTIAL)
    }

    /// The offset up to which the fast tiers may read. It may lie inside a character.
    #[inline(always)]
    fn fast_limit(&self, input: &[u8]) -> usize {
        let longest = self.automaton.tables().token_limit;
        match self.mode.reach() {
            None if longest == usize::MAX => input.len(),
            None => input.len().min(self.end.saturating_add(longest)),
            Some(reach) => {
                seldom();
                input.len().min(self.end + reach.min(longest))
            }
        }
    }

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
    fn no_more_input(&self) -> Step {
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

/// What the table loop has made of a match.
struct TableMatch {
    step: Step,
    end: usize,
    /// The length of its trailing context.
    trailing: usize,
}

/// Walks on from `progress`, in a match that may take the `allowed` bytes. Leaves all that is
/// unusual to the exact tier.
#[inline(never)]
fn walk_table(
    automaton: &impl Automaton,
    lexical_state: usize,
    mode: Mode,
    input: &[u8],
    allowed: Range<usize>,
    progress: Progress,
) -> Option<TableMatch> {
    let (tables, start) = (automaton.tables(), allowed.start);
    // A token that ends at the limit may go on beyond it, and its state is not known.
    let (state, at) = if progress.is_token() || progress.state() == DEAD {
        (tables.start_state(lexical_state, input, start), start)
    } else {
        // Direct code may have stopped inside a character, in a run that takes all of it.
        (progress.state(), tables.boundary(input, progress.end))
    };
    let visible = tables.whole_symbols(input, allowed.end);
    let (state, end) = table::walk(tables, state, visible, at);
    automaton.count(at - start);
    automaton.count_in_table(end - at);
    let found = |step, end, trailing| TableMatch {
        step,
        end,
        trailing,
    };

    let is_at_end = end == input.len() && end == allowed.end;
    let can_go_on = state >= tables.first_loop;
    if is_at_end && mode.has(Mode::PARTIAL) && can_go_on && !mode.has(Mode::HELD) {
        return Some(found(Step::Pending, start, 0));
    }
    // A walk that was cut off by the limit proves nothing, and an empty match needs counting.
    let is_whole = start < end && (end < visible.len() || is_at_end);
    if is_whole {
        let outcome = tables.outcome(state, input, end)?;
        let (action, head_end) = trailing::split(automaton, outcome, input, start..end);
        return (start < head_end).then(|| found(Step::Match(action), head_end, end - head_end));
    }
    // A character with which no match starts is the commonest error.
    let is_stuck = start == end && end < visible.len();
    let is_unmatched = is_stuck
        && tables.outcome(state, input, end).is_none()
        && automaton.fallback(lexical_state).is_none();
    is_unmatched.then(|| found(Step::Unmatched, tables.boundary(input, start + 1), 0))
}
