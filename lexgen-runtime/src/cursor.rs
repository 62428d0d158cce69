//! A place in the input, and the step from one match to the next. Every kind of lexer is a cursor plus actions.
//!
//! A step tries three tiers, each slower and more general than the last: `shortcut`, `sprint` and `exact`.
//! The cursor does not hold the input, so that a stream can move its buffer. `start <= end`, and both lie between
//! symbols of the input that is passed in.

use core::cell::Cell;
use core::ops::{Deref, Range};

use super::exact::{Memory, Verdict, within_limit};
use super::position::{LineEnds, Position};
use super::shortcut::Progress;
use super::sprint::{Stretch, sprint};
use super::stack::Stack;
use super::tables::Automaton;
use super::text::Text;
use super::vector::Wide;
use super::window::Window;

/// In place of an action: the input has ended.
pub const END: usize = usize::MAX;
/// In place of an action: the input is incomplete, and more of it is needed.
pub const PENDING: usize = usize::MAX - 1;
/// In place of an action: no rule matches.
pub const UNMATCHED: usize = usize::MAX - 2;
/// In place of an action: the match passed the token limit.
pub const TOO_LONG: usize = usize::MAX - 3;

/// The current lexical state, and those that were saved.
#[derive(Clone, Default)]
pub struct States {
    /// The current state.
    pub current: usize,
    /// The saved states.
    pub saved: Stack,
}

impl States {
    /// Saves the current state and enters another.
    #[inline]
    pub fn push(&mut self, state: usize) {
        self.saved.push(self.current as u16);
        self.current = state;
    }

    /// Returns to the state that was saved last, or to the initial one.
    #[inline]
    pub fn pop(&mut self) {
        self.current = self.saved.pop().map_or(0, usize::from);
    }
}

/// The empty matches at one offset. They may change the lexical state, but must not go round in a circle.
#[derive(Clone, Copy, Default)]
struct Stall {
    offset: usize,
    /// The lexical state and the depth of its stack at the first of them.
    state: usize,
    depth: usize,
    count: usize,
}

/// The state of a scan.
#[derive(Clone)]
pub struct Cursor<A: Automaton> {
    /// The offset of the current match.
    pub start: usize,
    /// The offset after the current match.
    pub end: usize,
    /// How many bytes came before the input that is passed in.
    pub origin: usize,
    /// Whether more input may follow.
    pub partial: bool,
    /// The lexical states.
    pub states: States,
    /// Whether the next step must go straight to the exact tier. The window is closed while this holds.
    careful: bool,
    /// Whether the next match is to be added to the current one.
    extends: bool,
    window: Window,
    memory: Memory,
    sets: A::Sets,
    stall: Stall,
    position: Cell<Position>,
    automaton: A,
}

impl<A: Automaton> Cursor<A> {
    /// A cursor at the start of input.
    #[inline(always)]
    pub fn new(automaton: A) -> Self {
        Cursor {
            start: 0,
            end: 0,
            origin: 0,
            partial: false,
            states: States::default(),
            careful: false,
            extends: false,
            window: Window::CLOSED,
            memory: Memory::default(),
            sets: automaton.sets(),
            stall: Stall::default(),
            position: Cell::default(),
            automaton,
        }
    }

    /// A cursor at the same match for another automaton, in its initial lexical state.
    pub fn morph<B: Automaton>(self, automaton: B) -> Cursor<B> {
        let Cursor { start, end, origin, partial, position, .. } = self;
        Cursor { start, end, origin, partial, position, ..Cursor::new(automaton) }
    }

    /// The automaton.
    #[inline]
    pub fn automaton(&self) -> &A {
        &self.automaton
    }

