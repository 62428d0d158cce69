//! Escapes and quoted strings.

use super::parser::{Parsed, PatternParser};
use crate::diagnostic::{Diagnostic, Lint, Remedy};
use crate::front::spec::syntax::{Class, Symbol};
use crate::model::charset::MAX_CHAR;

/// Escapes that mean something in other syntaxes, each with what to write for that, and with what
/// can take its place even in a string or a class.
const FOREIGN: [(&str, &str, Option<&str>); 6] = [
    ("v", "for a vertical tab, write `\\x0B`", Some("\\x0B")),
    ("a", "for a bell, write `\\x07`", Some("\\x07")),
    ("e", "for an escape, write `\\x1B`", Some("\\x1B")),
    (
        "A",
        "for the start of a line, begin the rule with `^`",
        None,
    ),
    ("zZ", "for the end of input, write `<<EOF>>`", None),
    (
        "B",
        "there are no word boundaries; to look at what follows, write `r / s`",
        None,
    ),
];

pub(super) enum Escape {
    Symbols(Vec<Symbol>),
    Class(Class),
    LineEnd,
}

impl PatternParser<'_> {
    /// Reads a string, from its opening quote.
    pub(super) fn string(&mut self) -> Parsed<Vec<Symbol>> {
        let opening = self.reader.here();
        self.reader.bump();
        let mut symbols = Vec::new();
        while !self.reader.eat("\"") {
            if self.reader.at_line_end() {
                return Err(Diagnostic::error("this string is never closed")
                    .at(opening)
                    .help(
                        "add `\"` before the end of the line, \
                        or write `\\\"` for the character itself",
                    )
                    .remedy(Remedy::Surround("\\", "")));
            }
            if self.reader.sees("\\") {
                symbols.extend(self.character_escape()?);
            } else {
                symbols.extend(self.reader.bump().map(|c| Symbol {
                    value: c.into(),
                    is_byte: false,
                }));
            }
        }
        Ok(symbols)
    }

    /// Reads an escape outside a string, from its backslash.
    pub(super) fn escape(&mut self) -> Parsed<Escape> {
        let start = self.reader.at;
        let letter = self.reader.rest()[1..].chars().next().unwrap_or_default();
        let name = match letter {
            'R' => None,
            'd' | 'D' => Some("Digit".to_owned()),
            's' | 'S' => Some("Whitespace".to_owned()),
            'w' | 'W' => Some("Word".to_owned()),
            'p' | 'P' if self.reader.rest()[2..].starts_with('{') => {
                self.reader.at += 3;
                let name = self.reader.take_while(|c| c != '}' && c != '\n');
                if !self.reader.sees("}") {
                    return Err(Diagnostic::error("this property is never closed")
                        .at(self.reader.since(start))
                        .help("add `}`"));
                }
                // The step of two below then passes the last character of the name and the `}`.
                self.reader.at -= 1;
                Some(self.reader.text(name).to_owned())
            }
            _ => return self.character_escape().map(Escape::Symbols),
        };
        self.reader.at += 2;
        let Some(name) = name else {
            return Ok(Escape::LineEnd);
        };
        let class = Class::Property(name, self.reader.since(start));
        Ok(Escape::Class(if letter.is_uppercase() {
            Class::Not(Box::new(class))
        } else {
            class
        }))
    }

    /// Reads an escape that stands for characters, from its backslash.
    fn character_escape(&mut self) -> Parsed<Vec<Symbol>> {
        let start = self.reader.at;
        self.reader.bump();
        if self.reader.at_line_end() {
            return Err(Diagnostic::error("this `\\` escapes nothing")
                .at(self.reader.since(start))
                .help("write `\\\\` for a backslash")
                .remedy(Remedy::Surround("\\", "")));
        }
        // An octal escape ends before it would pass `\377`.
        let octal = if self.reader.peek().is_some_and(|c| c <= '3') {
            3
        } else {
            2
        };
        if let Some(value) = self.digits(8, 1, octal) {
            return Ok(vec![Symbol {
                value,
                is_byte: true,
            }]);
        }
        let letter = self.reader.bump().unwrap_or_default();
        if let Some((_, help, spelling)) = FOREIGN
            .iter()
            .find(|(letters, ..)| letters.contains(letter))
        {
            let warning = Diagnostic::warning(
                Lint::PlainEscape,
                format!("`\\{letter}` is the letter `{letter}` here"),
            );
            self.warnings.push(
                warning
                    .at(self.reader.since(start))
                    .help(*help)
                    .remedy(spelling.map(|text| Remedy::Write(text.to_owned()))),
            );
        }
        let values = match letter {
            'u' if self.reader.eat("{") => self.code_points(),
            'x' => self.digits(16, 2, 2).map(|value| vec![value]),
            'u' => self.digits(16, 4, 4).map(|value| vec![value]),
            'U' => self.digits(16, 6, 6).map(|value| vec![value]),
            'n' => Some(vec![0x0A]),
            'r' => Some(vec![0x0D]),
            't' => Some(vec![0x09]),
            'f' => Some(vec![0x0C]),
            'b' => Some(vec![0x08]),
            _ => Some(vec![letter.into()]),
        };
        let span = self.reader.since(start);
        let Some(values) = values else {
            if span.end == start + 2 {
                // Without its digits it is a backslash before an ordinary letter.
                return Ok(vec![Symbol {
                    value: letter.into(),
                    is_byte: false,
                }]);
            }
            return Err(Diagnostic::error("malformed `\\u{..}` escape")
                .at(span)
                .help("write one to six hexadecimal digits, as in `\\u{1F600}`"));
        };
        if values.iter().any(|&value| value > MAX_CHAR) {
            return Err(
                Diagnostic::error("this escape is above U+10FFFF, the last code point").at(span),
            );
        }
        Ok(values
            .into_iter()
            .map(|value| Symbol {
                value,
                is_byte: letter == 'x',
            })
            .collect())
    }

    /// Reads the numbers of `\u{41 42}`, and its `}`.
    fn code_points(&mut self) -> Option<Vec<u32>> {
        let mut values: Vec<u32> = Vec::new();
        loop {
            self.reader.take_while(char::is_whitespace);
            if !values.is_empty() && self.reader.eat("}") {
                return Some(values);
            }
            values.push(self.digits(16, 1, 8)?);
        }
    }

    /// Reads a number of `fewest` to `most` digits, if one is here.
    fn digits(&mut self, radix: u32, fewest: usize, most: usize) -> Option<u32> {
        let count = self
            .reader
            .rest()
            .chars()
            .take(most)
            .take_while(|c| c.is_digit(radix))
            .count();
        let value = u32::from_str_radix(&self.reader.rest()[..count], radix)
            .ok()
            .filter(|_| count >= fewest)?;
        self.reader.at += count;
        Some(value)
    }
}
