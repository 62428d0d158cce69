//! Paints a spec or a flex file: the parts that its parser has found, and then what lies between
//! them. That is comments, state lists, the macros of a spec, and any line with an error.

use super::canvas::{Canvas, Style};
use super::patterns::{Notation, Piece, is_in_name, length_while};
use crate::diagnostic::Span;
use crate::front::flex::Flex;
use crate::front::flex::syntax::Item;
use crate::front::spec::Spec;
use crate::model::grammar::Grammar;
use crate::syntax::code::CodeSyntax;

#[derive(Clone, Copy)]
enum Part {
    Code,
    Pattern,
    Plain(Style),
}

impl Canvas<'_> {
    pub(super) fn spec(&mut self, spec: &Spec) {
        let all = Span {
            file: 0,
            start: 0,
            end: self.text.len(),
        };
        let mut parts = vec![(spec.user_code.unwrap_or(all), Part::Code)];
        for directive in &spec.options.directives {
            let start = directive.span.start + "%".len() + directive.name.len();
            let argument = Span {
                start,
                ..directive.span
            };
            parts.push((directive.code.unwrap_or(argument), Part::Code));
        }
        let patterns = spec.grammar.rules.iter().filter_map(|rule| rule.span);
        parts.extend(patterns.map(|span| (span, Part::Pattern)));
        let actions = spec.code.iter().filter_map(|rule| rule.written);
        parts.extend(actions.map(|span| (span, Part::Code)));
        self.parts(parts, Notation::Spec, CodeSyntax::Rust);
        self.state_declarations(&spec.grammar);
    }

    pub(super) fn flex(&mut self, flex: &Flex) {
        let mut parts = Vec::new();
        for line in &flex.lines {
            match &line.item {
                Item::Code(code) => parts.push((*code, Part::Code)),
                Item::Definition { name, text, .. } => {
                    parts.extend([(*name, Part::Plain(Style::Macro)), (*text, Part::Pattern)]);
                }
                Item::Rule(rule) => {
                    parts.extend([(rule.span, Part::Pattern), (rule.action, Part::Code)]);
                }
                _ => {}
            }
        }
        self.parts(parts, Notation::Flex, CodeSyntax::CAndJava);
        self.state_declarations(&flex.grammar);
    }

    fn parts(&mut self, mut parts: Vec<(Span, Part)>, notation: Notation, syntax: CodeSyntax) {
        // Included files have other numbers, and rules that are joined by `|` share their action.
        parts.retain(|(span, _)| span.file == 0);
        parts.sort_by_key(|&(span, _)| span);
        parts.dedup_by_key(|&mut (span, _)| span);
        let text = self.text;
        let between = |first: char, rest: &str, at: usize| {
            frame_piece(&text[..at], rest).unwrap_or_else(|| notation.first_piece(first, rest))
        };
        let mut done = 0;
        for (span, part) in parts {
            self.pieces(done..span.start.max(done), between);
            let range = span.start..span.end;
            match part {
                Part::Code => self.code(range, syntax),
                Part::Pattern => self.pattern(range, notation),
                Part::Plain(style) => self.paint(range, style),
            }
            done = done.max(span.end);
        }
        self.pieces(done..text.len(), between);
    }

    fn state_declarations(&mut self, grammar: &Grammar) {
        let names = grammar.states.iter().filter_map(|state| state.span);
        for name in names.filter(|name| name.file == 0) {
            self.paint(name.start..name.end, Style::State);
        }
    }
}

/// The directive, list of states or name of a new macro that `rest` starts with.
fn frame_piece(before: &str, rest: &str) -> Option<Piece> {
    let starts_word = before.is_empty() || before.ends_with(char::is_whitespace);
    if !starts_word || rest.starts_with(char::is_whitespace) {
        return None;
    }
    if let Some(after) = rest.strip_prefix('%') {
        let name = length_while(after, is_in_name);
        let brace = after[name..].starts_with(['%', '{', '}']);
        return Some((1 + name + usize::from(brace), Some(Style::Directive)));
    }
    let indented = before.trim_end_matches([' ', '\t']);
    if !indented.is_empty() && !indented.ends_with('\n') {
        return None;
    }
    if let Some(after) = rest.strip_prefix('<') {
        let list = length_while(after, |c| is_in_name(c) || ", *".contains(c));
        return (after[list..].starts_with('>')).then_some((list + 2, Some(Style::State)));
    }
    let name = length_while(rest, is_in_name);
    let is_definition = name > 0 && rest[name..].trim_start().starts_with('=');
    is_definition.then_some((name, Some(Style::Macro)))
}
