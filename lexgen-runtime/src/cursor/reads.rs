//! What a scan has read besides its tokens, for those who keep tokens while the text is edited.
//!
//! The fast tiers note nothing, since they never look further than `NEAR` past the end of a token.

use super::super::automaton::{Automaton, Part};
use super::super::cells::Flag;
use super::super::scan::failures::LONG_FAILURE;
use super::state::{Cursor, States};

/// How far after the end of a match a symbol may start that was read without a note.
const NEAR: usize = LONG_FAILURE;

/// What an action has done with its lexer, as far as the cursor's place does not show it.
pub struct Asked {
    /// It has asked for an offset, a line or the text before its token.
    pub behind: Flag,
    /// It has asked for the text after its token, and has not said how much of that it has read.
    pub ahead: Flag,
    /// It has said so.
    pub vouched: Flag,
    /// The cursor is new. If an action has put it in the place of another, nothing is known of what that has read.
    pub is_new: Flag,
}

impl Asked {
    /// Notes that the action may have read any of the input.
    #[inline(always)]
    pub fn everything(&self) {
        self.behind.set();
        self.ahead.set();
    }
}

impl Default for Asked {
    #[inline(always)]
    fn default() -> Self {
        Asked { behind: Flag::new(false), ahead: Flag::new(false), vouched: Flag::new(false), is_new: Flag::new(true) }
    }
}

impl Clone for Asked {
    #[inline(always)]
    fn clone(&self) -> Self {
        Asked::default()
    }
}

// Only with: linking
/// The text that some items depend on, besides their own and the symbol before it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reads {
    /// No symbol that starts after this offset was read. The end of input counts as a symbol.
    pub furthest: usize,
    /// Whether any earlier text counts, or how much of it there is.
    pub looks_back: bool,
    /// Whether the end of input was reached. An action for it may go back, but what has run there will not run again.
    pub has_met_end: bool,
}

impl<A: Automaton> Cursor<A> {
    /// Notes that the symbol at `at` has been read.
    #[inline(always)]
    pub fn note_read(&mut self, at: usize) {
        self.furthest = self.furthest.max(at);
    }

    // Only with: linking
    /// Notes that the current action has read `bytes` past its token, whatever it has asked for there.
    #[inline(always)]
    pub fn vouch(&mut self, bytes: usize) {
        self.asked.ahead.take();
        self.asked.vouched.set();
        self.note_read(self.end.saturating_add(bytes));
    }

    // Only with: linking
    /// Keeps what has been asked for so far out of the reach of `vouch`, since the code that runs next is another's.
    #[inline(always)]
    pub fn close_reads(&mut self) {
        if self.asked.ahead.take() {
            self.note_read(usize::MAX);
        }
    }

    // Only with: linking
    /// Adds to `reads` what the last action has asked for. Its match was at `start`.
    #[inline(always)]
    pub fn take_asked(&mut self, start: usize, reads: &mut Reads) {
        let Asked { behind, ahead, vouched, is_new } = &mut self.asked;
        let is_replaced = is_new.take();
        // An action that calls `next` runs further actions, and one of those may have vouched for its reads.
        let is_in_doubt = vouched.take() && self.start != start;
        reads.looks_back |= behind.take() | is_replaced;
        if ahead.take() | is_replaced | is_in_doubt {
            reads.furthest = usize::MAX;
        }
    }

    // Only with: linking
    /// Adds to `reads` how far the automaton has looked since the last call.
    pub fn take_furthest(&mut self, reads: &mut Reads) {
        let furthest: usize = core::mem::take(&mut self.furthest).max(self.end);
        reads.furthest = reads.furthest.max(furthest.saturating_add(NEAR));
    }

    // Only with: linking
    /// Whether the next items depend on nothing of this cursor but its `end` and its `states`.
    #[inline]
    pub fn is_settled(&self) -> bool {
        !self.is_held() && !self.partial && !self.stall.get().is_some_and(|stall| stall.is_at(self.span().end))
    }

    /// Goes on at `at` in `states`, with no match before. Failed searches stay known, as they depend on the input alone.
    pub fn jump(&mut self, at: usize, states: &States) {
        (self.halted, self.extends, self.furthest, self.stall, self.grouped) = Default::default();
        self.place(at, at);
        self.set_states(states);
        self.update_reach();
    }
}
