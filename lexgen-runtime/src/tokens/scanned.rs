//! One step of a scanner, as `Tokens` sees it.
//!
//! It is a round of the loop in `scanner::next`. But a block may also end after a skipped match,
//! and has to know what each action has read.

use super::traits::Rescan;
use crate::engine::cursor::Step;
use crate::engine::scanner::{Scanner, advance, goes_on_after, respond};
use crate::engine::state::dependencies::Dependencies;

/// What a step gives.
pub enum Scanned<I> {
    /// An item that is the same whenever it has this index.
    Shared(usize, I),
    /// Any other item.
    Own(I),
    /// No item.
    Skip,
    /// No item, now or later.
    End,
}

/// Makes one step, and adds to `needs` what its action has read.
#[inline(always)]
pub fn scan_one<'s, T: Rescan<'s>>(
    scanner: &mut T::__Scanner,
    needs: &mut Dependencies,
) -> Scanned<T::Item> {
    let stored = |plain_action, item| match T::__shared_index(plain_action, &item) {
        Some(index) => Scanned::Shared(index, item),
        None => Scanned::Own(item),
    };
    let step = advance(scanner);
    match step {
        Step::Match(action) => {
            if let Some(item) = scanner.plain(action) {
                return stored(Some(action), item);
            }
        }
        // A callback has put a partial lexer in the place of this one.
        Step::Pending => return Scanned::End,
        _ => {}
    }
    let start = scanner.cursor().start;
    let item = respond(scanner, step);
    let cursor = scanner.cursor();
    let has_stepped = cursor.start != start;
    cursor.read_log.drain_into(cursor.end, has_stepped, needs);
    needs.has_met_end |= step == Step::End;
    match item {
        Some(item) => stored(None, item),
        None if step == Step::Emitted && scanner.cursor().is_terminated() => {
            // The last block takes the rest of the text, so each edit there has to find it.
            needs.furthest = usize::MAX;
            Scanned::End
        }
        None if step == Step::End && !goes_on_after(scanner, step) => Scanned::End,
        None => Scanned::Skip,
    }
}
