//! Fast, linear-time lexers from a token enum.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"[ \t\r\n]+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u64),
//! }
//!
//! let tokens: Result<Vec<Token>, ()> = Token::lexer("let größe 42").collect();
//! assert_eq!(tokens, Ok(vec![Token::Let, Token::Name("größe"), Token::Number(42)]));
//! ```
//!
//! The longest match wins, and then the higher priority. The [derive](derive@Lexer) lists the
//! attributes, and the [struct](struct@Lexer) what a lexer can do. For JFlex-style specs, see the
//! packages `lexgen-cli` and `lexgen-core`.
//!
//! | Feature | Default | Gives |
//! | --- | --- | --- |
//! | `std` | on | `Token::from_reader` |
//! | `alloc` | on | `Stream`, `Tokens`, `emit`, and a state stack of any depth instead of 32 |
//! | `rayon` | off | `Tokens::new_parallel` |
//! | `forbid_unsafe` | off | the portable scan loop, which has no `unsafe` |
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "std")]
extern crate std;

/// On a variant:
///
/// | Attribute | Meaning |
/// | --- | --- |
/// | `#[token("text", ..)]` | matches the text as it is |
/// | `#[regex("pattern", ..)]` | matches a pattern in the syntax of the `regex` crate |
/// | `#[lexer(end)]`, `#[lexer(end(..))]` | is given once at the end of input |
/// | `#[lexer(fallback)]`, `#[lexer(fallback(..))]` | matches each run of text at which no rule does |
/// | `#[lexer(name = "a number")]` | what its kind displays |
///
/// After the pattern come a callback, `priority = 3`, `beats_longer = true`, `ignore(case)`,
/// `ignore(ascii_case)`, `followed_by = ".."`, `not_followed_by = ".."`, `preceded_by = ".."`,
/// `not_preceded_by = ".."`, `except = ".."`, `state = A | B`, `state = *`, `begin = A`, `push = A`
/// and `pop`, and on a `skip` also `more = true`. Named fields are filled from the groups of the
/// same names.
///
/// On the enum, `#[lexer(..)]` takes `skip ".."`, `skip("..", ..)`, `end(..)`, `ignore(case)`,
/// `ignore(ascii_case)`, `kind`, `emit`, `extras = Type`, `error = Type`, `error(Type, callback)`,
/// `subpattern name = ".."`, `subpatterns = "file"`, `states(A, B, C: A)`, `utf8 = false`,
/// `type T = Type`, `lifetime = 'a`, `crate = path`, `token_size_limit = 4096`,
/// `limit(name = 1000)` and `allow(warning)`.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex(r"[0-9]+\.[0-9]*")]
///     Float,
///     #[regex("[0-9]+")]
///     #[regex("[0-9]+", followed_by = r"\.\.")]
///     Integer,
///     #[token("..")]
///     Range,
/// }
/// assert!(Token::lexer("1..2.").eq([Ok(Token::Integer), Ok(Token::Range), Ok(Token::Float)]));
/// ```
pub use lexgen_macro::Lexer;
pub use lexgen_runtime::derived::callback::{Filter, FilterResult, Skip, skip};
pub use lexgen_runtime::derived::checkpoint::Checkpoint;
pub use lexgen_runtime::derived::lex::{Lex, Lexer, Span};
#[cfg(feature = "std")]
pub use lexgen_runtime::derived::reader::Reader;
pub use lexgen_runtime::derived::source::Source;
pub use lexgen_runtime::derived::spanned::{SpannedError, SpannedIter, Triples};
pub use lexgen_runtime::derived::stateful::Stateful;
#[cfg(feature = "alloc")]
pub use lexgen_runtime::derived::streaming::{OwnedLex, Stream, StreamError};
/// ```
/// # #[derive(lexgen::Lexer, Debug)]
/// # enum Token { #[regex("a+")] A }
/// let Some(Err(lexgen::StreamError::Input(error))) = Token::from_reader(&b"\xFF"[..]).next() else { panic!() };
/// assert_eq!((error.kind(), error.span()), (lexgen::ScanErrorKind::InvalidUtf8, 0..1));
/// ```
#[doc(inline)]
pub use lexgen_runtime::engine::error::{ScanError, ScanErrorKind};
#[cfg(feature = "alloc")]
pub use lexgen_runtime::tokens::{Change, Rescan, Storable, Tokens};

/// Reading from a lexer's input, for generic code.
pub mod source {
    pub use lexgen_runtime::derived::source::{Chunk, Source};
}

/// What the derive's output uses. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use lexgen_runtime::derived::private::*;
    #[cfg(feature = "std")]
    pub use std::io::Read;
}

// The derive cannot see this crate's features, so it leaves this method to a macro that can.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __from_reader {
    (borrows $($visibility:tt)*) => {
        /// This enum borrows from its input, so it cannot be read from a reader.
        $($visibility)* fn from_reader<__R>(_: __R) -> ::core::iter::Empty<::core::result::Result<Self, ()>>
        where
            for<'__any> Self: $crate::__private::Streamable,
        {
            ::core::iter::empty()
        }
    };
    ($($visibility:tt)*) => {
        /// A lexer that reads as it goes. Tokens, extras and errors must not borrow from the input.
        $($visibility)* fn from_reader<__R: $crate::__private::Read>(__reader: __R) -> $crate::Reader<Self, __R>
        where
            for<'__any> Self: $crate::OwnedLex<Extras: ::core::default::Default>,
        {
            $crate::Stream::new().read_from(__reader)
        }
    };
}

#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __from_reader {
    ($($visibility:tt)*) => {};
}
