//! Generators of lexers. A seed always gives the same lexer.

pub mod flex;
pub mod logos;
pub mod operators;
pub mod realistic;
