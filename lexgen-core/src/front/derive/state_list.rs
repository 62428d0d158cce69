//! Reads the two lists of lexical states: `states(..)` on the enum, and `state = ..` on a rule.

use proc_macro2::TokenTree;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Ident, Token};

/// The `Code` of `states(Inner: Code)`.
pub(crate) struct Parent {
    pub name: Ident,
    /// Its place among the states. That is known once all are read, unless it is not declared.
    pub number: Option<usize>,
}

/// Reads one entry of `states(..)`.
pub(super) fn declaration(input: ParseStream<'_>) -> syn::Result<(Ident, Option<Parent>)> {
    let name = input.parse()?;
    let parent = match input.parse::<Option<Token![:]>>()? {
        Some(_) => Some(Parent {
            name: input.parse()?,
            number: None,
        }),
        None => None,
    };
    Ok((name, parent))
}

/// What the `state` options of one rule say.
#[derive(Default)]
pub(crate) struct StateList {
    pub names: Vec<Ident>,
    /// Whether there is a `state = *`.
    pub is_all: bool,
}

impl StateList {
    /// Reads what follows `state =`.
    pub(super) fn read(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        if input.parse::<Option<Token![*]>>()?.is_some() {
            self.is_all = true;
        } else {
            let names = Punctuated::<Ident, Token![|]>::parse_separated_nonempty(input)?;
            self.names.extend(names);
        }
        Ok(())
    }

    /// The error for `state = Code, Str`, if `rest` starts like `Str` there. Only a word for which
    /// `is_state` holds is taken for a state.
    pub(super) fn comma_error(
        &self,
        rest: impl IntoIterator<Item = TokenTree>,
        is_state: impl Fn(&Ident) -> bool,
    ) -> Option<syn::Error> {
        let rest: Vec<TokenTree> = rest.into_iter().collect();
        let is_comma =
            |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ',');
        let strays: Vec<&Ident> = rest
            .split(is_comma)
            .map_while(|entry| match entry {
                [TokenTree::Ident(name)] if name != "pop" && is_state(name) => Some(name),
                _ => None,
            })
            .collect();
        let first = strays.first().filter(|_| !self.names.is_empty())?;
        let all: Vec<String> = (self.names.iter().chain(strays.iter().copied()))
            .map(Ident::to_string)
            .collect();
        let mut message = format!(
            "a comma ends the list of states\nhelp: write `state = {}`",
            all.join(" | ")
        );
        if !is_capitalized(first) {
            message += &format!(", or `callback = {first}` if that is a function");
        }
        Some(syn::Error::new(first.span(), message))
    }
}

/// Whether `name` is written like a state, and unlike a function or an option.
pub(super) fn is_capitalized(name: &Ident) -> bool {
    name.to_string().starts_with(char::is_uppercase)
}
