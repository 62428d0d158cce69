//! The code that fills an unnamed field from the matched text, for a rule without a callback.

use std::collections::HashMap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::generics::{Header, Lifetimes};
use crate::front::derive::Flavor;
use crate::front::derive::attributes::Definition;

/// What an unnamed field does with the matched text, as far as its type shows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    /// It takes the slice as it is. Under the drop-in every field does, as in logos.
    Slice,
    /// It may keep the slice. It may be an alias of `&'s str`, or a `Cow`.
    Borrowing,
    /// It is made from the slice, as a `String` is.
    Owned,
}

/// The unnamed fields of an enum, by variant.
pub(super) struct Slices<'i>(HashMap<&'i Ident, Field>);

impl<'i> Slices<'i> {
    pub fn new(item: &'i syn::DeriveInput, definition: &Definition, header: &Header) -> Self {
        let syn::Data::Enum(data) = &item.data else {
            return Slices(HashMap::new());
        };
        let field = |type_: &syn::Type| {
            if definition.flavor == Flavor::Logos || is_slice(type_, definition) {
                return Field::Slice;
            }
            match header.lifetimes_of(type_, item, definition) {
                Lifetimes::Input | Lifetimes::Other if header.borrows(&header.self_type) => {
                    Field::Borrowing
                }
                _ => Field::Owned,
            }
        };
        let fields = data
            .variants
            .iter()
            .filter_map(|variant| match &variant.fields {
                syn::Fields::Unnamed(fields) => {
                    Some((&variant.ident, field(&fields.unnamed.first()?.ty)))
                }
                _ => None,
            });
        Slices(fields.collect())
    }

    /// Whether the field of `variant` borrows nothing. Its action then cannot be a plain one,
    /// because the enum may be streamed, and a stream gives plain actions no text.
    pub fn is_owned(&self, variant: &Ident) -> bool {
        self.0.get(variant) == Some(&Field::Owned)
    }

    /// The token `variant`, with its field made from `text`. A field that cannot be is reported at
    /// `span`.
    pub fn token(&self, variant: &Ident, span: Span, text: TokenStream) -> TokenStream {
        let slice = Ident::new("__slice", span);
        let value = if self.0.get(variant) == Some(&Field::Slice) {
            quote!(#slice)
        } else {
            let span = Span::call_site().located_at(span);
            quote_spanned!(span=> __lexgen::__private::FromSlice::from_slice(#slice))
        };
        quote!(match #text { #slice => Self::#variant(#value) })
    }
}

/// Whether a type is written as a reference or a pointer to the type of the input.
fn is_slice(type_: &syn::Type, definition: &Definition) -> bool {
    let target = match type_ {
        syn::Type::Group(group) => return is_slice(&group.elem, definition),
        syn::Type::Reference(reference) => &reference.elem,
        syn::Type::Ptr(pointer) => &pointer.elem,
        _ => return false,
    };
    let source = if definition.bytes { "[u8]" } else { "str" };
    target.to_token_stream().to_string() == source
}
