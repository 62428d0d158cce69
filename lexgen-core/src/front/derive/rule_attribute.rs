//! One `token`, `regex`, `skip`, `fallback` or `end` with its options, and with its pattern and
//! callback still as tokens.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Ident, Token};

use super::state_list::{StateList, is_capitalized};
use super::values::{Case, Literal, assigned, case, number, set_once};
use crate::diagnostic::Diagnostic;

const RULE_OPTIONS: [&str; 15] = [
    "priority",
    "beats_longer",
    "callback",
    "ignore",
    "allow_greedy",
    "followed_by",
    "not_followed_by",
    "preceded_by",
    "not_preceded_by",
    "except",
    "more",
    "state",
    "begin",
    "push",
    "pop",
];
const END_OPTIONS: [&str; 5] = ["callback", "state", "begin", "push", "pop"];

/// The code that a rule runs, as the user wrote it.
pub(crate) enum Callback {
    Closure(TokenStream),
    Path(TokenStream),
}

/// A change of lexical state, with the name of its target, or the word `pop` itself.
pub(crate) enum Change {
    Begin(Ident),
    Push(Ident),
    Pop(Ident),
}

#[derive(Clone)]
pub(crate) struct Variant {
    pub name: Ident,
    /// Whether it has one unnamed field.
    pub has_field: bool,
    /// Whether that is written as a reference.
    pub borrows: bool,
    /// Its named fields, if it is written with braces.
    pub named: Option<Vec<NamedField>>,
}

#[derive(Clone)]
pub(crate) struct NamedField {
    pub name: Ident,
    /// Whether its type is written as an `Option`.
    pub is_optional: bool,
    pub type_span: Span,
}

impl Variant {
    pub fn new(variant: &syn::Variant) -> syn::Result<Variant> {
        let has_field = matches!(variant.fields, syn::Fields::Unnamed(_));
        if has_field && variant.fields.len() != 1 {
            let message = "a token has no field, one unnamed field, or named fields\n\
                help: put several values in a tuple, \
                or name the fields after groups `(?<name>..)` of the pattern";
            return Err(syn::Error::new(variant.ident.span(), message));
        }
        let named = |field: &syn::Field| {
            Some(NamedField {
                name: field.ident.clone()?,
                is_optional: is_option(&field.ty),
                type_span: field.ty.span(),
            })
        };
        Ok(Variant {
            name: variant.ident.clone(),
            has_field,
            borrows: variant
                .fields
                .iter()
                .any(|field| matches!(field.ty, syn::Type::Reference(_))),
            named: matches!(variant.fields, syn::Fields::Named(_))
                .then(|| variant.fields.iter().filter_map(named).collect()),
        })
    }
}

fn is_option(type_: &syn::Type) -> bool {
    match type_ {
        syn::Type::Path(path) => path
            .path
            .segments
            .last()
            .is_some_and(|last| last.ident == "Option"),
        syn::Type::Group(group) => is_option(&group.elem),
        _ => false,
    }
}

/// One `token`, `regex`, `skip`, `fallback` or `end`.
pub(crate) struct RuleAttribute {
    /// Absent for `skip`, and for an `end` on the enum.
    pub variant: Option<Variant>,
    pub pattern: Literal,
    /// Whether it is anything but a `token` or an `end`.
    pub is_regex: bool,
    pub is_fallback: bool,
    pub callback: Option<Callback>,
    pub priority: Option<usize>,
    pub beats_longer: Option<bool>,
    pub more: Option<bool>,
    pub case: Option<Case>,
    pub preceded_by: Option<Literal>,
    pub not_preceded_by: Option<Literal>,
    pub followed_by: Option<Literal>,
    pub not_followed_by: Option<Literal>,
    pub except: Option<Literal>,
    pub states: StateList,
    pub changes: Vec<Change>,
}

impl RuleAttribute {
    fn new(variant: Option<Variant>, pattern: Literal, is_regex: bool) -> Self {
        RuleAttribute {
            variant,
            pattern,
            is_regex,
            callback: None,
            priority: None,
            is_fallback: false,
            beats_longer: None,
            more: None,
            case: None,
            preceded_by: None,
            not_preceded_by: None,
            followed_by: None,
            not_followed_by: None,
            except: None,
            states: StateList::default(),
            changes: Vec::new(),
        }
    }

    /// Reads what follows the word `end`, which is at `span`. Its pattern is empty.
    pub fn parse_end(
        input: ParseStream<'_>,
        variant: Option<Variant>,
        span: Span,
    ) -> syn::Result<Self> {
        let mut rule = RuleAttribute::new(
            variant,
            Literal {
                bytes: Vec::new(),
                is_text: true,
                span,
            },
            false,
        );
        if !input.peek(syn::token::Paren) {
            return Ok(rule);
        }
        let options;
        syn::parenthesized!(options in input);
        while !options.is_empty() {
            match option_at(&options) {
                Some(name) if END_OPTIONS.iter().any(|known| name == known) => {
                    rule.option(&Ident::parse_any(&options)?, &options)?
                }
                Some(name) => {
                    let error = Diagnostic::unknown("option", &name.to_string(), END_OPTIONS);
                    return Err(syn::Error::new(name.span(), error));
                }
                None => set_once(
                    &mut rule.callback,
                    &Ident::new("callback", options.span()),
                    options.parse()?,
                )?,
            }
            if !options.is_empty() {
                options.parse::<Token![,]>()?;
            }
        }
        Ok(rule)
    }

    /// Reads what follows the word `fallback`, which is at `span`.
    pub fn parse_fallback(
        input: ParseStream<'_>,
        variant: Variant,
        span: Span,
    ) -> syn::Result<Self> {
        Ok(RuleAttribute {
            is_regex: true,
            is_fallback: true,
            ..RuleAttribute::parse_end(input, Some(variant), span)?
        })
    }

