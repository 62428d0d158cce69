//! The options that say where a generated file has to run.

/// What the generated file may use.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Target {
    pub no_std: bool,
    pub no_unsafe: bool,
    /// Whether the runtime is that of the package `lexgen-rs`, and no copy.
    pub is_linked: bool,
}
