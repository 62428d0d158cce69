//! The derive macros of lexgen. Use them through the package `lexgen-rs` or `lexgen-logos`.

use lexgen_core::internal::{Flavor, expand};

/// Makes a lexer from an enum whose variants carry `#[token]` and `#[regex]` attributes.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into(), Flavor::Lexgen).into()
}

/// Makes a lexer from an enum that was written for logos. Options of lexgen may stand in
/// `#[logos(..)]` too.
#[proc_macro_derive(Logos, attributes(logos, lexer, token, regex, extras, error, end))]
pub fn derive_logos(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into(), Flavor::Logos).into()
}
