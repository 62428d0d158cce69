//! Reads the values of options: literals, names, numbers and types.

use proc_macro2::{Span, TokenStream};
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Ident, Token};

use super::concat;
use crate::diagnostic::Diagnostic;

/// A string or byte-string literal, or what a `concat!` spells.
#[derive(Clone)]
pub(crate) struct Literal {
    pub bytes: Vec<u8>,
    pub is_text: bool,
    pub span: Span,
}

impl Parse for Literal {
    fn parse(input: ParseStream<'_>) -> syn::Result<Literal> {
        if concat::is_next(input) {
            let (text, span) = concat::read(input)?;
            return Ok(Literal {
                bytes: text.into_bytes(),
                is_text: true,
                span,
            });
        }
        let span = input.span();
        if syn::Path::parse_mod_style(&input.fork()).is_ok() {
            let message = "a pattern has to be a literal, since a derive cannot see the value of a \
                constant or of a macro\n\
                help: to share patterns, put them in a file for `#[lexer(subpatterns = \"file\")]`; \
                to build one from literals, use `concat!(..)`";
            return Err(syn::Error::new(span, message));
        }
        match input.parse() {
            Ok(syn::Lit::Str(text)) => Ok(Literal {
                bytes: text.value().into_bytes(),
                is_text: true,
                span: text.span(),
            }),
            Ok(syn::Lit::ByteStr(bytes)) => Ok(Literal {
                bytes: bytes.value(),
                is_text: false,
                span: bytes.span(),
            }),
            _ => Err(syn::Error::new(
                span,
                "expected a pattern, as a string or a byte string",
            )),
        }
    }
}

/// Whose case is ignored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Case {
    Unicode,
    Ascii,
}

/// Reads the parentheses of `ignore(..)`.
pub(crate) fn case(input: ParseStream<'_>) -> syn::Result<Option<Case>> {
    let mut case: Option<Case> = None;
    for flag in in_parentheses(input, names)? {
        let named = match flag.to_string().as_str() {
            "case" => Case::Unicode,
            "ascii_case" => Case::Ascii,
            other => {
                return Err(syn::Error::new(
                    flag.span(),
                    Diagnostic::unknown("flag", other, ["case", "ascii_case"]),
                ));
            }
        };
        if case.replace(named).is_some_and(|earlier| earlier != named) {
            return Err(syn::Error::new(
                flag.span(),
                "write `case` or `ascii_case`, not both",
            ));
        }
    }
    Ok(case)
}

pub(crate) fn set_once<T>(slot: &mut Option<T>, name: &Ident, value: T) -> syn::Result<()> {
    slot.replace(value).map_or(Ok(()), |_| {
        Err(syn::Error::new(
            name.span(),
            format!("`{name}` is given twice"),
        ))
    })
}

pub(crate) fn assigned<T>(
    input: ParseStream<'_>,
    value: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    value(input)
}

pub(crate) fn in_parentheses<T>(
    input: ParseStream<'_>,
    inner: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<T> {
    let content;
    syn::parenthesized!(content in input);
    inner(&content)
}

pub(crate) fn names(input: ParseStream<'_>) -> syn::Result<Punctuated<Ident, Token![,]>> {
    Punctuated::parse_terminated(input)
}

pub(crate) fn number(input: ParseStream<'_>) -> syn::Result<usize> {
    let literal: syn::LitInt = input.parse()?;
    literal.base10_parse().map_err(|_| {
        syn::Error::new(
            literal.span(),
            "expected a number from 0 that fits a `usize`",
        )
    })
}

pub(crate) fn type_tokens(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    input
        .parse::<syn::Type>()
        .map(quote::ToTokens::into_token_stream)
}

pub(crate) fn lifetime_or_none(input: ParseStream<'_>) -> syn::Result<Option<syn::Lifetime>> {
    if input.peek(syn::Lifetime) {
        return input.parse().map(Some);
    }
    let name: Ident = input.parse()?;
    if name == "none" {
        Ok(None)
    } else {
        Err(syn::Error::new(
            name.span(),
            "expected a lifetime of the enum, or `none`",
        ))
    }
}
