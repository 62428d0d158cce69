//! Patterns as written, before macros and options give them a meaning.

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, Span};

/// A character as written.
#[derive(Clone, Copy, Debug)]
pub(super) struct Symbol {
    pub value: u32,
    /// Whether it is a `\x` or octal escape, which under `%bytes` is one byte and not UTF-8.
    pub is_byte: bool,
}

#[derive(Debug)]
pub(super) enum Expr {
    Text(Vec<Symbol>),
    Class(Class),
    /// `\R`.
    LineEnd,
    Macro(String, Span),
    Concat(Vec<Expr>),
    Union(Vec<Expr>),
    Repeat(Box<Expr>, usize, Option<usize>),
    Not(Box<Expr>),
    UpTo(Box<Expr>),
    /// `(?<name> r)`.
    Group(String, Span, Box<Expr>),
    /// `(?! r)`, `(?<= r)` or `(?<! r)`, with its whole span.
    Around(Around, Span, Box<Expr>),
    /// `<<EOF>>` inside a pattern.
    EndOfInput,
}

/// What a look-around asks of its pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Around {
    NotAhead,
    Behind,
    NotBehind,
}

#[derive(Debug)]
pub(super) enum Class {
    Range(Symbol, Symbol, Span),
    /// `\p{..}`, and what stands for one, such as `\d`.
    Property(String, Span),
    /// `.`.
    Dot,
    Macro(String, Span),
    Not(Box<Class>),
    /// Each operator applies to the result so far, which starts empty.
    Combined(Vec<(Operator, Class)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Union,
    Intersection,
    Difference,
    SymmetricDifference,
}

/// A pattern with its context.
#[derive(Debug)]
pub(super) struct RuleSyntax {
    /// Whether it is `<<OTHER>>`, whose `head` matches nothing.
    pub is_fallback: bool,
    pub line_start: bool,
    pub head: Expr,
    pub tail: Option<Expr>,
    pub span: Span,
    pub warnings: Vec<Diagnostic>,
    /// The runs of characters that stand for themselves without quotes or escapes.
    pub plain: Vec<Span>,
}

impl RuleSyntax {
    /// `<<OTHER>>`.
    pub fn fallback(span: Span) -> RuleSyntax {
        RuleSyntax {
            is_fallback: true,
            line_start: false,
            head: Expr::Union(Vec::new()),
            tail: None,
            span,
            warnings: Vec::new(),
            plain: Vec::new(),
        }
    }
}

#[derive(Debug)]
pub(super) struct Macro {
    pub name: Span,
    /// Absent if it has a syntax error.
    pub body: Option<Expr>,
    /// As in [`RuleSyntax`].
    pub plain: Vec<Span>,
}

pub(super) type Macros = HashMap<String, Macro>;