    /// The current match, counted from the start of all input.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.origin.wrapping_add(self.start)..self.origin.wrapping_add(self.end)
    }

    /// Sets the current match. The next one starts at its end.
    #[inline]
    pub fn place(&mut self, start: usize, end: usize) {
        self.memory.abandon_walk();
        self.window.close();
        (self.start, self.end) = (start, end);
    }

    /// Makes the next match start where the current one does.
    pub fn extend_next(&mut self) {
        self.extends = true;
        self.set_careful();
    }

    /// The position of the current match.
    pub fn position(&self, input: &[u8], ends: LineEnds) -> Position {
        let position = self.position.get().moved_to(self.start, input, self.automaton.tables().utf8, ends);
        // An LF may yet follow a CR at the end of partial input, and then it has not ended a line by itself.
        if !self.partial || self.start < input.len() || input.last() != Some(&b'\r') {
            self.position.set(position);
        }
        position
    }

    /// Prepares for the input to grow.
    pub fn expect_more(&mut self) {
        self.window.close();
    }

    /// Prepares for the input to grow, and to lose the bytes that are no longer needed. Returns their number.
    pub fn release(&mut self, input: &[u8], ends: LineEnds) -> usize {
        self.window.close();
        let tables = self.automaton.tables();
        // Assertions look at the symbol before a match.
        let dropped = if self.start == 0 { 0 } else { tables.previous(input, self.start) };
        self.memory.rebase(tables, self.sets.as_mut(), input, dropped);
        let position = self.position.get();
        let position = position.moved_to(dropped.max(position.offset), input, tables.utf8, ends);
        self.position.set(Position { offset: position.offset - dropped, ..position });
        self.origin = self.origin.wrapping_add(dropped);
        self.start -= dropped;
        self.end -= dropped;
        dropped
    }

    /// Takes `start..end` as a match that no rule made, and forgets all that was learned about the text before it.
    pub fn restart(&mut self, start: usize, end: usize) {
        (self.start, self.end, self.extends) = (start, end, false);
        self.memory = Memory::default();
        self.window.close();
    }

    /// Moves to the next match. Returns its action, `END`, `PENDING`, `UNMATCHED` or `TOO_LONG`.
    ///
    /// The input is behind a further reference so that a token from the window does not have to load it.
    #[inline(always)]
    pub fn advance<T: Text + ?Sized>(&mut self, input: &impl Deref<Target = T>) -> usize {
        let entry = self.entry();
        let progress = match &self.automaton.tables().shortcut {
            Some(shortcut) if shortcut.state != entry => Progress::Walk(self.end),
            Some(shortcut) if !shortcut.sets.word.is_empty() => shortcut.in_window(&mut self.window, self.end),
            Some(shortcut) if !self.careful => shortcut.in_input(T::bytes(input), self.end),
            _ => Progress::Walk(self.end),
        };
        match progress {
            Progress::Token { action, start, end } => {
                (self.start, self.end) = (start, end);
                action
            }
            Progress::Walk(start) | Progress::Beyond(start)
                if start == T::bytes(input).len() && !self.partial && !self.careful =>
            {
                (self.start, self.end) = (start, start);
                END
            }
            Progress::Walk(start) => self.walk_in_window(T::bytes(input), start),
            Progress::Beyond(start) => self.slide(T::bytes(input), start),
        }
    }

    /// The current lexical state. One that came with the checkpoint of a lexer that has more counts as the last.
    #[inline(always)]
    pub fn entry(&self) -> usize {
        self.states.current.min(self.automaton.tables().lexical_states - 1)
    }

    /// Moves the window to `at` and tries the shortcut again.
    #[inline(never)]
    fn slide(&mut self, input: &[u8], at: usize) -> usize {
        match (Wide::detected(), input.get(at..).and_then(<[u8]>::first_chunk)) {
            (Some(wide), Some(whole)) if !self.careful => {
                let nibbles =
                    self.automaton.tables().shortcut.as_ref().map_or(&[[0; 16]; 4], |shortcut| shortcut.sets.nibbles);
                wide.classify(
                    whole,
                    &{ *nibbles },
                    #[inline(always)]
                    move |masks| {
                        self.window.open_whole(whole, at, masks);
                        self.first_in_window(input, at)
                    },
                )
            }
            _ => self.slide_narrowly(input, at),
        }
    }

    #[inline(never)]
    fn slide_narrowly(&mut self, input: &[u8], at: usize) -> usize {
        let Some(shortcut) = self.automaton.tables().shortcut.as_ref().filter(|_| !self.careful) else {
            return self.walk(input, at);
        };
        // Asking takes a while in a virtual machine, and only a long input repays it.
        if input.len() > 1024 {
            Wide::detect();
        }
        self.window.open(&shortcut.sets, input, at, self.partial);
        self.first_in_window(input, at)
    }

    #[inline(always)]
    fn first_in_window(&mut self, input: &[u8], at: usize) -> usize {
        let Some(shortcut) = &self.automaton.tables().shortcut else { return self.walk(input, at) };
        self.automaton.count(64);
        match shortcut.in_window(&mut self.window, at) {
            Progress::Token { action, start, end } => {
                (self.start, self.end) = (start, end);
                action
            }
            // More than a window of blanks is left to the DFA too.
            Progress::Beyond(start) | Progress::Walk(start) => self.walk_in_window(input, start),
        }
    }

    /// Walks, and keeps the window in step.
    #[inline(always)]
    fn walk_in_window(&mut self, input: &[u8], start: usize) -> usize {
        let action = self.walk(input, start);
        if self.automaton.tables().shortcut.as_ref().is_some_and(|shortcut| !shortcut.sets.word.is_empty()) {
            self.window.skip_to(self.end);
        }
        action
    }

    /// Runs the automaton's straight code. It is apart from the table loop so that it has few registers to save.
    #[inline(never)]
    fn walk(&mut self, input: &[u8], start: usize) -> usize {
        if self.careful {
            return self.resume(input, start);
        }
        // Blanks at the end of partial input are unfinished, like any other match there.
        let start = if self.partial && start + 1 >= input.len() { self.end } else { start };
        let tables = self.automaton.tables();
        match self.automaton.straight(self.entry(), within_limit(tables, input, start), start) {
            Stretch::Token(action, end) if end - start <= tables.token_limit => {
                self.automaton.count(end - start);
                (self.start, self.end) = (start, end);
                action
            }
            Stretch::Token(..) => self.walk_exactly(input, start),
            Stretch::Walk(state, at) => {
                self.automaton.count(at - start);
                self.walk_table(input, start, state, at)
            }
            Stretch::None => self.walk_table(input, start, tables.start_state(self.entry(), input, start), start),
        }
    }

    /// Goes on with the match at `start` from `state` at `at`.
    #[inline(never)]
    fn walk_table(&mut self, input: &[u8], start: usize, state: usize, at: usize) -> usize {
        let tables = self.automaton.tables();
        let visible = within_limit(tables, input, start);
        let (state, end) = sprint(tables, state, visible, at);
        self.automaton.count(end - at);
        let may_go_on = self.partial && state >= tables.first_loop;
        let complete = end < visible.len() || !may_go_on && end - start <= tables.token_limit;
        if let Some(outcome) = tables.outcome(state, input, end).filter(|_| complete) {
            let (action, end) = self.split(outcome, input, start, end);
            if end > start {
                (self.start, self.end) = (start, end);
                return action;
            }
        }
        if may_go_on && start < end && end == input.len() && end - start <= tables.token_limit {
            self.memory.pause_sprint(self.entry(), state, end - start);
            (self.start, self.end) = (start, start);
            self.set_careful();
            return PENDING;
        }
        self.walk_exactly(input, start)
    }

    #[cold]
    #[inline(never)]
    fn resume(&mut self, input: &[u8], start: usize) -> usize {
        match self.memory.take_sprint(self.entry()).filter(|_| !self.extends) {
            Some((state, read)) => {
                self.set_careful();
                self.walk_table(input, start, state, start + read)
            }
            None => self.walk_exactly(input, start),
        }
    }

    #[cold]
    #[inline(never)]
    fn walk_exactly(&mut self, input: &[u8], start: usize) -> usize {
        let (mut action, mut end) = (if self.partial { PENDING } else { END }, start);
        if start < input.len() {
            let (tables, entry) = (self.automaton.tables(), self.entry());
            let sets = self.sets.as_mut();
            let (verdict, read) = self.memory.longest_match(tables, sets, entry, input, start, self.partial);
            self.automaton.count(read);
            (action, end) = match verdict {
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
        self.set_careful();
        action
    }

    fn set_careful(&mut self) {
        self.careful = self.extends || self.memory.is_needed();
        self.window.close();
    }

    /// The action of `outcome`, and the end of its match without trailing context.
    #[inline(always)]
    fn split(&self, outcome: usize, input: &[u8], start: usize, end: usize) -> (usize, usize) {
        let tables = self.automaton.tables();
        match tables.trailing.get(outcome.wrapping_sub(tables.actions)) {
            Some(rule) => {
                (rule.action, rule.split.head_end(tables, self.automaton.threads().as_mut(), input, start, end))
            }
            None => (outcome, end),
        }
    }

    /// Counts an empty match at `at`. Returns whether the scan has been in this state here before, or must have.
    fn goes_in_circles(&mut self, at: usize) -> bool {
        let (offset, state, depth) = (self.origin.wrapping_add(at), self.entry(), self.states.saved.depth());
        let stall = &mut self.stall;
        // A stack that shrinks is progress too.
        if stall.count == 0 || stall.offset != offset || depth < stall.depth {
            *stall = Stall { offset, state, depth, count: 1 };
            return false;
        }
        stall.count += 1;
        stall.state == state || stall.count > 2 * self.automaton.tables().lexical_states
    }
}
