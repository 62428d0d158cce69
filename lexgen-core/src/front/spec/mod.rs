//! The spec front end: from JFlex's three sections to a `Grammar` and the user's code.
//!
//! `sections` reads the file into syntax, and `lower` expands macros. Code is opaque here, so it
//! may be Java. Every stage goes on after an error, so that one run reports them all.

mod action;
mod directives;
#[cfg(feature = "analysis")]
mod lone_pattern;
mod lower;
pub(crate) mod options;
mod other_kinds;
mod parsed;
mod parser;
mod pattern_parser;
pub(crate) mod properties;
mod rule_list;
mod rules;
mod sections;
mod slips;
mod syntax;

#[cfg(feature = "analysis")]
pub(crate) use self::lone_pattern::parse_pattern;
pub(crate) use self::parsed::Spec;
use crate::diagnostic::{Diagnostic, Lint};
use crate::files::sources::Sources;

use crate::model::limits::Limits;
use crate::syntax::code::CodeSyntax;

/// Reads the spec in `file`, and adds the files that it includes to `sources`.
pub(crate) fn parse(sources: &mut Sources, file: usize, limits: Limits) -> Spec {
    // A spec does not say whether its actions are Rust or Java. It is read as Rust, and again as
    // Java only if the end of some action depends on whether comments nest.
    let mut flat_sources = sources.clone();
    let (nested, unclear_action) =
        parser::Parser::new(sources, file, limits, CodeSyntax::Rust).spec();
    let Some(action) = unclear_action else {
        return nested;
    };
    // A nested comment that hides whole rules is seldom meant, so Java's reading goes first.
    let (mut flat, _) = parser::Parser::new(
        &mut flat_sources,
        file,
        limits,
        CodeSyntax::RustWithFlatComments,
    )
    .spec();
    let is_sound = |spec: &Spec| !spec.diagnostics.iter().any(Diagnostic::is_error);
    if !is_sound(&flat) {
        return nested;
    }
    if is_sound(&nested) && !flat.grammar.allowed.contains(&Lint::UnclearComment) {
        let message =
            "this action ends sooner if comments do not nest, as in Java, and it is read that way";
        let warning = Diagnostic::warning(Lint::UnclearComment, message).at(action);
        flat.diagnostics
            .push(warning.help("take the `/*` out of the comment, or write `//` comments"));
    }
    *sources = flat_sources;
    flat
}
