//! What `Tokens` needs of a token enum, or of the scanner of a spec.

use crate::engine::input::text::Text;
use crate::engine::scanner::Scanner;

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

    /// A number for an item that is the same whenever it has this number. Such an item is stored
    /// only once. `plain_action` is the action that gave the item, if that is plain.
    #[doc(hidden)]
    #[inline(always)]
    fn __shared_index(plain_action: Option<usize>, _item: &Self::Item) -> Option<usize> {
        plain_action
    }

    #[doc(hidden)]
    fn __is_error(item: &Self::Item) -> bool;

    /// A copy of the extras, if they are `Clone`.
    #[doc(hidden)]
    fn __copy_saved(saved: &Self::Saved) -> Option<Self::Saved>;

    /// Whether two extras are equal, if they are `PartialEq`.
    #[doc(hidden)]
    fn __compare_saved(a: &Self::Saved, b: &Self::Saved) -> Option<bool>;
}

/// A [`Storable`] enum that can scan a text of the lifetime `'s`. Each does whose extras are
/// `Default`.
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
    type __Scanner: Scanner<'s, Text = Self::Text, Item = Self::Item>;

    /// A scanner at the start of `text`.
    #[doc(hidden)]
    fn __start(text: &'s Self::Text) -> Self::__Scanner;

    /// A copy of the scanner's extras, if they are `Clone`.
    #[doc(hidden)]
    fn __save(scanner: &Self::__Scanner) -> Option<Self::Saved>;

    /// Puts `saved` in, and forgets all else that the scanner holds beside its cursor.
    #[doc(hidden)]
    fn __load(scanner: &mut Self::__Scanner, saved: Self::Saved);
}
