//! The items of `Lex` for emitted tokens. The runtime's `emit` module says why a token is packed,
//! and what a loan is.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::generics::{Header, Lifetimes};
use super::lints::unchecked;
use crate::front::derive::Flavor;
use crate::front::derive::attributes::Definition;

pub(super) fn items(
    item: &syn::DeriveInput,
    definition: &Definition,
    header: &Header,
) -> TokenStream {
    let mut rules = definition
        .rules
        .iter()
        .chain(&definition.ends)
        .filter(|rule| !rule.is_plain_skip());
    let has_callback =
        rules.any(|rule| rule.callback.is_some()) || definition.error_callback.is_some();
    let (syn::Data::Enum(data), true) = (&item.data, has_callback || definition.emits) else {
        return quote! { type __Emitted = (); };
    };
    let variants: Vec<Variant> = data
        .variants
        .iter()
        .map(|variant| Variant::new(variant, item, definition, header))
        .collect();
    let loan = loan(&variants, definition, header);
    let packing = packing(&variants, header);
    quote!(__lexgen::__private::room! { #loan #packing })
}

/// A variant, as patterns and expressions name it.
struct Variant {
    name: Ident,
    members: Vec<syn::Member>,
    /// A variable for each field.
    values: Vec<Ident>,
    lifetimes: Vec<Lifetimes>,
}

impl Variant {
    fn new(
        variant: &syn::Variant,
        item: &syn::DeriveInput,
        definition: &Definition,
        header: &Header,
    ) -> Variant {
        let member = |member: syn::Member| match member {
            syn::Member::Named(name) => syn::Member::Named(unchecked(&name)),
            syn::Member::Unnamed(index) => syn::Member::from(index.index as usize),
        };
        let value = |index: usize| format_ident!("__field{}", index, span = Span::mixed_site());
        Variant {
            name: unchecked(&variant.ident),
            members: variant.fields.members().map(member).collect(),
            values: (0..variant.fields.len()).map(value).collect(),
            lifetimes: variant
                .fields
                .iter()
                .map(|field| header.lifetimes_of(&field.ty, item, definition))
                .collect(),
        }
    }

    /// Binds the fields by reference, since nothing can be moved out of an enum that has a `Drop`.
    fn pattern(&self) -> TokenStream {
        let Variant {
            name,
            members,
            values,
            ..
        } = self;
        quote!(Self::#name { #(#members: ref #values),* })
    }

    /// The statements that pack the fields, and the expressions that unpack them.
    fn packing(&self) -> Option<(Vec<TokenStream>, Vec<TokenStream>)> {
        let name = &self.name;
        let fields = self.members.iter().zip(&self.values).zip(&self.lifetimes);
        let code = fields.map(|((member, value), lifetimes)| match lifetimes {
            Lifetimes::None => Some((
                quote!(__lexgen::__private::Probe::of(#value).pack_value(#value, __packer)?;),
                quote!(__unpacker.value()?),
            )),
            Lifetimes::Input => Some((
                quote!(__lexgen::__private::Probe::of(#value).pack_slices(#value, __packer)?;),
                // The closure only tells the type of the field.
                quote!(__lexgen::__private::Probe::of_field(|__token: &Self| match *__token {
                    Self::#name { #member: ref #value, .. } => ::core::option::Option::Some(#value),
                    _ => ::core::option::Option::None,
                }).unpack_slices(__unpacker)?),
            )),
            Lifetimes::Other => None,
        });
        code.collect()
    }
}

/// `Lex::__pack` and `Lex::__unpack`.
fn packing(variants: &[Variant], Header { input, .. }: &Header) -> TokenStream {
    let mut packs = TokenStream::new();
    let mut unpacks = TokenStream::new();
    for (index, variant) in variants.iter().enumerate() {
        let Some((statements, fields)) = variant.packing() else {
            continue;
        };
        let Variant { name, members, .. } = variant;
        let pattern = variant.pattern();
        packs.extend(quote! {
            #pattern => {
                __packer.variant(#index);
                #(#statements)*
                ::core::option::Option::Some(())
            }
        });
        unpacks.extend(
            quote!(#index => ::core::option::Option::Some(Self::#name { #(#members: #fields),* }),),
        );
    }
    let emit = quote!(__lexgen::__private::emit);
    quote! {
        #[inline]
        fn __pack(&self, __packer: &mut #emit::Packer<'_, #input>) -> ::core::option::Option<()> {
            use __lexgen::__private::Otherwise as _;
            match *self { #packs _ => ::core::option::Option::None }
        }

        #[inline]
        fn __unpack(
            __variant: ::core::primitive::usize,
            __unpacker: &mut #emit::Unpacker<'_, #input>,
        ) -> ::core::option::Option<Self> {
            use __lexgen::__private::Otherwise as _;
            match __variant { #unpacks _ => ::core::option::Option::None }
        }
    }
}

/// `Lex::__Emitted` with the form of its loans, and the function that this form calls.
fn loan(variants: &[Variant], definition: &Definition, header: &Header) -> TokenStream {
    let emit = quote!(__lexgen::__private::emit);
    let input = &header.input;
    if !header.has_lifetimes() {
        return quote! {
            type __Emitted = #emit::Room<#emit::Boxed>;

            #[inline]
            fn __into_boxed(self) -> ::core::option::Option<#emit::Boxed> {
                use __lexgen::__private::Otherwise as _;
                __lexgen::__private::Probe::of(&self).boxed(self)
            }
        };
    }
    let text = if header.borrows(&header.self_type) {
        quote!(&#input [::core::primitive::u8])
    } else {
        quote!(())
    };
    let pick = |type_: &TokenStream, test: TokenStream, yes: &TokenStream, no: &TokenStream| {
        let test = quote!({
            use __lexgen::__private::Otherwise as _;
            <__lexgen::__private::Probe<#type_>>::#test
        });
        quote!(<#emit::Either<#test> as #emit::Pick<#yes, #no>>::Type)
    };
    // To ask whether an enum is `Send` is a cycle if one of its fields holds its lexer. To ask for
    // `Copy` is none.
    let token = header.static_type();
    let not_sharable = quote!(*const ());
    let candidate = match (definition.emits, definition.flavor) {
        (true, _) => token,
        (false, Flavor::Lexgen) => pick(&token, quote!(IS_COPY), &token, &not_sharable),
        (false, Flavor::Logos) => return quote! { type __Emitted = #emit::Room<#text>; },
    };
    let loan = pick(
        &candidate,
        quote!(IS_SHARABLE),
        &quote!(#emit::Whole<Self>),
        &text,
    );
    let copies = variants
        .iter()
        .filter(|variant| !variant.members.is_empty())
        .map(|variant| {
            let Variant {
                name,
                members,
                values,
                ..
            } = variant;
            let pattern = variant.pattern();
            let copy = quote!(Self::#name {
                #(#members: __lexgen::__private::Probe::of(#values).copy(#values)?),*
            });
            quote!(#pattern => ::core::option::Option::Some(#copy),)
        });
    quote! {
        type __Emitted = #emit::Room<#loan>;

        #[inline]
        fn __copy(&self) -> ::core::option::Option<Self> {
            use __lexgen::__private::Otherwise as _;
            match *self { #(#copies)* _ => ::core::option::Option::None }
        }
    }
}
