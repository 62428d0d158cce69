//! Tests of the core crate through its public API, in one binary.

mod automata;
mod optimizations;
mod random;
mod scanning;
mod spec_errors;
mod spec_patterns;
mod spec_rules;
