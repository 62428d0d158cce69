//! A flex pattern in the syntax of specs, as near to the way it was written as that allows.

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::characters::{members_as_characters, spelled_characters, split_before_cut};
use crate::front::flex::Flex;
use crate::front::flex::syntax::{Class, Expansion, Expr, Flags, RulePattern};

const SPECIAL: &str = "|(){}[]<>\\.*+?^$/\"~!%";
const SPECIAL_IN_STRING: &str = "\"\\";
const SPECIAL_IN_CLASS: &str = "[]\\^-\"{";

pub(super) struct Printer<'p> {
    is_text: bool,
    /// The flags of the whole file.
    flags: Flags,
    pub macros: HashMap<&'p str, String>,
    /// Whether a `.`, `^` or `$` was written, whose meaning depends on `%newline`.
    pub has_lines: Cell<bool>,
    /// The definitions that were written as macros.
    used: RefCell<Vec<Rc<Expansion>>>,
}

impl<'p> Printer<'p> {
    pub fn new(is_text: bool, flags: Flags, macros: HashMap<&'p str, String>) -> Self {
        Printer {
            is_text,
            flags,
            macros,
            has_lines: Cell::new(false),
            used: RefCell::default(),
        }
    }

    /// The names of the definitions that the rules of `flex` need as macros.
    pub fn used_macros(&self, flex: &Flex) -> HashSet<String> {
        for pattern in flex.rules().filter_map(|rule| rule.pattern.as_ref()) {
            self.rule(pattern);
        }
        let mut names = HashSet::new();
        let take_used = || self.used.borrow_mut().pop();
        while let Some(used) = take_used() {
            if names.insert(used.name.clone()) {
                self.expr(&used.body);
            }
        }
        names
    }

    pub fn rule(&self, rule: &RulePattern) -> String {
        self.has_lines
            .set(self.has_lines.get() || rule.line_start || rule.line_end);
        let start = if rule.line_start { "^" } else { "" };
        let tail = rule
            .tail
            .as_ref()
            .map(|tail| format!("/{}", self.expr(tail)))
            .unwrap_or_default();
        format!(
            "{start}{}{tail}{}",
            self.expr(&rule.head),
            if rule.line_end { "$" } else { "" }
        )
    }

    pub fn expr(&self, expr: &Expr) -> String {
        match expr {
            Expr::Text {
                bytes, caseless, ..
            } if *caseless != self.flags.caseless && bytes.iter().any(u8::is_ascii_alphabetic) => {
                // `%caseless` does not reach into a class.
                let symbol = |piece: &[u8]| match char::from(piece[0]) {
                    c if !c.is_ascii_alphabetic() => self.characters(piece, SPECIAL),
                    c if *caseless => {
                        format!("[{}{}]", c.to_ascii_lowercase(), c.to_ascii_uppercase())
                    }
                    c => format!("[{c}]"),
                };
                bytes
                    .chunk_by(|a, b| !a.is_ascii() && !b.is_ascii())
                    .map(symbol)
                    .collect()
            }
            Expr::Text {
                bytes,
                is_quoted: true,
                ..
            } => format!("\"{}\"", self.characters(bytes, SPECIAL_IN_STRING)),
            Expr::Text { bytes, .. } => self.characters(bytes, SPECIAL),
            Expr::Class(class) => self.class(class),
            Expr::Dot {
                matches_line_feed: true,
            } => "[^]".to_owned(),
            Expr::Dot { .. } => {
                self.has_lines.set(true);
                ".".to_owned()
            }
            Expr::Name(used) if used.flags == self.flags => {
                self.used.borrow_mut().push(used.clone());
                format!("{{{}}}", self.macros[used.name.as_str()])
            }
            // Under other flags the definition means something else than its macro does.
            Expr::Name(used) => format!("({})", self.expr(&used.body)),
            Expr::Group(inner) => format!("({})", self.expr(inner)),
            Expr::Concat(parts) => self.sequence(parts),
            Expr::Union(parts) => parts
                .iter()
                .map(|part| self.expr(part))
                .collect::<Vec<String>>()
                .join("|"),
            Expr::Repeat(body, min, max) => {
                let is_spelled_out = match &**body {
                    Expr::Text {
                        bytes, caseless, ..
                    } => bytes.len() > 1 && *caseless != self.flags.caseless,
                    _ => false,
                };
                let needs_parentheses = is_spelled_out || matches!(**body, Expr::Repeat(..));
                let body = if needs_parentheses {
                    format!("({})", self.expr(body))
                } else {
                    self.expr(body)
                };
                match (min, max) {
                    (0, None) => body + "*",
                    (1, None) => body + "+",
                    (0, Some(1)) => body + "?",
                    (min, None) => format!("{body}{{{min},}}"),
                    (min, Some(max)) if min == max => format!("{body}{{{min}}}"),
                    (min, Some(max)) => format!("{body}{{{min},{max}}}"),
                }
            }
        }
    }

