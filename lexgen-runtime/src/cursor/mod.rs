//! A place in the input, and the step from one match to the next. Every kind of lexer is a cursor plus actions.
//!
//! This file has all that actions and streams may do to a cursor between two matches. `step` finds the next match. Each
//! other file is a part of a cursor that keeps its own invariant.

pub mod action;
pub mod lines;
pub mod mode;
pub mod reads;
pub mod states;
pub mod step;

use core::ops::Range;

pub use self::action::Step;
use self::lines::LineCount;
use self::mode::Mode;
use self::reads::ReadLog;
pub use self::states::States;
pub use self::step::Pause;
use super::automaton::{Automaton, Slot};
use super::position::{LineEnds, Lines, Position};
use super::scan::failures::Failures;

/// The state of a scan. It does not hold the input, so that a stream can move its buffer. `start <= end`, and both lie
/// between symbols of the input that is passed in.
///
/// The usual step reads `end` and `mode`, and writes `start` and `end`. The order of the fields is fixed, to keep those
/// two apart. Side by side, the compiler may read both with one load, which has to wait until the two stores before it
/// have reached the cache.
#[derive(Clone)]
#[repr(C)]
pub struct Cursor<A: Automaton> {
    /// The offset of the current match.
    pub start: usize,
    lines: LineCount,
    /// What has been read besides the matches.
    pub read_log: ReadLog,
    mode: Mode,
    /// The offset after the current match.
    pub end: usize,
    /// `Mode::KNOWS_FAILURE` is set while there are any.
    failures: Failures<A::FailedStates>,
    automaton: A,
    states: A::States,
    empty_matches: A::EmptyMatches,
    /// The last match of a rule with groups.
    pub group_match: A::GroupMatch,
}

impl<A: Automaton> Cursor<A> {
    /// A cursor at the start of input.
    #[inline(always)]
    pub fn new(automaton: A) -> Self {
        Cursor::at(0, 0, LineCount::new(), Mode::PLAIN, automaton)
    }

    // Only with: linking
    /// A cursor at the same match for another automaton, in its initial lexical state.
    #[inline(always)]
    pub fn morph<B: Automaton>(self, automaton: B) -> Cursor<B> {
        Cursor::at(
            self.start,
            self.end,
            self.lines,
            self.mode.only(Mode::PARTIAL),
            automaton,
        )
    }

    #[inline(always)]
    fn at(start: usize, end: usize, lines: LineCount, mode: Mode, automaton: A) -> Self {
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

    /// The automaton.
    #[inline(always)]
    pub fn automaton(&self) -> &A {
        &self.automaton
    }

    /// The current match.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Sets the current match, anywhere in the input.
    #[inline]
    pub fn place(&mut self, start: usize, end: usize) {
        // A walk from further back may pass the token limit before it fails.
        if self.automaton.tables().token_limit != usize::MAX && end < self.start {
            self.forget_failures();
        }
        self.read_log.note_retreat(self.end.saturating_sub(end));
        (self.start, self.end) = (start, end);
    }

    /// Goes on at `at` in `states`, with no match before. Failed searches stay known, as they depend on the input alone.
    pub fn jump(&mut self, at: usize, states: &States) {
        self.place(at, at);
        self.set_states(states);
        self.mode.set(Mode::HELD, false);
        self.read_log.forget_distance();
        (self.empty_matches, self.group_match) = (Slot::new(), Slot::new());
    }

    /// Makes the next match start where the current one does.
    pub fn extend_next(&mut self) {
        self.mode.set(Mode::EXTENDS, true);
    }

    /// Makes each step give `Step::Emitted` and an empty span, or lets the scan go on.
    #[inline]
    pub fn halt(&mut self, halted: bool) {
        self.mode.set(Mode::HALTED, halted);
    }

    // Only with: linking
    /// Whether the cursor is halted.
    #[inline(always)]
    pub fn is_halted(&self) -> bool {
        self.mode.has(Mode::HALTED)
    }

    // Only with: linking
    /// Whether the next items depend on nothing of this cursor but its `end` and its `states`.
    #[inline]
    pub fn is_settled(&self) -> bool {
        let has_stalled = self
            .empty_matches
            .get()
            .is_some_and(|empty_matches| empty_matches.is_at(self.end));
        !self.mode.has(Mode::HELD) && !self.mode.has(Mode::PARTIAL) && !has_stalled
    }

    fn forget_failures(&mut self) {
        self.failures.clear();
        self.mode.set(Mode::KNOWS_FAILURE, false);
    }
}

/// Lexical states.
impl<A: Automaton> Cursor<A> {
    /// The current lexical state.
    #[inline(always)]
    pub fn lexical_state(&self) -> usize {
        match self.states.get() {
            Some(states) => states.current as usize,
            None => 0,
        }
    }

