//! A place in the input, and the step from one match to the next. Every kind of lexer is a cursor plus actions.
//!
//! A step tries three tiers, each slower and more general than the last: `shortcut`, `sprint` and `exact`.
//! The cursor does not hold the input, so that a stream can move its buffer. `start <= end`, and both lie between
//! symbols of the input that is passed in.

use core::cell::Cell;
use core::ops::Range;

use super::exact::{Memory, Verdict, within_limit};
use super::position::{LineEnds, Position};
use super::shortcut::{Progress, Shortcut, Window};
use super::sprint::sprint;
use super::stack::Stack;
use super::tables::Automaton;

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
    pub current: u16,
    /// The saved states.
    pub saved: Stack,
}

impl States {
    /// Saves the current state and enters another.
    #[inline]
    pub fn push(&mut self, state: u16) {
        self.saved.push(self.current);
        self.current = state;
    }

    /// Returns to the state that was saved last, or to the initial one.
    #[inline]
    pub fn pop(&mut self) {
        self.current = self.saved.pop().unwrap_or(0);
    }
}

/// The empty matches at one offset. They may change the lexical state, but must not go round in a circle.
#[derive(Clone, Copy)]
struct Stall {
    offset: usize,
    state: u16,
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
    stall: Option<Stall>,
    position: Cell<Position>,
    automaton: A,
}

impl<A: Automaton> Cursor<A> {
    /// A cursor at the start of input.
    #[inline]
    pub fn new(automaton: A) -> Self {
        Cursor {
            start: 0,
            end: 0,
            origin: 0,
            partial: false,
            states: States::default(),
            careful: false,
            extends: false,
            window: Window::new(),
            memory: Memory::default(),
            sets: automaton.sets(),
            stall: None,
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
        self.position.set(position);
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
    #[inline(always)]
    pub fn advance(&mut self, input: &[u8]) -> usize {
        let entry = self.entry();
        let progress = match &self.automaton.tables().shortcut {
            Some(shortcut) if shortcut.state != entry => Progress::Walk(self.end),
            Some(shortcut) if !shortcut.word.is_empty() => shortcut.in_window(&self.window, self.end),
            Some(shortcut) if !self.careful => shortcut.in_input(input, self.end),
            _ => Progress::Walk(self.end),
        };
        match progress {
            Progress::Token { action, start, end } => {
                (self.start, self.end) = (start, end);
                action
            }
            Progress::Walk(start) => self.walk(input, start),
            Progress::Beyond(start) => self.slide(input, start),
        }
    }

    /// The current lexical state. One that came with the checkpoint of a lexer that has more counts as the last.
    #[inline(always)]
    pub fn entry(&self) -> usize {
        usize::from(self.states.current).min(self.automaton.tables().lexical_states - 1)
    }

    /// Moves the window to `at` and tries the shortcut again.
    #[inline(never)]
    fn slide(&mut self, input: &[u8], mut at: usize) -> usize {
        let shortcut: Option<&Shortcut<'_>> = self.automaton.tables().shortcut.as_ref();
        while let Some(shortcut) = shortcut.filter(|_| !self.careful) {
            self.window.open(shortcut, input, at);
            self.automaton.count(64);
            match shortcut.in_window(&self.window, at) {
                Progress::Token { action, start, end } => {
                    (self.start, self.end) = (start, end);
                    return action;
                }
                Progress::Beyond(start) if start > at => at = start,
                Progress::Beyond(start) | Progress::Walk(start) => return self.walk(input, start),
            }
        }
        self.walk(input, at)
    }

    #[inline(never)]
    fn walk(&mut self, input: &[u8], start: usize) -> usize {
        let tables = self.automaton.tables();
        if !self.careful {
            let visible = within_limit(tables, input, start);
            let (state, end) = sprint(tables, self.entry(), visible, start);
            self.automaton.count(end - start);
            let complete = end < visible.len() || !self.partial && end - start <= tables.token_limit;
            if let Some(outcome) = tables.outcome(state, input, end).filter(|_| complete) {
                let (action, end) = self.split(outcome, input, start, end);
                if end > start {
                    (self.start, self.end) = (start, end);
                    return action;
                }
            }
            if start == input.len() && !self.partial {
                (self.start, self.end) = (start, start);
                return END;
            }
        }
        // Blanks at the end of partial input are unfinished, like any other match there.
        self.walk_exactly(input, if start == input.len() { self.end } else { start })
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
        if self.careful {
            self.window.close();
        }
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
        let (offset, state, depth) = (self.origin.wrapping_add(at), self.states.current, self.states.saved.depth());
        match &mut self.stall {
            Some(stall) if stall.offset == offset && stall.depth <= depth => {
                stall.count += 1;
                stall.state == state || stall.count > 2 * self.automaton.tables().lexical_states
            }
            // A stack that shrinks is progress too.
            stall => {
                *stall = Some(Stall { offset, state, depth, count: 0 });
                false
            }
        }
    }
}