    fn class(&self, class: &Class) -> String {
        match class {
            Class::Difference(left, right) => {
                format!("[{}--{}]", self.class(left), self.class(right))
            }
            Class::Union(left, right) => format!("[{}{}]", self.class(left), self.class(right)),
            Class::Members { is_negated, ranges } if self.is_text => {
                self.members(*is_negated, &members_as_characters(ranges))
            }
            Class::Members { is_negated, ranges } => {
                let wide: Vec<_> = ranges
                    .iter()
                    .map(|&(low, high)| (low.into(), high.into()))
                    .collect();
                self.members(*is_negated, &wide)
            }
        }
    }

    fn members(&self, is_negated: bool, ranges: &[(u32, u32)]) -> String {
        let member = |symbol: u32| match (u8::try_from(symbol), char::from_u32(symbol)) {
            (Err(_), Some(c)) => self.characters(c.to_string().as_bytes(), SPECIAL_IN_CLASS),
            (Ok(0xC0..), Some(c)) if self.is_text => c.to_string(),
            _ => self.characters(&[symbol as u8], SPECIAL_IN_CLASS),
        };
        let mut text = if is_negated { "[^" } else { "[" }.to_owned();
        for &(low, high) in ranges {
            // `&&`, `||` and `~~` are operators, and `[:` starts a name.
            let first = member(low);
            let starts_operator = matches!(&*first, "&" | "|" | "~") && text.ends_with(&first)
                || first == ":" && text == "[";
            text += if starts_operator { "\\" } else { "" };
            text += &first;
            if high > low {
                text += &format!("-{}", member(high));
            }
        }
        text + "]"
    }

    /// `parts` one after the other. In text, those that spell the UTF-8 of a character are one
    /// class.
    fn sequence(&self, parts: &[Expr]) -> String {
        let split: Vec<Expr> = parts.iter().flat_map(split_before_cut).collect();
        let (mut parts, mut text) = (&split[..], String::new());
        while let Some(first) = parts.first() {
            let (count, written) = match spelled_characters(parts).filter(|_| self.is_text) {
                Some((count, characters)) => (count, self.members(false, characters.ranges())),
                None => (1, self.expr(first)),
            };
            text += &written;
            parts = &parts[count..];
        }
        text
    }

    /// `bytes`, with a backslash before each character of `special`.
    fn characters(&self, bytes: &[u8], special: &str) -> String {
        let mut text = String::new();
        for chunk in bytes.utf8_chunks() {
            for c in chunk.valid().chars() {
                match c {
                    '\n' | '\r' | '\t' => text.extend(c.escape_default()),
                    '\x0C' => text += "\\f",
                    ' ' if special == SPECIAL => text += "\" \"",
                    _ if special.contains(c) => text.extend(['\\', c]),
                    _ if c.is_ascii_control() => text += &format!("\\x{:02X}", c as u32),
                    _ if c.is_ascii() || c.escape_debug().len() == 1 => text.push(c),
                    _ => text += &format!("\\u{{{:X}}}", c as u32),
                }
            }
            text.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")));
        }
        text
    }
}
