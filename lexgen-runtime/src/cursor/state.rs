//! What a cursor holds, and all that actions and streams may do to it between two matches.
//!
//! The cursor does not hold the input, so that a stream can move its buffer. `start <= end`, and both lie between
//! symbols of the input that is passed in.

use core::ops::Range;

use super::super::automaton::{Automaton, Part};
use super::super::cells::PositionCache;
use super::super::groups::Grouped;
use super::super::hint::seldom;
use super::super::position::{LineEnds, Position};
use super::super::scan::failures::Failures;
use super::super::stack::Stack;
use super::reads::Asked;

/// In place of an action: the input has ended.
pub const END: usize = usize::MAX;
/// In place of an action: the input is incomplete, and more of it is needed.
pub const PENDING: usize = usize::MAX - 1;
/// In place of an action: no rule matches.
pub const UNMATCHED: usize = usize::MAX - 2;
/// In place of an action: the match passed the token limit.
pub const TOO_LONG: usize = usize::MAX - 3;
/// In place of an action: the cursor is halted, since an action has left further tokens.
pub const EMITTED: usize = usize::MAX - 4;

/// The `reach` of a cursor that has no bound. It is low enough that no sum with an offset overflows.
const UNBOUNDED: u32 = (isize::MAX as u64 & u32::MAX as u64) as u32;

/// How far the fast tiers may read while a long failure is known. They could run into it again without noticing.
const WARY_REACH: usize = 64;

/// All of a cursor that the next items depend on, besides its place.
#[derive(Clone, Default, PartialEq)]
pub struct States {
    /// The current state.
    pub current: usize,
    /// The saved states.
    pub saved: Stack,
    /// A bit for each rule for the end of input that has run.
    pub ended: u32,
}

