//! All that runs while a lexgen lexer scans. Use it through the `lexgen-rs` package; this crate promises nothing
//! of its own.
//!
//! The generator copies all modules but `derived` and `tokens` into standalone scanners as they are. So they name each other through
//! `super`, hold no `cfg` attribute, and compile in editions 2021 and 2024. Where there are two versions of a module, this
//! file and the generator choose one under a common name. A comment `Only with: part` lets the generator leave out the
//! item, statement or arm after it, from a scanner that lacks this part.
#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod automaton;
#[cfg_attr(
    all(feature = "alloc", target_has_atomic = "ptr"),
    path = "owned_cause.rs"
)]
#[cfg_attr(
    not(all(feature = "alloc", target_has_atomic = "ptr")),
    path = "empty_cause.rs"
)]
pub mod cause;
#[cfg_attr(target_has_atomic = "32", path = "atomic_cells.rs")]
#[cfg_attr(not(target_has_atomic = "32"), path = "plain_cells.rs")]
pub mod cells;
pub mod cursor;
pub mod derived;
#[cfg(feature = "embed")]
pub mod embed;
pub mod error;
pub mod groups;
pub mod hint;
pub mod origin;
pub mod position;
#[cfg(feature = "std")]
pub mod reader;
pub mod scan;
pub mod scanner;
#[cfg_attr(
    all(feature = "alloc", target_has_atomic = "ptr"),
    path = "linked_stack.rs"
)]
#[cfg_attr(
    not(all(feature = "alloc", target_has_atomic = "ptr")),
    path = "fixed_stack.rs"
)]
pub mod stack;
pub mod stall;
#[cfg(feature = "alloc")]
pub mod stream;
pub mod tables;
pub mod text;
pub mod tokens;
pub mod unpack;
pub mod utf8;
// These conditions are also in `embed::PROCESSORS`.
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
#[path = "vector/x86.rs"]
pub mod vector;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(feature = "forbid_unsafe")
))]
#[path = "vector/neon.rs"]
pub mod vector;
#[cfg(all(
    target_arch = "wasm32",
    target_feature = "simd128",
    not(feature = "forbid_unsafe")
))]
#[path = "vector/wasm.rs"]
pub mod vector;
#[cfg(any(
    feature = "forbid_unsafe",
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little"
        ),
        all(target_arch = "wasm32", target_feature = "simd128")
    ))
))]
#[path = "vector/portable.rs"]
#[forbid(unsafe_code)]
pub mod vector;
