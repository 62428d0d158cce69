//! The step from one match to the next: direct code in the caller, and out of line the table loop and the exact tier.

use core::ops::Range;

use super::super::automaton::{Automaton, Part};
use super::super::hint::seldom;
use super::super::scan::direct::Stretch;
use super::super::scan::exact::{Verdict, Walk};
use super::super::scan::{bytewise, table, trailing};
use super::super::tables::DEAD;
use super::mode::Mode;
use super::{Action, Cursor};

/// The size in bytes of the largest cursor that is worth copying for a call.
const LARGEST_COPIED: usize = 96;

/// A walk that waits for more input. A stream keeps it, so that a long token is not read again after each piece.
#[derive(Clone, Copy, Debug)]
pub struct Pause {
    start: usize,
    entry: usize,
    walk: Walk,
}

// Only with: streams
impl Pause {
    /// Prepares for the input to lose its first `dropped` bytes.
    pub fn rebase(&mut self, dropped: usize) {
        self.start = self.start.wrapping_sub(dropped);
    }
}

impl<A: Automaton> Cursor<A> {
    /// Moves to the next match.
    #[inline(always)]
    pub fn advance(&mut self, input: &[u8]) -> Action {
        let (mut start, horizon) = (self.end, self.horizon(input));
        let stretch = if A::UNOPTIMIZED {
            bytewise::walk(
                self.automaton.tables(),
                self.entry(),
                input,
                &mut start,
                horizon,
            )
        } else {
            self.automaton
                .direct(self.entry(), &input[..horizon], &mut start)
        };
        if stretch.is_token() && (stretch.end < horizon || self.ends_at(horizon, input)) {
            self.automaton.count(stretch.end - self.end);
            self.start = start;
            self.end = stretch.end;
            return Action::Rule(stretch.action());
        }
        self.automaton.count(start - self.end);
        self.end = start;
        if start == input.len() && !self.mode.has(Mode::HELD) {
            self.start = start;
            return self.no_more_input();
        }
        self.go_on(input, stretch)
    }

    /// Goes on with the match that starts at `end`, from where `stretch` ends.
    ///
    /// A cursor whose address is never passed to a function can live in registers. So the calls get copies.
    #[inline(always)]
    fn go_on(&mut self, input: &[u8], stretch: Stretch) -> Action {
        let is_small = !A::UNOPTIMIZED && size_of::<Self>() <= LARGEST_COPIED;
        let copy = is_small.then(|| self.automaton.clone());
        let automaton = copy.as_ref().unwrap_or(&self.automaton);
        let allowed = self.end..self.horizon(input);
        if let Some(found) = walk_table(automaton, self.entry(), self.mode, input, allowed, stretch)
        {
            (self.start, self.end) = (self.end, found.end);
            if found.trailing > 0 {
                self.asked.note_read(found.trailing);
            }
            return found.action;
        }
        let Some(automaton) = copy else {
            return self.walk_exactly(input, &mut None);
        };
        let mut moved = core::mem::replace(self, Cursor::new(automaton));
        let action = moved.walk_exactly(input, &mut None);
        *self = moved;
        action
    }

    /// Whether all input ends at `horizon`, so that a token that ends there cannot go on.
    #[inline(always)]
    fn ends_at(&self, horizon: usize, input: &[u8]) -> bool {
        seldom();
        horizon == input.len() && !self.mode.has(Mode::PARTIAL)
    }

    // Only with: streams
    /// Like `advance`, after that or this has returned `Action::Pending`. It leaves a pause if it does so again.
    pub fn resume(&mut self, input: &[u8], pause: &mut Option<Pause>) -> Action {
        self.walk_exactly(input, pause)
    }

    /// The offset up to which the fast tiers may read. It may lie inside a character.
    #[inline(always)]
    fn horizon(&self, input: &[u8]) -> usize {
        let limit = self.automaton.tables().token_limit;
        match self.mode.reach() {
            None if limit == usize::MAX => input.len(),
            None => input.len().min(self.end.saturating_add(limit)),
            Some(reach) => {
                seldom();
                input.len().min(self.end + reach.min(limit))
            }
        }
    }

    /// Finds the match that starts at `end`, whatever it takes.
    #[cold]
    #[inline(never)]
    fn walk_exactly(&mut self, input: &[u8], pause: &mut Option<Pause>) -> Action {
        let (start, extends) = (self.end, self.mode.has(Mode::EXTENDS));
        // Text that is kept for the next match has to stay.
        if !extends {
            self.start = start;
        }
        if self.mode.has(Mode::HALTED) {
            return Action::Emitted;
        }
        if let (Some(grouped), true) = (self.grouped.get_mut(), extends) {
            grouped.extend(self.start..start);
        }
        let mut action = if start < input.len() {
            self.take_longest_match(input, pause)
        } else {
            self.no_more_input()
        };
        if matches!(action, Action::Rule(_))
            && self.end - self.start > self.automaton.tables().token_limit
        {
            action = Action::TooLong;
        }
        self.mode
            .set(Mode::EXTENDS, extends && action == Action::Pending);
        self.mode.set(Mode::WARY, !self.failures.is_empty());
        action
    }

    #[inline(always)]
    fn no_more_input(&self) -> Action {
        if self.mode.has(Mode::PARTIAL) {
            Action::Pending
        } else {
            Action::End
        }
    }

