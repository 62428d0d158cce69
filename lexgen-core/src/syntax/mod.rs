//! What the front ends share: a reader of source text, and just enough of Rust, C and Java to
//! follow an action.

pub(crate) mod action;
pub(crate) mod code;
pub(crate) mod reader;
pub(crate) mod statements;
