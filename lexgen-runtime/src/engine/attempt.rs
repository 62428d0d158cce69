//! Runs an action that may call `bump_exact` or `bump_until`.
//!
//! One that lacks input leaves no trace in the lexer, so that a stream can run it again.

use super::cursor::bump::Undo;
use super::platform::hint::seldom;
use super::scanner::Scanner;

/// The item of `action`, unless its token is cut short. The cursor's next step then says why.
#[inline(always)]
pub fn attempt<'s, S: Scanner<'s>>(
    scanner: &mut S,
    action: impl FnOnce(&mut S) -> Option<S::Item>,
) -> Option<S::Item> {
    let before = start_attempt(scanner);
    let item = action(scanner);
    end_attempt(scanner, before, item)
}

/// The part of `attempt` before the action.
#[inline(always)]
pub fn start_attempt<'s, S: Scanner<'s>>(scanner: &mut S) -> Option<Undo<S::Automaton>> {
    scanner.cursor().start_attempt()
}

/// The part of `attempt` after the action, which gave `item`.
#[inline(always)]
pub fn end_attempt<'s, S: Scanner<'s>>(
    scanner: &mut S,
    before: Option<Undo<S::Automaton>>,
    item: Option<S::Item>,
) -> Option<S::Item> {
    if let Some(before) = before {
        scanner.cursor().end_attempt(before);
    }
    if !scanner.cursor().is_cut_short() {
        return item;
    }
    seldom();
    if scanner.cursor().is_starved() {
        while scanner.take_emitted().is_some() {}
    }
    None
}
