//! The derive front end: from a token enum to a `Grammar`.
//!
//! Every stage goes on after an error, so one run shows all faults.

mod ascii_case;
pub(crate) mod attributes;
pub(crate) mod fields;
pub(crate) mod lower;
mod patterns;
pub(crate) mod rule_attribute;
mod subpatterns;
mod values;

use crate::diagnostic::{Diagnostic, Span};

/// Which derive is expanded.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Flavor {
    /// `Lexer`.
    #[default]
    Lexgen,
    /// `Logos`, of the drop-in. It keeps logos's meanings, and gives no warnings.
    Logos,
}

impl Flavor {
    /// Whether `attribute` holds options.
    pub(crate) fn owns(self, attribute: &syn::Attribute) -> bool {
        attribute.path().is_ident("lexer")
            || self == Flavor::Logos && attribute.path().is_ident("logos")
    }
}

/// Collects diagnostics, and turns rustc's spans into ours.
pub(crate) struct Context<'a> {
    pub locate: &'a mut dyn FnMut(proc_macro2::Span) -> Span,
    pub diagnostics: Vec<Diagnostic>,
}

impl Context<'_> {
    pub fn report(&mut self, diagnostic: Diagnostic, span: proc_macro2::Span) {
        let span = (self.locate)(span);
        self.diagnostics.push(diagnostic.at(span));
    }

    pub fn error(&mut self, message: impl Into<String>, span: proc_macro2::Span) {
        self.report(Diagnostic::error(message), span);
    }
}

/// The grammar of a token enum, for the tools that explain it.
#[cfg(feature = "analysis")]
pub(crate) fn grammar(
    input: &syn::DeriveInput,
    flavor: Flavor,
    limits: crate::Limits,
    locate: &mut dyn FnMut(proc_macro2::Span) -> Span,
) -> (crate::Grammar, Vec<Diagnostic>) {
    let mut context = Context {
        locate,
        diagnostics: Vec::new(),
    };
    let definition = attributes::Definition::new(input, flavor, limits, &mut context);
    (
        lower::grammar(&definition, &mut context),
        context.diagnostics,
    )
}