/// The state of a scan.
///
/// The order of the fields is fixed, to keep `start` and `end` apart. Side by side, the compiler may read both with one
/// load, which has to wait until the two stores before it have reached the cache.
#[derive(Clone)]
#[repr(C)]
pub struct Cursor<A: Automaton> {
    /// The offset of the current match.
    pub start: usize,
    pub(super) position: PositionCache,
    /// The offset after the current match.
    pub end: usize,
    /// How many bytes after `end` direct code and the table loop may read. See `update_reach`.
    pub(super) reach: u32,
    /// The lexical state.
    pub(super) entry: u16,
    /// How many bytes came before the input that is passed in.
    pub origin: usize,
    pub(super) failures: Failures<A::FailedStates>,
    pub(super) stack: A::Stack,
    pub(super) stall: A::Stall,
    pub(super) grouped: A::Grouped,
    /// The last symbol that has been read and given back; see `reads`.
    pub(super) furthest: usize,
    /// See `States::ended`.
    pub ended: u32,
    /// Whether more input may follow.
    pub(super) partial: bool,
    /// Whether the next match is to be added to the current one.
    pub(super) extends: bool,
    /// Whether each step is to give `EMITTED`.
    pub(super) halted: bool,
    /// What the current action has asked for.
    pub asked: Asked,
    pub(super) automaton: A,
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
            extends: false,
            halted: false,
            ended: 0,
            furthest: 0,
            asked: Asked::default(),
            grouped: Default::default(),
            entry: 0,
            reach: narrowed(automaton.tables().token_limit),
            failures: Failures::new(automaton.no_failed_states()),
            stack: Default::default(),
            stall: Default::default(),
            position: PositionCache::new(Position::START),
            automaton,
        }
    }

    // Only with: linking
    /// A cursor at the same match for another automaton, in its initial lexical state.
    #[inline(always)]
    pub fn morph<B: Automaton>(self, automaton: B) -> Cursor<B> {
        let Cursor { start, end, origin, partial, position, .. } = self;
        Cursor { start, end, origin, partial, position, ..Cursor::new(automaton) }
    }

    /// The automaton.
    #[inline(always)]
    pub fn automaton(&self) -> &A {
        &self.automaton
    }

    /// The current match, counted from the start of all input.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.origin.wrapping_add(self.start)..self.origin.wrapping_add(self.end)
    }

    /// Moves the end of the current match. The next one starts there.
    #[inline(always)]
    pub fn set_end(&mut self, end: usize) {
        self.end = end;
    }

    /// Sets the current match, anywhere in the input.
    #[inline]
    pub fn place(&mut self, start: usize, end: usize) {
        // A walk from further back may pass the token limit before it fails.
        if self.automaton.tables().token_limit != usize::MAX && end < self.start {
            self.failures.clear();
        }
        self.start = start;
        self.set_end(end);
    }

    /// Makes the next match start where the current one does.
    pub fn extend_next(&mut self) {
        self.extends = true;
        self.update_reach();
    }

    /// Makes each step give `EMITTED` and an empty span, or lets the scan go on. The fast tiers need no test for this,
    /// since they are shown no input.
    #[inline]
    pub fn halt(&mut self, halted: bool) {
        self.halted = halted;
        self.update_reach();
    }

    // Only with: linking
    /// Whether the cursor is halted.
    #[inline(always)]
    pub fn is_halted(&self) -> bool {
        self.halted
    }

    /// Whether the next step is for the exact tier alone.
    #[inline(always)]
    pub(super) fn is_held(&self) -> bool {
        self.extends | self.halted
    }

    // Only with: linking
    /// The last match of a rule with groups, if the lexer has such rules.
    #[inline]
    pub fn grouped(&self) -> Option<Grouped> {
        self.grouped.get().cloned()
    }

    // Only with: linking
    /// Replaces that.
    #[inline]
    pub fn set_grouped(&mut self, grouped: Option<&Grouped>) {
        if let Some(own) = self.grouped.get_mut() {
            *own = grouped.cloned().unwrap_or_default();
        }
    }

    /// The current lexical state.
    #[inline(always)]
    pub fn entry(&self) -> usize {
        self.entry as usize
    }

    /// Enters a lexical state. One that came with the checkpoint of a lexer that has more counts as the last.
    #[inline]
    pub fn begin(&mut self, entry: usize) {
        self.entry = entry.min(self.automaton.tables().lexical_states - 1) as u16;
    }

    /// Saves the current lexical state and enters another.
    #[inline]
    pub fn push(&mut self, entry: usize) {
        if let Some(stack) = self.stack.get_mut() {
            stack.push(self.entry);
        }
        self.begin(entry);
    }

    /// Returns to the lexical state that was saved last, or to the initial one.
    #[inline]
    pub fn pop(&mut self) {
        let saved: Option<u16> = self.stack.get_mut().and_then(Stack::pop);
        self.begin(saved.map_or(0, usize::from));
    }

    /// Whether a push was lost since the last call.
    #[inline(always)]
    pub fn take_overflow(&mut self) -> bool {
        match self.stack.get_mut() {
            Some(stack) => stack.take_overflow(),
            None => false,
        }
    }

    // Only with: linking
    /// The lexical states.
    #[inline]
    pub fn states(&self) -> States {
        States { current: self.entry(), saved: self.stack.get().cloned().unwrap_or_default(), ended: self.ended }
    }

    /// Replaces the lexical states.
    #[inline]
    pub fn set_states(&mut self, states: &States) {
        self.begin(states.current);
        self.ended = states.ended;
        if let Some(stack) = self.stack.get_mut() {
            stack.clone_from(&states.saved);
        }
    }

    // Only with: streams
    /// Says whether more input may follow. A stream has to, whenever its input has grown or ended.
    #[inline]
    pub fn set_partial(&mut self, partial: bool) {
        self.partial = partial;
    }

    // Only with: streams
    /// Prepares for the input to lose the bytes that are no longer needed. Returns their number.
    pub fn release(&mut self, input: &[u8], ends: LineEnds) -> usize {
        let tables = self.automaton.tables();
        // Assertions look at the symbol before a match.
        let dropped: usize = if self.start == 0 { 0 } else { tables.previous(input, self.start) };
        if A::CAN_FAIL_LONG {
            self.failures.rebase(tables, input, dropped);
        }
        let position = self.position.get();
        let position = position.moved_to(dropped.max(position.offset), input, tables.utf8, ends);
        self.position = PositionCache::new(Position { offset: position.offset - dropped, ..position });
        self.origin = self.origin.wrapping_add(dropped);
        self.start -= dropped;
        self.end -= dropped;
        dropped
    }

    // Only with: streams
    /// Takes `start..end` as a match that no rule made, and forgets all that was learned about the text before it.
    pub fn restart(&mut self, start: usize, end: usize) {
        (self.start, self.end, self.extends) = (start, end, false);
        self.failures.clear();
        self.update_reach();
    }

    /// The input as far as the fast tiers may read it. It may end inside a character.
    #[inline(always)]
    pub(super) fn visible<'i>(&self, input: &'i [u8]) -> &'i [u8] {
        if self.automaton.tables().token_limit == usize::MAX {
            if self.reach == UNBOUNDED {
                return input;
            }
            seldom();
        }
        &input[..input.len().min(self.end + self.reach as usize)]
    }

    /// Sets the one number by which the fast tiers keep to the token limit, stay linear, and stand back from a match
    /// that is held. To them the input ends there, and the exact tier takes what does not fit.
    pub(super) fn update_reach(&mut self) {
        let limit: usize = self.automaton.tables().token_limit;
        self.reach = narrowed(match (self.is_held(), self.failures.is_empty()) {
            (true, _) => 0,
            (false, false) => limit.min(WARY_REACH),
            (false, true) => limit,
        });
    }
}

/// `reach` as the cursor stores it.
#[inline(always)]
fn narrowed(reach: usize) -> u32 {
    if reach < UNBOUNDED as usize { reach as u32 } else { UNBOUNDED }
}
