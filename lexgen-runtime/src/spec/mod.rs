//! What the scanner of a spec calls. The generator writes the scanner's type, and its methods only
//! pass their calls on to this crate.

pub mod action;
#[cfg(feature = "alloc")]
pub mod emit;
pub mod initial;
pub mod prelude;
#[cfg(feature = "std")]
pub mod program;
