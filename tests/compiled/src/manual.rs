//! The Rust in the README and the docs, as doctests.

#[doc = include_str!("../../../README.md")]
struct Readme;

#[doc = include_str!("../../../docs/architecture.md")]
struct Architecture;

#[doc = include_str!("../../../docs/derive.md")]
struct Derive;

#[doc = include_str!("../../../docs/tokens.md")]
struct Tokens;

#[doc = include_str!("../../../docs/recipes.md")]
struct Recipes;

#[doc = include_str!("../../../docs/rules.md")]
struct Rules;

#[doc = include_str!("../../../docs/run-time.md")]
struct RunTime;

#[doc = include_str!("../../../docs/streaming.md")]
struct Streaming;

#[doc = include_str!("../../../docs/tutorial.md")]
struct Tutorial;
