//! From a compiled enum to its impls. The output names everything by full path and holds no `unsafe`.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::attributes::{Callback, Definition, RuleAttribute, Variant};
use super::generics::Header;
use super::numbering::{Doubtful, Numbering, Plain};
use crate::Compiled;
use crate::model::grammar::Move;
use crate::tables::source::{Shape, automaton_source};
use crate::tables::{Optimizations, Tables};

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

    let numbering = Numbering::new(&definition.rules);
    let skip: usize = numbering.plain.len();
    let arms = numbering.coded.iter().zip(skip + 1..).map(|(&index, number)| {
        let moves: &[Move] = compiled.grammar.rules.get(index).map_or(&[], |rule| &rule.moves);
        let (number, body) =
            (Literal::usize_unsuffixed(number), emitter.action(&definition.rules[index], moves, definition));
        quote!(#number => { #body })
    });
    let tables = Tables::new(&compiled.grammar, &compiled.minimal, &numbering.actions, Optimizations::default());
    let shape = Shape {
        name: "__LexgenDfa",
        runtime: "__lexgen::__private",
        has_stack: !definition.states.is_empty(),
        can_stall: false,
        doubts_skips: !numbering.doubtful.is_empty(),
    };
    let automaton: TokenStream = automaton_source(&tables, &shape).parse().unwrap_or_default();
    let (plain_token, new_automaton) =
        (plain_token(&numbering.plain), emitter.new_automaton(&numbering.doubtful, header));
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
                fn automaton() -> __LexgenDfa {
                    #new_automaton
                }

                #[inline(always)]
                fn plain(
                    __action: ::core::primitive::usize,
                    __text: impl ::core::ops::FnOnce() -> &#input #source,
                ) -> ::core::option::Option<Self> {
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

/// The body of `Lex::plain`. No arm does more than name its variant, so the compiler needs no branch to choose one.
fn plain_token(variants: &[Plain<'_>]) -> TokenStream {
    let token = |Plain { name, slice }: &Plain<'_>| match slice {
        Some(span) => with_slice(name, *span, quote!(__text)),
        None => quote!(Self::#name),
    };
    if variants.is_empty() {
        return quote!(::core::option::Option::None);
    }
    let (count, numbers) = (variants.len(), (0..variants.len()).map(Literal::usize_unsuffixed));
    let tokens = variants.iter().map(token);
    let text = variants.iter().any(|variant| variant.slice.is_some()).then(|| quote!(let __text = __text();));
    quote! {
        if __action >= #count {
            return ::core::option::Option::None;
        }
        #text
        ::core::option::Option::Some(match __action { #(#numbers => #tokens,)* _ => ::core::unreachable!() })
    }
}

/// The variant `name` with `text` in its field. A field that is no slice is reported at `span`.
fn with_slice(name: &Ident, span: Span, text: TokenStream) -> TokenStream {
    let slice = Ident::new("__slice", span);
    quote!(match #text { #slice => Self::#name(#slice) })
}

struct Emitter {
    lexer: Ident,
    state_type: Ident,
}

impl Emitter {
    /// The automaton, which is told whether the callbacks that look like lexgen's `skip` and `Skip` are those.
    fn new_automaton(&self, doubtful: &[Doubtful<'_>], header: &Header) -> TokenStream {
        if doubtful.is_empty() {
            return quote!(__LexgenDfa);
        }
        let (lexer, input) = (&self.lexer, &header.input);
        let checks = doubtful.iter().map(|doubtful| match doubtful {
            Doubtful::Value(path) => quote!(__lexgen::__private::Pair(#path, __lexgen::Skip).same_type()),
            // The closure is never called. It gives a generic function its type arguments.
            Doubtful::Function(path) => quote!({
                let __function = #path;
                let _ = |#lexer: &mut __lexgen::Lexer<#input, Self>| { let _ = __function(#lexer); };
                __lexgen::__private::Pair(__function, __lexgen::skip::<Self>).same_type()
            }),
        });
        quote! {
            #[allow(unused_imports)]
            use __lexgen::__private::Differ as _;
            __LexgenDfa(#(#checks)&&*)
        }
    }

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
            (None, Some(Variant { name, has_field: false, .. })) => token(quote!(Self::#name)),
            (None, Some(Variant { name, .. })) => token(with_slice(name, rule.pattern.span, quote!(#lexer.slice()))),
            (Some(callback), variant) => {
                let (Callback::Closure(code) | Callback::Path(code)) = callback;
                // A result of the wrong type is then reported at the callback.
                let result = Ident::new("__result", code.span());
                let call = self.call(callback);
                let item = match variant {
                    None => quote!(__lexgen::__private::SkipResult::<Self>::item(#result)),
                    Some(Variant { name, has_field: false, .. }) => {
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
