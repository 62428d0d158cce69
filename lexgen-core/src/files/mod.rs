//! Files in and out: reading sources as people save them, reporting on them, and writing output
//! safely.

pub(crate) mod encoding;
pub(crate) mod output;
pub(crate) mod report;
pub(crate) mod sources;
#[cfg(feature = "editor")]
pub(crate) mod unsaved;
