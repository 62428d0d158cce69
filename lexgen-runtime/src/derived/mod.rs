//! What `#[derive(Lexer)]` builds on. Standalone scanners carry none of it.

pub mod callback;
pub mod lexer;
pub mod source;
pub mod spanned;
#[cfg(feature = "alloc")]
pub mod streaming;
