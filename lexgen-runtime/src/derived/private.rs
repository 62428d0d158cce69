//! What the derive's output, the drop-in for logos and scanners that link the runtime use. It
//! changes without notice.

pub use super::callback::{Differ, Pair, SkipResult, UnitResult, ValueResult, call};
pub use super::emit;
pub use super::host::Host;
pub use super::kind_text::KindText;
pub use super::lex::{EndRule, Lex, Lexer};
pub use super::probe::{Otherwise, Probe};
use super::source::Source;
pub use super::stateful::Stateful;
pub use crate::__room as room;
pub use crate::engine::attempt::{end_attempt, start_attempt};
use crate::engine::input::text::Text;
pub use crate::engine::scanner::next;
#[cfg(feature = "alloc")]
pub use crate::stream;
pub use crate::{engine, spec, tokens};

/// A clone of `lexer` with these extras.
#[inline(always)]
pub fn fork<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>, extras: T::Extras) -> Lexer<'s, T> {
    lexer.clone_with(extras)
}

/// Starts the error callback. That may run after the callback of a rule, and its `looked_ahead`
/// says nothing of what the other has read.
#[inline(always)]
pub fn close_reads<'s>(host: &mut impl Host<'s>) {
    host.lexer().cursor.read_log.close();
}

/// Notes that the current match is of a rule with groups.
#[inline(always)]
pub fn note_groups<'s>(host: &mut impl Host<'s>, group_set: usize) {
    host.lexer().cursor.note_groups(group_set);
}

/// The item of a `skip` with `more`. Unless there is one, the match becomes the start of the next.
#[inline(always)]
pub fn more<'s, I>(item: Option<I>, host: &mut impl Host<'s>) -> Option<I> {
    if item.is_none() {
        host.lexer().cursor.extend_next();
    }
    item
}

/// The texts of the groups at `indices`.
#[inline(always)]
pub fn group_texts<'s, T: Lex<'s>, const N: usize>(
    host: &mut impl Host<'s, Token = T>,
    indices: [usize; N],
) -> [Option<<T::Source as Source>::Slice<'s>>; N] {
    let Lexer { input, cursor, .. } = host.lexer();
    let source = input.text();
    cursor
        .groups(source.bytes(), indices)
        .map(|span| source.slice(span?))
}

/// The field for a group that every match passes.
#[inline(always)]
pub fn field<S: Default, F: FromGroup<S>>(text: Option<S>) -> F {
    F::from_group(text.unwrap_or_default())
}

/// The field for a group that may be absent.
#[inline(always)]
pub fn optional_field<S, F: FromGroup<S>>(text: Option<S>) -> Option<F> {
    text.map(F::from_group)
}

/// A field without a group. That has been reported, so the code never runs.
pub fn missing_field<F>() -> F {
    unreachable!()
}

/// The type of a field that a group fills.
#[diagnostic::on_unimplemented(
    message = "a group cannot fill a field of type `{Self}`",
    note = "a group gives a `{S}`, or a type that is made `From` one",
    note = "to parse it, give the variant one unnamed field, and call `lex.group` in a callback"
)]
pub trait FromGroup<S> {
    /// The field.
    fn from_group(text: S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<S, F: From<S>> FromGroup<S> for F {
    #[inline(always)]
    fn from_group(text: S) -> F {
        text.into()
    }
}

/// The type of an unnamed field that a rule without a callback fills. `How` keeps the impls apart.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be made from the matched text",
    label = "this rule needs a callback",
    note = "without a callback, the field is a `{S}`, or a type that is made `From` one",
    note = "to parse the text, add a callback such as `|lex| lex.slice().parse().ok()`"
)]
pub trait FromSlice<S, How> {
    /// The field.
    fn from_slice(text: S) -> Self;
}

/// A field is made by `From`.
pub enum Converted {}

/// A field is a pointer, to which the slice coerces.
pub enum Coerced {}

#[diagnostic::do_not_recommend]
impl<S, F: From<S>> FromSlice<S, Converted> for F {
    #[inline(always)]
    fn from_slice(text: S) -> F {
        F::from(text)
    }
}

#[diagnostic::do_not_recommend]
impl<S: ?Sized> FromSlice<&S, Coerced> for *const S {
    #[inline(always)]
    fn from_slice(text: &S) -> *const S {
        text
    }
}

/// What `from_reader` asks of an enum that borrows. Nothing implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read from a reader, since its tokens, extras or errors borrow the input",
    label = "the buffer of a reader is reused, so nothing may borrow from it",
    note = "give the variants owned fields, such as `String`, or none, and take the text from `slice()`",
    note = "or read all input into a `String` first, and call `lexer`"
)]
pub trait Streamable {}
