//! The text of the modules that standalone scanners carry, so that the scan loop is written once.

/// A module: the name that the others know it by, and its text.
pub type Module = (&'static str, &'static str);

/// What every scanner needs.
pub const ALWAYS: &[Module] = &[
    ("cursor", include_str!("cursor.rs")),
    ("error", include_str!("error.rs")),
    ("exact", include_str!("exact.rs")),
    ("position", include_str!("position.rs")),
    ("run", include_str!("run.rs")),
    ("shortcut", include_str!("shortcut.rs")),
    ("sprint", include_str!("sprint.rs")),
    ("tables", include_str!("tables.rs")),
    ("text", include_str!("text.rs")),
    ("trailing", include_str!("trailing.rs")),
    ("window", include_str!("window.rs")),
];

/// What a scanner with an allocator needs.
pub const WITH_ALLOC: &[Module] =
    &[("cause", include_str!("owned_cause.rs")), ("stack", include_str!("linked_stack.rs"))];

/// What a scanner without an allocator needs.
pub const WITHOUT_ALLOC: &[Module] =
    &[("cause", include_str!("empty_cause.rs")), ("stack", include_str!("fixed_stack.rs"))];

/// What a scanner that streams needs.
pub const STREAMING: &[Module] = &[("reader", include_str!("reader.rs")), ("stream", include_str!("stream.rs"))];

/// The vector code for targets that meet `SSE2_TARGETS`.
pub const SSE2: Module = ("vector", include_str!("sse2.rs"));

/// The `cfg` condition for `SSE2`.
pub const SSE2_TARGETS: &str = r#"all(target_arch = "x86_64", target_feature = "sse2")"#;

/// The vector code for any target.
pub const PORTABLE: Module = ("vector", include_str!("portable.rs"));
