//! The front end for what a course on automata writes: patterns, automata and right-linear
//! grammars.

pub(crate) mod automaton;
mod builder;
pub(crate) mod findings;
pub(crate) mod notation;
pub(crate) mod reading;
pub(crate) mod right_linear;
pub(crate) mod slips;
pub(crate) mod state_names;
pub(crate) mod words;
