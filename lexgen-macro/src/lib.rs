//! The derive macro of lexgen. Use it through the `lexgen-rs` package.

/// Makes a lexer from an enum whose variants carry `#[token]` and `#[regex]` attributes.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    lexgen_core::derive::expand(input.into()).into()
}
