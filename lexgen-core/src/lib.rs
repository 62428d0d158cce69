//! The automata behind lexgen, and its generator of standalone scanners.
//!
//! - In `build.rs`, [`Build`] turns a JFlex-style spec into Rust.
//! - [`Subject`] opens a spec, a token enum, a pattern or an automaton, to check, draw, convert or
//!   compare it.
//! - [`Import`] turns a flex or JFlex file into a spec.
//! - [`Language`] has the operations on regular languages.
//! - [`compile`] is the whole pipeline, and each of its stages is a function too.
//!
//! ```
//! use lexgen_core::{Grammar, Pattern, Rule, compile};
//!
//! let mut grammar = Grammar::new();
//! let number = grammar.push(Rule::new("number", Pattern::regex("[0-9]+")?));
//! let plus = grammar.push(Rule::new("plus", Pattern::regex(r"\+")?));
//!
//! let compiled = compile(grammar)?;
//! let tokens: Vec<_> = compiled.scan("12+3").map(|found| (found.rule, found.span)).collect();
//! assert_eq!(tokens, [(Ok(number), 0..2), (Ok(plus), 2..3), (Ok(number), 3..4)]);
//! # Ok::<(), lexgen_core::Diagnostic>(())
//! ```
//!
//! The feature `spec` is enough for [`Build`]. The feature `analysis` adds the rest. Both are on by
//! default. The feature `unicode` adds rarely used properties such as `\p{Line_Break:SA}`, from
//! ICU4X.
#![forbid(unsafe_code)]
// Each front end alone leaves parts of the shared stages unused; the full build checks them all.
#![cfg_attr(not(feature = "analysis"), allow(dead_code))]

#[cfg(feature = "analysis")]
mod analysis;
mod automata;
mod back;
mod compiled;
mod deep_stack;
mod diagnostic;
#[cfg(feature = "editor")]
mod editor;
#[cfg(feature = "spec")]
mod files;
mod front;
#[cfg(feature = "analysis")]
mod import;
#[doc(hidden)]
pub mod internal;
#[cfg(feature = "editor")]
mod interrupt;
mod lint;
mod model;
#[cfg(feature = "analysis")]
mod subject;
#[cfg(feature = "spec")]
mod syntax;
mod tables;

pub use crate::automata::{
    StateId, determinize::determinize, dfa::Dfa, example::Example, minimize::minimize, nfa::Nfa,
    thompson::thompson,
};
pub use crate::compiled::{Compiled, Stats};
pub use crate::diagnostic::Diagnostic;
pub use crate::model::grammar::{Grammar, Rule, RuleId};
pub use crate::model::{limits::Limits, pattern::Pattern};

#[cfg(feature = "spec")]
#[doc(hidden)]
pub use crate::files::encoding::TextReader;
#[cfg(feature = "analysis")]
#[doc(hidden)]
pub use crate::tables::tiers::Obstacle;
#[cfg(feature = "analysis")]
pub use crate::{
    analysis::difference::Difference,
    analysis::graph::{Diagram, DiagramOptions, Stage},
    analysis::language::Language,
    analysis::regex::{Method, PatternOptions},
    import::Import,
    subject::{Reading, Subject},
    tables::tiers::{Tier, Tiers},
};
#[cfg(feature = "spec")]
pub use crate::{
    back::file::build::{Build, Generated},
    back::interpreted::scan::{Match, Scan},
    files::report::{Location, Report},
};
#[cfg(feature = "spec")]
pub use lexgen_runtime::engine::error::ScanErrorKind;

/// Builds every automaton of a grammar. Fails only if the grammar passes one of its [`Limits`].
///
/// ```
/// use lexgen_core::{Grammar, Pattern, Rule, compile};
///
/// let mut grammar = Grammar::new();
/// grammar.push(Rule::new("fourth from the end is 1", Pattern::regex("[01]*1[01]{3}")?));
/// assert_eq!(compile(grammar)?.dfa().state_count(), 16);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn compile(mut grammar: Grammar) -> Result<Compiled, Diagnostic> {
    let nfa = automata::thompson::thompson(&grammar)?;
    let subset = automata::determinize::determinize(&nfa)?;
    let minimal = automata::minimize::minimize(&subset);
    let (groups, lost_groups) = automata::groups::GroupDfa::of_those_that_fit(&mut grammar)?;
    Ok(Compiled {
        grammar,
        nfa,
        subset,
        minimal,
        groups,
        lost_groups,
        tables: Default::default(),
    })
}

/// The versions of lexgen and of its Unicode data, as in `lexgen 0.1.0 (Unicode 16.0)`. The output
/// depends on both.
///
/// ```
/// assert!(lexgen_core::versions().contains("Unicode"));
/// ```
#[cfg(feature = "spec")]
pub fn versions() -> String {
    format!(
        "lexgen {} (Unicode {})",
        env!("CARGO_PKG_VERSION"),
        front::spec::properties::unicode_version()
    )
}
