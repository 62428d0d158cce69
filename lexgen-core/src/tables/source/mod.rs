//! From tables to Rust: a struct that implements the runtime's `Automaton`. The derive and a generated file hold this text.
//!
//! Tables are byte strings, since rustc is slow on long lists of integers. The long ones are parts of one static, so
//! that the binary holds them once and one register reaches them all. All else is a constant, so that the compiler
//! specialises the scan loop.
//!
//! The derive's output sees the user's names. So all is in a block that imports what it uses, and variables, which a
//! constant of the user's would turn into patterns, start with `__`.

mod automaton;
mod constants;
mod literal;

#[cfg(any(feature = "derive", feature = "spec"))]
pub(crate) use self::automaton::{Shape, automaton_source};
