//! Named groups, and the fields of the same names that they fill.

use std::collections::BTreeMap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;

use super::attributes::Definition;
use super::rule_attribute::{NamedField, RuleAttribute};
use super::{Context, Flavor};
use crate::Compiled;
use crate::diagnostic::Diagnostic;
use crate::model::grammar::{Grammar, Rule};

/// Reports each field that some match would leave without a value.
pub(crate) fn check(definition: &Definition, grammar: &Grammar, context: &mut Context<'_>) {
    let rules = definition.rules.iter().zip(grammar.rules.iter().map(Some));
    let rules: Vec<(&RuleAttribute, Option<&Rule>)> = rules
        .chain(definition.ends.iter().map(|end| (end, None)))
        .collect();
    let mut checked = Vec::new();
    for variant in rules
        .iter()
        .filter_map(|(attribute, _)| attribute.variant.as_ref())
    {
        let Some(fields) = variant
            .named
            .as_ref()
            .filter(|_| !checked.contains(&&variant.name))
        else {
            continue;
        };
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
            .filter_map(|pair| pair.1)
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
                context.report(
                    error.help(format!(
                        "write `(?<{name}>..)` around the text for this field"
                    )),
                    field.name.span(),
                );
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

/// The names that `group` knows, each with the reason for a panic if there is one.
pub(crate) fn group_names(
    compiled: &Compiled,
    flavor: Flavor,
) -> BTreeMap<String, Option<&'static str>> {
    let heads = compiled
        .grammar
        .rules
        .iter()
        .filter_map(|rule| rule.unrestricted.as_ref());
    let mut names: BTreeMap<_, _> = heads
        .flat_map(|head| head.group_names())
        .map(|name| (name, None))
        .collect();
    // The drop-in gives no warning of lost groups, so it has to tell when one is asked for.
    if flavor == Flavor::Logos {
        let fault =
            "the groups of its rule need too large an automaton, as `lexgen check` explains";
        names.extend(
            compiled
                .lost_groups
                .iter()
                .flat_map(|lost| &lost.names)
                .map(|name| (name.clone(), Some(fault))),
        );
    }
    names
}

/// The token `variant`, with its fields from the current match, whose pattern has `groups`.
pub(crate) fn token(
    variant: &Ident,
    fields: &[NamedField],
    groups: &[String],
    lexer: &Ident,
) -> TokenStream {
    let mut indices: Vec<usize> = Vec::new();
    let mut texts = Vec::new();
    let mut value = |NamedField {
                         name,
                         is_optional,
                         type_span,
                     }: &NamedField| {
        let Some(index) = groups.iter().position(|group| name.unraw() == group) else {
            // `check` has reported it, unless it is optional.
            return if *is_optional {
                quote!(#name: ::core::option::Option::None)
            } else {
                quote!(#name: __lexgen::__private::missing_field())
            };
        };
        let text = format_ident!(
            "__group{}",
            index,
            span = Span::mixed_site().located_at(*type_span)
        );
        let convert = Ident::new(
            if *is_optional {
                "optional_field"
            } else {
                "field"
            },
            *type_span,
        );
        let lexgen = Ident::new("__lexgen", Span::call_site().located_at(*type_span));
        indices.push(index);
        texts.push(text.clone());
        quote_spanned!(*type_span=> #name: #lexgen::__private::#convert(#text))
    };
    let values: Vec<TokenStream> = fields.iter().map(&mut value).collect();
    quote!(match __lexgen::__private::group_texts(#lexer, [#(#indices),*]) { [#(#texts),*] => Self::#variant { #(#values),* } })
}
