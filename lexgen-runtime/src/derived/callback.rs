//! What callbacks may return, and the item that each value stands for. `None` in place of an item
//! means "skip".

use super::host::{Host, Item};
use super::lex::{Lex, Lexer};

/// Returned by a callback to skip its match.
///
/// ```
/// # use lexgen::{Lexer, Skip};
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(extras = usize)]
/// enum Token {
///     #[token("\n", |lex| { lex.extras += 1; Skip })]
///     #[token("x")]
///     X,
/// }
/// let mut lex = Token::lexer("\n\nx");
/// assert_eq!((lex.next(), lex.extras), (Some(Ok(Token::X)), 2));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that decides between a token and skipping.
///
/// ```
/// # use lexgen::{Filter, Lexer};
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("a+|b+", |lex| if lex.slice().len() > 1 { Filter::Emit(lex.slice().len()) } else { Filter::Skip })]
///     Run(usize),
/// }
/// assert!(Token::lexer("abbba").eq([Ok(Token::Run(3))]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yields a token with this value.
    Emit(T),
    /// Skips the match.
    Skip,
}

/// Returned by a callback that decides between a token, skipping and an error.
///
/// ```
/// # use lexgen::{FilterResult, Lexer};
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[0-9]+,", |lex| match lex.slice().trim_end_matches(',').parse() {
///         Ok(0) => FilterResult::Skip,
///         Ok(byte) => FilterResult::Emit(byte),
///         Err(_) => FilterResult::Error(()),
///     })]
///     Byte(u8),
/// }
/// assert!(Token::lexer("7,0,300,").eq([Ok(Token::Byte(7)), Err(())]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yields a token with this value.
    Emit(T),
    /// Skips the match.
    Skip,
    /// Yields this error.
    Error(E),
}

/// A callback that skips its match.
///
/// ```
/// # use lexgen::Lexer;
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex(" +", lexgen::skip)]
///     Blank,
/// }
/// assert_eq!(Token::lexer("  ").next(), None);
/// ```
pub fn skip<'s, T: Lex<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// Tells at compile time whether two values have the same type: `Pair(a, b).same_type()`, with
/// `Differ` in scope. An inherent method comes before that of a trait, if it applies.
pub struct Pair<A, B>(pub A, pub B);

impl<A> Pair<A, A> {
    /// The two types are the same.
    #[inline(always)]
    pub fn same_type(&self) -> bool {
        true
    }
}

/// What a `Pair` of two different types falls back on.
pub trait Differ {
    /// The two types differ.
    #[inline(always)]
    fn same_type(&self) -> bool {
        false
    }
}

impl<A, B> Differ for Pair<A, B> {}

/// Calls a closure, which gives its parameter a type.
#[inline(always)]
pub fn call<L, R>(lexer: &mut L, callback: impl FnOnce(&mut L) -> R) -> R {
    callback(lexer)
}

/// The error of a callback, which converts into the lexer's error type `E`. This is `Into`, with a
/// message of its own.
#[diagnostic::on_unimplemented(
    message = "this callback fails with `{Self}`, but the lexer's error type is `{E}`",
    label = "this error does not convert into `{E}`",
    note = "to drop the error, end the callback with `.ok()`",
    note = "to keep it, write `#[lexer(error = MyError)]`, and implement `From<{Self}>` for that type"
)]
pub trait IntoError<E> {
    /// The lexer's error.
    fn into_error(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, F: Into<E>> IntoError<E> for F {
    #[inline(always)]
    fn into_error(self) -> E {
        self.into()
    }
}

/// The result of a callback on a variant with a field of type `V`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant holds `{V}`",
    note = "return the value, or an `Option`, `Result`, `Filter` or `FilterResult` of it",
    note = "an error has to convert into the type that `#[lexer(error = ..)]` names, which by default is `()`"
)]
pub trait ValueResult<'s, T: Lex<'s>, V> {
    /// The item to yield. The variant comes first, so that a result of the wrong type gets the
    /// blame.
    fn item(variant: fn(V) -> T, result: Self, lexer: &mut impl Host<'s, Token = T>)
    -> Item<'s, T>;
}

impl<'s, T: Lex<'s>, V> ValueResult<'s, T, V> for V {
    #[inline]
    fn item(variant: fn(V) -> T, result: Self, _: &mut impl Host<'s, Token = T>) -> Item<'s, T> {
        Some(Ok(variant(result)))
    }
}

impl<'s, T: Lex<'s>, V> ValueResult<'s, T, V> for Option<V> {
    #[inline]
    fn item(
        variant: fn(V) -> T,
        result: Self,
        lexer: &mut impl Host<'s, Token = T>,
    ) -> Item<'s, T> {
        Some(result.map(variant).ok_or_else(|| lexer.make_error()))
    }
}

impl<'s, T: Lex<'s>, V, E: IntoError<T::Error>> ValueResult<'s, T, V> for Result<V, E> {
    #[inline]
    fn item(variant: fn(V) -> T, result: Self, _: &mut impl Host<'s, Token = T>) -> Item<'s, T> {
        Some(result.map(variant).map_err(E::into_error))
    }
}

