//! The enum of kinds: the variants of a token enum without their fields, each with a name for messages.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::attributes::Definition;
use crate::diagnostic::printable;

pub(super) fn kinds(item: &syn::DeriveInput, definition: &Definition) -> TokenStream {
    let (syn::Data::Enum(data), true) = (&item.data, definition.has_kinds) else { return TokenStream::new() };
    let (token, visibility, kind) = (&item.ident, &item.vis, format_ident!("{}Kind", item.ident));
    let variants: Vec<&Ident> = data.variants.iter().map(|variant| &variant.ident).collect();
    let names = variants.iter().map(|variant| display_name(variant, definition));
    let docs = variants.iter().map(|variant| format!("The kind of `{token}::{variant}`."));
    let doc: String = format!("The kinds of [`{token}`]: its variants, without their fields.");
    // A keyword of SQL has that name.
    let all: Ident = if variants.iter().any(|variant| *variant == "ALL") {
        format_ident!("ALL_KINDS")
    } else {
        format_ident!("ALL")
    };
    let (parameters, arguments, conditions) = item.generics.split_for_impl();
    quote! {
        #[doc = #doc]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord)]
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, clippy::enum_variant_names)]
        #visibility enum #kind { #(#[doc = #docs] #variants,)* }

        impl #kind {
            /// Every kind, in the order of the variants.
            #visibility const #all: &'static [#kind] = &[#(#kind::#variants),*];
        }

        #[automatically_derived]
        impl ::core::fmt::Display for #kind {
            fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                const NAMES: &[&::core::primitive::str] = &[#(#names),*];
                __formatter.pad(NAMES[*self as ::core::primitive::usize])
            }
        }

        impl #parameters #token #arguments #conditions {
            /// The kind of this token.
            #[inline]
            #visibility const fn kind(&self) -> #kind {
                match *self { #(Self::#variants { .. } => #kind::#variants,)* }
            }
        }
    }
}

/// The name that is given, or the first text of a variant that has only `#[token]`s, or else that of the variant.
fn display_name(variant: &Ident, definition: &Definition) -> String {
    if let Some(Some(name)) = definition.kind_names.get(variant) {
        return name.clone();
    }
    let mut rules =
        definition.rules.iter().filter(|rule| rule.variant.as_ref().is_some_and(|own| own.name == *variant));
    match rules.next().filter(|first| !first.is_regex && rules.all(|rule| !rule.is_regex)) {
        Some(first) => match std::str::from_utf8(&first.pattern.bytes) {
            Ok(text) => format!("`{}`", printable(text)),
            Err(_) => format!("`{}`", first.pattern.bytes.escape_ascii()),
        },
        None => variant.unraw().to_string(),
    }
}
