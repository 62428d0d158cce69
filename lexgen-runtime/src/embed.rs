//! The text of the modules that standalone scanners carry, so that the scan loop is written once.

/// A module: the name that the others know it by, and its text.
pub type Module = (&'static str, &'static str);

/// What every scanner needs.
pub const ALWAYS: &[Module] = &[
    ("automaton", include_str!("automaton.rs")),
    ("cells", include_str!("plain_cells.rs")),
    ("cursor", include_str!("cursor/mod.rs")),
    ("error", include_str!("error.rs")),
    ("groups", include_str!("groups.rs")),
    ("hint", include_str!("hint.rs")),
    ("origin", include_str!("origin.rs")),
    ("position", include_str!("position.rs")),
    ("scan", include_str!("scan/mod.rs")),
    ("scanner", include_str!("scanner/mod.rs")),
    ("stall", include_str!("stall.rs")),
    ("tables", include_str!("tables.rs")),
    ("text", include_str!("text.rs")),
    ("unpack", include_str!("unpack.rs")),
];

/// The modules that those declare with a line `pub mod name;`, each under its path.
pub const NESTED: &[Module] = &[
    ("cursor/action", include_str!("cursor/action.rs")),
    ("cursor/lines", include_str!("cursor/lines.rs")),
    ("cursor/mode", include_str!("cursor/mode.rs")),
    ("cursor/reads", include_str!("cursor/reads.rs")),
    ("cursor/states", include_str!("cursor/states.rs")),
    ("cursor/step", include_str!("cursor/step.rs")),
    ("scan/bytewise", include_str!("scan/bytewise.rs")),
    ("scan/direct", include_str!("scan/direct.rs")),
    ("scan/exact", include_str!("scan/exact.rs")),
    ("scan/failures", include_str!("scan/failures.rs")),
    ("scan/keywords", include_str!("scan/keywords.rs")),
    ("scan/run", include_str!("scan/run.rs")),
    ("scan/table", include_str!("scan/table.rs")),
    ("scan/trailing", include_str!("scan/trailing.rs")),
    ("scanner/piecewise", include_str!("scanner/piecewise.rs")),
];

/// What a scanner with an allocator needs.
pub const WITH_ALLOC: &[Module] = &[
    ("cause", include_str!("owned_cause.rs")),
    ("stack", include_str!("linked_stack.rs")),
];

/// What a scanner without an allocator needs.
pub const WITHOUT_ALLOC: &[Module] = &[
    ("cause", include_str!("empty_cause.rs")),
    ("stack", include_str!("fixed_stack.rs")),
];

/// What a scanner that streams needs.
pub const STREAMING: &[Module] = &[
    ("reader", include_str!("reader.rs")),
    ("stream", include_str!("stream.rs")),
];

/// The vector code of each processor that has some, with the `cfg` condition of its targets.
pub const PROCESSORS: &[(&str, Module)] = &[
    (
        r#"all(target_arch = "x86_64", target_feature = "sse2")"#,
        ("vector", include_str!("vector/x86.rs")),
    ),
    (
        r#"all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")"#,
        ("vector", include_str!("vector/neon.rs")),
    ),
    (
        r#"all(target_arch = "wasm32", target_feature = "simd128")"#,
        ("vector", include_str!("vector/wasm.rs")),
    ),
];

/// What that code needs in a scanner that streams.
pub const WITH_VECTORS: &[Module] = &[("utf8", include_str!("utf8.rs"))];

/// The vector code for any target.
pub const PORTABLE: Module = ("vector", include_str!("vector/portable.rs"));
