//! Runs an action that may call `bump_exact` or `bump_until`.

use super::scanner::Scanner;

/// The item of `action`, unless its token is cut short. The cursor's next step then says why.
///
/// An action that lacks input leaves no trace in the lexer, so that a stream can run it again.
#[inline(always)]
pub fn attempt<'s, S: Scanner<'s>>(
    scanner: &mut S,
    action: impl FnOnce(&mut S) -> Option<S::Item>,
) -> Option<S::Item> {
    let before = scanner.cursor().start_attempt();
    let item = action(scanner);
    if let Some(before) = before {
        scanner.cursor().end_attempt(before);
    }
    if !scanner.cursor().is_cut_short() {
        return item;
    }
    super::platform::hint::seldom();
    if scanner.cursor().is_starved() {
        while scanner.take_emitted().is_some() {}
    }
    None
}
