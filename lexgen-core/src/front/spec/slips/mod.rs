//! Warnings for what is valid in a spec, but is most likely not what its author meant.
//!
//! They read a spec that has no errors, and change nothing in it. Each would rather miss a slip
//! than warn of a correct spec.

mod calls;
mod comments;
mod macros;
mod names;
mod quotes;
mod states;

use std::collections::HashSet;

use self::macros::WrittenPattern;
use super::parsed::Spec;
use super::parser::Parser;
use super::rule_list::RuleList;
use crate::diagnostic::{Diagnostic, Lint, Span, merged};
use crate::files::sources::Sources;

impl Parser<'_> {
    /// The slips in the patterns of macros and rules, and in the comments between rules. The
    /// warnings of unused macros have to be in `diagnostics` already.
    pub(super) fn slips_in_patterns(&self, list: &RuleList) -> Vec<Diagnostic> {
        let in_macros = self.macros.iter().map(|(name, definition)| WrittenPattern {
            plain: &definition.plain,
            macro_name: Some(name),
            allowed: &[],
        });
        let in_rules = list.rules.iter().filter_map(|rule| {
            Some(WrittenPattern {
                plain: &rule.syntax.as_ref()?.plain,
                macro_name: None,
                allowed: &rule.allowed,
            })
        });
        let mut patterns: Vec<WrittenPattern<'_>> = in_macros.chain(in_rules).collect();
        patterns.sort_by_key(|pattern| pattern.plain.first());

        let unused_macros: HashSet<Span> = self
            .diagnostics
            .iter()
            .filter(|found| found.lint == Some(Lint::UnusedMacro))
            .filter_map(|warning| warning.span)
            .collect();
        let mut found = comments::commented_rules(self, list);
        let mut quoted = Vec::new();
        for pattern in patterns {
            if !pattern.allowed.contains(&Lint::UnbracedMacro) {
                found.extend(macros::unbraced(self, &pattern, &unused_macros));
            }
            if !pattern.allowed.contains(&Lint::UnknownName) {
                found.extend(names::misspelt_ends(self.sources, pattern.plain));
            }
            if !pattern.allowed.contains(&Lint::SingleQuotes) {
                quoted.extend(quotes::single_quotes(self.sources, pattern.plain));
            }
        }
        found.extend(merged(quoted));
        found
    }
}

/// The slips in the code of `spec`, without those that it suppresses.
pub(super) fn slips_in_code(spec: &Spec, sources: &Sources) -> Vec<Diagnostic> {
    let pieces = calls::pieces(spec, sources);
    let mut found = names::unknown_names(spec, &pieces);
    found.extend(states::unentered_states(spec, &pieces));
    found.retain(|warning| !warning.is_among(&spec.grammar.allowed));
    found
}