impl<'s, T: Lex<'s>, V> ValueResult<'s, T, V> for Filter<V> {
    #[inline]
    fn item(variant: fn(V) -> T, result: Self, _: &mut impl Host<'s, Token = T>) -> Item<'s, T> {
        match result {
            Filter::Emit(value) => Some(Ok(variant(value))),
            Filter::Skip => None,
        }
    }
}

impl<'s, T: Lex<'s>, V, E: IntoError<T::Error>> ValueResult<'s, T, V> for FilterResult<V, E> {
    #[inline]
    fn item(variant: fn(V) -> T, result: Self, _: &mut impl Host<'s, Token = T>) -> Item<'s, T> {
        match result {
            FilterResult::Emit(value) => Some(Ok(variant(value))),
            FilterResult::Skip => None,
            FilterResult::Error(error) => Some(Err(error.into_error())),
        }
    }
}

/// The result of a callback on a variant without a field.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant has no field",
    note = "return `()`, `bool`, `Option<()>`, `Skip` or a token, or a `Result`, `Filter` or `FilterResult` of one"
)]
pub trait UnitResult<'s, T: Lex<'s>> {
    /// The item to yield.
    fn item(self, lexer: &mut impl Host<'s, Token = T>, variant: T) -> Item<'s, T>;
}

impl<'s, T: Lex<'s>> UnitResult<'s, T> for () {
    #[inline]
    fn item(self, _: &mut impl Host<'s, Token = T>, variant: T) -> Item<'s, T> {
        Some(Ok(variant))
    }
}

impl<'s, T: Lex<'s>> UnitResult<'s, T> for T {
    #[inline]
    fn item(self, _: &mut impl Host<'s, Token = T>, _: T) -> Item<'s, T> {
        Some(Ok(self))
    }
}

impl<'s, T: Lex<'s>> UnitResult<'s, T> for Skip {
    #[inline]
    fn item(self, _: &mut impl Host<'s, Token = T>, _: T) -> Item<'s, T> {
        None
    }
}

impl<'s, T: Lex<'s>> UnitResult<'s, T> for bool {
    #[inline]
    fn item(self, lexer: &mut impl Host<'s, Token = T>, variant: T) -> Item<'s, T> {
        UnitResult::item(self.then_some(()), lexer, variant)
    }
}

// With no other `Option`, a callback that is just `None` needs no type.
impl<'s, T: Lex<'s>> UnitResult<'s, T> for Option<()> {
    #[inline]
    fn item(self, lexer: &mut impl Host<'s, Token = T>, variant: T) -> Item<'s, T> {
        Some(self.map(|()| variant).ok_or_else(|| lexer.make_error()))
    }
}

impl<'s, T: Lex<'s>, U: UnitResult<'s, T>, E: IntoError<T::Error>> UnitResult<'s, T>
    for Result<U, E>
{
    #[inline]
    fn item(self, lexer: &mut impl Host<'s, Token = T>, variant: T) -> Item<'s, T> {
        match self {
            Ok(inner) => inner.item(lexer, variant),
            Err(error) => Some(Err(error.into_error())),
        }
    }
}

impl<'s, T: Lex<'s>, U: UnitResult<'s, T>> UnitResult<'s, T> for Filter<U> {
    #[inline]
    fn item(self, lexer: &mut impl Host<'s, Token = T>, variant: T) -> Item<'s, T> {
        match self {
            Filter::Emit(inner) => inner.item(lexer, variant),
            Filter::Skip => None,
        }
    }
}

impl<'s, T: Lex<'s>, U: UnitResult<'s, T>, E: IntoError<T::Error>> UnitResult<'s, T>
    for FilterResult<U, E>
{
    #[inline]
    fn item(self, lexer: &mut impl Host<'s, Token = T>, variant: T) -> Item<'s, T> {
        match self {
            FilterResult::Emit(inner) => inner.item(lexer, variant),
            FilterResult::Skip => None,
            FilterResult::Error(error) => Some(Err(error.into_error())),
        }
    }
}

/// The result of a callback on a `skip` rule.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its rule skips",
    note = "return `()` or `Skip`, or a `Result` of one"
)]
pub trait SkipResult<'s, T: Lex<'s>> {
    /// The error to yield, if any.
    fn item(self) -> Item<'s, T>;
}

impl<'s, T: Lex<'s>> SkipResult<'s, T> for () {
    #[inline]
    fn item(self) -> Item<'s, T> {
        None
    }
}

impl<'s, T: Lex<'s>> SkipResult<'s, T> for Skip {
    #[inline]
    fn item(self) -> Item<'s, T> {
        None
    }
}

impl<'s, T: Lex<'s>, U: SkipResult<'s, T>, E: IntoError<T::Error>> SkipResult<'s, T>
    for Result<U, E>
{
    #[inline]
    fn item(self) -> Item<'s, T> {
        self.map_or_else(|error| Some(Err(error.into_error())), SkipResult::item)
    }
}
