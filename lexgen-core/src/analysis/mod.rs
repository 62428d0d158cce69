//! What the automata can explain: diagrams, patterns, equivalence, and operations on languages.

mod correspondence;
pub(crate) mod difference;
mod equivalence;
pub(crate) mod graph;
mod group_search;
pub(crate) mod language;
mod lexers;
mod notation;
mod other_text;
mod pattern_text;
pub(crate) mod port;
pub(crate) mod regex;
mod runs;
mod simulate;
mod tokenization;
mod utf8;
