//! Chooses the portable code on every target, for a build without `unsafe`.
#![forbid(unsafe_code)]

mod portable;

pub use self::portable::*;
