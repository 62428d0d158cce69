//! Works out `concat!(..)`, since a derive gets its attributes before macros in them are expanded.

use proc_macro2::Span;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Lit, Token};

/// Whether a call of `concat!` starts here, with or without a path such as `core::`.
pub(super) fn is_next(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    let is_concat =
        |path: syn::Path| (path.segments.last()).is_some_and(|segment| segment.ident == "concat");
    syn::Path::parse_mod_style(&ahead).is_ok_and(is_concat) && ahead.peek(Token![!])
}

/// Reads a call of `concat!`, and gives the text that it spells and its place.
pub(super) fn read(input: ParseStream<'_>) -> syn::Result<(String, Span)> {
    let call: syn::Macro = input.parse()?;
    let parts =
        call.parse_body_with(|body: ParseStream<'_>| body.parse_terminated(part, Token![,]))?;
    Ok((parts.into_iter().collect(), call.span()))
}

/// The text of one argument.
fn part(input: ParseStream<'_>) -> syn::Result<String> {
    if is_next(input) {
        return Ok(read(input)?.0);
    }
    let span = input.span();
    let fault = match input.parse() {
        Ok(Lit::Str(text)) => return Ok(text.value()),
        Ok(Lit::Char(character)) => return Ok(character.value().to_string()),
        Ok(Lit::Int(number)) => return Ok(number.base10_digits().to_owned()),
        Ok(Lit::Float(number)) => return Ok(number.base10_digits().to_owned()),
        Ok(Lit::Bool(truth)) => return Ok(truth.value.to_string()),
        Ok(_) => {
            "`concat!` joins text, not bytes\n\
             help: in a regex, write a byte as `(?-u:\\xFF)`"
        }
        Err(_) => {
            "expected a literal or `concat!(..)`, since a derive cannot see the value of a \
             constant or of another macro\n\
             help: to name a part of a pattern, use `subpattern` or `subpatterns`"
        }
    };
    Err(syn::Error::new(span, fault))
}
