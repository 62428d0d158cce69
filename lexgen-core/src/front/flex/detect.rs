//! Tells a flex file from a spec with errors, so that each gets the messages that fit it.

use super::syntax::Flex;
use super::syntax::RuleLine;
use crate::diagnostic::Diagnostic;
use crate::files::sources::Sources;
use crate::front::spec::Spec;

/// `flex` and `spec` are the two readings of one file. With `is_expected`, being correct as flex is
/// evidence enough.
pub(super) fn is_flex(
    flex: &Flex,
    spec: &Spec,
    sources: &Sources,
    file: usize,
    is_expected: bool,
) -> bool {
    let source = &sources.files[file];
    let action = |rule: &RuleLine| sources.text(rule.action);

    // The second section of a spec reads as rules: `%class Lexer` and `Digit = [0-9]` are patterns
    // with actions.
    let is_declaration = |rule: &RuleLine| {
        let is_directive = sources
            .text(rule.span)
            .strip_prefix('%')
            .is_some_and(|name| name.starts_with(char::is_lowercase));
        is_directive && !action(rule).contains([';', '{']) && !rule.is_shared
            || action(rule).starts_with('=')
    };
    let is_like_spec =
        flex.rules().any(is_declaration) || flex.rules().next().is_none() && !spec.code.is_empty();

    let first_section = source
        .text
        .split_once("\n%%")
        .filter(|_| !source.text.starts_with("%%"))
        .map_or("", |parts| parts.0);
    let has_directive = first_section.lines().any(|line| {
        ["%option", "%top", "%{", "%x ", "%s "]
            .iter()
            .any(|start| line.starts_with(start))
    });
    let is_correct = !flex.diagnostics.iter().any(Diagnostic::is_error);
    // A spec that lacks its second `%%` is correct as flex too, but its code is Rust.
    let has_rust = flex.rules().any(|rule| action(rule).contains("self."))
        || first_section.lines().any(|line| {
            ["pub ", "enum ", "use "]
                .iter()
                .any(|start| line.starts_with(start))
        });
    let has_c = !has_rust && flex.rules().any(|rule| action(rule).contains(';'));

    if is_like_spec {
        has_directive && spec.code.is_empty()
    } else {
        has_directive || source.has_flex_name() || is_correct && (is_expected || has_c)
    }
}
