//! From a compiled enum to its impls. The output names everything by full path and holds no
//! `unsafe`.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::generics::Header;
use super::lints::quiet;
use super::numbering::{Numbering, Plain};
use super::slices::Slices;
use super::{bumps, emitted, fields, paths, storable};
use crate::compiled::Compiled;
use crate::front::derive::Flavor;
use crate::front::derive::attributes::Definition;
use crate::front::derive::callback::Doubtful;
use crate::front::derive::rule_attribute::{Callback, Change, RuleAttribute, Variant};
use crate::tables::Optimizations;
use crate::tables::source::{Shape, automaton_source};

pub(super) fn lexer(
    item: &syn::DeriveInput,
    definition: &Definition,
    header: &Header,
    compiled: &Compiled,
) -> TokenStream {
    let Header {
        parameters,
        input,
        self_type,
        ..
    } = header;
    let emitter = Emitter {
        definition,
        header,
        slices: Slices::new(item, definition, header),
        lexer: Ident::new("__lexer", Span::mixed_site()),
        state_type: format_ident!("{}State", item.ident),
    };
    let numbering = Numbering::new(&definition.rules, &compiled.grammar.rules, &emitter.slices);
    let tables = compiled.tables_for(&numbering.actions, Optimizations::default());
    let shape = Shape {
        name: "__LexgenDfa",
        runtime: "__lexgen::__private",
        has_states: !definition.states.is_empty(),
        can_match_empty: (compiled.grammar.rules.iter())
            .any(|rule| rule.may_match_empty() && rule.pattern.may_be_empty()),
        is_file: false,
        group_names: fields::group_names(compiled, definition.flavor),
        doubts_skips: !numbering.doubtful.is_empty(),
    };
    let automaton: TokenStream = automaton_source(&tables, &shape)
        .parse()
        .unwrap_or_default();
    let plain_token = plain_token(&numbering.plain, &emitter.slices);
    let new_automaton = emitter.new_automaton(&numbering.doubtful);
    // Naming them keeps rustc from calling the variants of skipped rules dead.
    let skipped = definition
        .rules
        .iter()
        .filter(|rule| rule.is_plain_skip())
        .filter_map(|rule| Some(&rule.variant.as_ref()?.name));
    let source = emitter.source();
    let error = emitter.type_or_unit(&definition.error);
    let (state_enum, state_impl) = emitter.states(item);
    let emitted = emitted::items(item, definition, header);
    let end_rules = emitter.end_rules(&numbering);
    let bumps = bumps::constants(definition);
    let actions = emitter.actions(&numbering, compiled);
    // Under the drop-in, the extras and the callbacks belong to the lexer that wraps lexgen's.
    let (extras, own_actions, front) = match definition.flavor {
        Flavor::Lexgen => (
            emitter.type_or_unit(&definition.extras),
            actions,
            emitter.constructors(item),
        ),
        Flavor::Logos => (
            quote!(__lexgen::__private::Wrapped),
            TokenStream::new(),
            emitter.logos(actions),
        ),
    };
    let path = paths::library(definition);

    quote! {
        #state_enum
        const _: () = {
            use #path as __lexgen;

            #[doc(hidden)]
            #automaton

            #[automatically_derived]
            impl<#parameters> __lexgen::__private::Lex<#input> for #self_type {
                type Extras = #extras;
                type Source = #source;
                type Error = #error;
                type __Automaton = __LexgenDfa;
                #end_rules
                #bumps
                #emitted

                #[inline(always)]
                fn __automaton() -> __LexgenDfa {
                    #new_automaton
                }

                #[inline(always)]
                fn __plain(
                    __action: ::core::primitive::usize,
                    __text: impl ::core::ops::FnOnce() -> &#input #source,
                ) -> ::core::option::Option<Self> {
                    #(let _ = Self::#skipped;)*
                    #plain_token
                }

                #own_actions
            }

            #front
            #state_impl
        };
    }
}

/// The body of `Lex::__plain`. No arm does more than name its variant, so the compiler needs no
/// branch to choose one.
fn plain_token(variants: &[Plain<'_>], slices: &Slices<'_>) -> TokenStream {
    let token = |Plain { name, slice }: &Plain<'_>| match slice {
        Some(span) => slices.token(name, *span, quote!(__text)),
        None => quote!(Self::#name),
    };
    if variants.is_empty() {
        return quote!(::core::option::Option::None);
    }
    let count = variants.len();
    let numbers = (0..variants.len()).map(Literal::usize_unsuffixed);
    let tokens = variants.iter().map(token);
    let text = variants
        .iter()
        .any(|variant| variant.slice.is_some())
        .then(|| quote!(let __text = __text();));
    quote! {
        if __action >= #count {
            return ::core::option::Option::None;
        }
        #text
        ::core::option::Option::Some(match __action {
            #(#numbers => #tokens,)*
            _ => ::core::unreachable!()
        })
    }
}

struct Emitter<'d> {
    definition: &'d Definition,
    header: &'d Header,
    slices: Slices<'d>,
    lexer: Ident,
    state_type: Ident,
}

