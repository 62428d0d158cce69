//! The impl by which `Tokens` holds the items of an enum.

use proc_macro2::TokenStream;
use quote::quote;

use super::generics::Header;
use super::lints::unchecked;

pub(super) fn implementation(
    item: &syn::DeriveInput,
    header: &Header,
    extras: &TokenStream,
    error: &TokenStream,
) -> Option<TokenStream> {
    let (
        syn::Data::Enum(data),
        Header {
            parameters,
            self_type,
            ..
        },
    ) = (&item.data, header)
    else {
        return None;
    };
    // The trait has no lifetime, so that the tokens can outlive the text.
    if !header.borrows(self_type) && (header.borrows(extras) || header.borrows(error)) {
        return None;
    }
    let fieldless = data
        .variants
        .iter()
        .enumerate()
        .filter(|(_, variant)| variant.fields.is_empty());
    let arms = fieldless.map(|(index, variant)| {
        let name = unchecked(&variant.ident);
        quote!(Self::#name {} => ::core::option::Option::Some(#index),)
    });
    let saved = quote!(<Self as __lexgen::__private::tokens::Storable>::Saved);
    Some(quote! {
        #[automatically_derived]
        impl<#parameters> __lexgen::__private::tokens::Storable for #self_type {
            type Item = ::core::result::Result<Self, #error>;
            type Saved = #extras;

            #[inline(always)]
            fn __shared_index(
                _: ::core::option::Option<::core::primitive::usize>,
                __item: &::core::result::Result<Self, #error>,
            ) -> ::core::option::Option<::core::primitive::usize> {
                match *__item.as_ref().ok()? { #(#arms)* _ => ::core::option::Option::None }
            }

            #[inline]
            fn __is_error(
                __item: &::core::result::Result<Self, #error>,
            ) -> ::core::primitive::bool {
                __item.is_err()
            }

            #[inline]
            fn __copy_saved(__extras: &#saved) -> ::core::option::Option<#saved> {
                use __lexgen::__private::Otherwise as _;
                __lexgen::__private::Probe::of(__extras).copy(__extras)
            }

            #[inline]
            fn __compare_saved(
                __a: &#saved,
                __b: &#saved,
            ) -> ::core::option::Option<::core::primitive::bool> {
                use __lexgen::__private::Otherwise as _;
                __lexgen::__private::Probe::of(__a).compare(__a, __b)
            }
        }
    })
}
