//! Parentheses: plain ones, named groups, and look-around.

use super::parser::{Parsed, PatternParser};
use crate::diagnostic::{Diagnostic, Remedy, Span};
use crate::front::spec::syntax::{Around, Expr};

/// What follows a `(`.
enum Opening {
    Plain,
    Name(Span),
    Around(Around),
}

impl PatternParser<'_> {
    pub(super) fn group(&mut self) -> Parsed<Expr> {
        let opening = self.reader.here();
        self.deeper()?;
        self.reader.bump();
        let kind = self.opening()?;
        self.open_groups += 1;
        let inner = self.union();
        self.open_groups -= 1;
        let help = match self.reader.source.text[..opening.start].ends_with('\'') {
            true => "single quotes make no string: for the character itself, write `\"(\"`",
            false => "add `)`, or write `\\(` for the character itself",
        };
        let unclosed = Diagnostic::error("this `(` is never closed")
            .at(opening)
            .help(help)
            .remedy(Remedy::Surround("\\", ""));
        // An open group takes in the lines after it, where anything may then look wrong.
        let same_line = !self
            .reader
            .text(self.reader.since(opening.start))
            .contains('\n');
        match (inner, self.reader.peek()) {
            (Ok(inner), Some(')')) => {
                self.reader.bump();
                Ok(match kind {
                    Opening::Plain => inner,
                    Opening::Name(name) => {
                        Expr::Group(self.reader.text(name).to_owned(), name, Box::new(inner))
                    }
                    Opening::Around(around) => {
                        Expr::Around(around, self.reader.since(opening.start), Box::new(inner))
                    }
                })
            }
            (Ok(_), Some(c @ ('/' | '$' | '^'))) if same_line => Err(self.misplaced(c)),
            (Err(error), _) if same_line || error.message().contains("limit") => Err(error),
            _ => {
                self.reader.at = opening.end;
                Err(unclosed)
            }
        }
    }

    /// Reads `?!`, `?<=`, `?<!` or `?<name>`, if one is here.
    fn opening(&mut self) -> Parsed<Opening> {
        let start = self.reader.at;
        let arounds = [
            ("?!", Around::NotAhead),
            ("?<=", Around::Behind),
            ("?<!", Around::NotBehind),
        ];
        if let Some((_, around)) = arounds.into_iter().find(|(text, _)| self.reader.eat(text)) {
            return Ok(Opening::Around(around));
        }
        if self.reader.eat("?=") {
            let error = Diagnostic::error("there is no `(?= ..)`").at(self.reader.since(start));
            return Err(error.help("for text that has to follow, write `r / s`"));
        }
        if !self.reader.eat("?<") {
            return Ok(Opening::Plain);
        }
        let name = self.reader.name().filter(|_| self.reader.eat(">"));
        let error = Diagnostic::error("expected the name of a group, as in `(?<digits> [0-9]+)`");
        name.map(Opening::Name)
            .ok_or(error.at(self.reader.since(start)))
    }
}