impl Emitter<'_> {
    fn source(&self) -> TokenStream {
        paths::source_type(self.definition)
    }

    fn type_or_unit(&self, type_: &Option<TokenStream>) -> TokenStream {
        type_
            .clone()
            .map_or(quote!(()), |type_| self.header.resolve(type_))
    }

    /// The inherent functions that make a lexer, and what `Tokens` needs.
    fn constructors(&self, item: &syn::DeriveInput) -> TokenStream {
        let Header {
            parameters,
            input,
            self_type,
            ..
        } = self.header;
        let visibility = &item.vis;
        let source = self.source();
        let extras = self.type_or_unit(&self.definition.extras);
        let error = self.type_or_unit(&self.definition.error);
        let borrows = [self_type, &extras, &error]
            .iter()
            .any(|type_| self.header.borrows(type_))
            .then(|| quote!(borrows));
        let storable = storable::implementation(item, self.header, &extras, &error);
        quote! {
            #storable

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

                __lexgen::__from_reader!(#borrows #visibility);
            }
        }
    }

    /// The impl of the drop-in's trait.
    fn logos(&self, actions: TokenStream) -> TokenStream {
        let Header {
            parameters,
            input,
            self_type,
            ..
        } = self.header;
        let lexer = &self.lexer;
        let source = self.source();
        let extras = self.type_or_unit(&self.definition.extras);
        let error = self.type_or_unit(&self.definition.error);
        quote! {
            #[automatically_derived]
            impl<#parameters> __lexgen::Logos<#input> for #self_type {
                type Extras = #extras;
                type Source = #source;
                type Error = #error;
                type __Native = Self;

                #[inline(always)]
                fn lex(
                    #lexer: &mut __lexgen::Lexer<#input, Self>,
                ) -> ::core::option::Option<::core::result::Result<Self, #error>> {
                    __lexgen::__private::next(#lexer)
                }

                #actions
            }
        }
    }

    /// The functions that run the callbacks.
    fn actions(&self, numbering: &Numbering<'_>, compiled: &Compiled) -> TokenStream {
        let definition = self.definition;
        let lexer = &self.lexer;
        let input = &self.header.input;
        let rules = numbering.coded.iter().map(|&index| {
            let groups: &[String] = compiled
                .grammar
                .rules
                .get(index)
                .map_or(&[], |rule| &rule.groups);
            let note = compiled
                .group_set(index)
                .map(|group_set| quote!(__lexgen::__private::note_groups(#lexer, #group_set);));
            let action = self.action(&definition.rules[index], groups);
            bumps::attempted(
                quote!(#note #action),
                &definition.rules[index],
                definition,
                lexer,
            )
        });
        let end = |end| bumps::attempted(self.action(end, &[]), end, definition, lexer);
        let bodies = rules.chain(definition.ends.iter().map(end));
        let skip = numbering.plain.len();
        let numbers = (skip + 1..=skip + numbering.coded.len() + definition.ends.len())
            .map(Literal::usize_unsuffixed);
        let error = quote!(<Self as __lexgen::__private::Lex<#input>>::Error);
        let error_callback = definition.error_callback.as_ref().map(|callback| {
            let call = self.call(callback);
            quote! {
                fn __make_error(#lexer: &mut __lexgen::Lexer<#input, Self>) -> #error {
                    __lexgen::__private::close_reads(#lexer);
                    ::core::convert::Into::into(#call)
                }
            }
        });
        quote! {
            #[inline]
            fn __act(
                #lexer: &mut __lexgen::Lexer<#input, Self>,
                __action: ::core::primitive::usize,
            ) -> ::core::option::Option<::core::result::Result<Self, #error>> {
                match __action {
                    #(#numbers => { #bodies })*
                    _ => ::core::option::Option::None,
                }
            }

            #error_callback
        }
    }

    /// `Lex::__END_RULES`. Their actions come after all others.
    fn end_rules(&self, numbering: &Numbering<'_>) -> Option<TokenStream> {
        if self.definition.ends.is_empty() {
            return None;
        }
        let first_action = numbering.plain.len() + 1 + numbering.coded.len();
        let end_rule = quote!(__lexgen::__private::EndRule);
        let rules = (0..self.definition.states.len().max(1)).map(|state| {
            let Some(index) = self.definition.end_of(state) else {
                return quote!(::core::option::Option::None);
            };
            // More rules than there are bits have been reported.
            let bit = 1u32.wrapping_shl(index as u32);
            let action = first_action + index;
            quote!(::core::option::Option::Some(#end_rule { bit: #bit, action: #action }))
        });
        Some(quote! {
            const __END_RULES: &'static [::core::option::Option<#end_rule>] = &[#(#rules),*];
        })
    }

    /// The automaton, which is told whether the callbacks that look like lexgen's `skip` and `Skip`
    /// are those.
    fn new_automaton(&self, doubtful: &[Doubtful<'_>]) -> TokenStream {
        if doubtful.is_empty() {
            return quote!(__LexgenDfa);
        }
        let lexer = &self.lexer;
        let input = &self.header.input;
        let checks = doubtful.iter().map(|doubtful| match doubtful {
            Doubtful::Value(path) => quote! {
                __lexgen::__private::Pair(#path, __lexgen::Skip).same_type()
            },
            // The closure is never called. It gives a generic function its type arguments.
            Doubtful::Function(path) => quote!({
                let __function = #path;
                let _ = |#lexer: &mut __lexgen::Lexer<#input, Self>| {
                    let _ = __function(#lexer);
                };
                __lexgen::__private::Pair(__function, __lexgen::skip::<Self>).same_type()
            }),
        });
        quote! {
            use __lexgen::__private::Differ as _;
            __LexgenDfa(#(#checks)&&*)
        }
    }

    fn call(&self, callback: &Callback) -> TokenStream {
        let lexer = &self.lexer;
        match callback {
            Callback::Closure(closure) => {
                let closure = if self.definition.flavor == Flavor::Logos {
                    quiet(closure)
                } else {
                    closure.clone()
                };
                quote!(__lexgen::__private::call(#lexer, #closure))
            }
            Callback::Path(path) => quote_spanned!(path.span()=> #path(#lexer)),
        }
    }

    /// The code of a rule whose pattern has `groups`.
    fn action(&self, rule: &RuleAttribute, groups: &[String]) -> TokenStream {
        let Emitter {
            lexer,
            state_type,
            definition,
            ..
        } = self;
        // A state that is not declared has been reported.
        let changes = rule.changes.iter().filter_map(|change| match change {
            Change::Begin(state) => definition
                .states
                .contains(state)
                .then(|| quote!(begin(#state_type::#state))),
            Change::Push(state) => definition
                .states
                .contains(state)
                .then(|| quote!(push_state(#state_type::#state))),
            Change::Pop(_) => (!definition.states.is_empty()).then(|| quote!(pop_state())),
        });
        let bare = |Variant { name, named, .. }: &Variant| match named {
            Some(named) => fields::token(name, named, groups, lexer),
            None => quote!(Self::#name),
        };
        let token = |token: TokenStream| {
            quote! {
                ::core::option::Option::Some(::core::result::Result::Ok(#token))
            }
        };
        let item = match (&rule.callback, &rule.variant) {
            (None, None) => quote!(::core::option::Option::None),
            (
                None,
                Some(
                    variant @ Variant {
                        has_field: false, ..
                    },
                ),
            ) => token(bare(variant)),
            (None, Some(Variant { name, .. })) => token(self.slices.token(
                name,
                rule.pattern.span,
                quote!(#lexer.slice()),
            )),
            (Some(callback), variant) => {
                // A result of the wrong type is then reported at the callback.
                let result = Ident::new("__result", callback.code().span());
                let call = self.call(callback);
                match variant {
                    None => {
                        quote!(match #call {
                            #result => __lexgen::__private::SkipResult::<Self>::item(#result)
                        })
                    }
                    Some(
                        variant @ Variant {
                            has_field: false, ..
                        },
                    ) => {
                        let value = Ident::new("__token", Span::mixed_site());
                        let bare = bare(variant);
                        quote!(match (#bare, #call) {
                            (#value, #result) =>
                                __lexgen::__private::UnitResult::item(#result, #lexer, #value)
                        })
                    }
                    Some(Variant { name, .. }) => {
                        quote!(match #call {
                            #result =>
                                __lexgen::__private::ValueResult::item(Self::#name, #result, #lexer)
                        })
                    }
                }
            }
        };
        let item = match rule.keeps_text() {
            true => quote!(__lexgen::__private::more(#item, #lexer)),
            false => item,
        };
        quote!(#(__lexgen::__private::Host::lexer(#lexer).#changes;)* #item)
    }

    /// The enum of lexical states, and the impl that ties it to the tokens.
    fn states(&self, item: &syn::DeriveInput) -> (TokenStream, TokenStream) {
        let Emitter {
            definition, header, ..
        } = *self;
        if definition.states.is_empty() {
            return Default::default();
        }
        let Header {
            parameters,
            self_type,
            ..
        } = header;
        let state_type = &self.state_type;
        let visibility = &item.vis;
        let mut states = Vec::new();
        for state in &definition.states {
            // One that is declared twice has been reported.
            if !states.contains(&state) {
                states.push(state);
            }
        }
        let docs = states
            .iter()
            .map(|state| format!("The lexical state `{state}`."));
        let doc = format!(
            "The lexical states of [`{}`]. The first is the initial one.",
            item.ident
        );
        let definition = quote! {
            #[doc = #doc]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            #visibility enum #state_type { #(#[doc = #docs] #states,)* }
        };
        let implementation = quote! {
            #[automatically_derived]
            impl<#parameters> __lexgen::__private::Stateful for #self_type {
                type State = #state_type;
                const __STATES: &'static [#state_type] = &[#(#state_type::#states),*];

                #[inline]
                fn __index(__state: #state_type) -> ::core::primitive::usize {
                    __state as ::core::primitive::usize
                }
            }
        };
        (definition, implementation)
    }
}