    /// Enters a lexical state. One that came with the checkpoint of a lexer that has more counts as the last.
    #[inline]
    pub fn begin(&mut self, lexical_state: usize) {
        if let Some(states) = self.states.get_mut() {
            states.current = lexical_state.min(self.automaton.tables().lexical_states - 1) as u16;
        }
    }

    /// Saves the current lexical state and enters another.
    #[inline]
    pub fn push(&mut self, lexical_state: usize) {
        if let Some(states) = self.states.get_mut() {
            states.saved.push(states.current);
        }
        self.begin(lexical_state);
    }

    /// Returns to the lexical state that was saved last, or to the initial one.
    #[inline]
    pub fn pop(&mut self) {
        let saved = self.states.get_mut().and_then(|states| states.saved.pop());
        self.begin(saved.map_or(0, usize::from));
    }

    /// Whether a push was lost since the last call.
    #[inline(always)]
    pub fn take_overflow(&mut self) -> bool {
        match self.states.get_mut() {
            Some(states) => states.saved.take_overflow(),
            None => false,
        }
    }

    // Only with: linking
    /// See `States::ended`.
    #[inline]
    pub fn ended(&self) -> u32 {
        self.states
            .get()
            .map_or(self.mode.has(Mode::ENDED).into(), |states| states.ended)
    }

    /// Replaces that.
    #[inline]
    pub fn set_ended(&mut self, ended: u32) {
        match self.states.get_mut() {
            Some(states) => states.ended = ended,
            None => self.mode.set(Mode::ENDED, ended & 1 != 0),
        }
    }

    // Only with: linking
    /// The lexical states.
    #[inline]
    pub fn states(&self) -> States {
        self.states.get().cloned().unwrap_or(States {
            ended: self.ended(),
            ..States::default()
        })
    }

    /// Replaces the lexical states.
    #[inline]
    pub fn set_states(&mut self, states: &States) {
        if let Some(own) = self.states.get_mut() {
            own.saved.clone_from(&states.saved);
        }
        self.begin(states.current.into());
        self.set_ended(states.ended);
    }
}

/// Lines.
impl<A: Automaton> Cursor<A> {
    /// The position of the current match in `input`.
    pub fn position(&self, input: &[u8], ends: LineEnds) -> Position {
        self.count_to(self.start, input, ends)
    }

    fn count_to(&self, offset: usize, input: &[u8], ends: LineEnds) -> Position {
        // An LF may yet follow a CR at the end of partial input, and then it has not ended a line by itself.
        let is_provisional =
            self.mode.has(Mode::PARTIAL) && offset == input.len() && input.last() == Some(&b'\r');
        let lines = Lines {
            input,
            utf8: self.automaton.tables().utf8,
            ends,
        };
        let (position, counted) = self.lines.count_to(offset, lines, is_provisional);
        self.automaton.count(counted);
        position
    }

    // Only with: linking
    /// Brings the count toward the current match, before a clone is made. What a clone counts is lost with it, so each
    /// of many would count the same lines.
    #[inline(always)]
    pub fn catch_up(&self, input: &[u8]) {
        #[cold]
        #[inline(never)]
        fn count_on(cursor: &Cursor<impl Automaton>, input: &[u8]) {
            cursor.count_to(
                cursor.lines.next_stage(cursor.start),
                input,
                LineEnds::LineFeed,
            );
        }
        if self.lines.is_astray(self.start) {
            count_on(self, input);
        }
    }

