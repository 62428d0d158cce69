//! The operators of a pattern, from the loosest to the tightest: `/`, `|`, juxtaposition, `!` and
//! `~`, and repeats.

use super::braces::Braces;
use super::escape::Escape;
use super::parser::{Parsed, PatternParser, Place};
use crate::diagnostic::{Diagnostic, Lint, Remedy, Span};
use crate::front::spec::syntax::{Class, Expr, RuleSyntax, Symbol};
use crate::model::limits::Limit;

impl PatternParser<'_> {
    /// Reads a pattern with its context, up to the action or the end.
    pub fn rule(mut self) -> Parsed<RuleSyntax> {
        self.reader.skip_blanks();
        let start = self.reader.at;
        let context = matches!(self.place, Place::Rule | Place::Alone);
        let line_start = context && self.reader.eat("^");
        self.end = self.reader.at;
        let head = self.union()?;
        let mut tail = Vec::new();
        if context && self.eat("/")? {
            tail.push(self.union()?);
        }
        if context && self.eat("$")? {
            tail.push(Expr::LineEnd);
        }
        match self.peek()? {
            None => {}
            Some('{' | '|') if self.place == Place::Rule => {}
            Some(c) => return Err(self.misplaced(c)),
        }
        let tail = (!tail.is_empty()).then_some(Expr::Concat(tail));
        let span = Span {
            end: self.end,
            ..self.reader.since(start)
        };
        Ok(RuleSyntax {
            is_fallback: false,
            line_start,
            head,
            tail,
            span,
            warnings: self.warnings,
            plain: self.plain,
        })
    }

    /// The error for an operator `c` that cannot stand here.
    pub(super) fn misplaced(&self, c: char) -> Diagnostic {
        let what = match c {
            '/' => "trailing context",
            '$' => "the end of a line",
            _ => "the start of a line",
        };
        let message = match c {
            '/' | '$' | '^' if self.place == Place::Macro => {
                format!("`{c}` is not allowed inside a macro: {what} belongs to a rule")
            }
            '/' | '$' | '^' if self.place == Place::Label => {
                format!("`{c}` is not allowed here: {what} belongs to a rule")
            }
            '/' => "`/` can stand only once in a rule, outside parentheses".to_owned(),
            '$' => "`$` can stand only at the end of a rule".to_owned(),
            '^' => "`^` can stand only at the start of a rule".to_owned(),
            ')' => format!("this `{c}` closes nothing"),
            '*' | '+' | '?' => format!("this `{c}` has nothing to repeat"),
            '{' => "expected a macro `{Name}` or a repeat count `{2,5}`".to_owned(),
            _ => "a rule ends at its `$`, so its action must come next".to_owned(),
        };
        let error = Diagnostic::error(message).at(self.reader.here());
        if c.is_ascii_punctuation() {
            error
                .help(format!("to match the character itself, write `\\{c}`"))
                .remedy(Remedy::Surround("\\", ""))
        } else {
            error
        }
    }

    /// The next character of the pattern. It goes on in a later line if that starts with something
    /// that cannot start a definition.
    fn peek(&mut self) -> Parsed<Option<char>> {
        self.reader.skip_space(false)?;
        if self.reader.peek() == Some('\n') {
            let ahead = self.reader.ahead(true);
            let skipped = self.reader.text(ahead.since(self.reader.at));
            let after_comment =
                self.place == Place::Macro && !skipped.trim().is_empty() && !ahead.sees("%");
            let starts_no_name = |c: char| "|\"!~()*+?[.{\\$/".contains(c);
            let is_definition = self.place == Place::Macro && ahead.sees_definition();
            let continues = !is_definition
                && ahead
                    .peek()
                    .is_some_and(|c| starts_no_name(c) || after_comment);
            if !continues && self.open_groups == 0 && self.place != Place::Alone {
                return Ok(None);
            }
            self.reader.skip_space(true)?;
        }
        Ok(self.reader.peek())
    }

    fn eat(&mut self, text: &str) -> Parsed<bool> {
        let found = self.peek()?.is_some() && self.reader.eat(text);
        if found {
            self.end = self.reader.at;
        }
        Ok(found)
    }

    pub(super) fn union(&mut self) -> Parsed<Expr> {
        let mut parts = vec![self.concat()?];
        while self.peek()? == Some('|') && !self.sees_shared_action() {
            self.eat("|")?;
            self.reader.skip_space(true)?;
            parts.push(self.concat()?);
        }
        Ok(if parts.len() == 1 {
            parts.remove(0)
        } else {
            Expr::Union(parts)
        })
    }

    /// Whether the `|` here ends its line, and so stands for the action of the next rule.
    fn sees_shared_action(&self) -> bool {
        let mut after = self.reader.clone();
        after.bump();
        self.place == Place::Rule && self.open_groups == 0 && after.ahead(false).at_line_end()
    }

    fn concat(&mut self) -> Parsed<Expr> {
        let mut parts = Vec::new();
        while let Some(part) = self.prefixed(parts.is_empty())? {
            match (parts.last_mut(), part) {
                (Some(Expr::Text(text)), Expr::Text(more)) => text.extend(more),
                (_, part) => parts.push(part),
            }
        }
        match parts.len() {
            0 => Err(self.missing()),
            1 => Ok(parts.remove(0)),
            _ => Ok(Expr::Concat(parts)),
        }
    }

    /// The error for a sequence without any part.
    fn missing(&self) -> Diagnostic {
        match self.reader.peek() {
            Some(c @ ('/' | '$' | '^' | '*' | '+' | '?')) => self.misplaced(c),
            _ => Diagnostic::error("expected a pattern")
                .at(self.reader.here())
                .help("the empty string is written `\"\"`"),
        }
    }

    /// Reads one part of a sequence with its `!`, `~` and repeats, unless the sequence ends.
    /// `first` says that a part has to come, so that braces cannot be the action.
    fn prefixed(&mut self, first: bool) -> Parsed<Option<Expr>> {
        let depth = self.depth;
        let expr = match self.peek()? {
            Some(operator @ ('!' | '~')) => {
                self.deeper()?;
                self.reader.bump();
                let body = Box::new(self.prefixed(true)?.ok_or_else(|| self.missing())?);
                Some(if operator == '!' {
                    Expr::Not(body)
                } else {
                    Expr::UpTo(body)
                })
            }
            Some(c) => self
                .atom(c, first)?
                .map(|atom| self.repeated(atom))
                .transpose()?,
            None => None,
        };
        self.depth = depth;
        Ok(expr)
    }

    /// Applies the repeats that follow to `expr`.
    fn repeated(&mut self, mut expr: Expr) -> Parsed<Expr> {
        loop {
            self.end = self.reader.at;
            let (min, max, length) = match self.peek()? {
                Some('*') => (0, None, 1),
                Some('+') => (1, None, 1),
                Some('?') => (0, Some(1), 1),
                Some('{') => match self.braces(false) {
                    Some((Braces::Count(min, max), length)) => (min, max, length),
                    _ => return Ok(expr),
                },
                _ => return Ok(expr),
            };
            self.deeper()?;
            self.reader.at += length;
            let span = self.reader.since(self.reader.at - length);
            if max.unwrap_or(min).max(min) > self.limits.of(Limit::Repeat) {
                return Err(self
                    .limits
                    .exceeded(Limit::Repeat, "the repeat count is too large")
                    .at(span));
            }
            if let Some(max) = max.filter(|&max| max < min) {
                return Err(
                    Diagnostic::error("the repeat counts are in the wrong order")
                        .at(span)
                        .help(format!("write `{{{max},{min}}}`"))
                        .remedy(Remedy::Write(format!("{{{max},{min}}}"))),
                );
            }
            if max.is_none() && self.reader.sees("?") {
                let warning = Diagnostic::warning(
                    Lint::LazyRepeat,
                    "this `?` makes nothing lazy: the repeat still takes the most it can",
                );
                self.warnings.push(
                    warning
                        .at(self.reader.here())
                        .help("for all text up to the first `*/`, write `~\"*/\"`"),
                );
            }
            expr = Expr::Repeat(Box::new(expr), min, max);
        }
    }

    fn atom(&mut self, c: char, first: bool) -> Parsed<Option<Expr>> {
        let start = self.reader.at;
        Ok(Some(match c {
            '|' | ')' | '/' | '$' | '^' | '*' | '+' | '?' => return Ok(None),
            '{' => {
                let Some((Braces::Macro(name), length)) = self.braces(first) else {
                    return Ok(None);
                };
                self.reader.at += length;
                Expr::Macro(name, self.reader.since(start))
            }
            '(' => self.group()?,
            '<' if self.reader.eat("<<EOF>>") => Expr::EndOfInput,
            '<' if self.reader.eat("<<OTHER>>") => {
                let help = "give it a rule of its own; for these characters, write `\"<<OTHER>>\"`";
                let error = Diagnostic::error("`<<OTHER>>` cannot be part of a pattern");
                return Err(error
                    .at(self.reader.since(start))
                    .help(help)
                    .remedy(Remedy::Surround("\"", "\"")));
            }
            '%' if self.reader.eat("%beats_longer") => {
                let error =
                    Diagnostic::error("`%beats_longer` goes before the pattern of its rule");
                return Err(error.at(self.reader.since(start)));
            }
            '[' => Expr::Class(self.class()?),
            '"' => Expr::Text(self.string()?),
            '\\' if self.sees_word_boundary(first) => {
                let warning = Diagnostic::warning(
                    Lint::PlainEscape,
                    "`\\b` is a backspace here, not a word boundary",
                );
                self.reader.at += 2;
                let help = "leave it out, since the longest match takes whole words; \
                    for a backspace, write `\\x08`";
                self.warnings.push(
                    warning
                        .at(self.reader.since(start))
                        .help(help)
                        .remedy(Remedy::Write(String::new()))
                        .remedy(Remedy::Write("\\x08".to_owned())),
                );
                Expr::Text(vec![Symbol {
                    value: 0x08,
                    is_byte: false,
                }])
            }
            '\\' => match self.escape()? {
                Escape::Symbols(symbols) => Expr::Text(symbols),
                Escape::Class(class) => Expr::Class(class),
                Escape::LineEnd => Expr::LineEnd,
            },
            _ => {
                self.reader.bump();
                let symbol = Symbol {
                    value: c.into(),
                    is_byte: false,
                };
                if c == '.' {
                    Expr::Class(Class::Dot)
                } else {
                    self.note_plain(start);
                    Expr::Text(vec![symbol])
                }
            }
        }))
    }

    /// Whether a `\b` is here that touches another part of the pattern. One that stands alone is
    /// meant as a backspace.
    fn sees_word_boundary(&self, first: bool) -> bool {
        let is_followed =
            |rest: &str| rest.starts_with(|c: char| c.is_alphanumeric() || "\"([{\\".contains(c));
        self.reader
            .rest()
            .strip_prefix("\\b")
            .is_some_and(|rest| !first || is_followed(rest))
    }
}
