//! The loop that makes items of a cursor's steps. A derived lexer and the scanner of a spec differ
//! only in how they implement `Scanner`.

use super::cursor::{Cursor, Step};
use super::{automaton::Automaton, error::ScanErrorKind, input::text::Text};

/// A cursor on some input, and the user's actions.
pub trait Scanner<'s> {
    /// The tables and the direct code.
    type Automaton: Automaton;
    /// The kind of input.
    type Text: Text + ?Sized;
    /// A token or an error.
    type Item;
    /// Whether there is a rule for the end of input.
    const HAS_END_RULES: bool = false;

    /// The text that the cursor's offsets refer to.
    fn input(&mut self) -> &'s Self::Text;

    /// The cursor, which `next` moves from match to match.
    fn cursor(&mut self) -> &mut Cursor<Self::Automaton>;

    /// The item of a *plain* action: one that names its token, and runs no code of the user's.
    fn plain(&mut self, action: usize) -> Option<Self::Item>;

    /// Runs any other action. It gives no item if the match is skipped.
    fn run(&mut self, action: usize) -> Option<Self::Item>;

    /// The item for an error at the current match. Only `%standalone` gives none, for unmatched
    /// text.
    fn error(&mut self, kind: ScanErrorKind) -> Option<Self::Item>;

    /// Runs a rule for the end of input by `act`, and returns what that gave. Returns `None` if the
    /// current lexical state has no such rule that has not run yet.
    fn run_end_rule(&mut self) -> Option<Option<Self::Item>> {
        None
    }

    /// The next of the tokens that an action has emitted.
    #[inline(always)]
    fn take_emitted(&mut self) -> Option<Self::Item> {
        None
    }
}

/// The next item, or `None` if the input has run out.
#[inline(always)]
pub fn next<'s, S: Scanner<'s>>(scanner: &mut S) -> Option<S::Item> {
    loop {
        match advance(scanner) {
            Step::Match(action) => {
                if let Some(item) = scanner.plain(action) {
                    return Some(item);
                }
                if let Some(item) = act(scanner, action) {
                    return Some(item);
                }
            }
            step => {
                let item = no_match(scanner, step);
                if item.is_some() || !goes_on_after(scanner, step) {
                    return item;
                }
            }
        }
    }
}

/// Whether more items may follow a step that was no match and gave no item.
#[inline(always)]
pub fn goes_on_after<'s, S: Scanner<'s>>(scanner: &mut S, step: Step) -> bool {
    match step {
        Step::Unmatched => true,
        Step::End => S::HAS_END_RULES && has_input(scanner),
        _ => false,
    }
}

/// Whether there is text to scan. A rule for the end of input can bring some, as by `yyreset`.
#[inline(always)]
fn has_input<'s, S: Scanner<'s>>(scanner: &mut S) -> bool {
    let length = scanner.input().bytes().len();
    let cursor = scanner.cursor();
    cursor.end < length && !cursor.is_terminated()
}

/// Moves the scanner's cursor to the next match.
#[inline(always)]
pub fn advance<'s, S: Scanner<'s>>(scanner: &mut S) -> Step {
    let input = scanner.input();
    scanner.cursor().advance(input.bytes())
}

/// The item for a step that is not the match of a plain action.
#[inline(always)]
pub fn respond<'s, S: Scanner<'s>>(scanner: &mut S, step: Step) -> Option<S::Item> {
    match step {
        Step::Match(action) => act(scanner, action),
        _ => no_match(scanner, step),
    }
}

/// Runs an action that is not plain. If it finds the stack of lexical states full, an error takes
/// the place of its item.
#[inline(always)]
pub fn act<'s, S: Scanner<'s>>(scanner: &mut S, action: usize) -> Option<S::Item> {
    let item = scanner.run(action);
    if scanner.cursor().take_overflow() {
        return scanner.error(ScanErrorKind::StackOverflow);
    }
    item
}

#[inline(always)]
fn no_match<'s, S: Scanner<'s>>(scanner: &mut S, step: Step) -> Option<S::Item> {
    match step {
        Step::End if S::HAS_END_RULES => end(scanner),
        Step::End | Step::Pending => None,
        Step::Emitted => scanner.take_emitted(),
        _ => scanner.error(match step {
            Step::TooLong => ScanErrorKind::TokenTooLong,
            _ => ScanErrorKind::Unmatched,
        }),
    }
}

/// The next item at the end of input. Each rule runs once. If it changes the lexical state, the
/// rule of the new state is next.
#[cold]
fn end<'s, S: Scanner<'s>>(scanner: &mut S) -> Option<S::Item> {
    loop {
        let item = scanner.run_end_rule()?.or_else(|| scanner.take_emitted());
        if item.is_some() || scanner.cursor().is_terminated() || has_input(scanner) {
            return item;
        }
    }
}
