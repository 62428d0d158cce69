//! The tokens of a whole text, kept right while it is edited, and made on several cores.
//!
//! Tokens are stored in `block`s of about a hundred. Each block knows the state of the scanner at its start, and which
//! text its tokens depend on. A `run` scans blocks from a known place until it meets an old block at the same offset in
//! the same state; from there on, the old blocks are right. `edit` and `parallel` are both made of that. The blocks are
//! the leaves of a `tree` and hold only lengths, so nothing has to be shifted after an edit.

#[cfg(feature = "alloc")]
mod block;
#[cfg(feature = "alloc")]
mod compare;
#[cfg(feature = "alloc")]
mod edit;
#[cfg(feature = "alloc")]
mod list;
#[cfg(feature = "rayon")]
mod parallel;
#[cfg(feature = "alloc")]
mod run;
#[cfg(feature = "alloc")]
mod tree;

#[cfg(feature = "alloc")]
pub use self::{edit::Change, list::Tokens};
use crate::automaton::Automaton;
use crate::cursor::reads::Reads;
use crate::cursor::{Cursor, Step};
use crate::text::Text;

/// A token enum whose items `Tokens` can hold. The derive implements it; name it in generic code.
///
/// ```
/// fn count<T: lexgen::Storable>(tokens: &lexgen::Tokens<T>) -> usize {
///     tokens.len()
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`Tokens` cannot hold `{Self}`",
    note = "the extras and the error of an enum may borrow the input only if its tokens do"
)]
pub trait Storable {
    /// A token or an error.
    type Item;

    /// The extras, or the fields of a scanner.
    #[doc(hidden)]
    type Saved;

    /// A number for an item without a field. Such an item is stored only once.
    #[doc(hidden)]
    fn __shared_index(_: &Self::Item) -> Option<usize> {
        None
    }

    #[doc(hidden)]
    fn __is_error(item: &Self::Item) -> bool;

    /// A copy, if they are `Clone`.
    #[doc(hidden)]
    fn __copy_saved(saved: &Self::Saved) -> Option<Self::Saved>;

    /// Whether they are equal, if they are `PartialEq`.
    #[doc(hidden)]
    fn __compare_saved(a: &Self::Saved, b: &Self::Saved) -> Option<bool>;
}

/// What a step of a scanner gives.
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

impl<I> Scanned<I> {
    /// The step of an `action` that has run code for a match at `start`, and has given `item`.
    #[inline(always)]
    pub fn after(
        action: Step,
        start: usize,
        item: Option<I>,
        cursor: &mut Cursor<impl Automaton>,
        reads: &mut Reads,
    ) -> Self {
        cursor
            .read_log
            .drain_into(cursor.end, cursor.start != start, reads);
        reads.has_met_end |= action == Step::End;
        item.map_or(
            if action == Step::End {
                Scanned::End
            } else {
                Scanned::Skip
            },
            Scanned::Own,
        )
    }
}

/// A [`Storable`] enum that can scan a text of the lifetime `'s`. Each does whose extras are `Default`.
///
/// ```
/// fn count<'s, T: lexgen::Rescan<'s, Text = str>>(text: &'s str) -> usize {
///     lexgen::Tokens::<T>::new(text).len()
/// }
/// ```
pub trait Rescan<'s>: Storable {
    /// The input: `str` or `[u8]`.
    type Text: Text + ?Sized;

    #[doc(hidden)]
    type __Dfa: Automaton;

    #[doc(hidden)]
    type __Scanner;

    #[doc(hidden)]
    fn __start(text: &'s Self::Text) -> Self::__Scanner;

    /// The text that the scanner is on. An action can put a scanner of another text in its place.
    #[doc(hidden)]
    fn __text(scanner: &Self::__Scanner) -> *const Self::Text;

    #[doc(hidden)]
    fn __cursor(scanner: &mut Self::__Scanner) -> &mut Cursor<Self::__Dfa>;

    /// Makes one step of the cursor, and adds to `reads` what its action has asked for.
    #[doc(hidden)]
    fn __step(scanner: &mut Self::__Scanner, reads: &mut Reads) -> Scanned<Self::Item>;

    #[doc(hidden)]
    fn __save(scanner: &Self::__Scanner) -> Option<Self::Saved>;

    /// Puts `saved` in, and forgets all else that the scanner holds beside its cursor.
    #[doc(hidden)]
    fn __load(scanner: &mut Self::__Scanner, saved: Self::Saved);
}
