//! From the text of a flex pattern to its syntax, by recursive descent. The nesting limit bounds
//! the recursion.

use super::definitions::Definitions;
use super::syntax::{Expr, Flags, Options, RulePattern};
use crate::diagnostic::{Diagnostic, Remedy, Span};
use crate::files::sources::Sources;
use crate::model::limits::{Limit, Limits};
use crate::syntax::reader::Reader;

pub(super) type Parsed<T> = Result<T, Diagnostic>;

pub(super) struct PatternParser<'p> {
    pub sources: &'p Sources,
    pub reader: Reader,
    /// Where to go on after each definition that is being read without parentheses.
    pub suspended: Vec<Reader>,
    pub definitions: &'p mut Definitions,
    /// Its flags are those in force here.
    pub options: Options,
    pub limits: &'p Limits,
    pub depth: usize,
    pub is_in_tail: bool,
    /// The later bytes of a character, the last first. Each is a symbol of its own, so `é+` repeats
    /// only one.
    pub pending: Vec<u8>,
}

pub(super) fn is_blank(c: char) -> bool {
    c == ' ' || c == '\t'
}

/// Reads the name of a definition or of a start condition.
pub(super) fn name(reader: &mut Reader) -> Option<Span> {
    reader
        .peek()
        .filter(|&c| c.is_ascii_alphabetic() || c == '_')?;
    Some(reader.take_while(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-'))
}

/// Reads `{2}`, `{2,}` or `{2,5}`.
pub(crate) fn count(reader: &mut Reader, limits: &Limits) -> Parsed<(usize, Option<usize>)> {
    let start = reader.at;
    reader.bump();
    let number = |reader: &mut Reader| -> Option<usize> {
        let digits = reader.take_while(|c| c.is_ascii_digit());
        (digits.start < digits.end).then(|| reader.text(digits).parse().unwrap_or(usize::MAX))
    };
    let written_min = number(reader);
    let min = written_min.unwrap_or(0);
    let max = if reader.eat(",") {
        number(reader)
    } else {
        Some(min)
    };
    let error = match written_min.is_some() && reader.eat("}") {
        false => Diagnostic::error("expected a count such as `{3}`, `{3,}` or `{3,5}`"),
        true if max.is_some_and(|max| max < min) => {
            Diagnostic::error("the repeat counts are in the wrong order")
        }
        true if max.unwrap_or(min) > limits.of(Limit::Repeat) => {
            limits.exceeded(Limit::Repeat, "the repeat count is too large")
        }
        true => return Ok((min, max)),
    };
    Err(error.at(reader.since(start)))
}

impl<'p> PatternParser<'p> {
    pub fn new(
        sources: &'p Sources,
        reader: Reader,
        definitions: &'p mut Definitions,
        options: Options,
        limits: &'p Limits,
    ) -> Self {
        PatternParser {
            sources,
            reader,
            suspended: Vec::new(),
            definitions,
            options,
            limits,
            depth: 0,
            is_in_tail: false,
            pending: Vec::new(),
        }
    }

    /// The place in the rule's own line.
    pub fn into_reader(self) -> Reader {
        self.suspended.into_iter().next().unwrap_or(self.reader)
    }

    /// Reads a pattern with its context, up to a blank.
    pub fn rule(&mut self) -> Parsed<RulePattern> {
        let line_start = self.eat('^')?;
        let head = self.union()?;
        self.is_in_tail = self.eat('/')?;
        let tail = self.is_in_tail.then(|| self.union()).transpose()?;
        let line_end = tail.is_none() && self.eat('$')?;
        self.expect_end()?;
        Ok(RulePattern {
            line_start,
            head,
            tail,
            line_end,
        })
    }

    fn expect_end(&mut self) -> Parsed<()> {
        match self.peek()? {
            Some(c) => Err(self.misplaced(c)),
            None if self.suspended.is_empty() => Ok(()),
            None => Err(self.blank_inside()),
        }
    }

    fn blank_inside(&self) -> Diagnostic {
        Diagnostic::error("a blank ends a pattern, so a definition cannot hold one")
            .at(self.reader.here())
            .help("write `\" \"` for a blank, and put a comment on a line of its own")
    }

    fn misplaced(&self, c: char) -> Diagnostic {
        let message = match c {
            '/' | '$' => "a rule can have one trailing context, `/` or `$`, \
                 outside parentheses and definitions"
                .to_owned(),
            '*' | '+' | '?' => format!("this `{c}` has nothing to repeat"),
            '{' => "expected a definition `{NAME}` or a count `{2,5}` after a pattern".to_owned(),
            _ => format!("this `{c}` closes nothing"),
        };
        Diagnostic::error(message)
            .at(self.reader.here())
            .help(format!("to match the character itself, write `\\{c}`"))
            .remedy(Remedy::Surround("\\", ""))
    }

    /// The next character, unless the pattern ends. Skips comments, and enters and leaves
    /// definitions that are spliced.
    pub(super) fn peek(&mut self) -> Parsed<Option<char>> {
        loop {
            let is_extended = self.options.flags.extended;
            match self.reader.peek() {
                // It stands for a byte that is no operator.
                _ if !self.pending.is_empty() => return Ok(Some(char::REPLACEMENT_CHARACTER)),
                None => match self.suspended.pop() {
                    Some(outer) => self.reader = outer,
                    None => return Ok(None),
                },
                Some(' ' | '\t' | '\n') if is_extended => _ = self.reader.bump(),
                Some(' ' | '\t' | '\n') => return Ok(None),
                Some('/') if is_extended && self.reader.sees("/*") => self.comment("/*", "*/")?,
                Some('(') if !self.is_old() && self.reader.sees("(?#") => {
                    self.comment("(?#", ")")?
                }
                Some('{') if self.splice()? => {}
                Some(c) => return Ok(Some(c)),
            }
        }
    }

    /// Whether the file asks for the syntax of POSIX or of AT&T's lex.
    fn is_old(&self) -> bool {
        self.options.lex || self.options.posix
    }

    fn comment(&mut self, opening: &str, closing: &str) -> Parsed<()> {
        let error = Diagnostic::error("this comment is never closed")
            .at(self.reader.here())
            .help(format!("add `{closing}`"));
        let inner_length = self.reader.rest()[opening.len()..]
            .find(closing)
            .ok_or(error)?;
        self.reader.at += opening.len() + inner_length + closing.len();
        Ok(())
    }

    fn eat(&mut self, c: char) -> Parsed<bool> {
        Ok(self.peek()? == Some(c) && self.reader.bump().is_some())
    }

    pub(super) fn deeper(&mut self) -> Parsed<()> {
        self.depth += 1;
        self.limits
            .check_nesting(self.depth + self.suspended.len(), self.reader.here())
    }

    /// Reads all of a definition.
    pub(super) fn whole(&mut self) -> Parsed<Expr> {
        self.deeper()?;
        let body = self.union()?;
        self.expect_end()?;
        if self.reader.peek().is_some() {
            Err(self.blank_inside())
        } else {
            Ok(body)
        }
    }

    fn union(&mut self) -> Parsed<Expr> {
        let mut parts = vec![self.sequence()?];
        while self.eat('|')? {
            parts.push(self.sequence()?);
        }
        Ok(if parts.len() == 1 {
            parts.remove(0)
        } else {
            Expr::Union(parts)
        })
    }

    fn sequence(&mut self) -> Parsed<Expr> {
        let mut parts = Vec::new();
        let outer = self.depth;
        // Repeats of the whole sequence nest, whereas those of its parts do not add up.
        let mut base = outer;
        while let Some(mut part) = self.atom()? {
            while let Some((min, max, is_count)) = self.repeat()? {
                self.deeper()?;
                // There, `ab{2}` means `(ab){2}`.
                if is_count && self.is_old() && !parts.is_empty() {
                    parts.push(part);
                    part = Expr::Group(Box::new(Expr::Concat(std::mem::take(&mut parts))));
                    base = self.depth;
                }
                part = Expr::Repeat(Box::new(part), min, max);
            }
            self.depth = base;
            match (parts.last_mut(), part) {
                (
                    Some(Expr::Text {
                        bytes,
                        is_quoted: false,
                        ..
                    }),
                    Expr::Text {
                        bytes: more,
                        is_quoted: false,
                        ..
                    },
                ) => bytes.extend(more),
                (_, part) => parts.push(part),
            }
        }
        self.depth = outer;
        match (parts.len(), self.peek()?) {
            (0, Some(c @ ('*' | '+' | '?' | '{' | '}'))) => Err(self.misplaced(c)),
            (0, _) => Err(Diagnostic::error("expected a pattern")
                .at(self.reader.here())
                .help("a blank ends a pattern; the empty string is written `\"\"`")),
            (1, _) => Ok(parts.remove(0)),
            _ => Ok(Expr::Concat(parts)),
        }
    }

    /// Reads an operator that repeats: its bounds, and whether it is a count.
    fn repeat(&mut self) -> Parsed<Option<(usize, Option<usize>, bool)>> {
        let (min, max) = match self.peek()? {
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some('?') => (0, Some(1)),
            Some('{') if self.reader.rest()[1..].starts_with(|c: char| c.is_ascii_digit()) => {
                return count(&mut self.reader, self.limits)
                    .map(|(min, max)| Some((min, max, true)));
            }
            _ => return Ok(None),
        };
        self.reader.bump();
        Ok(Some((min, max, false)))
    }

    fn atom(&mut self) -> Parsed<Option<Expr>> {
        let Flags {
            caseless, dot_all, ..
        } = self.options.flags;
        Ok(Some(match self.peek()? {
            None | Some('|' | ')' | '/' | '*' | '+' | '?' | '}') => return Ok(None),
            Some('$') if self.sees_line_end() => return Ok(None),
            Some('{') => {
                let Some((name, after)) = self.reference() else {
                    return Ok(None);
                };
                let place = after.since(self.reader.at);
                self.reader = after;
                Expr::Name(self.expansion(name, place)?)
            }
            Some('(') => self.group()?,
            Some('[') => Expr::Class(self.class()?),
            Some('"') => Expr::Text {
                bytes: self.string()?,
                is_quoted: true,
                caseless,
            },
            Some('.') => {
                self.reader.bump();
                Expr::Dot {
                    matches_line_feed: dot_all,
                }
            }
            Some(_) => Expr::Text {
                bytes: vec![self.byte()?],
                is_quoted: false,
                caseless,
            },
        }))
    }

    /// Whether the `$` here ends the pattern of a rule. Anywhere else it is a plain character.
    fn sees_line_end(&self) -> bool {
        let mut rests = std::iter::once(&self.reader.rest()[1..])
            .chain(self.suspended.iter().rev().map(Reader::rest));
        let next = rests.find_map(|rest| rest.chars().next());
        next.map_or(self.definitions.open.is_empty(), |c| {
            is_blank(c) || c == '\n'
        })
    }

    fn group(&mut self) -> Parsed<Expr> {
        let opening = self.reader.here();
        let outer = self.options.flags;
        self.deeper()?;
        self.reader.bump();
        if !self.is_old() && self.reader.eat("?") {
            self.flags()?;
        }
        let inner = self.union()?;
        match self.peek()? {
            Some(')') => _ = self.reader.bump(),
            Some(c) => return Err(self.misplaced(c)),
            None => {
                let error = Diagnostic::error("this `(` is never closed").at(opening);
                return Err(error.help(
                    "add `)`; a blank ends a pattern, unless it is quoted or inside `(?x:..)`",
                ));
            }
        }
        self.options.flags = outer;
        Ok(Expr::Group(Box::new(inner)))
    }

    /// Reads the `is-x:` of `(?is-x:..)`.
    fn flags(&mut self) -> Parsed<()> {
        let mut is_on = true;
        while !self.reader.eat(":") {
            match self.reader.peek().map(|c| c.to_ascii_lowercase()) {
                Some('i') => self.options.flags.caseless = is_on,
                Some('s') => self.options.flags.dot_all = is_on,
                Some('x') => self.options.flags.extended = is_on,
                Some('-') if is_on => is_on = false,
                _ => {
                    return Err(
                        Diagnostic::error("expected the flag `i`, `s` or `x`, or `:`")
                            .at(self.reader.here()),
                    );
                }
            }
            self.reader.bump();
        }
        Ok(())
    }
}