    // Only with: linking
    /// The count of lines up to somewhere before the current match.
    #[inline(always)]
    pub fn saved_count(&self, input: &[u8]) -> lines::SavedCount {
        self.catch_up(input);
        self.lines.saved_count()
    }

    // Only with: linking
    /// Takes up that count again, if it is of use.
    #[inline(always)]
    pub fn return_to(&mut self, saved_count: lines::SavedCount) {
        self.lines.return_to(saved_count, self.start);
    }
}

// Only with: groups
/// Named groups.
impl<A: Automaton> Cursor<A> {
    /// Notes that the current match is of the pattern of `group_set`. The action of a rule with groups starts with this.
    #[inline(always)]
    pub fn note_groups(&mut self, group_set: usize) {
        if let Some(group_match) = self.group_match.get_mut() {
            group_match.note(group_set, self.start..self.end);
        }
    }

    /// Forgets the groups of a match that was given back whole, since the next token starts where it did.
    #[inline(always)]
    pub fn forget_groups_if_empty(&mut self) {
        if let (Some(group_match), true) = (self.group_match.get_mut(), self.start == self.end) {
            group_match.forget();
        }
    }

    /// The span in `input` of the group `name`, if the current token has one. Panics if no token can.
    #[inline]
    #[track_caller]
    pub fn group(&self, input: &[u8], name: &str) -> Option<Range<usize>> {
        let current = self
            .group_match
            .get()
            .and_then(|group_match| group_match.of_token(self.start));
        let Some(index) =
            current.and_then(|(group_set, _)| self.automaton.group_index(group_set, name))
        else {
            let fault = self.automaton.group_fault(name)?;
            panic!("cannot give the group `{name}`: {fault}");
        };
        let [span] = self.groups(input, [index]);
        span
    }

    /// The spans in `input` of the groups at `indices`.
    #[inline(always)]
    pub fn groups<const N: usize>(
        &self,
        input: &[u8],
        indices: [usize; N],
    ) -> [Option<Range<usize>>; N] {
        let current = self
            .group_match
            .get()
            .and_then(|group_match| group_match.of_token(self.start));
        // A scanner that is parked between the tokens of a stream has no text.
        let current = current.filter(|(_, span)| span.end <= input.len());
        let (Some(groups), Some((group_set, span))) = (self.automaton.groups(), current) else {
            return [const { None }; N];
        };
        let mut registers = self.automaton.registers();
        groups.divide(group_set, registers.as_mut(), input, span);
        indices.map(|index| super::groups::group(registers.as_mut(), index))
    }
}

// Only with: streams
/// Input that arrives in pieces.
impl<A: Automaton> Cursor<A> {
    /// Says whether more input may follow. A stream has to, whenever its input has grown or ended.
    #[inline]
    pub fn set_partial(&mut self, partial: bool) {
        self.mode.set(Mode::PARTIAL, partial);
    }

    /// Prepares for the input to lose the bytes that are no longer needed. Returns their number.
    pub fn release(&mut self, input: &[u8]) -> usize {
        let tables = self.automaton.tables();
        // Assertions look at the symbol before a match.
        let dropped = if self.start == 0 {
            0
        } else {
            tables.previous(input, self.start)
        };
        if A::CAN_FAIL_LONG {
            self.failures.rebase(tables, input, dropped);
        }
        if let Some(empty_matches) = self.empty_matches.get_mut() {
            empty_matches.rebase(dropped);
        }
        if let Some(group_match) = self.group_match.get_mut() {
            group_match.rebase(dropped);
        }
        self.lines = LineCount::new();
        self.start -= dropped;
        self.end -= dropped;
        dropped
    }

    /// Takes `start..end` as a match that no rule made, and forgets all that was learned about the text before it.
    pub fn restart(&mut self, start: usize, end: usize) {
        (self.start, self.end) = (start, end);
        self.mode.set(Mode::EXTENDS, false);
        self.forget_failures();
    }
}
