//! What `#[derive(Lexer)]` builds on. Standalone scanners carry none of it.
//!
//! `lex` has the trait that the derive implements and the struct `Lexer`, which name each other.
//! The files below it know neither: `source`, `input`, `mailbox`, `probe` and `emit`. Each file
//! above it adds one group of methods, or one type around a `Lexer`.

mod bump;
pub mod callback;
pub mod checkpoint;
pub mod emit;
#[cfg(feature = "alloc")]
mod emitting;
pub mod host;
#[cfg(feature = "alloc")]
mod inbox;
pub mod input;
pub mod kind_text;
pub mod lex;
mod lexer;
mod mailbox;
mod morph;
pub mod private;
pub mod probe;
#[cfg(feature = "std")]
pub mod reader;
mod rescan;
pub mod source;
pub mod spanned;
pub mod stateful;
#[cfg(feature = "alloc")]
pub mod streaming;
