//! All that runs while a lexgen lexer scans. Use it through the `lexgen-rs` package; this crate
//! promises nothing of its own.
//!
//! | Folder | Holds | In a standalone scanner |
//! | --- | --- | --- |
//! | `engine` | the cursor, and the loop that makes items of its steps | yes |
//! | `stream` | input that arrives in pieces | if the scanner can stream |
//! | `spec` | what the scanner of a spec calls | yes |
//! | `tokens` | the tokens of a whole text | no |
//! | `derived` | the `Lexer` of a token enum | no |
//!
//! A standalone scanner holds a copy of the files that it needs. Before you edit one of those, read
//! the rules in `embed.rs`.
#![no_std]
#![deny(unsafe_code)]
// An unused `Default` would only make each standalone scanner longer.
#![allow(clippy::new_without_default)]
// Clippy asks for `let` chains, which a scanner in edition 2021 cannot have.
#![allow(clippy::collapsible_if)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod derived;
#[cfg(feature = "embed")]
pub mod embed;
pub mod engine;
pub mod spec;
#[cfg(feature = "alloc")]
pub mod stream;
pub mod tokens;
