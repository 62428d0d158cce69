//! The items of `Lex` for emitted tokens. A lexer gets room for them only if a callback might emit one.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::attributes::Definition;
use super::generics::Header;
use super::rule_attribute::Callback;

pub(super) fn items(item: &syn::DeriveInput, definition: &Definition, header: &Header) -> TokenStream {
    let rules = definition.rules.iter().chain(&definition.ends).filter(|rule| !rule.is_plain_skip());
    let callbacks: Vec<&Callback> =
        rules.filter_map(|rule| rule.callback.as_ref()).chain(&definition.error_callback).collect();
    if !definition.emits && !callbacks.iter().any(|callback| callback.may_call(&["emit"])) {
        return quote!(
            type __Emitted = ();
        );
    }
    let token: TokenStream = header.static_type();
    let syn::Data::Enum(data) = &item.data else { return TokenStream::new() };
    let (mut copies, mut fieldless): (Vec<TokenStream>, Vec<TokenStream>) = (Vec::new(), Vec::new());
    for (index, syn::Variant { ident: variant, fields, .. }) in data.variants.iter().enumerate() {
        if fields.is_empty() {
            copies.push(quote!(Self::#variant {} => ::core::option::Option::Some(__lexgen::__private::Duplicate::Fieldless(#index)),));
            fieldless.push(quote!(#index => ::core::option::Option::Some(Self::#variant {}),));
            continue;
        }
        let members: Vec<syn::Member> = fields.members().collect();
        let values: Vec<Ident> =
            (0..members.len()).map(|index| format_ident!("__field{}", index, span = Span::mixed_site())).collect();
        copies.push(quote! {
            Self::#variant { #(#members: ref #values),* } => ::core::option::Option::Some(__lexgen::__private::Duplicate::Token(
                Self::#variant { #(#members: __lexgen::__private::Probe::of(#values).copy(#values)?),* }
            )),
        });
    }
    quote! {
        type __Emitted = __lexgen::__private::Room<Self, __lexgen::__private::Choice<{
            use __lexgen::__private::Otherwise as _;
            <__lexgen::__private::Probe<#token>>::IS_SHARABLE
        }>>;

        #[inline]
        fn __duplicate_token(&self) -> ::core::option::Option<__lexgen::__private::Duplicate<Self>> {
            use __lexgen::__private::Otherwise as _;
            match *self { #(#copies)* }
        }

        #[inline]
        fn __fieldless_token(__index: ::core::primitive::usize) -> ::core::option::Option<Self> {
            match __index { #(#fieldless)* _ => ::core::option::Option::None }
        }
    }
}
