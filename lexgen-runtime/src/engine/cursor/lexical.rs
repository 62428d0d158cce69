//! The lexical states of a cursor. A lexer that has only one keeps none, and these do nothing.

use super::fields::Cursor;
use crate::engine::automaton::Automaton;
use crate::engine::state::{lexical::States, mode::Mode, slot::Slot};

impl<A: Automaton> Cursor<A> {
    /// The current lexical state.
    #[inline(always)]
    pub fn lexical_state(&self) -> usize {
        match self.states.get() {
            Some(states) => states.current as usize,
            None => 0,
        }
    }

    /// Enters a lexical state.
    #[inline]
    pub fn begin(&mut self, lexical_state: usize) {
        if let Some(states) = self.states.get_mut() {
            // The state may come from the checkpoint of another lexer, which has more of them.
            let last = self.automaton.tables().lexical_states - 1;
            states.current = lexical_state.min(last) as u16;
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

    /// Whether a push has found the stack full since the last call.
    #[inline(always)]
    pub fn take_overflow(&mut self) -> bool {
        match self.states.get_mut() {
            Some(states) => states.saved.take_overflow(),
            None => false,
        }
    }

    /// Sets which rules for the end of input have run; see `States::ended`.
    #[inline]
    pub fn set_ended(&mut self, ended: u32) {
        match self.states.get_mut() {
            Some(states) => states.ended = ended,
            // With one lexical state there is at most one such rule.
            None => self.mode.set(Mode::ENDED, ended & 1 != 0),
        }
    }

    /// Ends the scan before the end of input. Each step gives `Step::Emitted` from now on, and no
    /// item once the emitted tokens are out. Only a `jump` undoes that.
    pub fn terminate(&mut self) {
        if let Some(states) = self.states.get_mut() {
            states.is_terminated = true;
            self.mode.set(Mode::HALTED, true);
        }
    }

    /// Whether `terminate` has ended the scan.
    #[inline(always)]
    pub fn is_terminated(&self) -> bool {
        self.states.get().is_some_and(|states| states.is_terminated)
    }

    /// Replaces the current and the saved lexical states.
    #[inline]
    pub fn set_states(&mut self, states: &States) {
        if let Some(own) = self.states.get_mut() {
            own.saved.clone_from(&states.saved);
            own.is_terminated = states.is_terminated;
        }
        self.begin(states.current.into());
        self.set_ended(states.ended);
    }
}
