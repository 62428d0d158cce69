//! The trait that the derive implements for a token enum, and the struct that scans with one.
//!
//! `use lexgen::*` brings the exported traits into scope, hidden items and all. A hidden `start`
//! would then make `Token::start` ambiguous for a user whose own trait has that name. So every
//! hidden item of an exported trait starts with `__`.

use core::fmt;

use super::emit::Emitted;
#[cfg(feature = "alloc")]
use super::emit::{Boxed, Packer, Unpacker};
use super::input::Input;
use super::source::Source;
use crate::engine::{automaton::Automaton, cursor::Cursor, input::text::Text, scanner};

/// A rule for the end of input.
pub struct EndRule {
    /// The bit of `States::ended` that says it has run.
    pub bit: u32,
    /// The number of its action.
    pub action: usize,
}

/// A token enum. `#[derive(Lexer)]` is the only way to implement it; name it in generic code.
///
/// ```
/// use lexgen::{Lex, Lexer};
///
/// fn count<'s, T: Lex<'s, Source = str, Extras = ()>>(text: &'s str) -> usize {
///     T::lexer(text).count()
/// }
/// #[derive(Lexer)]
/// enum Bit {
///     #[regex("[01]")]
///     Bit,
/// }
/// assert_eq!(count::<Bit>("0110"), 4);
/// ```
pub trait Lex<'s>: Sized {
    /// State for callbacks, set by `#[lexer(extras = Type)]`.
    type Extras;
    /// The input: `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Source + Text + ?Sized + 's;
    /// The error, set by `#[lexer(error = Type)]`.
    type Error: Default + Clone + PartialEq + fmt::Debug + 's;

    #[doc(hidden)]
    type __Automaton: Automaton + Send + Sync + Unpin + 'static;

    #[doc(hidden)]
    type __Emitted: Emitted<'s, Self>;

    /// By lexical state. Empty if the lexer has no such rule.
    #[doc(hidden)]
    const __END_RULES: &'static [Option<EndRule>] = &[];

    /// Whether a callback may call `bump_exact` or `bump_until`.
    #[doc(hidden)]
    const __BUMPS: bool = false;

    /// Whether the error callback may.
    #[doc(hidden)]
    const __ERROR_BUMPS: bool = false;

    #[doc(hidden)]
    fn __automaton() -> Self::__Automaton;

    /// The token of an action that needs no lexer, or only the matched text.
    #[doc(hidden)]
    fn __plain(
        action: usize,
        text: impl FnOnce() -> <Self::Source as Source>::Slice<'s>,
    ) -> Option<Self>;

    /// Runs any other action. Returns `None` to skip.
    #[doc(hidden)]
    fn __act(_lexer: &mut Lexer<'s, Self>, _action: usize) -> Option<Result<Self, Self::Error>> {
        None
    }

    /// Puts the variant and copies of the fields into `packer`, if it can.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    fn __pack(&self, _packer: &mut Packer<'_, 's>) -> Option<()> {
        None
    }

    /// The token that was packed.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    fn __unpack(_variant: usize, _unpacker: &mut Unpacker<'_, 's>) -> Option<Self> {
        None
    }

    /// A copy of a token with fields, if those are `Clone`. The enum need not be.
    #[doc(hidden)]
    fn __copy(&self) -> Option<Self> {
        None
    }

    /// The token without its type, if that is `Send + Sync + 'static`.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    fn __into_boxed(self) -> Option<Boxed> {
        None
    }

    #[doc(hidden)]
    #[inline]
    fn __make_error(_: &mut Lexer<'s, Self>) -> Self::Error {
        Self::Error::default()
    }

    /// The next item of `lexer`.
    #[inline(always)]
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        scanner::next(lexer)
    }

    /// A lexer at the start of `source`.
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with these extras.
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// A range of bytes in the input.
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # enum Token { #[regex("a+")] A }
/// let (_, span): (_, lexgen::Span) = Token::lexer("aa").spanned().next().unwrap();
/// assert_eq!(span, 0..2);
/// ```
pub type Span = core::ops::Range<usize>;

/// An iterator over the tokens of an input. Make one with `Token::lexer(input)`.
///
/// ```
/// # use lexgen::Lexer;
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex(r"\w+")]
///     Word,
/// }
/// let mut lex = Token::lexer("one\n two ?");
/// assert_eq!(lex.nth(1), Some(Ok(Token::Word)));
/// assert_eq!((lex.slice(), lex.span(), lex.line_col()), ("two", 5..8, (2, 2)));
/// assert_eq!((lex.peek(), lex.remainder()), (Some(Err(())), " ?"));
/// ```
pub struct Lexer<'s, T: Lex<'s>> {
    /// State for callbacks.
    pub extras: T::Extras,
    pub(super) input: Input<'s, T::Source>,
    pub(super) cursor: Cursor<T::__Automaton>,
    pub(super) emitted: T::__Emitted,
}
