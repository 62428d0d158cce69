//! From an automaton back to a pattern, in four classical ways that share one simplifying algebra.
//!
//! `convert` puts the automaton into a `matrix` of terms, `methods` solves that, and `print` writes
//! the answer. `steps` writes the working, in which each simplification names its `laws`.

mod algebra;
mod convert;
mod laws;
mod matrix;
mod methods;
mod print;
mod solver;
mod steps;

pub use self::convert::PatternOptions;
pub use self::solver::Method;
