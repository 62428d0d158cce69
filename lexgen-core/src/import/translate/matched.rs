//! Code on the matched text: its parts, its length, the number that it spells, and giving it back.
//!
//! flex counts bytes and JFlex characters. A count means the same in a spec if it counts only
//! ASCII, and the patterns of the rules often show that it does: `\"[^"]*\"` has one such character
//! at each end.

use super::action::{Action, TextState};
use super::gap::{Gap, Translated};
use super::items::Need;
use super::value::{Binding, Type, Value};
use crate::import::old_code::syntax::Expr;
use crate::model::charset::CharSet;
use crate::model::pattern::{Node, Pattern};

/// An end of the match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    First,
    Last,
}

impl<'t> Action<'_, 't> {
    /// Whether `expr` is the whole matched text.
    pub(super) fn is_yytext(&self, expr: &Expr<'t>) -> bool {
        matches!(self.built_in(expr), Some("yytext" | "YYText"))
    }

    fn is_length(&self, expr: &Expr<'t>) -> bool {
        let is_of_text = match expr {
            Expr::Call(callee, arguments) => match (&**callee, &arguments[..]) {
                (Expr::Member(text, ".", "length"), []) => self.is_yytext(text),
                (Expr::Name("strlen"), [text]) => self.is_yytext(text),
                _ => false,
            },
            _ => false,
        };
        is_of_text || matches!(self.built_in(expr), Some("yyleng" | "yylength" | "YYLeng"))
    }

    /// The `n` of `yyleng - n`, which is 0 for the length alone.
    fn length_minus(&self, expr: &Expr<'t>) -> Option<usize> {
        match expr {
            Expr::Binary("-", length, less) if self.is_length(length) => count(less),
            _ => self.is_length(expr).then_some(0),
        }
    }

    /// The `n` of `yytext + n` or `&yytext[n]`, which is 0 for the text alone.
    pub(super) fn text_plus(&self, expr: &Expr<'t>) -> Option<usize> {
        match expr {
            Expr::Binary("+", text, more) if self.file.is_flex() && self.is_yytext(text) => {
                count(more)
            }
            Expr::Prefix("&", part) => match &**part {
                Expr::Index(text, index) if self.is_yytext(text) => count(index),
                _ => None,
            },
            _ => self.is_yytext(expr).then_some(0),
        }
    }

    /// The value of `expr`, if it is about the matched text.
    pub(super) fn of_match(&mut self, expr: &Expr<'t>) -> Option<Translated<Value>> {
        if let Some(skipped) = self.text_plus(expr) {
            return Some(self.part(skipped, 0));
        }
        Some(match expr {
            Expr::Call(callee, _) if callee.name() == Some("strlen") && self.is_length(expr) => {
                self.length().and_then(|length| length.to(Type::Unsigned))
            }
            _ if self.is_length(expr) => self.length(),
            Expr::Prefix("*", text) if self.is_yytext(text) => self.character(&Expr::Integer(0)),
            Expr::Index(text, index) if self.is_yytext(text) => self.character(index),
            Expr::Call(callee, arguments) => match (&**callee, &arguments[..]) {
                (Expr::Name("yycharat"), [index]) => self.character(index),
                (Expr::Member(text, ".", method), _) if self.is_yytext(text) => {
                    match (*method, &arguments[..]) {
                        ("charAt", [index]) => self.character(index),
                        ("substring", [start]) => self.part(count(start)?, 0),
                        ("substring", [start, end]) => {
                            self.part(count(start)?, self.length_minus(end)?)
                        }
                        _ => return None,
                    }
                }
                _ => return None,
            },
            _ => return None,
        })
    }

    /// The text of `strndup(start, length)`.
    pub(super) fn counted_part(
        &mut self,
        start: &Expr<'t>,
        length: &Expr<'t>,
    ) -> Translated<Value> {
        let ends = self.text_plus(start).zip(self.length_minus(length));
        let ends = ends.and_then(|(first, both)| Some((first, both.checked_sub(first)?)));
        let (first, last) = ends.ok_or_else(Gap::other)?;
        self.part(first, last)
    }

    /// The text without so many symbols at its two ends.
    fn part(&mut self, first: usize, last: usize) -> Translated<Value> {
        self.expect_symbols(first + last)?;
        if !self.counts_bytes(first, End::First) || !self.counts_bytes(last, End::Last) {
            return Err(Gap::other());
        }
        let code = match (first, last) {
            (0, 0) => return Ok(Value::new("self.yytext()", Type::Text)),
            (_, 0) => format!("&self.yytext()[{first}..]"),
            _ => format!("&self.yytext()[{first}..self.yylength() - {last}]"),
        };
        Ok(Value::new(code, Type::Text).binding(Binding::Prefix))
    }

    fn character(&mut self, index: &Expr<'t>) -> Translated<Value> {
        let (symbols, end) = match (count(index), self.length_minus(index)) {
            (Some(index), _) => (index + 1, End::First),
            (_, Some(1)) => (1, End::Last),
            _ => return Err(Gap::other()),
        };
        self.expect_symbols(symbols)?;
        self.counts_bytes(symbols, end);
        let code = match (self.file.is_text, end, symbols - 1) {
            (true, End::First, 0) => ".chars().next().unwrap_or_default()".to_owned(),
            (true, End::First, index) => format!(".chars().nth({index}).unwrap_or_default()"),
            (true, End::Last, _) => ".chars().next_back().unwrap_or_default()".to_owned(),
            (false, End::First, index) => format!("[{index}]"),
            (false, End::Last, _) => "[self.yylength() - 1]".to_owned(),
        };
        Ok(Value::new(format!("self.yytext(){code}"), Type::Character))
    }

    fn length(&mut self) -> Translated<Value> {
        self.expect_symbols(0)?;
        let is_in_bytes = self.file.is_flex() || self.file.has_offsets || self.is_one_byte_each();
        let code = if is_in_bytes {
            "self.yylength()"
        } else {
            "self.yytext().chars().count()"
        };
        Ok(Value::new(code, Type::Length))
    }

    /// The number of this `type_` that the match spells.
    pub(super) fn number(&mut self, text: &Expr<'t>, type_: Type) -> Translated<Value> {
        let (name, characters): (_, &[u8]) = match type_ {
            Type::Float => ("f64", b"0123456789+-.eE"),
            _ => ("i64", b"0123456789+-"),
        };
        // The old functions accept a suffix such as that of `1.5f`, and `parse` does not.
        let allowed = CharSet::new(characters.iter().map(|&byte| (byte.into(), byte.into())));
        let is_number = |pattern: &Pattern| pattern.symbols().difference(&allowed).is_empty();
        self.expect_symbols(0)?;
        if !self.is_yytext(text) || !self.patterns().all(is_number) {
            return Err(Gap::other());
        }
        let text = match self.file.is_text {
            true => "self.yytext()",
            false => "std::str::from_utf8(self.yytext())?",
        };
        Ok(Value::new(format!("{text}.parse::<{name}>()?"), type_))
    }

    /// The statement for `yyless(amount)`, which counts from the `First` end, or for
    /// `yypushback(amount)`.
    pub(super) fn give_back(&mut self, amount: &Expr<'t>, end: End) -> Translated<String> {
        let other_end = if end == End::First {
            End::Last
        } else {
            End::First
        };
        let (symbols, end) = match (count(amount), self.length_minus(amount)) {
            (Some(symbols), _) => (Some(symbols), end),
            (_, Some(symbols)) => (Some(symbols), other_end),
            _ => (None, end),
        };
        let (method, which) = match end {
            End::First => ("yyless", "first"),
            End::Last => ("yypushback", "last"),
        };
        self.expect_symbols(0)?;
        let bytes = match symbols {
            Some(symbols) if self.counts_bytes(symbols, end) => symbols.to_string(),
            Some(symbols) => {
                self.items.needs.push(Need::Counting(which));
                format!("self.bytes_of_{which}({symbols})")
            }
            None if self.counts_bytes(usize::MAX, end) => self.offset(amount)?,
            None => return Err(Gap::other()),
        };
        self.so_far.text.shorten();
        Ok(format!("self.{method}({bytes});"))
    }

    /// The statement for `unput(symbol)`, if that is the last symbol of the match.
    pub(super) fn unput(&mut self, symbol: &Expr<'t>) -> Translated<String> {
        let has_one = self
            .patterns()
            .all(|pattern| pattern.fixed_length() == Some(1));
        let is_last = match symbol {
            Expr::Prefix("*", text) => self.is_yytext(text) && has_one,
            Expr::Index(text, index) if self.is_yytext(text) => {
                self.length_minus(index) == Some(1) || count(index) == Some(0) && has_one
            }
            Expr::Character(c) if c.is_ascii() => {
                self.patterns().all(|pattern| ends_with(pattern, *c as u32))
            }
            _ => false,
        };
        if !is_last || self.so_far.text != TextState::Matched {
            return Err(Gap::other());
        }
        self.expect_symbols(1)?;
        let statement = self.give_back(&Expr::Integer(1), End::Last)?;
        // flex leaves the length as it was.
        self.so_far.text = TextState::Unknown;
        Ok(statement)
    }

    /// The code for `expr` as a `usize`.
    pub(super) fn offset(&mut self, expr: &Expr<'t>) -> Translated<String> {
        let value = self.value(expr, Some(Type::Integer))?.simple()?;
        match value.type_ {
            Type::Integer if value.literal.is_none() => {
                Ok(format!("{} as usize", value.inside(Binding::Product)))
            }
            _ => Ok(value.to(Type::Unsigned)?.code),
        }
    }

    /// Whether each symbol of the match is one byte.
    pub(super) fn is_one_byte_each(&self) -> bool {
        self.single_bytes(End::First) == usize::MAX
    }

    fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.rules.iter().map(|rule| &rule.pattern)
    }

    /// Fails unless the text is known, and has at least so many symbols.
    fn expect_symbols(&self, symbols: usize) -> Translated<()> {
        let least = match self.so_far.text {
            TextState::Matched | TextState::Extended => {
                self.patterns().map(Pattern::min_length).min()
            }
            TextState::Shortened | TextState::Moved => None,
            TextState::Unknown => return Err(Gap::other()),
        };
        (least.unwrap_or(0) >= symbols)
            .then_some(())
            .ok_or_else(Gap::other)
    }

    /// Whether so many symbols at an end of the match are as many bytes. Where flex may cut a
    /// character, it also notes that the spec should scan bytes.
    fn counts_bytes(&mut self, symbols: usize, end: End) -> bool {
        let is_same = symbols <= self.single_bytes(end);
        if !is_same && self.file.is_flex() {
            self.items.needs.push(Need::Bytes(self.span));
        }
        is_same
    }

    /// How many symbols at an end of the match are surely one byte each.
    pub(super) fn single_bytes(&self, end: End) -> usize {
        let at = |end: End| self.patterns().map(|pattern| ascii_run(pattern, end)).min();
        let shortest = self.patterns().map(Pattern::min_length).min();
        let found = match (self.so_far.text, end) {
            _ if !self.file.is_text => None,
            (TextState::Matched, _) | (TextState::Shortened, End::First) => at(end),
            (TextState::Shortened, End::Last) if at(end) == Some(usize::MAX) => None,
            (TextState::Extended, End::Last) => at(end).min(shortest),
            _ => Some(0),
        };
        found.unwrap_or(usize::MAX)
    }
}

