//! The back end that compiles no Rust: it runs the runtime's loop on tables in memory.

pub(crate) mod automaton;
pub(crate) mod scan;
