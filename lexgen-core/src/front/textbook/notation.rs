//! Patterns as textbooks write them: `(a+b)*abb`, with `ε` for the empty string and `∅` for no
//! string. Classes, strings, `!`, `?` and counts are as in specs.

use super::words::word_length;
use crate::diagnostic::{Diagnostic, Span};
use crate::files::sources::Sources;
use crate::model::charset::{CharSet, MAX_CHAR};
use crate::model::limits::Limits;
use crate::model::pattern::Pattern;
use crate::syntax::reader::Reader;

/// The ways to write the empty string.
pub(crate) const EPSILON: [char; 3] = ['ε', 'ϵ', 'λ'];

struct Parser<'s> {
    sources: &'s Sources,
    reader: Reader,
    /// The characters that stand between alternatives.
    separators: &'static str,
    limits: Limits,
    depth: usize,
}

/// The alternatives of the pattern at `span`. In a label, a comma separates them too.
pub(crate) fn alternatives(
    sources: &Sources,
    span: Span,
    limits: Limits,
    is_label: bool,
) -> Result<Vec<Pattern>, Diagnostic> {
    let mut parser = Parser {
        sources,
        reader: Reader::within(sources, span),
        separators: if is_label { "+|∪," } else { "+|∪" },
        limits,
        depth: 0,
    };
    let parts = parser.alternatives()?;
    match parser.peek() {
        None => Ok(parts),
        Some(_) => Err(Diagnostic::error("this `)` closes nothing").at(parser.reader.here())),
    }
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<char> {
        self.reader
            .take_while(|c| c.is_whitespace() || c == '·' || c == '∘');
        self.reader.peek()
    }

    fn alternatives(&mut self) -> Result<Vec<Pattern>, Diagnostic> {
        let mut parts = vec![self.sequence()?];
        while self.peek().is_some_and(|c| self.separators.contains(c)) {
            self.reader.bump();
            parts.push(self.sequence()?);
        }
        Ok(parts)
    }

    fn sequence(&mut self) -> Result<Pattern, Diagnostic> {
        let mut parts = Vec::new();
        while let Some(c) = self.next_part() {
            parts.push(self.repeated(c)?);
        }
        if parts.is_empty() {
            return Err(self.missing());
        }
        Ok(Pattern::concat(parts))
    }

    /// The first character of the next part of a sequence.
    fn next_part(&mut self) -> Option<char> {
        self.peek()
            .filter(|&c| c != ')' && !self.separators.contains(c))
    }

    fn missing(&self) -> Diagnostic {
        let help = "here `+` is a union, `a^+` is one or more, and `ε` is the empty string";
        Diagnostic::error("expected a pattern")
            .at(self.reader.here())
            .help(help)
    }

    fn deeper(&mut self) -> Result<(), Diagnostic> {
        self.depth += 1;
        self.limits.check_nesting(self.depth, self.reader.here())
    }

    fn repeated(&mut self, first: char) -> Result<Pattern, Diagnostic> {
        let outer = self.depth;
        let mut pattern = self.atom(first)?;
        while let Some((min, max)) = self.repeat()? {
            self.deeper()?;
            pattern = pattern.repeat(min, max);
        }
        self.depth = outer;
        Ok(pattern)
    }

    fn repeat(&mut self) -> Result<Option<(usize, Option<usize>)>, Diagnostic> {
        Ok(Some(match self.peek() {
            _ if self.reader.eat("*") || self.reader.eat("^*") || self.reader.eat("∗") => {
                (0, None)
            }
            _ if self.reader.eat("⁺") || self.reader.eat("^+") => (1, None),
            _ if self.reader.eat("?") => (0, Some(1)),
            Some('{') => crate::front::flex::count(&mut self.reader, &self.limits)?,
            _ => return Ok(None),
        }))
    }

    fn atom(&mut self, c: char) -> Result<Pattern, Diagnostic> {
        let place = self.reader.here();
        if c == '[' || c == '"' {
            self.reader.at += word_length(self.reader.rest());
            let read = crate::front::spec::parse_pattern(
                self.sources,
                self.reader.since(place.start),
                self.limits,
                false,
            );
            return read
                .map(|rule| rule.pattern)
                .map_err(|mut errors| errors.remove(0));
        }
        self.reader.bump();
        Ok(match c {
            '(' => self.group(place)?,
            '!' => {
                self.deeper()?;
                let first = self.next_part().ok_or_else(|| self.missing())?;
                self.repeated(first)?.not()
            }
            '∅' => Pattern::class(CharSet::default()),
            'Σ' => Pattern::class(CharSet::up_to(MAX_CHAR)),
            _ if EPSILON.contains(&c) => Pattern::literal([]),
            '*' | '∗' | '⁺' | '?' | '{' | '^' => {
                let error = Diagnostic::error(format!("this `{c}` repeats nothing")).at(place);
                return Err(error.help(format!("for the character itself, write `\\{c}`")));
            }
            '\\' => Pattern::literal([self.escaped(place)?]),
            _ => Pattern::literal([c.into()]),
        })
    }

    /// Reads what follows the backslash at `place`.
    fn escaped(&mut self, place: Span) -> Result<u32, Diagnostic> {
        let error =
            Diagnostic::error("expected a character, or `u{..}` with its code, after this `\\`")
                .at(place);
        if self.reader.eat("u{") {
            let digits = self.reader.take_while(|c| c.is_ascii_hexdigit());
            let code = u32::from_str_radix(self.reader.text(digits), 16)
                .ok()
                .and_then(char::from_u32);
            return code
                .filter(|_| self.reader.eat("}"))
                .map(u32::from)
                .ok_or(error);
        }
        self.reader.bump().map(u32::from).ok_or(error)
    }

    fn group(&mut self, opening: Span) -> Result<Pattern, Diagnostic> {
        self.deeper()?;
        let inner = Pattern::union(self.alternatives()?);
        self.reader.eat(")").then_some(inner).ok_or(
            Diagnostic::error("this `(` is never closed")
                .at(opening)
                .help("add `)`"),
        )
    }
}