fn count(expr: &Expr<'_>) -> Option<usize> {
    match expr {
        Expr::Integer(number) => usize::try_from(*number).ok(),
        _ => None,
    }
}

/// Whether each match surely ends with `symbol`.
fn ends_with(pattern: &Pattern, symbol: u32) -> bool {
    match pattern.node() {
        Node::Class(set) => set.ranges() == [(symbol, symbol)],
        Node::Literal(symbols) => symbols.last() == Some(&symbol),
        Node::Concat(parts) => parts.last().is_some_and(|last| ends_with(last, symbol)),
        Node::Union(parts) => parts.iter().all(|part| ends_with(part, symbol)),
        Node::Repeat { body, min: 1.., .. } | Node::Group(_, body) => ends_with(body, symbol),
        _ => false,
    }
}

/// How many symbols at an end of each match are ASCII, as far as the match has so many. It is
/// `usize::MAX` if all are.
fn ascii_run(pattern: &Pattern, end: End) -> usize {
    // The run ends in the first part that is not all ASCII.
    let of_parts = |mut parts: Vec<(usize, usize)>| {
        if end == End::Last {
            parts.reverse();
        }
        let Some(last) = parts.iter().position(|&(run, _)| run != usize::MAX) else {
            return usize::MAX;
        };
        parts[..=last]
            .iter()
            .map(|&(run, shortest)| run.min(shortest))
            .sum()
    };
    let of_symbol = |highest: u32| if highest < 0x80 { usize::MAX } else { 0 };
    let measured = |part: &Pattern| (ascii_run(part, end), part.min_length());
    match pattern.node() {
        Node::Class(set) => of_symbol(set.ranges().last().map_or(0, |range| range.1)),
        Node::Literal(symbols) => {
            of_parts(symbols.iter().map(|&one| (of_symbol(one), 1)).collect())
        }
        Node::Look(_) => usize::MAX,
        Node::Concat(parts) => of_parts(parts.iter().map(measured).collect()),
        Node::Union(parts) => parts
            .iter()
            .map(|part| ascii_run(part, end))
            .min()
            .unwrap_or(0),
        Node::Repeat { body, .. } | Node::Group(_, body) => of_parts(vec![measured(body)]),
        _ => 0,
    }
}
