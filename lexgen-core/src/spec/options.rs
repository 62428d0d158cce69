//! What the directives of a spec say about the generated code.

use crate::diagnostic::Span;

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
    pub standalone: Option<Span>,
    pub debug: Option<Span>,
    pub fields: Vec<Span>,
    pub arguments: Vec<Span>,
    pub methods: Vec<Span>,
    pub init: Vec<Span>,
    pub eof: Vec<Span>,
    pub eof_value: Option<Span>,
    /// Directives that mean something only in Java, each with what to do instead.
    pub java: Vec<(Span, &'static str)>,
}
