//! The back ends. Each turns a compiled grammar into something that scans.

#[cfg(feature = "derive")]
pub(crate) mod derive;
#[cfg(feature = "spec")]
pub(crate) mod file;
#[cfg(feature = "spec")]
pub(crate) mod interpreted;
