//! Checks that the named groups of the rules fill the named fields of their variants.

use syn::ext::IdentExt;

use super::Context;
use super::attributes::Definition;
use super::rule_attribute::RuleAttribute;
use crate::diagnostic::Diagnostic;
use crate::model::grammar::{Grammar, Rule};

/// Reports each field that some match would leave without a value.
pub(super) fn check(definition: &Definition, grammar: &Grammar, context: &mut Context<'_>) {
    let rules = definition.rules.iter().zip(grammar.rules.iter().map(Some));
    let rules: Vec<(&RuleAttribute, Option<&Rule>)> = rules
        .chain(definition.ends.iter().map(|end| (end, None)))
        .collect();
    let mut checked = Vec::new();
    for variant in rules
        .iter()
        .filter_map(|(attribute, _)| attribute.variant.as_ref())
    {
        let Some(fields) = &variant.named else {
            continue;
        };
        // A variant comes once for each of its rules.
        if checked.contains(&&variant.name) {
            continue;
        }
        checked.push(&variant.name);
        let own = || {
            rules.iter().filter(|(attribute, _)| {
                attribute
                    .variant
                    .as_ref()
                    .is_some_and(|other| other.name == variant.name)
            })
        };
        let groups: Vec<&str> = own()
            .filter_map(|&(_, rule)| rule)
            .flat_map(|rule| &rule.groups)
            .map(String::as_str)
            .collect();
        for field in fields {
            let name = field.name.unraw().to_string();
            let fills = |rule: &Rule| {
                rule.unrestricted
                    .as_ref()
                    .is_some_and(|pattern| pattern.always_passes(&name))
            };
            if !groups.contains(&name.as_str()) {
                let error =
                    Diagnostic::unknown("group", &name, groups.iter().copied()).reworded(format!(
                        "no pattern of `{}` has a group named `{name}`",
                        variant.name
                    ));
                let help = match own().all(|(attribute, _)| attribute.is_fallback) {
                    true => {
                        "a fallback has no groups; for its text, write one unnamed field".into()
                    }
                    false => format!("write `(?<{name}>..)` around the text for this field"),
                };
                context.report(error.help(help), field.name.span());
            } else if let Some((attribute, _)) =
                own().find(|(_, rule)| !field.is_optional && !rule.is_some_and(fills))
            {
                let error = Diagnostic::error(format!(
                    "the group `{name}` may be absent from a match of this rule"
                ));
                context.report(
                    error.help(format!("make the field `{name}` an `Option`")),
                    attribute.pattern.span,
                );
            }
        }
    }
}
