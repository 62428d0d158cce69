//! From the text of a pattern to its syntax, by recursive descent. The nesting limit bounds the
//! recursion.
//!
//! `parser` has the state. `expression`, `class` and `escape` each add the methods for one part of
//! the syntax.

mod braces;
mod class;
mod escape;
mod expression;
mod group;
mod parser;

pub(super) use self::braces::sees_macro;
pub(super) use self::parser::{PatternParser, Place};
