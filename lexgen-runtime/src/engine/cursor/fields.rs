//! The cursor's fields, and the ways to put it somewhere else.

use core::ops::Range;

use crate::engine::automaton::Automaton;
use crate::engine::input::text::Text;
use crate::engine::scan::failures::Failures;
use crate::engine::state::{
    lexical::States, lines::LineCount, mode::Mode, reads::ReadLog, slot::Slot,
};

/// The state of a scan. It does not hold the input, so that a stream can move its buffer.
/// `start <= end`, and both lie between symbols of the input that is passed in.
///
/// The usual step reads `end` and `mode`, and writes `start` and `end`. The order of the fields is
/// fixed, to keep those two apart. Side by side, the compiler may read both with one load, which
/// has to wait until the two stores before it have reached the cache.
#[derive(Clone)]
#[repr(C)]
pub struct Cursor<A: Automaton> {
    /// The offset of the current match.
    pub start: usize,
    pub(super) lines: LineCount,
    /// What has been read besides the matches.
    pub read_log: ReadLog,
    pub(super) mode: Mode,
    /// The offset after the current match.
    pub end: usize,
    /// `Mode::KNOWS_FAILURE` is set while there are any.
    pub(super) failures: Failures<A::FailedStates>,
    pub(super) automaton: A,
    pub(super) states: A::States,
    pub(super) empty_matches: A::EmptyMatches,
    /// The last match of a rule with groups.
    pub group_match: A::GroupMatch,
}

impl<A: Automaton> Cursor<A> {
    /// A cursor at the start of input.
    #[inline(always)]
    pub fn new(automaton: A) -> Self {
        Cursor::at(0, 0, LineCount::new(), Mode::PLAIN, automaton)
    }

    #[inline(always)]
    pub(super) fn at(start: usize, end: usize, lines: LineCount, mode: Mode, automaton: A) -> Self {
        Cursor {
            start,
            lines,
            read_log: ReadLog::new(),
            mode,
            end,
            failures: Failures::new(automaton.no_failed_states()),
            automaton,
            states: Slot::new(),
            empty_matches: Slot::new(),
            group_match: Slot::new(),
        }
    }

    /// The automaton that it scans with.
    #[inline(always)]
    pub fn automaton(&self) -> &A {
        &self.automaton
    }

    /// The bytes of the current match.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Sets the current match, anywhere in the input.
    #[inline]
    pub fn set_span(&mut self, start: usize, end: usize) {
        debug_assert!(start <= end);
        // A walk from further back may pass the token limit before it fails.
        if self.automaton.tables().token_limit != usize::MAX && end < self.start {
            self.forget_failures();
        }
        self.read_log.note_retreat(self.end.saturating_sub(end));
        (self.start, self.end) = (start, end);
    }

    /// Gives the last `bytes` bytes of the current match back to `input`, if it can.
    #[must_use]
    pub fn give_back(&mut self, input: &(impl Text + ?Sized), bytes: usize) -> bool {
        let fits = |&end: &usize| input.part(self.start..end).is_some();
        let end = self.end.checked_sub(bytes).filter(fits);
        end.map(|end| self.set_span(self.start, end)).is_some()
    }

    /// Makes the current token start at `start`, which is not after its end.
    pub fn set_start(&mut self, start: usize) {
        if let Some(group_match) = self.group_match.get_mut() {
            group_match.move_token(self.start, start);
        }
        self.read_log.note_behind();
        self.start = start;
    }

    /// Goes on at `at` in `states`, with no match before. Failed searches stay known, as they
    /// depend on the input alone.
    pub fn jump(&mut self, at: usize, states: &States) {
        self.set_span(at, at);
        self.set_states(states);
        self.mode.set(Mode::EXTENDS, false);
        self.mode.set(Mode::HALTED, false);
        self.forget_cut();
        self.read_log.forget_distance();
        self.empty_matches = Slot::new();
        self.group_match = Slot::new();
    }

    /// Forgets that the token was cut short. But an action that has lacked input cannot undo that
    /// by going elsewhere: with more input, it might not have gone there.
    #[inline(always)]
    pub fn forget_cut(&mut self) {
        self.mode.set(Mode::OVERLONG, false);
        if !self.mode.has(Mode::TENTATIVE) {
            self.mode.set(Mode::STARVED, false);
        }
    }

    /// Makes the next match start where the current one does.
    pub fn extend_next(&mut self) {
        self.mode.set(Mode::EXTENDS, true);
    }

    pub(super) fn forget_failures(&mut self) {
        self.failures.clear();
        self.mode.set(Mode::KNOWS_FAILURE, false);
    }
}
