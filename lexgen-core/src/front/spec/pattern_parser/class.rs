//! Character classes. `||` and juxtaposition bind tighter than the other operators, which apply
//! from left to right.

use super::braces::{Braces, read_braces, sees_macro};
use super::escape::Escape;
use super::parser::{Parsed, PatternParser};
use crate::diagnostic::{Diagnostic, Remedy, Span};
use crate::front::spec::properties::bracket_class;
use crate::front::spec::syntax::{Class, Operator, Symbol};

const OPERATORS: [(&str, Operator); 4] = [
    ("||", Operator::Union),
    ("&&", Operator::Intersection),
    ("--", Operator::Difference),
    ("~~", Operator::SymmetricDifference),
];

impl PatternParser<'_> {
    /// Reads a class, from its `[`.
    pub(super) fn class(&mut self) -> Parsed<Class> {
        if let Some(class) = self.predefined() {
            return Ok(class);
        }
        let opening = self.reader.here();
        self.deeper()?;
        self.reader.bump();
        let negated = self.reader.eat("^");
        // `items` are the members since the last operator, which is `operator`. `operands` has all
        // before that.
        let mut operands: Vec<(Operator, Class)> = Vec::new();
        let mut operator = Operator::Union;
        let mut items: Vec<(Operator, Class)> = Vec::new();
        // Whether a `^` after the last operator has negated its right operand.
        let mut is_negated = false;
        let operand = |items: Vec<(Operator, Class)>, is_negated: bool| {
            if is_negated {
                Class::Not(Box::new(Class::Combined(items)))
            } else {
                Class::Combined(items)
            }
        };
        while !self.reader.eat("]") {
            if let Some(next) = self.operator()
                && !items.is_empty()
            {
                self.reader.at += 2;
                if next != Operator::Union {
                    operands.push((operator, operand(std::mem::take(&mut items), is_negated)));
                    operator = next;
                    is_negated = !self.reader.sees("^]") && self.reader.eat("^");
                }
                self.skip_blanks_before_class();
            } else {
                items.push((Operator::Union, self.item(opening)?));
            }
        }
        self.depth -= 1;
        operands.push((operator, operand(items, is_negated)));
        Ok(if negated {
            Class::Not(Box::new(Class::Combined(operands)))
        } else {
            Class::Combined(operands)
        })
    }

    /// In `[\w && \p{Lu}]`, the blank after the operator is no member, as in JFlex.
    fn skip_blanks_before_class(&mut self) {
        let mut after = self.reader.clone();
        after.skip_blanks();
        if [
            "[:", "\\p{", "\\P{", "\\d", "\\D", "\\s", "\\S", "\\w", "\\W",
        ]
        .iter()
        .any(|start| after.sees(start))
        {
            *self.reader = after;
        }
    }

    /// Reads a class such as `[:digit:]`, if one is here.
    fn predefined(&mut self) -> Option<Class> {
        let mut after = self.reader.clone();
        after.eat("[:").then_some(())?;
        let name = after.name()?;
        let property = bracket_class(after.text(name)).filter(|_| after.eat(":]"))?;
        let start = std::mem::replace(&mut self.reader.at, after.at);
        Some(Class::Property(
            property.to_owned(),
            self.reader.since(start),
        ))
    }

    /// The operator here, if it has something on its right.
    fn operator(&self) -> Option<Operator> {
        let (_, operator) = OPERATORS
            .into_iter()
            .find(|(text, _)| self.reader.sees(text))?;
        (!self.reader.rest()[2..].starts_with(']')).then_some(operator)
    }

    /// Reads one member of the class at `opening`: a class, a string, a macro, a character or a
    /// range.
    fn item(&mut self, opening: Span) -> Parsed<Class> {
        let start = self.reader.at;
        if self.reader.sees("[") {
            return self.class();
        }
        if self.reader.sees("\"") {
            let symbols = self
                .string()
                .map_err(|error| error.help("a `\"` starts a string inside a class too"))?;
            let span = self.reader.since(start);
            return Ok(Class::Combined(
                symbols
                    .into_iter()
                    .map(|symbol| (Operator::Union, Class::Range(symbol, symbol, span)))
                    .collect(),
            ));
        }
        if let Some((Braces::Macro(name), after)) = read_braces(self.reader) {
            self.reader.at = after.at;
            return Ok(Class::Macro(name, self.reader.since(start)));
        }
        let low = match self.member(opening)? {
            Ok(symbol) => symbol,
            Err(class) => return Ok(class),
        };
        let mut high = low;
        let dash = self.reader.at;
        if self.operator().is_none() && self.reader.eat("-") {
            let is_range =
                !self.reader.peek().is_some_and(|c| "[]\"".contains(c)) && !sees_macro(self.reader);
            match is_range.then(|| self.member(opening)).transpose()? {
                Some(Ok(symbol)) => high = symbol,
                // The dash is a member itself, and is read again as the next one.
                _ => self.reader.at = dash,
            }
        }
        let span = self.reader.since(start);
        if high.value < low.value {
            return Err(self.reader.backward_range(start, dash));
        }
        Ok(Class::Range(low, high, span))
    }

    /// One character, or else the class that an escape stands for.
    fn member(&mut self, opening: Span) -> Parsed<Result<Symbol, Class>> {
        let start = self.reader.at;
        match self.reader.peek() {
            None | Some('\n') => Err(Diagnostic::error("this class is never closed")
                .at(opening)
                .help("add `]`; inside a class, write `\\[` and `\\\"` for those characters")
                .remedy(Remedy::Surround("\\", ""))),
            Some('\\') => match self.escape()? {
                Escape::Symbols(symbols) if symbols.len() == 1 => Ok(Ok(symbols[0])),
                Escape::Class(class) => Ok(Err(class)),
                _ => Err(Diagnostic::error(
                    "this escape can match several characters, so it cannot stand in a class",
                )
                .at(self.reader.since(start))),
            },
            Some(c) => {
                self.reader.bump();
                Ok(Ok(Symbol {
                    value: c.into(),
                    is_byte: false,
                }))
            }
        }
    }
}
