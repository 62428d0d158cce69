//! The paths in the output that depend on the options of the enum.

use proc_macro2::TokenStream;
use quote::quote;

use crate::front::derive::Flavor;
use crate::front::derive::attributes::Definition;

/// The crate that the output imports as `__lexgen`.
pub(super) fn library(definition: &Definition) -> TokenStream {
    match (&definition.crate_path, definition.flavor) {
        (Some(path), _) => quote!(#path),
        (None, Flavor::Lexgen) => quote!(::lexgen),
        (None, Flavor::Logos) => quote!(::logos),
    }
}

/// The type of the input: `str` or `[u8]`.
pub(super) fn source_type(definition: &Definition) -> TokenStream {
    if definition.bytes {
        quote!([::core::primitive::u8])
    } else {
        quote!(::core::primitive::str)
    }
}
