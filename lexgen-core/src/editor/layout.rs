//! Cuts a file of a spec, or a flex file, into parts: code, patterns, directives and names.
//!
//! Only the parser can tell an action from a macro, so what it has found counts. What lies between
//! that is guessed: comments, lists of states, and any line with an error.

use std::ops::Range;

use super::patterns::{Notation, braces, is_in_name, length_while};
use crate::diagnostic::Span;
use crate::front::flex::Flex;
use crate::front::flex::syntax::Item;
use crate::front::spec::Spec;
use crate::syntax::code::CodeSyntax;

/// How far the end of a faulty rule's action is looked for. Many may have none.
const LONGEST_GUESSED_ACTION: usize = 4000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Code,
    /// A pattern, or the blanks and comments around one.
    Pattern,
    /// `%%`, `%class` or `%init{`.
    Directive,
    /// The rest of a directive's line, unless that is code.
    Argument,
    /// The name of a macro, where it is defined.
    Definition,
    /// `<A, B>`.
    States,
}

/// Parts that cover a text, in order.
pub(super) type Layout = Vec<(Range<usize>, Part)>;

/// The parts that the parser of specs has found, in all files. `first_file` is all of the spec.
pub(super) fn parts_of_spec(spec: &Spec, first_file: Span) -> Vec<(Span, Part)> {
    let mut parts = vec![(spec.user_code.unwrap_or(first_file), Part::Code)];
    for directive in &spec.options.directives {
        let argument = Span {
            start: directive.span.start + "%".len() + directive.name.len(),
            ..directive.span
        };
        parts.push(match directive.code {
            Some(code) => (code, Part::Code),
            None if matches!(&*directive.name, "field" | "ctorarg") => (argument, Part::Code),
            None => (argument, Part::Argument),
        });
    }
    for &(name, pattern) in &spec.options.definitions {
        parts.extend([(name, Part::Definition), (pattern, Part::Pattern)]);
    }
    let patterns = spec.grammar.rules.iter().filter_map(|rule| rule.span);
    parts.extend(patterns.map(|span| (span, Part::Pattern)));
    let actions = spec.code.iter().filter_map(|rule| rule.written);
    parts.extend(actions.map(|span| (span, Part::Code)));
    parts
}

pub(super) fn parts_of_flex(flex: &Flex) -> Vec<(Span, Part)> {
    let parts = flex.lines.iter().flat_map(|line| match &line.item {
        Item::Code(code) => vec![(*code, Part::Code)],
        Item::Definition { name, text, .. } => {
            vec![(*name, Part::Definition), (*text, Part::Pattern)]
        }
        Item::Rule(rule) => vec![(rule.span, Part::Pattern), (rule.action, Part::Code)],
        _ => Vec::new(),
    });
    parts.collect()
}

/// The layout of `text`, of which the `found` parts are known. They are in the order of their
/// places.
pub(super) fn lay_out(text: &str, found: &[(Span, Part)], notation: Notation) -> Layout {
    let mut cutter = Cutter {
        text,
        notation,
        layout: Layout::new(),
    };
    for &(span, part) in found {
        // Rules that are joined by `|` share their action.
        if span.start >= cutter.done() {
            cutter.guess_up_to(span.start);
            cutter.layout.push((span.start..span.end, part));
        }
    }
    cutter.guess_up_to(text.len());
    cutter.layout
}

struct Cutter<'t> {
    text: &'t str,
    notation: Notation,
    layout: Layout,
}

impl Cutter<'_> {
    fn done(&self) -> usize {
        self.layout.last().map_or(0, |(range, _)| range.end)
    }

    fn guess_up_to(&mut self, end: usize) {
        // The part of the last piece on this line that is not blank.
        let mut previous = self.layout.last().map(|&(_, part)| part);
        while let Some(first) = self.text[self.done()..end].chars().next() {
            let start = self.done();
            let (before, rest) = (&self.text[..start], &self.text[start..end]);
            let starts_word = !first.is_whitespace()
                && (before.is_empty() || before.ends_with(char::is_whitespace));
            let guess = starts_word.then(|| self.guess(before, rest, previous));
            let (length, part) = guess
                .flatten()
                .unwrap_or_else(|| (self.notation.first_piece(first, rest).0, Part::Pattern));
            match self.layout.last_mut() {
                Some((range, Part::Pattern)) if part == Part::Pattern => range.end += length,
                _ => self.layout.push((start..start + length, part)),
            }
            if first == '\n' {
                previous = None;
            } else if !first.is_whitespace() {
                previous = Some(part);
            }
        }
    }

    /// The length and the kind of the part at the start of `rest`, unless it is a pattern.
    fn guess(&self, before: &str, rest: &str, previous: Option<Part>) -> Option<(usize, Part)> {
        let is_flex = self.notation == Notation::Flex;
        let line = || length_while(rest, |c| c != '\n');
        match previous {
            Some(Part::Directive) if is_flex => return Some((line(), Part::Argument)),
            // In flex a blank ends a pattern. In a spec, `{Digit}` and `{2}` continue it.
            Some(Part::Pattern) if is_flex || starts_action(rest) => {
                return Some((block_length(rest).unwrap_or_else(line), Part::Code));
            }
            _ => {}
        }
        if let Some(after) = rest.strip_prefix('%') {
            let name = length_while(after, is_in_name);
            let brace = after[name..].starts_with(['%', '{', '}']);
            return Some((1 + name + usize::from(brace), Part::Directive));
        }
        let indented = before.trim_end_matches([' ', '\t']);
        if !indented.is_empty() && !indented.ends_with('\n') {
            return None;
        }
        let after = rest.strip_prefix('<')?;
        let list = length_while(after, |c| is_in_name(c) || ", *".contains(c));
        (after[list..].starts_with('>')).then_some((list + 2, Part::States))
    }
}

fn starts_action(text: &str) -> bool {
    let is_tight = |(length, _)| !text[..length].contains(' ');
    text.starts_with('{') && !braces(text).is_some_and(is_tight)
}

fn block_length(text: &str) -> Option<usize> {
    let end = (0..=LONGEST_GUESSED_ACTION).rfind(|&end| text.is_char_boundary(end))?;
    let block = text.starts_with('{').then_some(&text[..end])?;
    CodeSyntax::Rust.block_length(block)
}
