//! Tests of the core crate through its public API, in one binary.

mod against_oracle;
mod automata;
mod course;
mod diagrams;
mod equivalence;
mod fast_tiers;
mod files;
mod flex;
mod flex_random;
mod groups;
mod import;
mod languages;
mod large;
mod layers;
mod limits;
mod linear_time;
mod optimizations;
mod real_specs;
mod scanning;
mod spec_errors;
mod spec_patterns;
mod spec_rules;
mod streaming;
mod subjects;
mod tiers;
mod warnings;
