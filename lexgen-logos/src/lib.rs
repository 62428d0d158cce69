//! A drop-in for logos 0.16 that scans with lexgen. Change one line of `Cargo.toml`, and no source.
//!
//! ```toml
//! logos = { package = "lexgen-logos", path = "../lexgen/lexgen-logos" }
//! ```
//!
//! ```
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token<'s> {
//!     #[token("=")]
//!     Equals,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//! }
//! assert!(Token::lexer("a = ?").eq([Ok(Token::Name("a")), Ok(Token::Equals), Err(())]));
//! ```
//!
//! lexgen's own attributes work too, such as `#[logos(states(Code, Text))]` and `followed_by`.
#![no_std]
#![forbid(unsafe_code)]

mod lexer;

use core::fmt::Debug;

#[cfg(feature = "export_derive")]
pub use lexgen_macro::Logos;
pub use lexgen_runtime::derived::callback::{Filter, FilterResult, Skip};
pub use lexgen_runtime::derived::checkpoint::Checkpoint;
use lexgen_runtime::derived::host::Item;
use lexgen_runtime::derived::lex::Lex;
pub use lexgen_runtime::derived::lex::Span;
pub use lexgen_runtime::derived::source::Source;
use lexgen_runtime::engine::input::text::Text;

pub use crate::lexer::{Lexer, SpannedIter};

/// Reading from a lexer's input, for generic code.
pub mod source {
    pub use lexgen_runtime::derived::source::{Chunk, Source};
}

/// A token enum. `#[derive(Logos)]` is the only way to implement it.
pub trait Logos<'s>: Sized {
    /// State for callbacks, set by `#[logos(extras = Type)]`.
    type Extras;
    /// The input: `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source + Text + ?Sized + 's;
    /// The error, set by `#[logos(error = Type)]`.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// This same type. As a supertrait, `Lex` would make `T::Extras` and `T::lexer` ambiguous in
    /// generic code.
    #[doc(hidden)]
    type __Native: Lex<'s, Source = Self::Source, Error = Self::Error, Extras = __private::Wrapped>;

    #[doc(hidden)]
    fn __act(lexer: &mut Lexer<'s, Self>, action: usize) -> Item<'s, Self::__Native>;

    #[doc(hidden)]
    #[inline]
    fn __make_error(_: &mut Lexer<'s, Self>) -> Self::Error {
        Self::Error::default()
    }

    /// The next item of `lexer`.
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with these extras.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// A callback that skips its match.
#[inline]
pub fn skip<'s, T: Logos<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// What the derive's output uses. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use lexgen_runtime::derived::private::*;

    /// The extras of the wrapped lexer. They are not `Clone`, which rules out its `peek`: that
    /// would run no callbacks.
    pub struct Wrapped;
}
