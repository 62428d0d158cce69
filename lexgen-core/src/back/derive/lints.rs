//! Keeps lints off the derive's output without an `allow`, which is an error in a crate that
//! forbids the lint.
//!
//! Lints pass over the tokens that a macro has made, so these functions make tokens of the user's
//! anew.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;

/// The name of a variant or a field, for code that the user has not asked for. It may be
/// `#[deprecated]`, for one.
pub(super) fn unchecked(name: &Ident) -> Ident {
    Ident::new_raw(&name.unraw().to_string(), Span::call_site())
}

/// A closure under the drop-in, where a parameter that is not used and parentheses around the value
/// get no warning.
///
/// `|lex| { (1) }` becomes `|_lex| { (1) }`, with the macro's own parentheses. All other tokens
/// stay, since a span also says which variable a name means and which edition a block is in.
pub(super) fn quiet(closure: &TokenStream) -> TokenStream {
    let mut tokens: Vec<TokenTree> = closure.clone().into_iter().collect();
    let parameter = tokens
        .iter()
        .position(|token| !["move", "|", "mut"].contains(&token.to_string().as_str()));
    if let Some((TokenTree::Ident(name), rest)) =
        parameter.and_then(|index| tokens[index..].split_first_mut())
    {
        let plain = name.unraw().to_string();
        let rest = rest.iter().cloned().collect::<TokenStream>().to_string();
        let is_mentioned = rest
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .any(|word| word == plain);
        if !is_mentioned && !plain.starts_with('_') {
            *name = Ident::new(&format!("_{plain}"), Span::mixed_site());
        }
    }
    if let [.., TokenTree::Punct(bar), TokenTree::Group(body)] = &mut tokens[..]
        && bar.as_char() == '|'
    {
        *body = with_own_parentheses(body);
    }
    tokens.into_iter().collect()
}

/// `(..)` or `{ (..) }` with the macro's own parentheses, or any other group as it is.
fn with_own_parentheses(body: &Group) -> Group {
    let (contents, span) = match (
        body.delimiter(),
        &body.stream().into_iter().collect::<Vec<_>>()[..],
    ) {
        (Delimiter::Parenthesis, _) => (body.stream(), body.span().resolved_at(Span::call_site())),
        (Delimiter::Brace, [TokenTree::Group(only)]) => (
            TokenTree::Group(with_own_parentheses(only)).into(),
            body.span(),
        ),
        _ => return body.clone(),
    };
    let mut group = Group::new(body.delimiter(), contents);
    group.set_span(span);
    group
}
