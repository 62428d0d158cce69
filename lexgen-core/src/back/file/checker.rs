//! Checks the pieces of Rust in a spec's directives, one at a time, and collects the errors.

use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;

use super::layout::placed;
use super::lifetimes::with_input_lifetime;
use super::rust::{looks_like_java, parse};
use crate::diagnostic::{Diagnostic, Span, shorten};
use crate::files::sources::Sources;
use crate::syntax::code::unnested;

/// A field or an argument: `pub name: Type = value`.
#[derive(Clone)]
pub(super) struct Binding {
    pub visibility: String,
    pub name: String,
    pub type_: String,
    pub value: Option<String>,
    /// Its file and line in the spec.
    pub place: String,
}

/// Each method gives its best result even after an error, so that one run reports them all.
pub(super) struct Checker<'a> {
    pub sources: &'a Sources,
    pub errors: &'a mut Vec<Diagnostic>,
}

impl Checker<'_> {
    /// Parses the code at `span`, which the message for an error calls `what`.
    pub fn parse<T>(
        &mut self,
        span: Span,
        what: &str,
        parser: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
    ) -> Option<T> {
        let parsed = parse(self.sources, span, what, parser);
        parsed.map_err(|error| self.errors.push(error)).ok()
    }

    /// The text at `span`, which is to be the name of `what`.
    pub fn name(&mut self, span: Span, what: &str) -> String {
        let name = self.sources.text(span);
        if syn::parse_str::<syn::Ident>(name).is_err() || name == "yy" {
            let message = format!("`{}` cannot be the name of {what} in Rust", shorten(name));
            self.errors.push(Diagnostic::error(message).at(span));
        }
        name.to_owned()
    }

    /// The type at `span`.
    pub fn type_(&mut self, span: Span) -> String {
        self.parse(span, "this type", syn::Type::parse);
        with_input_lifetime(self.sources.text(span))
    }

    /// The bindings of each `directive` at `spans`. The help for an error shows `example`.
    pub fn bindings(&mut self, spans: &[Span], directive: &str, example: &str) -> Vec<Binding> {
        let mut bindings = Vec::new();
        for &span in spans {
            let (code, place) = (self.sources.text(span), self.sources.place(span));
            let parser =
                |input: ParseStream<'_>| binding(input, code, place, directive == "%field");
            match parse(self.sources, span, &format!("this `{directive}`"), parser) {
                Ok(binding) => bindings.push(binding),
                Err(error) => {
                    let help = format!("write `{directive} {example}`");
                    self.errors.push(error.help(help));
                }
            }
        }
        bindings
    }

    /// The blocks of `%init`, as the body of one method.
    pub fn init(&mut self, spans: &[Span]) -> String {
        for &span in spans {
            self.parse(span, "this `%init` code", syn::Block::parse_within);
        }
        self.joined(spans, 2)
    }

    /// The blocks of `%{ .. %}`, as the body of one impl.
    pub fn methods(&mut self, spans: &[Span]) -> String {
        for &span in spans {
            let Err(mut error) = parse(self.sources, span, "this `%{ .. %}` code", impl_items)
            else {
                continue;
            };
            // Java gets advice of its own.
            if !looks_like_java(self.sources.text(span)) {
                error = error.help(
                    "the block holds methods; a field is written `%field name: Type = value`",
                );
            }
            self.errors.push(error);
        }
        self.joined(spans, 1)
    }

    fn joined(&self, spans: &[Span], levels: usize) -> String {
        let block = |&span: &Span| {
            let code = unnested(self.sources.text(span));
            placed(&code, span, self.sources, levels)
        };
        spans.iter().map(block).collect::<Vec<_>>().join("\n\n")
    }
}

/// Parses a binding, and keeps each piece as it is written in `code`.
fn binding(
    input: ParseStream<'_>,
    code: &str,
    place: String,
    may_have_value: bool,
) -> syn::Result<Binding> {
    let visibility = match input.parse()? {
        syn::Visibility::Inherited => "pub(crate)",
        written => &code[written.span().byte_range()],
    };
    let name = input.parse::<syn::Ident>()?;
    input.parse::<syn::Token![:]>()?;
    let type_ = input.parse::<syn::Type>()?;
    let mut value = None;
    if may_have_value && input.parse::<Option<syn::Token![=]>>()?.is_some() {
        let expression = input.parse::<syn::Expr>()?;
        value = Some(code[expression.span().byte_range()].to_owned());
    }
    input.parse::<Option<syn::Token![;]>>()?;
    Ok(Binding {
        visibility: visibility.to_owned(),
        name: name.to_string(),
        type_: with_input_lifetime(&code[type_.span().byte_range()]),
        value,
        place,
    })
}

fn impl_items(input: ParseStream<'_>) -> syn::Result<()> {
    while !input.is_empty() {
        input.parse::<syn::ImplItem>()?;
    }
    Ok(())
}
