//! Random lexers, inputs for them, and the oracle that says which tokens they must give.
//!
//! A generator in [`lexers`] returns a [`Description`]. That holds the source of a lexer, for lexgen to compile, and
//! what its rules mean, for the [`oracle`]. A test scans an input with both, and compares the tokens.
//!
//! Nothing here uses lexgen, and nothing builds an automaton.

pub mod check;
mod description;
pub mod inputs;
pub mod lexers;
mod matcher;
pub mod oracle;
mod pattern;
pub mod random;
mod search;
pub mod walk;

pub use description::{Change, Description, Form, Rule};
pub use pattern::Pattern;
