//! From the attributes of an enum to what they say, with patterns and callbacks still as tokens.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Ident, Token};

use super::Context;
use crate::diagnostic::{Diagnostic, Lint};
use crate::model::limits::Limits;

const RULE_OPTIONS: [&str; 11] = [
    "priority",
    "callback",
    "ignore",
    "allow_greedy",
    "followed_by",
    "not_followed_by",
    "except",
    "state",
    "begin",
    "push",
    "pop",
];
const ENUM_OPTIONS: [&str; 12] = [
    "skip",
    "extras",
    "error",
    "subpattern",
    "utf8",
    "crate",
    "type",
    "lifetime",
    "states",
    "token_size_limit",
    "limit",
    "allow",
];

/// A string or byte-string literal.
pub(super) struct Literal {
    pub bytes: Vec<u8>,
    pub is_text: bool,
    pub span: Span,
}

pub(super) enum Callback {
    Closure(TokenStream),
    Path(TokenStream),
}

pub(super) enum Change {
    Begin(Ident),
    Push(Ident),
    Pop(Ident),
}

#[derive(Clone)]
pub(super) struct Variant {
    pub name: Ident,
    pub has_field: bool,
    /// Whether its field is written as a reference.
    pub borrows: bool,
}

/// One `token`, `regex` or `skip`.
pub(super) struct RuleAttribute {
    /// Absent for `skip`.
    pub variant: Option<Variant>,
    pub pattern: Literal,
    pub is_regex: bool,
    pub callback: Option<Callback>,
    pub priority: Option<usize>,
    pub ignore_case: bool,
    pub followed_by: Option<Literal>,
    pub not_followed_by: Option<Literal>,
    pub except: Option<Literal>,
    pub states: Vec<Ident>,
    pub changes: Vec<Change>,
}

