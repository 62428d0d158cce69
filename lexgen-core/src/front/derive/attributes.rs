//! From the attributes of an enum to what they say, with patterns and callbacks still as tokens.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Ident, Token};

use super::rule_attribute::{Callback, Change, RuleAttribute, Variant, option_at};
use super::state_list::{Parent, declaration, is_capitalized};
use super::subpattern_list::SubpatternOption;
use super::values::{
    Case, Literal, assigned, case, in_parentheses, lifetime_or_none, names, number, set_once,
    type_tokens,
};
use super::{Context, Flavor};
use crate::diagnostic::{Diagnostic, Lint};
use crate::model::limits::Limits;

/// The names that a mistyped option of the enum is compared with.
const ENUM_OPTIONS: [&str; 17] = [
    "skip",
    "extras",
    "error",
    "subpattern",
    "subpatterns",
    "utf8",
    "crate",
    "type",
    "lifetime",
    "states",
    "token_size_limit",
    "limit",
    "allow",
    "end",
    "ignore",
    "kind",
    "emit",
];

/// All that the attributes of an enum and of its variants say.
#[derive(Default)]
pub(crate) struct Definition {
    pub flavor: Flavor,
    pub rules: Vec<RuleAttribute>,
    /// The rules for the end of input.
    pub ends: Vec<RuleAttribute>,
    /// For the rules that say nothing of case.
    pub case: Option<Case>,
    /// Each `skip` without parentheses that has taken an `ignore(case)` for itself.
    pub unclear_case: Vec<proc_macro2::Span>,
    pub has_kinds: bool,
    /// By variant.
    pub kind_names: HashMap<Ident, Option<String>>,
    /// Whether the enum says that it emits tokens.
    pub emits: bool,
    pub subpatterns: Vec<SubpatternOption>,
    pub states: Vec<Ident>,
    /// One for each of `states`.
    pub parents: Vec<Option<Parent>>,
    pub bytes: bool,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<Callback>,
    pub crate_path: Option<syn::Path>,
    pub types: Vec<(Ident, TokenStream)>,
    /// What `lifetime = ..` says, where `none` is `Some(None)`.
    pub lifetime: Option<Option<syn::Lifetime>>,
    pub token_limit: Option<usize>,
    pub limits: Limits,
    pub allowed: Vec<Lint>,
}

