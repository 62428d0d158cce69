//! The front end for what a course on automata writes: patterns, automata and right-linear grammars.

pub(crate) mod automaton;
pub(crate) mod lines;
pub(crate) mod notation;
pub(crate) mod reading;
pub(crate) mod right_linear;
