//! Generators of lexers. A seed always gives the same lexer.

pub mod dense;
mod draft;
pub mod flex;
pub mod logos;
pub mod operators;
pub mod realistic;
mod source;
