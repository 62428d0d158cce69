//! Works out the generics of the `impl`: which lifetime is the input's, and which types stand for
//! the parameters.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime};

use crate::diagnostic::Diagnostic;
use crate::front::derive::Context;
use crate::front::derive::attributes::Definition;

/// The parts of `impl<parameters> Lex<input> for self_type`.
pub(super) struct Header {
    pub parameters: TokenStream,
    pub input: Lifetime,
    pub self_type: TokenStream,
    /// Whether every lifetime but `'static` stands for the input's.
    implicit: bool,
}

/// What the type of a field borrows from, as far as its text shows.
pub(super) enum Lifetimes {
    /// It is `'static`.
    None,
    /// It has the lifetime of the input, and no other.
    Input,
    /// It has others, or hides them.
    Other,
}

impl Header {
    pub fn new(
        item: &syn::DeriveInput,
        definition: &Definition,
        context: &mut Context<'_>,
    ) -> Option<Header> {
        let errors = context.diagnostics.len();
        let lifetimes: Vec<&syn::LifetimeParam> = item.generics.lifetimes().collect();
        let is_declared = |lifetime: &Lifetime| {
            lifetimes
                .iter()
                .any(|parameter| parameter.lifetime == *lifetime)
        };
        let mut fresh = Lifetime::new("'s", Span::call_site());
        while definition.lifetime.is_some() && is_declared(&fresh) {
            fresh = Lifetime::new(&format!("{fresh}_"), Span::call_site());
        }
        let (parameters, input) = match &definition.lifetime {
            None => (quote!(#fresh), fresh),
            Some(None) => (quote!(#fresh, #(#lifetimes),*), fresh),
            Some(Some(input)) => (quote!(#(#lifetimes),*), input.clone()),
        };
        if definition.lifetime.is_none() && lifetimes.len() > 1 {
            let help = format!(
                "add `#[lexer(lifetime = {})]`, or `#[lexer(lifetime = none)]`",
                lifetimes[0].lifetime
            );
            context.report(
                Diagnostic::error("which of these lifetimes is the input's?").help(help),
                lifetimes[1].lifetime.span(),
            );
        } else if matches!(definition.lifetime, Some(Some(_))) && !is_declared(&input) {
            context.error(format!("the enum has no lifetime `{input}`"), input.span());
        }

        let mut header = Header {
            parameters,
            input,
            self_type: TokenStream::new(),
            implicit: definition.lifetime.is_none(),
        };
        for (name, _) in definition.types.iter().filter(|(name, _)| {
            !item
                .generics
                .type_params()
                .any(|parameter| parameter.ident == *name)
        }) {
            context.error(
                format!("the enum has no type parameter `{name}`"),
                name.span(),
            );
        }
        let mut arguments = Vec::new();
        for parameter in &item.generics.params {
            match parameter {
                GenericParam::Lifetime(parameter) => {
                    arguments.push(header.resolve(parameter.lifetime.to_token_stream()))
                }
                GenericParam::Type(syn::TypeParam { ident, .. }) => {
                    match definition.types.iter().find(|(name, _)| name == ident) {
                        Some((_, concrete)) => arguments.push(header.resolve(concrete.clone())),
                        None => context.report(
                            Diagnostic::error(format!(
                                "the lexer needs a concrete type for `{ident}`"
                            ))
                            .help(format!("add `#[lexer(type {ident} = SomeType)]`")),
                            ident.span(),
                        ),
                    }
                }
                GenericParam::Const(parameter) => context.error(
                    "a token enum cannot have const parameters",
                    parameter.ident.span(),
                ),
            }
        }
        let name = &item.ident;
        header.self_type = quote!(#name<#(#arguments),*>);
        (context.diagnostics.len() == errors && matches!(item.data, syn::Data::Enum(_)))
            .then_some(header)
    }

    /// The enum with `'static` for each lifetime, for places where none is in scope.
    pub fn static_type(&self) -> TokenStream {
        let input = Lifetime::new("'static", Span::call_site());
        let header = Header {
            parameters: TokenStream::new(),
            input,
            self_type: TokenStream::new(),
            implicit: true,
        };
        header.resolve(self.self_type.clone())
    }

    /// Whether a resolved type holds the lifetime of the input.
    pub fn borrows(&self, type_: &TokenStream) -> bool {
        words(type_).contains(&self.input.to_string())
    }

    /// Whether the enum borrows from anything.
    pub fn has_lifetimes(&self) -> bool {
        self.static_type().to_string() != self.self_type.to_string()
    }

    /// What a field of the enum `item` borrows from.
    pub fn lifetimes_of(
        &self,
        field: &syn::Type,
        item: &syn::DeriveInput,
        definition: &Definition,
    ) -> Lifetimes {
        if !self.has_lifetimes() {
            return Lifetimes::None;
        }
        // The words of the field, with each parameter of the enum replaced by what it stands for in
        // the impl.
        let arguments = item
            .generics
            .lifetimes()
            .map(|parameter| parameter.lifetime.to_token_stream());
        let arguments = arguments.map(|lifetime| (lifetime.to_string(), lifetime));
        let types = definition
            .types
            .iter()
            .map(|(name, type_)| (name.to_string(), type_.clone()));
        let arguments: Vec<(String, TokenStream)> = arguments.chain(types).collect();
        let resolved = words(&field.to_token_stream())
            .into_iter()
            .flat_map(|word| {
                match arguments.iter().find(|(parameter, _)| *parameter == word) {
                    Some((_, argument)) => words(&self.resolve(argument.clone())),
                    // A lifetime that is no parameter is `'static` or bound by a `for`. It only
                    // looks like the input's.
                    None if word.starts_with('\'') => vec!["'static".into()],
                    None => vec![word],
                }
            });
        let mut has_input = false;
        let mut has_static = false;
        for word in resolved {
            match word.as_str() {
                "'static" => has_static = true,
                word if word == self.input.to_string() => has_input = true,
                word if word.starts_with('\'') || word == "Self" || word == "!" => {
                    return Lifetimes::Other;
                }
                _ => {}
            }
        }
        match (has_input, has_static) {
            (false, _) => Lifetimes::None,
            (true, false) => Lifetimes::Input,
            (true, true) => Lifetimes::Other,
        }
    }

    /// A type from an attribute, with the input's lifetime wherever that is meant or none is
    /// written.
    pub fn resolve(&self, type_: TokenStream) -> TokenStream {
        let mut resolved = TokenStream::new();
        let mut tokens = type_.into_iter().peekable();
        let is = |token: &TokenTree, c: char| match token {
            TokenTree::Punct(punct) => punct.as_char() == c,
            _ => false,
        };
        while let Some(token) = tokens.next() {
            match &token {
                TokenTree::Punct(_) if is(&token, '\'') => match tokens.next() {
                    Some(TokenTree::Ident(name))
                        if name == "_" || self.implicit && name != "static" =>
                    {
                        self.input.to_tokens(&mut resolved)
                    }
                    name => resolved.extend([token].into_iter().chain(name)),
                },
                TokenTree::Punct(_)
                    if is(&token, '&') && !tokens.peek().is_some_and(|next| is(next, '\'')) =>
                {
                    let input = &self.input;
                    resolved.extend(quote!(& #input));
                }
                // The references in a function type have lifetimes of their own.
                TokenTree::Ident(name)
                    if ["fn", "Fn", "FnMut", "FnOnce", "for"]
                        .iter()
                        .any(|keyword| name == keyword) =>
                {
                    // It ends at a `,`, `;` or `>` that does not belong to it.
                    let mut open = 0;
                    let mut after_dash = false;
                    resolved.extend([token]);
                    while let Some(next) = tokens.next_if(|next| {
                        open > 0 || after_dash || ![',', ';', '>'].iter().any(|&c| is(next, c))
                    }) {
                        // The `>` of an arrow closes nothing.
                        if is(&next, '<') {
                            open += 1usize;
                        } else if is(&next, '>') && !after_dash {
                            open -= 1;
                        }
                        after_dash = is(&next, '-');
                        resolved.extend([next]);
                    }
                }
                TokenTree::Group(group) => {
                    let mut inner = Group::new(group.delimiter(), self.resolve(group.stream()));
                    inner.set_span(group.span());
                    resolved.extend([TokenTree::Group(inner)]);
                }
                _ => resolved.extend([token]),
            }
        }
        resolved
    }
}

/// The names and lifetimes in `code`, and the `!` of each macro.
fn words(code: &TokenStream) -> Vec<String> {
    let text = code.to_string().replace('!', " ! ");
    text.split(|c: char| !c.is_alphanumeric() && !"_'!".contains(c))
        .map(String::from)
        .collect()
}
