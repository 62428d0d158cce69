//! The code that fills the named fields of a token from the groups of the same names.

use std::collections::BTreeMap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;

use crate::compiled::Compiled;
use crate::front::derive::Flavor;
use crate::front::derive::rule_attribute::NamedField;

/// The names that `group` knows, each with the reason for a panic if there is one.
pub(super) fn group_names(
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
pub(super) fn token(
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
            // The front end has reported it, unless it is optional.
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
    quote!(match __lexgen::__private::group_texts(#lexer, [#(#indices),*]) {
        [#(#texts),*] => Self::#variant { #(#values),* }
    })
}
