//! The enum of kinds: the variants of a token enum without their fields, each with a name for
//! messages.

use proc_macro2::{Group, Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

use super::lints::unchecked;
use super::paths::{library, source_type};
use crate::diagnostic::printable;
use crate::front::derive::attributes::Definition;
use crate::front::derive::rule_attribute::RuleAttribute;

pub(super) fn kinds(item: &syn::DeriveInput, definition: &Definition) -> TokenStream {
    let (syn::Data::Enum(data), true) = (&item.data, definition.has_kinds) else {
        return TokenStream::new();
    };
    let token = &item.ident;
    let visibility = &item.vis;
    let kind = format_ident!("{}Kind", item.ident);
    let written = || data.variants.iter().map(|variant| &variant.ident);
    let variants: Vec<Ident> = written().map(unchecked).collect();
    let names = written().map(|variant| display_name(variant, definition));
    let docs = written().map(|variant| format!("The kind of `{token}::{variant}`."));
    let numbers = data.variants.iter().map(|variant| {
        let (equals, number) = variant.discriminant.as_ref()?;
        let number = with_self_as(token, number.to_token_stream());
        Some(quote!(#equals #number))
    });
    let representation = integer_representation(item);
    let positions = 0..variants.len();
    let doc = format!("The kinds of [`{token}`]: its variants, without their fields.");
    // A keyword of SQL has that name.
    let all = if written().any(|variant| variant == "ALL") {
        format_ident!("ALL_KINDS")
    } else {
        format_ident!("ALL")
    };
    let texts = texts(&kind, written(), definition);
    let (parameters, arguments, conditions) = item.generics.split_for_impl();
    quote! {
        #[doc = #doc]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq)]
        #representation
        #visibility enum #kind { #(#[doc = #docs] #variants #numbers,)* }

        impl #kind {
            /// Every kind, in the order of the variants.
            #visibility const #all: &'static [#kind] = &[#(#kind::#variants),*];

            #[inline]
            const fn __position(self) -> ::core::primitive::usize {
                match self { #(#kind::#variants => #positions,)* }
            }
        }

        #[automatically_derived]
        impl ::core::cmp::Ord for #kind {
            #[inline]
            fn cmp(&self, __other: &Self) -> ::core::cmp::Ordering {
                ::core::cmp::Ord::cmp(&self.__position(), &__other.__position())
            }
        }

        #[automatically_derived]
        impl ::core::cmp::PartialOrd for #kind {
            #[inline]
            fn partial_cmp(&self, __other: &Self) -> ::core::option::Option<::core::cmp::Ordering> {
                ::core::option::Option::Some(::core::cmp::Ord::cmp(self, __other))
            }
        }

        #[automatically_derived]
        impl ::core::fmt::Display for #kind {
            fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                const NAMES: &[&::core::primitive::str] = &[#(#names),*];
                __formatter.pad(NAMES[self.__position()])
            }
        }

        #texts

        impl #parameters #token #arguments #conditions {
            /// The kind of this token.
            #[inline]
            #visibility const fn kind(&self) -> #kind {
                match *self { #(Self::#variants { .. } => #kind::#variants,)* }
            }
        }
    }
}

/// What gives `kind` the method `text`: see `KindText` in the runtime.
fn texts<'v>(
    kind: &Ident,
    variants: impl Iterator<Item = &'v Ident>,
    definition: &Definition,
) -> TokenStream {
    let library = library(definition);
    let source = source_type(definition);
    let kind_text = quote!(__lexgen::__private::KindText);
    let texts = variants.map(|variant| {
        let Some(first) = rules_of(variant, definition).find(|rule| !rule.is_regex) else {
            return quote!(::core::option::Option::None);
        };
        let literal = if definition.bytes {
            Literal::byte_string(&first.pattern.bytes)
        } else {
            // Bytes that are not UTF-8 have been reported.
            Literal::string(&String::from_utf8_lossy(&first.pattern.bytes))
        };
        quote!(::core::option::Option::Some(#literal))
    });
    quote! {
        const _: () = {
            use #library as __lexgen;

            /// `kind.text()` is the literal of the variant's first `#[token]`, if it has one.
            #[automatically_derived]
            impl ::core::ops::Deref for #kind {
                type Target = #kind_text<#source>;

                #[inline]
                fn deref(&self) -> &Self::Target {
                    const __TEXTS: &[#kind_text<#source>] = &[#(#kind_text::<#source>::new(#texts)),*];
                    &__TEXTS[self.__position()]
                }
            }
        };
    }
}

fn rules_of<'d>(
    variant: &Ident,
    definition: &'d Definition,
) -> impl Iterator<Item = &'d RuleAttribute> {
    let is_own = move |rule: &&RuleAttribute| {
        rule.variant
            .as_ref()
            .is_some_and(|own| own.name == *variant)
    };
    definition.rules.iter().filter(is_own)
}

/// The enum's `#[repr(u16)]`, if it has one with an integer type. A `C` or an `align` beside that
/// is for its fields.
fn integer_representation(item: &syn::DeriveInput) -> Option<TokenStream> {
    let lists = item
        .attrs
        .iter()
        .filter(|attribute| attribute.path().is_ident("repr"));
    let mut words = lists
        .filter_map(|attribute| attribute.meta.require_list().ok())
        .flat_map(|list| list.tokens.clone());
    let integer = words.find(|word| word.to_string().starts_with(['u', 'i']))?;
    Some(quote!(#[repr(#integer)]))
}

/// A discriminant such as `Self::FIRST + 1`, so that it means the same in another enum.
fn with_self_as(name: &Ident, code: TokenStream) -> TokenStream {
    let replace = |token: TokenTree| match token {
        TokenTree::Ident(word) if word == "Self" => unchecked(name).into(),
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), with_self_as(name, group.stream())).into()
        }
        other => other,
    };
    code.into_iter().map(replace).collect()
}

/// The name that is given, or the first text of a variant that has only `#[token]`s, or else that
/// of the variant.
fn display_name(variant: &Ident, definition: &Definition) -> String {
    if let Some(Some(name)) = definition.kind_names.get(variant) {
        return name.clone();
    }
    let mut rules = rules_of(variant, definition);
    match rules
        .next()
        .filter(|first| !first.is_regex && rules.all(|rule| !rule.is_regex))
    {
        Some(first) => match std::str::from_utf8(&first.pattern.bytes) {
            Ok(text) => format!("`{}`", printable(text)),
            Err(_) => format!("`{}`", first.pattern.bytes.escape_ascii()),
        },
        None => variant.unraw().to_string(),
    }
}
