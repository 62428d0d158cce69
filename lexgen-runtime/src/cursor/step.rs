//! The step from one match to the next: direct code in the caller, and out of line the table loop and the exact tier.

use core::ops::Range;

use super::super::automaton::{Automaton, Slot};
use super::super::hint::seldom;
use super::super::scan::direct::Progress;
use super::super::scan::exact::{Verdict, Walk};
use super::super::scan::{bytewise, table, trailing};
use super::super::tables::DEAD;
use super::mode::Mode;
use super::{Cursor, Step};

/// The size in bytes of the largest cursor that is worth copying for a call.
const LARGEST_COPIED: usize = 96;

/// A walk that waits for more input. A stream keeps it, so that a long token is not read again after each piece.
#[derive(Clone, Copy, Debug)]
pub struct Pause {
    start: usize,
    lexical_state: usize,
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
    pub fn advance(&mut self, input: &[u8]) -> Step {
        let (mut start, fast_limit) = (self.end, self.fast_limit(input));
        let progress = if A::UNOPTIMIZED {
            bytewise::walk(
                self.automaton.tables(),
                self.lexical_state(),
                input,
                &mut start,
                fast_limit,
            )
        } else {
            self.automaton
                .direct(self.lexical_state(), &input[..fast_limit], &mut start)
        };
        if progress.is_token() && (progress.end < fast_limit || self.ends_at(fast_limit, input)) {
            self.automaton.count(progress.end - self.end);
            self.start = start;
            self.end = progress.end;
            return Step::Match(progress.action());
        }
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
    /// A cursor whose address is never passed to a function can live in registers. So the calls get copies.
    #[inline(always)]
    fn go_on(&mut self, input: &[u8], progress: Progress) -> Step {
        let is_small = !A::UNOPTIMIZED && size_of::<Self>() <= LARGEST_COPIED;
        let copy = is_small.then(|| self.automaton.clone());
        let automaton = copy.as_ref().unwrap_or(&self.automaton);
        let allowed = self.end..self.fast_limit(input);
        if let Some(found) = walk_table(
            automaton,
            self.lexical_state(),
            self.mode,
            input,
            allowed,
            progress,
        ) {
            (self.start, self.end) = (self.end, found.end);
            if found.trailing > 0 {
                self.read_log.note_read(found.trailing);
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

    /// Whether all input ends at `fast_limit`, so that a token that ends there cannot go on.
    #[inline(always)]
    fn ends_at(&self, fast_limit: usize, input: &[u8]) -> bool {
        seldom();
        fast_limit == input.len() && !self.mode.has(Mode::PARTIAL)
    }

    // Only with: streams
    /// Like `advance`, after that or this has returned `Step::Pending`. It leaves a pause if it does so again.
    pub fn resume(&mut self, input: &[u8], pause: &mut Option<Pause>) -> Step {
        self.walk_exactly(input, pause)
    }

    /// The offset up to which the fast tiers may read. It may lie inside a character.
    #[inline(always)]
    fn fast_limit(&self, input: &[u8]) -> usize {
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
    fn walk_exactly(&mut self, input: &[u8], pause: &mut Option<Pause>) -> Step {
        let (start, extends) = (self.end, self.mode.has(Mode::EXTENDS));
        // Text that is kept for the next match has to stay.
        if !extends {
            self.start = start;
        }
        if self.mode.has(Mode::HALTED) {
            return Step::Emitted;
        }
        if let (Some(group_match), true) = (self.group_match.get_mut(), extends) {
            group_match.extend(self.start..start);
        }
        let mut action = if start < input.len() {
            self.take_longest_match(input, pause)
        } else {
            self.no_more_input()
        };
        if matches!(action, Step::Match(_))
            && self.end - self.start > self.automaton.tables().token_limit
        {
            action = Step::TooLong;
        }
        self.mode
            .set(Mode::EXTENDS, extends && action == Step::Pending);
        self.mode
            .set(Mode::KNOWS_FAILURE, !self.failures.is_empty());
        action
    }

    #[inline(always)]
    fn no_more_input(&self) -> Step {
        if self.mode.has(Mode::PARTIAL) {
            Step::Pending
        } else {
            Step::End
        }
    }

    /// Moves `end` past the longest match that starts there.
    fn take_longest_match(&mut self, input: &[u8], pause: &mut Option<Pause>) -> Step {
        let start = self.end;
        let (verdict, read) = self.run_exact_tier(input, start, pause);
        let (mut action, mut end) = match verdict {
            Verdict::Match { outcome, length } => {
                let (action, end) =
                    trailing::split(&self.automaton, outcome, input, start..start + length);
                (Step::Match(action), end)
            }
            Verdict::Unmatched(length) => (Step::Unmatched, start + length),
            Verdict::TooLong(length) => (Step::TooLong, start + length),
            Verdict::Pending => (Step::Pending, start),
        };
        if end == start && action != Step::Pending && self.goes_in_circles(start) {
            (action, end) = (
                Step::Unmatched,
                self.automaton.tables().boundary(input, start + 1),
            );
        }
        self.end = end;
        self.read_log.note_read(read.saturating_sub(end));
        action
    }

    /// Walks with the failures that are known, and notes a new one. Returns also the offset that the verdict rests on.
    fn run_exact_tier(
        &mut self,
        input: &[u8],
        start: usize,
        pause: &mut Option<Pause>,
    ) -> (Verdict, usize) {
        let (tables, lexical_state) = (self.automaton.tables(), self.lexical_state());
        let mut walk = match pause.take() {
            // In between, the caller may have given text back or changed the lexical state.
            Some(pause) if pause.start == start && pause.lexical_state == lexical_state => {
                pause.walk
            }
            _ => Walk::new(tables, lexical_state, input, start),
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
            (Verdict::Pending, _) => {
                *pause = Some(Pause {
                    start,
                    lexical_state,
                    walk,
                })
            }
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
        let (lexical_state, depth) = self
            .states
            .get()
            .map_or((0, 0), |states| (states.current, states.saved.depth()));
        let lexical_states = self.automaton.tables().lexical_states;
        self.empty_matches.get_mut().is_none_or(|empty_matches| {
            empty_matches.goes_in_circles(at, lexical_state, depth, lexical_states)
        })
    }
}

/// What the table loop has made of a match.
struct TableMatch {
    action: Step,
    end: usize,
    /// The length of its trailing context.
    trailing: usize,
}

/// Walks on from `progress`, in a match that may take the `allowed` bytes. Leaves all that is unusual to the exact tier.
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
    // A token that ends at the fast_limit may go on beyond it, and its state is not known.
    let reached = if progress.is_token() {
        DEAD
    } else {
        progress.state()
    };
    let (state, at) = match reached {
        DEAD => (tables.start_state(lexical_state, input, start), start),
        // Direct code may have stopped inside a character, in a run that takes all of it.
        state => (state, tables.boundary(input, progress.end)),
    };
    let visible = tables.whole_symbols(input, allowed.end);
    let (state, end) = table::walk(tables, state, visible, at);
    automaton.count(at - start);
    automaton.count_in_table(end - at);

    let is_at_end = end == input.len() && end == allowed.end;
    if is_at_end && mode.has(Mode::PARTIAL) && state >= tables.first_loop && !mode.has(Mode::HELD) {
        return Some(TableMatch {
            action: Step::Pending,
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
            return Some(TableMatch {
                action: Step::Match(action),
                end: head_end,
                trailing: end - head_end,
            });
        }
    }
    // A character with which no match starts is the commonest error.
    let is_unmatched =
        start == end && end < visible.len() && tables.outcome(state, input, end).is_none();
    is_unmatched.then(|| TableMatch {
        action: Step::Unmatched,
        end: tables.boundary(input, start + 1),
        trailing: 0,
    })
}
