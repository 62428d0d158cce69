//! A place in the input, and the step from one match to the next. Every kind of lexer is a cursor
//! plus actions.
//!
//! `fields` has the struct. `advance` finds the next match, with `exact`, `fallback` and `trailing`.
//! Each other file adds the methods for one thing that actions and streams may do between two matches.

mod advance;
pub mod bump;
mod copies;
pub mod emit;
mod exact;
mod fallback;
mod fields;
mod groups;
mod lexical;
mod lines;
mod pieces;
mod step;
mod trailing;

pub use self::{exact::Pause, fields::Cursor, step::Step};
