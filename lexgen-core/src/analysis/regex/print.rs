//! From a term to the syntax of specs, with no more parentheses than it needs.

use super::algebra::{Algebra, EMPTY, Form, NOTHING, Term};
use crate::analysis::notation::Notation;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Concat,
    Repeat,
    Atom,
}

pub(super) fn pattern(algebra: &Algebra, term: Term, notation: Notation) -> String {
    Printer { algebra, notation, sets: Default::default() }.term(term, Binding::Union)
}

struct Printer<'a> {
    algebra: &'a Algebra,
    notation: Notation,
    /// Finding a short form for a large set takes a while.
    sets: std::collections::HashMap<Term, String>,
}

impl Printer<'_> {
    /// A term, in parentheses unless it binds at least as tightly as `needed`.
    fn term(&mut self, term: Term, needed: Binding) -> String {
        let algebra = self.algebra;
        let mut list = |parts: &[Term], binding: Binding, between: &str| {
            (parts.iter().map(|&part| self.term(part, binding)).collect::<Vec<_>>().join(between), binding)
        };
        let (text, binding) = match algebra.form(term) {
            _ if term == NOTHING => ("[]".to_owned(), Binding::Atom),
            _ if term == EMPTY => ("\"\"".to_owned(), Binding::Atom),
            Form::Union(parts) => list(parts, Binding::Union, "|"),
            Form::Concat(parts) => list(parts, Binding::Concat, ""),
            Form::Set(set) => (self.sets.entry(term).or_insert_with(|| self.notation.set(set)).clone(), Binding::Atom),
            &Form::Repeat(body, min, max) => {
                let body = self.term(body, Binding::Atom);
                match (min, max) {
                    (0, None) => (body + "*", Binding::Repeat),
                    (1, None) => (body + "+", Binding::Repeat),
                    (0, Some(1)) => (body + "?", Binding::Repeat),
                    // JFlex has no `{n,}`.
                    (2, None) => (format!("{body}{body}+"), Binding::Concat),
                    (_, None) => (format!("{body}{{{min}}}{body}*"), Binding::Concat),
                    (_, Some(max)) if max > min => (format!("{body}{{{min},{max}}}"), Binding::Repeat),
                    _ if body.len() * min <= 4 => (body.repeat(min), Binding::Concat),
                    _ => (format!("{body}{{{min}}}"), Binding::Repeat),
                }
            }
        };
        if binding < needed { format!("({text})") } else { text }
    }
}
