//! From a term to the syntax of specs or of textbooks, with no more parentheses than it needs.

use std::collections::HashMap;

use super::algebra::{Algebra, EMPTY, Form, NOTHING, Term};
use crate::analysis::notation::{Binding, Notation, counted};
use crate::diagnostic::Diagnostic;
use crate::model::limits::Limit;

/// A text, and how tightly its outermost operator binds.
type Printed = Result<(String, Binding), Diagnostic>;

pub(super) struct Printer {
    pub notation: Notation,
    /// Finding a short form for a large set takes a while.
    sets: HashMap<Term, String>,
}

impl Printer {
    pub fn new(notation: Notation) -> Printer {
        Printer {
            notation,
            sets: HashMap::new(),
        }
    }

    pub fn pattern(&mut self, algebra: &Algebra, term: Term) -> Result<String, Diagnostic> {
        self.term(algebra, term, Binding::Union)
    }

    /// A term that something else follows.
    pub fn factor(&mut self, algebra: &Algebra, term: Term) -> Result<String, Diagnostic> {
        self.term(algebra, term, Binding::Concat)
    }

    /// A term that a star follows.
    pub fn atom(&mut self, algebra: &Algebra, term: Term) -> Result<String, Diagnostic> {
        self.term(algebra, term, Binding::Atom)
    }

    /// A term, in parentheses unless it binds at least as tightly as `needed`.
    fn term(
        &mut self,
        algebra: &Algebra,
        term: Term,
        needed: Binding,
    ) -> Result<String, Diagnostic> {
        let is_textbook = self.notation.is_textbook();
        let (text, binding) = match algebra.form(term) {
            _ if term == NOTHING => (
                if is_textbook { "∅" } else { "[]" }.to_owned(),
                Binding::Atom,
            ),
            _ if term == EMPTY => (self.notation.empty_string().to_owned(), Binding::Atom),
            Form::Union(parts) => {
                self.list(algebra, parts, Binding::Union, self.notation.or().trim())?
            }
            Form::Concat(parts) => self.list(algebra, parts, Binding::Concat, "")?,
            Form::Set(set) if is_textbook => {
                self.notation.check_spelled(set)?;
                let letters = set.symbols().map(|symbol| self.notation.letter(symbol));
                let text = letters.collect::<Vec<_>>().join("+");
                let binding = if set.len() > 1 {
                    Binding::Union
                } else {
                    Binding::Atom
                };
                (text, binding)
            }
            Form::Set(set) => (
                self.sets
                    .entry(term)
                    .or_insert_with(|| self.notation.set(set))
                    .clone(),
                Binding::Atom,
            ),
            &Form::Repeat(body, min, max) => self.repeat(algebra, body, min, max)?,
        };
        Ok(if binding < needed {
            format!("({text})")
        } else {
            text
        })
    }

    fn list(
        &mut self,
        algebra: &Algebra,
        parts: &[Term],
        binding: Binding,
        between: &str,
    ) -> Printed {
        let mut text = String::new();
        for (index, &part) in parts.iter().enumerate() {
            text += if index > 0 { between } else { "" };
            text += &self.term(algebra, part, binding)?;
            self.check_length(algebra, text.len())?;
        }
        Ok((text, binding))
    }

    /// A textbook has no counts either, so a small term can be long.
    fn check_length(&self, algebra: &Algebra, length: usize) -> Result<(), Diagnostic> {
        if self.notation.is_textbook() && length > algebra.limits.of(Limit::RegexSize) {
            return Err(algebra
                .limits
                .exceeded(Limit::RegexSize, "the pattern would be too large"));
        }
        Ok(())
    }

    fn repeat(&mut self, algebra: &Algebra, body: Term, min: usize, max: Option<usize>) -> Printed {
        if self.notation.is_textbook() {
            return self.spelled_repeat(algebra, body, min, max);
        }
        let body = self.term(algebra, body, Binding::Atom)?;
        Ok(match (min, max) {
            // JFlex has no `{n,}`.
            (2, None) => (format!("{body}{body}+"), Binding::Concat),
            (3.., None) => (format!("{body}{{{min}}}{body}*"), Binding::Concat),
            (_, Some(max)) if max == min && body.len() * min <= 4 => {
                (body.repeat(min), Binding::Concat)
            }
            count => (counted(&body, count), Binding::Repeat),
        })
    }

    /// `a{2,}` is `aaa*`, and `a{1,3}` is `a(ε+a)(ε+a)`.
    fn spelled_repeat(
        &mut self,
        algebra: &Algebra,
        body: Term,
        min: usize,
        max: Option<usize>,
    ) -> Printed {
        // The body is printed once, since printing it for each use would double the work at each
        // depth.
        let plain = self.pattern(algebra, body)?;
        let is_union = matches!(algebra.form(body), Form::Union(_))
            || matches!(algebra.form(body), Form::Set(set) if set.len() > 1);
        let is_symbol = matches!(algebra.form(body), Form::Set(_)) && !is_union;
        let in_parentheses = format!("({plain})");
        let optional = format!("(ε+{plain})");
        self.check_length(algebra, max.unwrap_or(min + 1).saturating_mul(plain.len()))?;
        // `a?` is printed as the union `ε+a`.
        let is_optional = matches!(algebra.form(body), Form::Repeat(_, 0, Some(1)));
        let factor = if is_union || is_optional {
            &in_parentheses
        } else {
            &plain
        };
        let required = factor.repeat(min);
        Ok(match max {
            Some(1) if min == 0 => (format!("ε+{plain}"), Binding::Union),
            Some(max) => (required + &optional.repeat(max - min), Binding::Concat),
            None => (
                format!(
                    "{required}{}*",
                    if is_symbol { &plain } else { &in_parentheses }
                ),
                if min == 0 {
                    Binding::Repeat
                } else {
                    Binding::Concat
                },
            ),
        })
    }
}
