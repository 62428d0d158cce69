//! The traits that the derive implements for a token enum.
//!
//! `use lexgen::*` brings these traits into scope, hidden items and all. A hidden `start` would then make `Token::start`
//! ambiguous for a user whose own trait has that name. So every hidden item of an exported trait starts with `__`.

use core::fmt;

use super::emit::Emitted;
#[cfg(feature = "alloc")]
use super::emit::{Boxed, Packer, Unpacker};
use super::host;
use super::lexer::Lexer;
use super::source::Source;
use crate::automaton::Automaton;
use crate::text::Text;

/// A rule for the end of input.
pub struct EndRule {
    /// Its bit in `States::ended`.
    pub bit: u32,
    /// Its action.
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

    #[doc(hidden)]
    fn __automaton() -> Self::__Automaton;

    /// The token of an action that needs no lexer, or only the matched text.
    #[doc(hidden)]
    fn __plain(
        action: usize,
        text: impl FnOnce() -> <Self::Source as Source>::Slice<'s>,
    ) -> Option<Self>;

    /// Runs the code of any other rule. Returns `None` to skip.
    #[doc(hidden)]
    fn __act(_lexer: &mut Lexer<'s, Self>, _rule: usize) -> Option<Result<Self, Self::Error>> {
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
        host::next(lexer)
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

/// A token enum with `#[lexer(states(..))]`. The derive is the only way to implement it.
///
/// ```
/// # use lexgen::Lexer;
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(states(Text, Tag))]
/// enum Token {
///     #[token("<", push = Tag)]
///     Open,
///     #[token(">", state = Tag, pop)]
///     Close,
/// }
/// let mut lex = Token::lexer("<>");
/// assert_eq!((lex.next(), lex.state()), (Some(Ok(Token::Open)), TokenState::Tag));
/// assert_eq!((lex.next(), lex.state()), (Some(Ok(Token::Close)), TokenState::Text));
/// ```
pub trait Stateful {
    /// The generated enum of lexical states.
    type State: Copy + 'static;

    #[doc(hidden)]
    const __STATES: &'static [Self::State];

    #[doc(hidden)]
    fn __index(state: Self::State) -> usize;
}
