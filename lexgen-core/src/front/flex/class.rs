//! The bytes of a flex pattern: characters, escapes, strings and classes.

use super::pattern::{Parsed, PatternParser};
use super::syntax::Class;
use crate::diagnostic::{Diagnostic, Remedy, Span};

/// Each POSIX class, as the first and last byte of each of its ranges.
const POSIX: [(&str, &[u8]); 12] = [
    ("alnum", b"azAZ09"),
    ("alpha", b"azAZ"),
    ("blank", b"  \t\t"),
    ("cntrl", b"\x00\x1F\x7F\x7F"),
    ("digit", b"09"),
    ("graph", b"!~"),
    ("lower", b"az"),
    ("print", b" ~"),
    ("punct", b"!/:@[`{~"),
    ("space", b"  \t\r"),
    ("upper", b"AZ"),
    ("xdigit", b"09afAF"),
];

/// The bit in which the two cases of an ASCII letter differ.
const CASE_BIT: u8 = 0x20;

impl PatternParser<'_> {
    /// Reads one byte: an escape, or the next byte of a character.
    pub(super) fn byte(&mut self) -> Parsed<u8> {
        if let Some(byte) = self.pending.pop() {
            return Ok(byte);
        }
        let start = self.reader.at;
        if self.reader.eat("\\")
            && let Some((value, length)) = crate::syntax::code::escape(self.reader.rest())
        {
            self.reader.at += length;
            let error = Diagnostic::error("this escape is above `\\377`, the last byte")
                .at(self.reader.since(start));
            return u8::try_from(value).map_err(|_| error);
        }
        let Some(c) = self.reader.peek().filter(|&c| c != '\n') else {
            let error = Diagnostic::error("this `\\` escapes nothing").at(self.reader.since(start));
            return Err(error
                .help("write `\\\\` for a backslash")
                .remedy(Remedy::Surround("\\", "")));
        };
        self.reader.bump();
        let bytes = if self.reader.source.is_latin1 {
            vec![c as u8]
        } else {
            c.to_string().into_bytes()
        };
        self.pending.extend(bytes[1..].iter().rev());
        Ok(bytes[0])
    }

    /// Reads `text`, unless part of a character is still to be read.
    fn eat_whole(&mut self, text: &str) -> bool {
        self.pending.is_empty() && self.reader.eat(text)
    }

    /// Fails if the line ends inside the string or class at `opening`.
    fn expect_more(&self, what: &str, opening: Span, closing: char) -> Parsed<()> {
        if !self.reader.at_line_end() {
            return Ok(());
        }
        Err(Diagnostic::error(format!("this {what} is never closed"))
            .at(opening)
            .help(format!("add `{closing}` before the end of the line")))
    }

    pub(super) fn string(&mut self) -> Parsed<Vec<u8>> {
        let opening = self.reader.here();
        let mut bytes: Vec<u8> = Vec::new();
        self.reader.bump();
        while !self.eat_whole("\"") {
            self.expect_more("string", opening, '"')?;
            bytes.push(self.byte()?);
        }
        Ok(bytes)
    }

    /// Reads a class, with those that `{-}` and `{+}` join to it.
    pub(super) fn class(&mut self) -> Parsed<Class> {
        let mut class = self.members()?;
        while self.peek()? == Some('{') {
            let start = self.reader.at;
            let join: fn(Box<Class>, Box<Class>) -> Class = match () {
                () if self.reader.eat("{-}") => Class::Difference,
                () if self.reader.eat("{+}") => Class::Union,
                () => break,
            };
            let operator = self.reader.since(start);
            if self.peek()? != Some('[') {
                return Err(Diagnostic::error(
                    "this operator needs a class in brackets on each side",
                )
                .at(operator));
            }
            self.deeper()?;
            class = join(Box::new(class), Box::new(self.members()?));
        }
        Ok(class)
    }

    fn members(&mut self) -> Parsed<Class> {
        let opening = self.reader.here();
        self.reader.bump();
        let is_negated = self.reader.eat("^");
        let first = self.reader.at;
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        // A `]` that comes first is a member.
        while self.reader.at == first || !self.eat_whole("]") {
            self.expect_more("class", opening, ']')?;
            if let Some(named) = self.posix()? {
                ranges.extend(named);
                continue;
            }
            let start = self.reader.at;
            let low = self.byte()?;
            let dash = self.reader.at;
            let is_range = !self.reader.sees("-]") && self.eat_whole("-");
            self.expect_more("class", opening, ']')?;
            let high = if is_range { self.byte()? } else { low };
            if high < low {
                return Err(self.reader.backward_range(start, dash));
            }
            ranges.push((low, high));
            // Only a range within one case gets the other: `[A-t]` and `[@-C]` stay as they are.
            if self.options.flags.caseless && (low..=high).all(|byte| byte.is_ascii_alphabetic()) {
                ranges.push((low ^ CASE_BIT, high ^ CASE_BIT));
            }
        }
        Ok(Class::Members { is_negated, ranges })
    }

    /// Reads `[:alpha:]` or `[:^alpha:]`, if such a name is here.
    fn posix(&mut self) -> Parsed<Option<Vec<(u8, u8)>>> {
        let mut after = self.reader.clone();
        let is_named = self.pending.is_empty() && after.eat("[:");
        let is_negated = after.eat("^");
        let name = after.take_while(|c| is_named && c.is_ascii_alphabetic());
        if name.start == name.end || !after.eat(":]") {
            return Ok(None);
        }
        let written = after.text(name).to_lowercase();
        let has_case = self.options.flags.caseless && matches!(written.as_str(), "lower" | "upper");
        let wanted = if has_case { "alpha" } else { &written };
        let Some((_, bounds)) = POSIX.iter().find(|&&(known, _)| known == wanted) else {
            return Err(
                Diagnostic::unknown("class", &written, POSIX.map(|(known, _)| known)).at(name),
            );
        };
        self.reader = after;
        let ranges: Vec<(u8, u8)> = bounds.chunks(2).map(|pair| (pair[0], pair[1])).collect();
        Ok(Some(match is_negated {
            false => ranges,
            // flex finds this ambiguous, and adds nothing.
            true if has_case => Vec::new(),
            true => {
                let others = Class::Members { is_negated, ranges }.bytes();
                others
                    .ranges()
                    .iter()
                    .map(|&(low, high)| (low as u8, high as u8))
                    .collect()
            }
        }))
    }
}
