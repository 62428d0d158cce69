//! From an automaton and an input to items. Every kind of lexer is a thin layer over this.
//!
//! The modules depend one way. In this order, each uses only those before it: `platform`, `input`,
//! `error`, `tables`, `scan`, `state`, `automaton`, `cursor`, `place` and `scanner`.

pub mod attempt;
pub mod automaton;
pub mod cursor;
pub mod error;
pub mod input;
pub mod place;
pub mod platform;
pub mod scan;
pub mod scanner;
pub mod state;
pub mod tables;
