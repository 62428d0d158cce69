//! The step from one match to the next. Direct code runs in the caller. The table loop and the
//! exact tier, for which see `exact`, are calls.

use core::ops::Range;

use super::{fields::Cursor, step::Step, trailing};
use crate::engine::automaton::Automaton;
use crate::engine::platform::hint::seldom;
use crate::engine::scan::{bytewise, direct::Progress, table};
use crate::engine::state::mode::Mode;
use crate::engine::tables::DEAD;

/// The size in bytes of the largest cursor that is worth copying for a call.
const LARGEST_COPIED: usize = 96;

impl<A: Automaton> Cursor<A> {
    /// Moves to the next match.
    #[inline(always)]
    pub fn advance(&mut self, input: &[u8]) -> Step {
        let (mut start, limit) = (self.end, self.fast_limit(input));
        let state = self.lexical_state();
        let progress = if A::UNOPTIMIZED && A::HAS_FALLBACK {
            self.walk_or_fall_back(input, &mut start, limit)
        } else if A::UNOPTIMIZED {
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
}

/// What the table loop has made of a match.
struct TableMatch {
    step: Step,
    end: usize,
    /// The length of what was read after it, such as trailing context.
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
    let (last, before) = table::walk(tables, visible, table::Place { state, at });
    let (state, end) = (last.state, last.at);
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
        let (outcome, match_end) = match tables.outcome(state, input, end) {
            Some(outcome) => (outcome, end),
            None => table::step_back(tables, input, (at, end), before)?,
        };
        let (action, head_end) = trailing::split(automaton, outcome, input, start..match_end);
        return (start < head_end).then(|| found(Step::Match(action), head_end, end - head_end));
    }
    // A character with which no match starts is the commonest error.
    let is_stuck = start == end && end < visible.len();
    let is_unmatched = is_stuck
        && tables.outcome(state, input, end).is_none()
        && automaton.fallback(lexical_state).is_none();
    is_unmatched.then(|| found(Step::Unmatched, tables.boundary(input, start + 1), 0))
}
