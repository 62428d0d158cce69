//! The uses of definitions. flex inserts a definition as text: in parentheses, or in a few cases
//! without.

use std::rc::Rc;

use super::pattern::{Parsed, PatternParser, name};
use super::syntax::{Expansion, Expr};
use crate::diagnostic::{Diagnostic, Span, shorten};
use crate::model::limits::Limit;
use crate::syntax::reader::Reader;

impl<'p> PatternParser<'p> {
    /// The name in the `{NAME}` here, and the place after it.
    pub(super) fn reference(&self) -> Option<(&'p str, Reader)> {
        let mut after = self.reader.clone();
        after.bump();
        let name = name(&mut after).filter(|_| after.eat("}"))?;
        Some((self.sources.text(name), after))
    }

    /// Goes on inside the definition that is named here, if flex would insert it without
    /// parentheses.
    pub(super) fn splice(&mut self) -> Parsed<bool> {
        let Some((name, after)) = self.reference() else {
            return Ok(false);
        };
        let Some(&span) = self.definitions.texts.get(name) else {
            return Ok(false);
        };
        let text = self.sources.text(span);
        // With `X` as `b|c`, flex reads `a/x{X}` as `a/xb|c`. The parentheses matter only around
        // such a union.
        let ends_tail = self.is_in_tail
            && !self.options.flags.extended
            && after.peek().is_some_and(char::is_whitespace);
        let is_bare_union = ends_tail
            && matches!(
                self.expansion(name, span).as_deref(),
                Ok(Expansion {
                    body: Expr::Union(_),
                    ..
                })
            );
        if !(self.options.lex || text.starts_with('^') || text.ends_with('$') || is_bare_union) {
            return Ok(false);
        }
        self.definitions.spliced += text.len();
        let place = after.since(self.reader.at);
        if self.suspended.len() >= self.limits.of(Limit::Nesting) {
            return Err(self
                .limits
                .exceeded(
                    Limit::Nesting,
                    "definitions are nested too deeply, or in a circle",
                )
                .at(place));
        }
        if self.definitions.spliced > self.limits.of(Limit::NfaStates) {
            return Err(self
                .limits
                .exceeded(Limit::NfaStates, "the definitions expand to too much text")
                .at(place));
        }
        self.suspended.push(after);
        self.reader = Reader::within(self.sources, span);
        Ok(true)
    }

    /// The definition `name`, which is used at `place`, as a pattern in parentheses.
    pub fn expansion(&mut self, name: &str, place: Span) -> Parsed<Rc<Expansion>> {
        let key = (name.to_owned(), self.options.flags);
        if let Some(known) = self.definitions.expansions.get(&key) {
            return known.clone();
        }
        let Some(&span) = self.definitions.texts.get(name) else {
            let mut known: Vec<&str> = self.definitions.texts.keys().map(String::as_str).collect();
            known.sort_unstable();
            return Err(Diagnostic::unknown("definition", name, known).at(place));
        };
        if self.definitions.open.iter().any(|open| open == name) {
            return Err(Diagnostic::error(format!(
                "`{}` is defined in terms of itself",
                shorten(name)
            ))
            .at(place));
        }
        self.definitions.open.push(name.to_owned());
        let mut inner = PatternParser::new(
            self.sources,
            Reader::within(self.sources, span),
            self.definitions,
            self.options,
            self.limits,
        );
        inner.depth = self.depth + self.suspended.len();
        let body = inner.whole();
        self.definitions.open.pop();
        let expansion = body.and_then(|body| {
            let pattern = body.lower();
            if pattern.depth() > 3 * self.limits.of(Limit::Nesting) {
                return Err(self
                    .limits
                    .exceeded(Limit::Nesting, "definitions are nested too deeply")
                    .at(place));
            }
            Ok(Rc::new(Expansion {
                name: name.to_owned(),
                flags: key.1,
                body,
                pattern,
            }))
        });
        self.definitions.expansions.insert(key, expansion.clone());
        expansion
    }
}
