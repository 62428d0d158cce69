//! What a scan has read besides its tokens, for those who keep tokens while the text is edited.
//!
//! The fast tiers note nothing, since they never look further than `NEAR` past the end of a token.

use super::super::automaton::{Automaton, Part};
use super::super::cells::Flag;
use super::super::scan::failures::LONG_FAILURE;
use super::state::{Cursor, States};

/// How far after the end of a match a symbol may start that was read without a note.
const NEAR: usize = LONG_FAILURE;

/// What an action has asked its lexer for.
pub struct Asked {
    /// An offset, or a line.
    pub place: Flag,
    /// The whole input.
    pub source: Flag,
    /// The input after the token.
    pub remainder: Flag,
}

impl Default for Asked {
    /// Everything, since an action may have put this cursor in the place of one on which it has asked.
    #[inline(always)]
    fn default() -> Self {
        Asked { place: Flag::new(true), source: Flag::new(true), remainder: Flag::new(true) }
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
}

impl<A: Automaton> Cursor<A> {
    /// Notes that the symbol at `at` has been read.
    #[inline(always)]
    pub fn note_read(&mut self, at: usize) {
        self.furthest = self.furthest.max(at);
    }

    // Only with: linking
    /// Adds to `reads` what the last action has asked for.
    #[inline(always)]
    pub fn take_asked(&mut self, reads: &mut Reads) {
        let Asked { place, source, remainder } = &mut self.asked;
        let has_source: bool = source.take();
        reads.looks_back |= place.take() | has_source;
        if remainder.take() | has_source {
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
        !self.is_held() && !self.stall.get().is_some_and(|stall| stall.is_at(self.span().end))
    }

    /// Goes on at `at` in `states`, as if nothing had been scanned before.
    pub fn jump(&mut self, at: usize, states: &States) {
        (self.halted, self.furthest, self.stall, self.grouped) = Default::default();
        self.restart(at, at);
        self.set_states(states);
    }
}