#[derive(Default)]
pub(super) struct Definition {
    pub rules: Vec<RuleAttribute>,
    pub subpatterns: Vec<(Ident, Literal)>,
    pub states: Vec<Ident>,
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
    pub fn new(input: &syn::DeriveInput, limits: Limits, context: &mut Context<'_>) -> Definition {
        let mut definition = Definition { limits, ..Definition::default() };
        let mut errors: Vec<syn::Error> = Vec::new();
        for attribute in &input.attrs {
            if attribute.path().is_ident("lexer") {
                errors.extend(attribute.parse_args_with(|input: ParseStream<'_>| definition.options(input)).err());
            } else if attribute.path().is_ident("token") || attribute.path().is_ident("regex") {
                context.error("this attribute belongs on a variant", attribute.path().span());
            }
        }
        match &input.data {
            syn::Data::Enum(data) => data.variants.iter().for_each(|variant| definition.variant(variant, &mut errors)),
            _ => context.error("`Lexer` can be derived only for an enum", input.ident.span()),
        }
        // Without lexical states, `pop` can only be the name of a callback.
        for rule in definition.rules.iter_mut().filter(|rule| definition.states.is_empty() && rule.callback.is_none()) {
            if let [Change::Pop(name)] = &rule.changes[..] {
                rule.callback = Some(Callback::Path(quote::quote!(#name)));
                rule.changes.clear();
            }
        }
        errors.iter().for_each(|error| context.error(error.to_string(), error.span()));
        definition
    }

    fn variant(&mut self, variant: &syn::Variant, errors: &mut Vec<syn::Error>) {
        for attribute in &variant.attrs {
            let is_regex = attribute.path().is_ident("regex");
            if attribute.path().is_ident("lexer") {
                errors.push(syn::Error::new(attribute.path().span(), "this attribute belongs on the enum"));
            } else if is_regex || attribute.path().is_ident("token") {
                let has_field = matches!(&variant.fields, syn::Fields::Unnamed(fields) if fields.unnamed.len() == 1);
                if !has_field && !matches!(variant.fields, syn::Fields::Unit) {
                    let message =
                        "a token has no field or one unnamed field\nhelp: put several values in a tuple or a struct";
                    return errors.push(syn::Error::new(variant.ident.span(), message));
                }
                let borrows: bool = variant.fields.iter().any(|field| matches!(field.ty, syn::Type::Reference(_)));
                let variant = Some(Variant { name: variant.ident.clone(), has_field, borrows });
                match attribute
                    .parse_args_with(|input: ParseStream<'_>| RuleAttribute::parse(input, variant, is_regex, true))
                {
                    Ok(rule) => self.rules.push(rule),
                    Err(error) => errors.push(error),
                }
            }
        }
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

    fn option(&mut self, name: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        match name.to_string().as_str() {
            "skip" if input.peek(syn::token::Paren) => {
                self.rules.push(in_parentheses(input, |input| RuleAttribute::parse(input, None, true, true))?)
            }
            "skip" => self.rules.push(RuleAttribute::parse(input, None, true, false)?),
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
            "subpattern" => self.subpatterns.push((Ident::parse_any(input)?, assigned(input, Literal::parse)?)),
            "utf8" => self.bytes = !assigned(input, syn::LitBool::parse)?.value,
            "crate" => set_once(&mut self.crate_path, name, assigned(input, syn::Path::parse_mod_style)?)?,
            "type" => self.types.push((input.parse()?, assigned(input, type_tokens)?)),
            "lifetime" => set_once(&mut self.lifetime, name, assigned(input, lifetime_or_none)?)?,
            "states" => self.states.extend(in_parentheses(input, names)?),
            "token_size_limit" => {
                let limit = assigned(input, syn::LitInt::parse)?;
                let error = syn::Error::new(limit.span(), "the limit is a number of bytes from 1 to 2147483647");
                set_once(
                    &mut self.token_limit,
                    name,
                    limit.base10_parse().ok().filter(|limit| (1..1 << 31).contains(limit)).ok_or(error)?,
                )?;
            }
            "limit" => in_parentheses(input, |input| {
                while !input.is_empty() {
                    let (limit, value): (Ident, usize) = (input.parse()?, assigned(input, number)?);
                    self.limits.set(&limit.to_string(), value).map_err(|error| syn::Error::new(limit.span(), error))?;
                    input.parse::<Option<Token![,]>>()?;
                }
                Ok(())
            })?,
            "allow" => {
                for lint in in_parentheses(input, names)? {
                    self.allowed
                        .extend(Lint::named(&lint.to_string()).map_err(|error| syn::Error::new(lint.span(), error))?);
                }
            }
            // logos draws its automaton there; `lexgen graph` does that without a build.
            "export_dir" => _ = assigned(input, Literal::parse)?,
            "source" => return Err(syn::Error::new(name.span(), "the input is `str`, or `[u8]` with `utf8 = false`")),
            other => return Err(syn::Error::new(name.span(), Diagnostic::unknown("option", other, ENUM_OPTIONS))),
        }
        Ok(())
    }
}

impl RuleAttribute {
    /// Reads a pattern and its options. Unless it has the input to itself, it leaves the first option that is not its own.
    fn parse(input: ParseStream<'_>, variant: Option<Variant>, is_regex: bool, alone: bool) -> syn::Result<Self> {
        let mut rule = RuleAttribute {
            variant,
            pattern: input.parse()?,
            is_regex,
            callback: None,
            priority: None,
            ignore_case: false,
            followed_by: None,
            not_followed_by: None,
            except: None,
            states: Vec::new(),
            changes: Vec::new(),
        };
        let mut first = true;
        while !input.is_empty() {
            let ahead = input.fork();
            ahead.parse::<Token![,]>()?;
            let option = option_at(&ahead);
            if !alone && option.as_ref().is_none_or(|name| !RULE_OPTIONS.iter().any(|known| name == known)) {
                break;
            }
            input.parse::<Token![,]>()?;
            match option {
                _ if input.is_empty() => {}
                Some(_) => rule.option(&Ident::parse_any(input)?, input)?,
                None if first => rule.callback = Some(input.parse()?),
                None => {
                    return Err(input.error(
                        "expected an option such as `priority = 3`\nhelp: after other options, write `callback = ..`",
                    ));
                }
            }
            first = false;
        }
        Ok(rule)
    }

    fn option(&mut self, name: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        match name.to_string().as_str() {
            "priority" => set_once(&mut self.priority, name, assigned(input, number)?)?,
            "callback" => set_once(&mut self.callback, name, assigned(input, Callback::parse)?)?,
            "followed_by" => set_once(&mut self.followed_by, name, assigned(input, Literal::parse)?)?,
            "not_followed_by" => set_once(&mut self.not_followed_by, name, assigned(input, Literal::parse)?)?,
            "except" => set_once(&mut self.except, name, assigned(input, Literal::parse)?)?,
            "allow_greedy" => _ = assigned(input, syn::LitBool::parse)?,
            "ignore" => {
                if let Some(flag) = in_parentheses(input, names)?.iter().find(|&flag| flag != "case") {
                    return Err(syn::Error::new(
                        flag.span(),
                        "only `ignore(case)` exists\nhelp: for ASCII alone, write `(?i-u:..)` in a regex",
                    ));
                }
                self.ignore_case = true;
            }
            "state" => self.states.extend(assigned(input, Punctuated::<Ident, Token![|]>::parse_separated_nonempty)?),
            "begin" => self.changes.push(Change::Begin(assigned(input, Ident::parse)?)),
            "push" => self.changes.push(Change::Push(assigned(input, Ident::parse)?)),
            "pop" => self.changes.push(Change::Pop(name.clone())),
            other => return Err(syn::Error::new(name.span(), Diagnostic::unknown("option", other, RULE_OPTIONS))),
        }
        Ok(())
    }
}

impl Parse for Literal {
    fn parse(input: ParseStream<'_>) -> syn::Result<Literal> {
        let span = input.span();
        match input.parse() {
            Ok(syn::Lit::Str(text)) => {
                Ok(Literal { bytes: text.value().into_bytes(), is_text: true, span: text.span() })
            }
            Ok(syn::Lit::ByteStr(bytes)) => Ok(Literal { bytes: bytes.value(), is_text: false, span: bytes.span() }),
            _ => Err(syn::Error::new(span, "expected a pattern, as a string or a byte string")),
        }
    }
}

impl Parse for Callback {
    /// Takes tokens up to the next option, so that the macro needs no parser of expressions.
    fn parse(input: ParseStream<'_>) -> syn::Result<Callback> {
        let is_closure = input.peek(Token![|]) || input.peek(Token![move]);
        let mut tokens = TokenStream::new();
        while !input.is_empty() {
            let ahead = input.fork();
            if ahead.parse::<Option<Token![,]>>()?.is_some() && (ahead.is_empty() || option_at(&ahead).is_some()) {
                break;
            }
            tokens.extend([input.parse::<TokenTree>()?]);
        }
        if tokens.is_empty() {
            return Err(input.error("expected a closure or the path of a function"));
        }
        Ok(if is_closure { Callback::Closure(tokens) } else { Callback::Path(tokens) })
    }
}

/// The name of the option that starts here, if one does.
fn option_at(input: ParseStream<'_>) -> Option<Ident> {
    let ahead = input.fork();
    let name = Ident::parse_any(&ahead).ok()?;
    let is_bare = ahead.is_empty() || ahead.peek(Token![,]);
    (ahead.peek(Token![=]) || name == "ignore" && ahead.peek(syn::token::Paren) || name == "pop" && is_bare)
        .then_some(name)
}

fn set_once<T>(slot: &mut Option<T>, name: &Ident, value: T) -> syn::Result<()> {
    slot.replace(value).map_or(Ok(()), |_| Err(syn::Error::new(name.span(), format!("`{name}` is given twice"))))
}

fn assigned<T>(input: ParseStream<'_>, value: impl FnOnce(ParseStream<'_>) -> syn::Result<T>) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    value(input)
}

fn in_parentheses<T>(input: ParseStream<'_>, inner: impl FnOnce(ParseStream<'_>) -> syn::Result<T>) -> syn::Result<T> {
    let content;
    syn::parenthesized!(content in input);
    inner(&content)
}

fn names(input: ParseStream<'_>) -> syn::Result<Punctuated<Ident, Token![,]>> {
    Punctuated::parse_terminated(input)
}

fn number(input: ParseStream<'_>) -> syn::Result<usize> {
    let literal: syn::LitInt = input.parse()?;
    literal.base10_parse().map_err(|_| syn::Error::new(literal.span(), "expected a number from 0 that fits a `usize`"))
}

fn type_tokens(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    input.parse::<syn::Type>().map(quote::ToTokens::into_token_stream)
}

fn lifetime_or_none(input: ParseStream<'_>) -> syn::Result<Option<syn::Lifetime>> {
    if input.peek(syn::Lifetime) {
        return input.parse().map(Some);
    }
    let name: Ident = input.parse()?;
    if name == "none" {
        Ok(None)
    } else {
        Err(syn::Error::new(name.span(), "expected a lifetime of the enum, or `none`"))
    }
}
