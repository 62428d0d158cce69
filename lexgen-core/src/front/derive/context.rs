//! What every step of the derive is given: which derive it is, where its diagnostics go, and where
//! its files are.

use std::path::PathBuf;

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
    /// The folder that paths in attributes start from.
    pub crate_root: PathBuf,
    pub files_read: Vec<PathBuf>,
}

impl<'a> Context<'a> {
    pub fn new(locate: &'a mut dyn FnMut(proc_macro2::Span) -> Span, crate_root: PathBuf) -> Self {
        Context {
            locate,
            diagnostics: Vec::new(),
            crate_root,
            files_read: Vec::new(),
        }
    }

    pub fn report(&mut self, diagnostic: Diagnostic, span: proc_macro2::Span) {
        let span = (self.locate)(span);
        self.diagnostics.push(diagnostic.at(span));
    }

    pub fn error(&mut self, message: impl Into<String>, span: proc_macro2::Span) {
        self.report(Diagnostic::error(message), span);
    }
}
