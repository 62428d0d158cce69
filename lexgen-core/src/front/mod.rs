//! The front ends. Each reads one notation and lowers it to a `Grammar`.

#[cfg(feature = "derive")]
pub(crate) mod derive;
#[cfg(feature = "spec")]
pub(crate) mod flex;
#[cfg(feature = "spec")]
pub(crate) mod spec;
#[cfg(feature = "analysis")]
pub(crate) mod textbook;
