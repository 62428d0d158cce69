//! What `#[derive(Lexer)]` builds on. Standalone scanners carry none of it.

pub mod callback;
pub mod checkpoint;
pub mod emit;
pub mod host;
pub mod input;
pub mod lex;
pub mod lexer;
pub mod private;
pub mod probe;
mod rescan;
pub mod source;
pub mod spanned;
#[cfg(feature = "alloc")]
pub mod streaming;