    /// Moves `end` past the longest match that starts there.
    fn take_longest_match(&mut self, input: &[u8], pause: &mut Option<Pause>) -> Action {
        let start = self.end;
        let (verdict, read) = self.run_exact_tier(input, start, pause);
        let (mut action, mut end) = match verdict {
            Verdict::Match { outcome, length } => {
                let (action, end) =
                    trailing::split(&self.automaton, outcome, input, start..start + length);
                (Action::Rule(action), end)
            }
            Verdict::Unmatched(length) => (Action::Unmatched, start + length),
            Verdict::TooLong(length) => (Action::TooLong, start + length),
            Verdict::Pending => (Action::Pending, start),
        };
        if end == start && action != Action::Pending && self.goes_in_circles(start) {
            (action, end) = (
                Action::Unmatched,
                self.automaton.tables().boundary(input, start + 1),
            );
        }
        self.end = end;
        self.asked.note_read(read.saturating_sub(end));
        action
    }

    /// Walks with the failures that are known, and notes a new one. Returns also the offset that the verdict rests on.
    fn run_exact_tier(
        &mut self,
        input: &[u8],
        start: usize,
        pause: &mut Option<Pause>,
    ) -> (Verdict, usize) {
        let (tables, entry) = (self.automaton.tables(), self.entry());
        let mut walk = match pause.take() {
            // In between, the caller may have given text back or changed the lexical state.
            Some(pause) if pause.start == start && pause.entry == entry => pause.walk,
            _ => Walk::new(tables, entry, input, start),
        };
        let read_before = walk.length;
        if A::CAN_FAIL_LONG {
            self.failures.prepare(tables, input, start);
        }
        let is_doomed = |state: usize, at: usize| {
            A::CAN_FAIL_LONG && self.failures.include(tables, input, state, at)
        };
        let verdict = walk.run(
            tables,
            input,
            start,
            self.mode.has(Mode::PARTIAL),
            &is_doomed,
        );
        self.automaton.count_in_table(walk.length - read_before);
        match (verdict, walk.long_failure(tables)) {
            (Verdict::Pending, _) => *pause = Some(Pause { start, entry, walk }),
            (Verdict::Match { .. } | Verdict::Unmatched(_), Some(failure)) if A::CAN_FAIL_LONG => {
                self.failures.add(
                    tables,
                    input,
                    failure.state,
                    start + failure.from,
                    start + walk.length,
                );
            }
            _ => {}
        }
        // A walk that stops at a known failure relies on all that was read for that.
        (
            verdict,
            if walk.is_doomed {
                usize::MAX
            } else {
                start + walk.length
            },
        )
    }

    /// Counts an empty match at `at`. Returns whether that is no progress.
    fn goes_in_circles(&mut self, at: usize) -> bool {
        let (entry, depth) = self
            .states
            .get()
            .map_or((0, 0), |states| (states.current, states.saved.depth()));
        let lexical_states = self.automaton.tables().lexical_states;
        self.stall
            .get_mut()
            .is_none_or(|stall| stall.goes_in_circles(at, entry, depth, lexical_states))
    }
}

/// What the table loop has made of a match.
struct Found {
    action: Action,
    end: usize,
    /// The length of its trailing context.
    trailing: usize,
}

/// Walks on from `stretch`, in a match that may take the `allowed` bytes. Leaves all that is unusual to the exact tier.
#[inline(never)]
fn walk_table(
    automaton: &impl Automaton,
    entry: usize,
    mode: Mode,
    input: &[u8],
    allowed: Range<usize>,
    stretch: Stretch,
) -> Option<Found> {
    let (tables, start) = (automaton.tables(), allowed.start);
    // A token that ends at the horizon may go on beyond it, and its state is not known.
    let reached = if stretch.is_token() {
        DEAD
    } else {
        stretch.state()
    };
    let (state, at) = match reached {
        DEAD => (tables.start_state(entry, input, start), start),
        // Direct code may have stopped inside a character, in a run that takes all of it.
        state => (state, tables.boundary(input, stretch.end)),
    };
    let visible = tables.whole_symbols(input, allowed.end);
    let (state, end) = table::walk(tables, state, visible, at);
    automaton.count(at - start);
    automaton.count_in_table(end - at);

    let is_at_end = end == input.len() && end == allowed.end;
    if is_at_end && mode.has(Mode::PARTIAL) && state >= tables.first_loop && !mode.has(Mode::HELD) {
        return Some(Found {
            action: Action::Pending,
            end: start,
            trailing: 0,
        });
    }
    let is_whole = start < end && (end < visible.len() || is_at_end);
    if let Some(outcome) = if is_whole {
        tables.outcome(state, input, end)
    } else {
        None
    } {
        let (action, head_end) = trailing::split(automaton, outcome, input, start..end);
        if start < head_end {
            return Some(Found {
                action: Action::Rule(action),
                end: head_end,
                trailing: end - head_end,
            });
        }
    }
    // A character with which no match starts is the commonest error.
    let is_unmatched =
        start == end && end < visible.len() && tables.outcome(state, input, end).is_none();
    is_unmatched.then(|| Found {
        action: Action::Unmatched,
        end: tables.boundary(input, start + 1),
        trailing: 0,
    })
}