impl Definition {
    pub fn new(
        input: &syn::DeriveInput,
        flavor: Flavor,
        limits: Limits,
        context: &mut Context<'_>,
    ) -> Definition {
        let mut definition = Definition {
            flavor,
            limits,
            ..Definition::default()
        };
        let mut errors: Vec<syn::Error> = Vec::new();
        for attribute in &input.attrs {
            if flavor.owns(attribute) {
                errors.extend(
                    attribute
                        .parse_args_with(|input: ParseStream<'_>| definition.options(input))
                        .err(),
                );
            } else if attribute.path().is_ident("token") || attribute.path().is_ident("regex") {
                context.error(
                    "this attribute belongs on a variant",
                    attribute.path().span(),
                );
            }
        }
        match &input.data {
            syn::Data::Enum(data) => data
                .variants
                .iter()
                .for_each(|variant| definition.variant(variant, &mut errors)),
            _ => context.error(
                "`Lexer` can be derived only for an enum",
                input.ident.span(),
            ),
        }
        definition.resolve_states(&mut errors);
        for error in errors {
            context.error(error.to_string(), error.span());
        }
        definition
    }

    /// Settles what depends on the list of states, which may come after its uses.
    fn resolve_states(&mut self, errors: &mut Vec<syn::Error>) {
        for parent in self.parents.iter_mut().flatten() {
            parent.number = self.states.iter().position(|state| *state == parent.name);
        }
        // Without lexical states, `pop` can only be the name of a callback.
        for rule in self.rules.iter_mut().chain(&mut self.ends) {
            if self.states.is_empty()
                && rule.callback.is_none()
                && let [Change::Pop(name)] = &rule.changes[..]
            {
                rule.callback = Some(Callback::Path(quote::quote!(#name)));
                rule.changes.clear();
            }
        }
        // In `end(state = Code, Str)`, `Str` has been read as a callback.
        let is_state = |name: &Ident| is_capitalized(name) && self.states.contains(name);
        let fallbacks = self.rules.iter_mut().filter(|rule| rule.is_fallback);
        for end in self.ends.iter_mut().chain(fallbacks) {
            if let Some(Callback::Path(path)) = &end.callback
                && let Some(error) = end.states.comma_error(path.clone(), is_state)
            {
                errors.push(error);
                end.callback = None;
            }
        }
    }

    fn variant(&mut self, variant: &syn::Variant, errors: &mut Vec<syn::Error>) {
        for attribute in &variant.attrs {
            let is_regex = attribute.path().is_ident("regex");
            let result = if self.flavor.owns(attribute) {
                attribute
                    .parse_args_with(|input: ParseStream<'_>| self.variant_options(variant, input))
            } else if is_regex || attribute.path().is_ident("token") {
                let variant = match Variant::new(variant) {
                    Ok(variant) => variant,
                    Err(error) => return errors.push(error),
                };
                let parse = |input: ParseStream<'_>| {
                    RuleAttribute::parse(input, Some(variant), is_regex, true)
                };
                attribute
                    .parse_args_with(parse)
                    .map(|rule| self.rules.push(rule))
            } else {
                Ok(())
            };
            errors.extend(result.err());
        }
    }

    fn variant_options(
        &mut self,
        variant: &syn::Variant,
        input: ParseStream<'_>,
    ) -> syn::Result<()> {
        while !input.is_empty() {
            let name = Ident::parse_any(input)?;
            match name.to_string().as_str() {
                "end" => self.ends.push(RuleAttribute::parse_end(
                    input,
                    Some(Variant::new(variant)?),
                    name.span(),
                )?),
                "fallback" => self.rules.push(RuleAttribute::parse_fallback(
                    input,
                    Variant::new(variant)?,
                    name.span(),
                )?),
                "name" if !self.has_kinds => {
                    return Err(syn::Error::new(
                        name.span(),
                        "only kinds have names\nhelp: add `#[lexer(kind)]` to the enum",
                    ));
                }
                "name" => {
                    let text = assigned(input, <syn::LitStr as Parse>::parse)?.value();
                    set_once(
                        self.kind_names.entry(variant.ident.clone()).or_default(),
                        &name,
                        text,
                    )?;
                }
                option @ ("state" | "begin" | "push" | "callback") => {
                    let message = format!(
                        "`{option}` is an option of a rule\n\
                        help: write it inside the rule, as in `fallback({option} = ..)`"
                    );
                    return Err(syn::Error::new(name.span(), message));
                }
                other if ENUM_OPTIONS.contains(&other) => {
                    return Err(syn::Error::new(
                        name.span(),
                        format!("`{other}` belongs on the enum"),
                    ));
                }
                other => {
                    return Err(syn::Error::new(
                        name.span(),
                        Diagnostic::unknown("option", other, ["end", "fallback", "name"]),
                    ));
                }
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(())
    }

    fn options(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        while !input.is_empty() {
            self.option(&Ident::parse_any(input)?, input)?;
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(())
    }

    /// Reads the value of the enum's option `name`. A new option needs an arm here, and its name in
    /// `ENUM_OPTIONS`.
    fn option(&mut self, name: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        match name.to_string().as_str() {
            "skip" if input.peek(syn::token::Paren) => {
                self.rules.push(in_parentheses(input, |input| {
                    RuleAttribute::parse(input, None, true, true)
                })?)
            }
            "skip" => {
                let rule = RuleAttribute::parse(input, None, true, false)?;
                self.unclear_case.extend(rule.case.map(|_| name.span()));
                self.rules.push(rule);
            }
            "end" => {
                let rule = RuleAttribute::parse_end(input, None, name.span())?;
                if rule.callback.is_none() && rule.changes.is_empty() {
                    let message =
                        "this `end` does nothing\nhelp: give it a callback, or put it on a variant";
                    return Err(syn::Error::new(name.span(), message));
                }
                self.ends.push(rule);
            }
            "ignore" => case(input)?.map_or(Ok(()), |case| set_once(&mut self.case, name, case))?,
            "kind" => self.has_kinds = true,
            "emit" => self.emits = true,
            "name" => return Err(syn::Error::new(name.span(), "`name` belongs on a variant")),
            flag @ ("more" | "beats_longer") => {
                let message = format!(
                    "`{flag}` is an option of a rule, so it comes after a pattern, and has a value\n\
                    help: write `skip(\"..\", {flag} = true)`"
                );
                return Err(syn::Error::new(name.span(), message));
            }
            "fallback" => {
                let message = "`fallback` belongs on a variant\n\
                    help: to drop all other text, write `#[lexer(fallback(lexgen::skip))]` there";
                return Err(syn::Error::new(name.span(), message));
            }
            "extras" => set_once(&mut self.extras, name, assigned(input, type_tokens)?)?,
            "error" if input.peek(syn::token::Paren) => in_parentheses(input, |input| {
                set_once(&mut self.error, name, type_tokens(input)?)?;
                if input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
                    if option_at(input).is_some_and(|option| option == "callback") {
                        input.parse::<Ident>()?;
                        input.parse::<Token![=]>()?;
                    }
                    self.error_callback = Some(input.parse()?);
                    input.parse::<Option<Token![,]>>()?;
                }
                Ok(())
            })?,
            "error" => set_once(&mut self.error, name, assigned(input, type_tokens)?)?,
            "subpattern" => self.subpatterns.push(SubpatternOption::One(
                Ident::parse_any(input)?,
                assigned(input, Literal::parse)?,
            )),
            "subpatterns" => self.subpatterns.push(SubpatternOption::File(assigned(
                input,
                <syn::LitStr as Parse>::parse,
            )?)),
            "utf8" => self.bytes = !assigned(input, syn::LitBool::parse)?.value,
            "crate" => set_once(
                &mut self.crate_path,
                name,
                assigned(input, syn::Path::parse_mod_style)?,
            )?,
            "type" => self
                .types
                .push((input.parse()?, assigned(input, type_tokens)?)),
            "lifetime" => set_once(&mut self.lifetime, name, assigned(input, lifetime_or_none)?)?,
            "states" => {
                let list = in_parentheses(input, |input| {
                    input.parse_terminated(declaration, Token![,])
                })?;
                for (state, parent) in list {
                    self.states.push(state);
                    self.parents.push(parent);
                }
            }
            "token_size_limit" => {
                let limit = assigned(input, syn::LitInt::parse)?;
                let error = syn::Error::new(
                    limit.span(),
                    "the limit is a number of bytes from 1 to 2147483647",
                );
                let bytes = limit
                    .base10_parse()
                    .ok()
                    .filter(|bytes| (1..1 << 31).contains(bytes));
                set_once(&mut self.token_limit, name, bytes.ok_or(error)?)?;
            }
            "limit" => in_parentheses(input, |input| {
                while !input.is_empty() {
                    let limit: Ident = input.parse()?;
                    let value = assigned(input, number)?;
                    self.limits
                        .set(&limit.to_string(), value)
                        .map_err(|error| syn::Error::new(limit.span(), error))?;
                    input.parse::<Option<Token![,]>>()?;
                }
                Ok(())
            })?,
            "allow" => {
                for lint in in_parentheses(input, names)? {
                    self.allowed.extend(
                        Lint::named(&lint.to_string())
                            .map_err(|error| syn::Error::new(lint.span(), error))?,
                    );
                }
            }
            // logos draws its automaton there; `lexgen graph` does that without a build.
            "export_dir" => _ = assigned(input, Literal::parse)?,
            "source" => {
                return Err(syn::Error::new(
                    name.span(),
                    "the input is `str`, or `[u8]` with `utf8 = false`",
                ));
            }
            other => {
                return Err(syn::Error::new(
                    name.span(),
                    Diagnostic::unknown("option", other, ENUM_OPTIONS),
                ));
            }
        }
        Ok(())
    }
}
