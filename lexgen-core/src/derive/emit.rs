//! From a compiled enum to its impls. The output names everything by full path and holds no `unsafe`.

use std::collections::HashMap;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::attributes::{Callback, Definition, RuleAttribute, Variant};
use super::generics::Header;
use crate::Compiled;
use crate::model::grammar::Move;
use crate::tables::source::automaton_source;
use crate::tables::{Actions, Optimizations, Tables};

pub(super) fn lexer(
    item: &syn::DeriveInput,
    definition: &Definition,
    header: &Header,
    compiled: &Compiled,
) -> TokenStream {
    let Header { parameters, input, self_type, .. } = header;
    let (name, visibility) = (&item.ident, &item.vis);
    let emitter =
        Emitter { lexer: Ident::new("__lexer", Span::mixed_site()), state_type: format_ident!("{name}State") };
    let lexer = &emitter.lexer;

    // Variants that need no lexer come first and in order, so that the match on them is mostly the identity.
    let mut plain: Vec<&Ident> = Vec::new();
    let mut plain_numbers: HashMap<&Ident, usize> = HashMap::new();
    for variant in definition.rules.iter().filter_map(plain_variant) {
        if *plain_numbers.entry(variant).or_insert(plain.len()) == plain.len() {
            plain.push(variant);
        }
    }
    let skip = plain.len();
    let (mut of_rule, mut arms): (Vec<usize>, Vec<TokenStream>) = (Vec::new(), Vec::new());
    for (index, rule) in definition.rules.iter().enumerate() {
        of_rule.push(match plain_variant(rule) {
            Some(variant) => plain_numbers[variant],
            None if rule.is_plain_skip() => skip,
            None => {
                let moves = compiled.grammar.rules.get(index).map_or(&[][..], |rule| &rule.moves);
                let (number, body) =
                    (Literal::usize_unsuffixed(skip + 1 + arms.len()), emitter.action(rule, moves, definition));
                arms.push(quote!(#number => { #body }));
                skip + arms.len()
            }
        });
    }
    let tables = Tables::new(
        &compiled.grammar,
        &compiled.minimal,
        &Actions { of_rule, skip: Some(skip) },
        Optimizations::default(),
    );
    let automaton: TokenStream =
        automaton_source(&tables, "__LexgenDfa", "__lexgen::__private").parse().unwrap_or_default();

    let plain_token = plain.split_last().map_or(quote!(::core::option::Option::None), |(last, others)| {
        let numbers = (0..others.len()).map(Literal::usize_unsuffixed);
        quote! {
            if __action >= #skip {
                return ::core::option::Option::None;
            }
            ::core::option::Option::Some(match __action { #(#numbers => Self::#others,)* _ => Self::#last })
        }
    });
    // Naming them keeps rustc from calling the variants of skipped rules dead.
    let skipped = definition
        .rules
        .iter()
        .filter(|rule| rule.is_plain_skip())
        .filter_map(|rule| Some(&rule.variant.as_ref()?.name));
    let make_error = definition.error_callback.as_ref().map(|callback| {
        let call = emitter.call(callback);
        quote! {
            fn make_error(#lexer: &mut __lexgen::Lexer<#input, Self>) -> <Self as __lexgen::Lex<#input>>::Error {
                ::core::convert::Into::into(#call)
            }
        }
    });
    let type_or_unit = |type_: &Option<TokenStream>| type_.clone().map_or(quote!(()), |type_| header.resolve(type_));
    let (extras, error) = (type_or_unit(&definition.extras), type_or_unit(&definition.error));
    let source = if definition.bytes { quote!([::core::primitive::u8]) } else { quote!(::core::primitive::str) };
    let path = definition.crate_path.as_ref().map_or(quote!(::lexgen), |path| quote!(#path));
    let (state_enum, state_impl) = emitter.states(item, definition, header);

    quote! {
        #state_enum
        const _: () = {
            use #path as __lexgen;

            #[doc(hidden)]
            #automaton

            #[automatically_derived]
            impl<#parameters> __lexgen::Lex<#input> for #self_type {
                type Extras = #extras;
                type Source = #source;
                type Error = #error;
                type Automaton = __LexgenDfa;

                #[inline(always)]
                fn plain(__action: ::core::primitive::usize) -> ::core::option::Option<Self> {
                    #(let _ = Self::#skipped;)*
                    #plain_token
                }

                #[inline]
                fn act(
                    #lexer: &mut __lexgen::Lexer<#input, Self>,
                    __action: ::core::primitive::usize,
                ) -> ::core::option::Option<::core::result::Result<Self, <Self as __lexgen::Lex<#input>>::Error>> {
                    match __action {
                        #skip => ::core::option::Option::None,
                        #(#arms)*
                        _ => ::core::option::Option::Some(::core::result::Result::Err(
                            <Self as __lexgen::Lex<#input>>::make_error(#lexer),
                        )),
                    }
                }

                #make_error
            }

            impl<#parameters> #self_type {
                /// A lexer at the start of `source`.
                #[inline]
                #visibility fn lexer(__source: &#input #source) -> __lexgen::Lexer<#input, Self>
                where
                    for<'__any> #extras: ::core::default::Default,
                {
                    __lexgen::Lexer::with_extras(__source, ::core::default::Default::default())
                }

                /// A lexer at the start of `source`, with these extras.
                #[inline]
                #visibility fn lexer_with_extras(
                    __source: &#input #source,
                    __extras: <Self as __lexgen::Lex<#input>>::Extras,
                ) -> __lexgen::Lexer<#input, Self> {
                    __lexgen::Lexer::with_extras(__source, __extras)
                }

                __lexgen::__from_reader!(#visibility);
            }

            #state_impl
        };
    }
}

/// The variant of a rule that yields it and does nothing else.
fn plain_variant(rule: &RuleAttribute) -> Option<&Ident> {
    let variant = rule
        .variant
        .as_ref()
        .filter(|variant| !variant.has_field && rule.callback.is_none() && rule.changes.is_empty());
    variant.map(|variant| &variant.name)
}

struct Emitter {
    lexer: Ident,
    state_type: Ident,
}

impl Emitter {
    fn call(&self, callback: &Callback) -> TokenStream {
        let lexer = &self.lexer;
        match callback {
            Callback::Closure(closure) => quote!(__lexgen::__private::call(#lexer, #closure)),
            Callback::Path(path) => quote_spanned!(path.span()=> #path(#lexer)),
        }
    }

    fn action(&self, rule: &RuleAttribute, moves: &[Move], definition: &Definition) -> TokenStream {
        let Emitter { lexer, state_type } = self;
        let changes = moves.iter().map(|change| match *change {
            Move::Begin(state) => (quote!(begin), definition.states.get(state)),
            Move::Push(state) => (quote!(push_state), definition.states.get(state)),
            Move::Pop => (quote!(pop_state), None),
        });
        let changes = changes.map(|(method, state)| {
            let state = state.into_iter();
            quote!(#lexer.#method(#(#state_type::#state)*);)
        });
        let token = |token: TokenStream| quote!(::core::option::Option::Some(::core::result::Result::Ok(#token)));
        let item = match (&rule.callback, &rule.variant) {
            (None, None) => quote!(::core::option::Option::None),
            (None, Some(Variant { name, has_field: false })) => token(quote!(Self::#name)),
            (None, Some(Variant { name, .. })) => {
                // A field that is no slice is then reported at the attribute that lacks a callback.
                let slice = Ident::new("__slice", rule.pattern.span);
                token(quote!(match #lexer.slice() { #slice => Self::#name(#slice) }))
            }
            (Some(callback), variant) => {
                let (Callback::Closure(code) | Callback::Path(code)) = callback;
                // A result of the wrong type is then reported at the callback.
                let result = Ident::new("__result", code.span());
                let call = self.call(callback);
                let item = match variant {
                    None => quote!(__lexgen::__private::SkipResult::<Self>::item(#result)),
                    Some(Variant { name, has_field: false }) => {
                        quote!(__lexgen::__private::UnitResult::item(#result, #lexer, Self::#name))
                    }
                    Some(Variant { name, .. }) => {
                        quote!(__lexgen::__private::value(Self::#name, #result, #lexer))
                    }
                };
                quote!(match #call { #result => #item })
            }
        };
        quote!(#(#changes)* #item)
    }

    /// The enum of lexical states, and the impl that ties it to the tokens.
    fn states(&self, item: &syn::DeriveInput, definition: &Definition, header: &Header) -> (TokenStream, TokenStream) {
        if definition.states.is_empty() {
            return Default::default();
        }
        let (Header { parameters, self_type, .. }, state_type, visibility) = (header, &self.state_type, &item.vis);
        let mut states: Vec<&Ident> = Vec::new();
        definition.states.iter().for_each(|state| states.extend((!states.contains(&state)).then_some(state)));
        let docs = states.iter().map(|state| format!("The lexical state `{state}`."));
        let doc = format!("The lexical states of [`{}`]. The first is the initial one.", item.ident);
        let definition = quote! {
            #[doc = #doc]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            #visibility enum #state_type { #(#[doc = #docs] #states,)* }
        };
        let implementation = quote! {
            #[automatically_derived]
            impl<#parameters> __lexgen::Stateful for #self_type {
                type State = #state_type;
                const STATES: &'static [#state_type] = &[#(#state_type::#states),*];

                #[inline]
                fn index(__state: #state_type) -> ::core::primitive::usize {
                    __state as ::core::primitive::usize
                }
            }
        };
        (definition, implementation)
    }
}
