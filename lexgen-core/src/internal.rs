//! What only lexgen's own tools need: the macro, the command line, the playground, the tests, the
//! benchmarks and the fuzzers.
//!
//! Nothing here is promised. Any release may change or remove any of it, so a crate that uses this
//! module has to depend on exactly one version of `lexgen-core`.

pub use crate::tables::Optimizations;
#[cfg(feature = "analysis")]
pub use crate::{
    analysis::graph::{Step, Walk, Walker},
    import::ImportOptions,
    lint::priorities::longer_winners,
    subject::answers::{
        acceptance, choose_one_language, equivalence, numbered_rule, spelled_word, state_list,
        trace_lines,
    },
};
#[cfg(feature = "derive")]
pub use crate::{back::derive::expand, front::derive::Flavor};
#[cfg(feature = "editor")]
pub use crate::{
    diagnostic::Span,
    editor::{
        Highlight, Style,
        completion::{Completion, CompletionKind},
        diagnostic_place,
        document::Document,
        expansion,
        fixes::Fix,
        highlight, highlight_pattern,
        hover::{Hover, Paragraph, rule_hover},
        names::{Name, NameKind},
        outline::{Entry, EntryKind},
        places, related_places, rule_place,
        samples::{Sampler, Samples, Sampling},
        warnings_named,
    },
    files::unsaved::{Unsaved, identity},
    interrupt::Interrupt,
};

use crate::compiled::Compiled;
use crate::diagnostic::shorten;
use crate::model::grammar::{Rule, RuleId};
use crate::tables::Actions;

/// The same lexer with other optimisations, and with the matches of the rules in `skipped` left out
/// of its scans.
pub fn tuned(lexer: &Compiled, optimizations: Optimizations, skipped: &[RuleId]) -> Compiled {
    // Each other rule is its own action, so the first free number is that of the rules.
    let skip = lexer.grammar.rules.len();
    let mut of_rule: Vec<usize> = (0..skip).collect();
    for rule in skipped {
        of_rule[rule.index()] = skip;
    }
    let tables = lexer.tables_for(&Actions::with_skip(of_rule, skip), optimizations);
    Compiled {
        tables: tables.into(),
        ..lexer.clone()
    }
}

/// The start of the pattern of a rule in an enum, whose name is only its variant or `skip`. Any
/// other rule has none.
pub fn enum_pattern(rule: &Rule) -> Option<String> {
    (!rule.written.is_empty()).then(|| shorten(&rule.written))
}

/// The pattern of a rule. In an enum, its variant or `skip` comes first.
pub fn rule_title(rule: &Rule) -> String {
    match enum_pattern(rule) {
        Some(pattern) => format!("{} {pattern}", rule.label()),
        None => rule.label(),
    }
}

/// How many bytes a scan has read, counting each time that it read one.
#[cfg(feature = "spec")]
pub fn bytes_read(scan: &crate::Scan<'_>) -> usize {
    scan.steps()
}

/// Fails if [`PatternOptions::order`](crate::PatternOptions::order) does not fit the grammar.
#[cfg(feature = "analysis")]
pub fn check_order(
    grammar: &crate::Grammar,
    options: &crate::PatternOptions,
) -> Result<(), crate::Diagnostic> {
    grammar.check_order(options)
}
