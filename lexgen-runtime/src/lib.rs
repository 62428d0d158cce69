//! All that runs while a lexgen lexer scans. Use it through the `lexgen-rs` package; this crate promises nothing
//! of its own.
//!
//! The generator copies the top-level modules into standalone scanners as they are. So they name each other through
//! `super`, hold no `cfg`, and compile in editions 2021 and 2024. Where there are two versions of a module, this
//! file and the generator choose one under a common name.
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
#![cfg_attr(not(feature = "forbid_unsafe"), deny(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg_attr(feature = "alloc", path = "owned_cause.rs")]
#[cfg_attr(not(feature = "alloc"), path = "empty_cause.rs")]
pub mod cause;
pub mod cursor;
pub mod derived;
#[cfg(feature = "embed")]
pub mod embed;
pub mod error;
mod exact;
pub mod position;
#[cfg(feature = "std")]
pub mod reader;
pub mod run;
pub mod shortcut;
pub mod sprint;
#[cfg_attr(all(feature = "alloc", target_has_atomic = "ptr"), path = "linked_stack.rs")]
#[cfg_attr(not(all(feature = "alloc", target_has_atomic = "ptr")), path = "fixed_stack.rs")]
pub mod stack;
#[cfg(feature = "alloc")]
pub mod stream;
pub mod tables;
pub mod text;
pub mod trailing;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
#[path = "sse2.rs"]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
mod vector;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe"))))]
#[path = "portable.rs"]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
mod vector;
pub mod window;
