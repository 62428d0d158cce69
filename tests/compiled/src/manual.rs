//! The Rust in the README and the docs, as doctests.

#[doc = include_str!("../../../README.md")]
struct Readme;

#[doc = include_str!("../../../docs/architecture.md")]
struct Architecture;

#[doc = include_str!("../../../docs/derive.md")]
struct Derive;

#[doc = include_str!("../../../docs/guarantees.md")]
struct Guarantees;

#[doc = include_str!("../../../docs/tokens.md")]
struct Tokens;
