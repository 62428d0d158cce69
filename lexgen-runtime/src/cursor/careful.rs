//! The rest of a step that direct code could not finish: the table loop, and then the exact tier.

use super::super::automaton::{Automaton, Part};
use super::super::scan::direct::Stretch;
use super::super::scan::exact::{Verdict, Walk};
use super::super::scan::{table, trailing};
use super::super::stack::Stack;
use super::super::tables::{DEAD, Split, Tables};
use super::state::{Cursor, EMITTED, END, PENDING, TOO_LONG, UNMATCHED};

/// A walk that waits for more input. A stream keeps it, so that a long token is not read again after each piece.
#[derive(Clone, Copy, Debug)]
pub struct Pause {
    /// The offset of its start, counted from the start of all input.
    start: usize,
    entry: usize,
    walk: Walk,
}

impl<A: Automaton> Cursor<A> {
    // Only with: streams
    /// Like `advance`, after that or this has returned `PENDING`. It leaves a pause if it does so again.
    pub fn resume(&mut self, input: &[u8], pause: &mut Option<Pause>) -> usize {
        self.walk_exactly(input, self.end, pause)
    }

    /// Goes on with the match at `start` from where `stretch` ends.
    #[inline(never)]
    pub(super) fn walk_table(&mut self, input: &[u8], start: usize, stretch: Stretch) -> usize {
        let tables = self.automaton.tables();
        let (state, at): (usize, usize) = match stretch.state() {
            DEAD => (tables.start_state(self.entry(), input, start), start),
            // Direct code may have stopped inside a character, in a run that takes all of it.
            state => (state, tables.boundary(input, stretch.end)),
        };
        let horizon: usize = self.visible(input).len();
        let visible: &[u8] = tables.whole_symbols(input, horizon);
        let (state, end) = table::walk(tables, state, visible, at);
        self.automaton.count(end - start);

        let is_at_end: bool = end == input.len() && end == horizon;
        if is_at_end && self.partial && state >= tables.first_loop && !self.is_held() {
            (self.start, self.end) = (start, start);
            return PENDING;
        }
        let is_whole: bool = start < end && (end < visible.len() || is_at_end);
        if let Some(outcome) = if is_whole { tables.outcome(state, input, end) } else { None } {
            let (read, (action, end)) = (end, self.split(outcome, input, start, end));
            if end < read {
                self.note_read(read);
            }
            if start < end {
                (self.start, self.end) = (start, end);
                return action;
            }
        }
        self.walk_exactly(input, start, &mut None)
    }

    #[cold]
    #[inline(never)]
    fn walk_exactly(&mut self, input: &[u8], start: usize, pause: &mut Option<Pause>) -> usize {
        if self.halted {
            // Text that is kept for the next match has to stay.
            self.start = if self.extends { self.start } else { self.end };
            return EMITTED;
        }
        if let (Some(grouped), true) = (self.grouped.get_mut(), self.extends) {
            grouped.division = None;
            grouped.extended = (self.origin.wrapping_add(self.start), start - self.start);
        }
        let (mut action, mut end): (usize, usize) = (if self.partial { PENDING } else { END }, start);
        if start < input.len() {
            (action, end) = match self.longest_match(input, start, pause) {
                Verdict::Match { outcome, length } => self.split(outcome, input, start, start + length),
                Verdict::Unmatched(length) => (UNMATCHED, start + length),
                Verdict::TooLong(length) => (TOO_LONG, start + length),
                Verdict::Pending => (PENDING, start),
            };
            if end == start && action != PENDING && self.goes_in_circles(start) {
                (action, end) = (UNMATCHED, self.automaton.tables().boundary(input, start + 1));
            }
        }
        if !self.extends {
            self.start = start;
        } else if action < TOO_LONG && end - self.start > self.automaton.tables().token_limit {
            action = TOO_LONG;
        }
        self.end = end;
        self.extends &= action == PENDING;
        self.update_reach();
        action
    }

    /// Runs the exact tier, with the failures that are known, and notes a new one.
    fn longest_match(&mut self, input: &[u8], start: usize, pause: &mut Option<Pause>) -> Verdict {
        let (tables, entry, offset) = (self.automaton.tables(), self.entry(), self.origin.wrapping_add(start));
        let mut walk: Walk = match pause.take() {
            // In between, the caller may have given text back or changed the lexical state.
            Some(pause) if pause.start == offset && pause.entry == entry => pause.walk,
            _ => Walk::new(tables, entry, input, start),
        };
        let read_before: usize = walk.length;
        if A::CAN_FAIL_LONG {
            self.failures.prepare(tables, input, start);
        }
        let is_doomed = |state: usize, at: usize| A::CAN_FAIL_LONG && self.failures.include(tables, input, state, at);
        let verdict: Verdict = walk.run(tables, input, start, self.partial, &is_doomed);
        self.automaton.count(walk.length - read_before);
        // A walk that stops at a known failure relies on all that was read for that.
        self.furthest = if walk.is_doomed { usize::MAX } else { self.furthest.max(start + walk.length) };
        match (verdict, walk.long_failure(tables)) {
            (Verdict::Pending, _) => *pause = Some(Pause { start: offset, entry, walk }),
            (Verdict::Match { .. } | Verdict::Unmatched(_), Some(failure)) if A::CAN_FAIL_LONG => {
                self.failures.add(tables, input, failure.state, start + failure.from, start + walk.length);
            }
            _ => {}
        }
        verdict
    }

    /// The action of `outcome`, and the end of its match without trailing context.
    #[inline(always)]
    fn split(&self, outcome: usize, input: &[u8], start: usize, end: usize) -> (usize, usize) {
        let tables = self.automaton.tables();
        let Some(rule) = tables.trailing.get(outcome.wrapping_sub(tables.actions)) else { return (outcome, end) };
        (rule.action, head_end(rule.split, &self.automaton, input, start, end))
    }

    /// Counts an empty match at `at`. Returns whether that is no progress.
    fn goes_in_circles(&mut self, at: usize) -> bool {
        let (offset, depth): (usize, usize) = (self.origin.wrapping_add(at), self.stack.get().map_or(0, Stack::depth));
        let lexical_states: usize = self.automaton.tables().lexical_states;
        self.stall.get_mut().is_none_or(|stall| stall.goes_in_circles(offset, self.entry, depth, lexical_states))
    }
}

/// The end of the head, in a match from `start` to `end`.
fn head_end(split: Split, automaton: &impl Automaton, input: &[u8], start: usize, end: usize) -> usize {
    let tables: &Tables<'_> = automaton.tables();
    match split {
        Split::Head(symbols) => (0..symbols).fold(start, |at, _| tables.boundary(input, at + 1)),
        Split::Tail(symbols) => (0..symbols).fold(end, |at, _| tables.previous(input, at)),
        // Only with: search
        Split::Search(head, tail) => {
            trailing::search(tables, automaton.threads().as_mut(), (head, tail), input, start, end)
        }
        // Only with: groups
        Split::Group(division) => {
            let (Some(groups), mut registers) = (automaton.groups(), automaton.registers()) else { return end };
            groups.divide(division, registers.as_mut(), input, start..end);
            super::super::groups::group(registers.as_mut(), 0).map_or(end, |head| head.end)
        }
    }
}
