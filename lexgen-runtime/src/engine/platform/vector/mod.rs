//! Chooses the vector code for the target. All `unsafe` code of the runtime is in this folder.
//!
//! Each processor has a type `Vector` with the same few operations, and a module `utf8` with a
//! function `as_text`.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[path = "x86/mod.rs"]
mod processor;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
#[path = "neon/mod.rs"]
mod processor;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[path = "wasm/mod.rs"]
mod processor;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
#[path = "portable.rs"]
mod processor;

pub mod validate;

pub use self::processor::*;
