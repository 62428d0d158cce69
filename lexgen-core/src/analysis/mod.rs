//! What the automata can explain: diagrams, patterns, equivalence, and operations on languages.

mod correspondence;
mod division;
pub(crate) mod equivalence;
pub(crate) mod graph;
pub(crate) mod language;
mod notation;
pub(crate) mod port;
pub(crate) mod regex;
mod simulate;
mod tokenization;
