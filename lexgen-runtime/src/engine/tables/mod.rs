//! The tables that the generator writes, and how to read them.
//!
//! They are constants, so the compiler folds every width, count and unused feature out of the scan
//! loop. Every read is bounds-checked: wrong tables give wrong tokens or a panic, never undefined
//! behaviour.

mod dfa;
pub mod groups;
pub mod unpack;

pub use self::dfa::*;
