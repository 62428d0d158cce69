//! What the command line can choose for an import.

use crate::model::limits::Limits;

/// How to import a file.
pub struct ImportOptions<'p> {
    /// The limits of the generator.
    pub limits: Limits,
    /// Whether the spec scans `&str` even where that changes what a flex file matches.
    pub text: bool,
    /// Is told of each stage that starts.
    pub progress: &'p (dyn Fn(&'static str) + Sync),
}
