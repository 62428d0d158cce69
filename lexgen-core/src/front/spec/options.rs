//! What the directives of a spec say about the generated code.

use super::properties::EarlierVersion;
use crate::diagnostic::Span;

/// A directive as written.
pub(crate) struct Directive {
    /// Without the `%`.
    pub name: String,
    /// All of it, with its argument or its block.
    pub span: Span,
    /// The code of a block.
    pub code: Option<Span>,
    /// The file that it includes.
    pub file: Option<usize>,
}

#[derive(Default)]
pub(crate) struct Options {
    pub class: Option<Span>,
    pub token_type: Option<Span>,
    /// `%int`: tokens are `i32`, unless `%type` says otherwise.
    pub integer: bool,
    pub error_type: Option<Span>,
    pub function: Option<Span>,
    pub public: bool,
    pub caseless: bool,
    /// `%caseless ascii`.
    pub folds_ascii_only: bool,
    /// `%newline lf`.
    pub lines_end_at_line_feed: bool,
    /// `%unicode 9.0`.
    pub unicode_version: Option<EarlierVersion>,
    /// Whether a rule has `\p{..}`, `\w` or the like.
    pub uses_properties: bool,
    pub standalone: Option<Span>,
    pub debug: Option<Span>,
    pub fields: Vec<Span>,
    pub arguments: Vec<Span>,
    pub methods: Vec<Span>,
    pub init: Vec<Span>,
    pub each: Vec<Span>,
    pub eof: Vec<Span>,
    pub eof_value: Option<Span>,
    /// Directives that mean something only in Java, each with what to do instead.
    pub java: Vec<(Span, &'static str)>,
    /// What `import` rewrites: each directive, and each name of a state outside the code.
    pub directives: Vec<Directive>,
    pub state_names: Vec<Span>,
    /// The name and the pattern of each macro, also of one that is faulty or defined again.
    #[cfg(feature = "editor")]
    pub definitions: Vec<(Span, Span)>,
}