    /// Whether its match becomes the start of the next item.
    pub fn keeps_text(&self) -> bool {
        self.more == Some(true)
    }

    /// Reads a pattern and its options. Unless it has the input to itself, it leaves the first
    /// option that is not its own.
    pub fn parse(
        input: ParseStream<'_>,
        variant: Option<Variant>,
        is_regex: bool,
        alone: bool,
    ) -> syn::Result<Self> {
        let mut rule = RuleAttribute::new(variant, input.parse()?, is_regex);
        let mut first = true;
        let mut follows_states = false;
        while !input.is_empty() {
            let ahead = input.fork();
            ahead.parse::<Token![,]>()?;
            // In a list for the enum, a word in lower case is the enum's next option.
            let is_state = |name: &Ident| alone || is_capitalized(name);
            if follows_states
                && let Some(error) = rule
                    .states
                    .comma_error(ahead.cursor().token_stream(), is_state)
            {
                return Err(error);
            }
            let option = option_at(&ahead);
            follows_states = option.as_ref().is_some_and(|name| name == "state");
            let is_own = option
                .as_ref()
                .is_some_and(|name| RULE_OPTIONS.iter().any(|known| name == known));
            if !alone && !is_own {
                break;
            }
            // In a list for the enum, only `ignore(case)` is taken as an option of the `skip`
            // before it.
            let is_ascii_case = || {
                ahead.parse::<Ident>().is_ok_and(|name| name == "ignore")
                    && matches!(case(&ahead), Ok(Some(Case::Ascii)))
            };
            if !alone && is_ascii_case() {
                break;
            }
            input.parse::<Token![,]>()?;
            match option {
                _ if input.is_empty() => {}
                Some(_) => rule.option(&Ident::parse_any(input)?, input)?,
                None if first => rule.callback = Some(input.parse()?),
                None if is_bare_flag(input) => {
                    return Err(input.error("this option needs a value: add `= true`"));
                }
                None => {
                    return Err(input.error(
                        "expected an option such as `priority = 3`\n\
                         help: after other options, write `callback = ..`",
                    ));
                }
            }
            first = false;
        }
        Ok(rule)
    }

    fn option(&mut self, name: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        let pattern = |slot| set_once(slot, name, assigned(input, Literal::parse)?);
        let flag = |slot| set_once(slot, name, assigned(input, syn::LitBool::parse)?.value);
        match name.to_string().as_str() {
            "priority" => set_once(&mut self.priority, name, assigned(input, number)?)?,
            "callback" => set_once(&mut self.callback, name, assigned(input, Callback::parse)?)?,
            "followed_by" => pattern(&mut self.followed_by)?,
            "not_followed_by" => pattern(&mut self.not_followed_by)?,
            "preceded_by" => pattern(&mut self.preceded_by)?,
            "not_preceded_by" => pattern(&mut self.not_preceded_by)?,
            "except" => pattern(&mut self.except)?,
            "beats_longer" => flag(&mut self.beats_longer)?,
            "more" if self.variant.is_some() => {
                let message = "only a `skip` can have `more`, since its match is no token\n\
                    help: move this rule to the enum, as `#[lexer(skip(\"..\", more = true))]`";
                return Err(syn::Error::new(name.span(), message));
            }
            "more" => flag(&mut self.more)?,
            "allow_greedy" => _ = assigned(input, syn::LitBool::parse)?,
            "ignore" => self.case = case(input)?,
            "state" => assigned(input, |input| self.states.read(input))?,
            "begin" => self
                .changes
                .push(Change::Begin(assigned(input, Ident::parse)?)),
            "push" => self
                .changes
                .push(Change::Push(assigned(input, Ident::parse)?)),
            "pop" => self.changes.push(Change::Pop(name.clone())),
            other => {
                return Err(syn::Error::new(
                    name.span(),
                    Diagnostic::unknown("option", other, RULE_OPTIONS),
                ));
            }
        }
        Ok(())
    }
}

impl Parse for Callback {
    /// Takes tokens up to the next option, so that the macro needs no parser of expressions.
    fn parse(input: ParseStream<'_>) -> syn::Result<Callback> {
        let is_closure = input.peek(Token![|]) || input.peek(Token![move]);
        let mut tokens = TokenStream::new();
        while !input.is_empty() {
            let ahead = input.fork();
            if ahead.parse::<Option<Token![,]>>()?.is_some()
                && (ahead.is_empty() || option_at(&ahead).is_some())
            {
                break;
            }
            tokens.extend([input.parse::<TokenTree>()?]);
        }
        if tokens.is_empty() {
            return Err(input.error("expected a closure or the path of a function"));
        }
        Ok(if is_closure {
            Callback::Closure(tokens)
        } else {
            Callback::Path(tokens)
        })
    }
}

/// Whether the name of an option that takes `= true` is here. As the first option, it would be that
/// of a callback.
fn is_bare_flag(input: ParseStream<'_>) -> bool {
    let name = input.fork().parse::<Ident>();
    name.is_ok_and(|name| name == "beats_longer" || name == "more")
}

/// The name of the option that starts here, if one does.
pub(crate) fn option_at(input: ParseStream<'_>) -> Option<Ident> {
    let ahead = input.fork();
    let name = Ident::parse_any(&ahead).ok()?;
    let is_bare = ahead.is_empty() || ahead.peek(Token![,]);
    (ahead.peek(Token![=])
        || name == "ignore" && ahead.peek(syn::token::Paren)
        || name == "pop" && is_bare)
        .then_some(name)
}
