//! The tokens that an action adds after its own. A cursor is halted while some of them wait,
//! so the usual step needs no test of its own for them.

use super::fields::Cursor;
use crate::engine::automaton::Automaton;
use crate::engine::state::mode::Mode;

/// Where emitted tokens wait, in the order of their `emit`.
pub trait Queue<T> {
    /// Adds a token after the others.
    fn push(&mut self, token: T);

    /// Takes the first token.
    fn pop(&mut self) -> Option<T>;

    /// Whether no token waits.
    fn is_empty(&self) -> bool;
}

impl<A: Automaton> Cursor<A> {
    /// Adds `token` to those that come before the next match.
    #[inline]
    #[track_caller]
    pub fn emit<T>(&mut self, queue: &mut impl Queue<T>, token: T) {
        queue.push(token);
        self.halt(true);
    }

    /// Takes the next emitted token. After the last one, the scan goes on.
    #[inline]
    pub fn take_emitted<T>(&mut self, queue: &mut impl Queue<T>) -> Option<T> {
        let token = queue.pop();
        self.halt(!queue.is_empty() || self.is_terminated());
        token
    }

    /// Makes each step give `Step::Emitted` and an empty span, or lets the scan go on.
    #[inline]
    pub fn halt(&mut self, halted: bool) {
        self.mode.set(Mode::HALTED, halted);
    }

    /// Whether emitted tokens wait.
    #[inline(always)]
    pub fn is_halted(&self) -> bool {
        self.mode.has(Mode::HALTED)
    }
}
