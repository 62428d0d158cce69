//! Paints patterns. A string or a class that is never closed ends with its line.

use std::ops::Range;

use super::canvas::{Canvas, Style};
use crate::front::textbook::reading::Reading;
use crate::front::textbook::words::word_length;
use crate::syntax::code::nested_comment_length;

/// The length of a piece of text, and its style if it has one.
pub(super) type Piece = (usize, Option<Style>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Notation {
    Spec,
    Flex,
    Textbook,
}

impl Notation {
    pub fn of(reading: &Reading) -> Notation {
        if reading.textbook {
            Notation::Textbook
        } else {
            Notation::Spec
        }
    }

    fn operators(self) -> &'static str {
        match self {
            Notation::Spec => "|*+?!~()/^$",
            Notation::Flex => "|*+?()/^$",
            Notation::Textbook => "|*+?!()^{},∪∩¬⋆⁺²·∘",
        }
    }

    /// The piece at the start of `text`, whose first character is `first`.
    pub fn first_piece(self, first: char, text: &str) -> Piece {
        let is_textbook = self == Notation::Textbook;
        let known = match first {
            '/' if self == Notation::Spec => comment(text),
            '"' => Some((word_length(text), Style::String)),
            '[' => Some((class_length(text, self), Style::Class)),
            '\\' => Some((escape_length(text), Style::Class)),
            '.' if !is_textbook => Some((1, Style::Class)),
            'ε' | 'λ' | '∅' | 'Σ' if is_textbook => Some((first.len_utf8(), Style::Class)),
            '{' if !is_textbook => braces(text),
            '(' => group_opening(text),
            '<' => (["<<EOF>>", "<<OTHER>>"].iter())
                .find(|special| text.starts_with(**special))
                .map(|special| (special.len(), Style::Directive)),
            _ => None,
        };
        let operator = self.operators().contains(first).then_some(Style::Operator);
        known.map_or((first.len_utf8(), operator), |(length, style)| {
            (length, Some(style))
        })
    }
}

impl Canvas<'_> {
    pub(super) fn pattern(&mut self, range: Range<usize>, notation: Notation) {
        self.pieces(range, |first, text| notation.first_piece(first, text));
    }

    /// Paints `range` piece by piece. `next` gets the first character, and all of the rest.
    pub(super) fn pieces(
        &mut self,
        range: Range<usize>,
        mut next: impl FnMut(char, &str) -> Piece,
    ) {
        let mut at = range.start;
        while let Some(first) = self.text[at..range.end].chars().next() {
            let (length, style) = next(first, &self.text[at..range.end]);
            debug_assert!(length > 0, "each piece has a character");
            self.paint(at..at + length, style);
            at += length;
        }
    }
}

/// The length of the start of `text` whose characters are all `wanted`.
pub(super) fn length_while(text: &str, wanted: impl Fn(char) -> bool) -> usize {
    text.find(|c| !wanted(c)).unwrap_or(text.len())
}

pub(super) fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || "_$-".contains(c)
}

fn comment(text: &str) -> Option<(usize, Style)> {
    let length = match text.get(..2)? {
        "//" => text.find('\n'),
        "/*" => nested_comment_length(text),
        _ => return None,
    };
    Some((length.unwrap_or(text.len()), Style::Comment))
}

/// Classes nest in a spec. In flex only `[:alpha:]` does, and a `]` may be the first member.
fn class_length(text: &str, notation: Notation) -> usize {
    let is_flex = notation == Notation::Flex;
    let mut depth = 0;
    let mut characters = text.char_indices();
    while let Some((at, c)) = characters.next() {
        match c {
            '\n' => return at,
            '\\' => _ = characters.next(),
            // In a spec, a `]` in a string is a member.
            '"' if notation == Notation::Spec && is_closed_string(&text[at..]) => {
                let end = at + word_length(&text[at..]);
                _ = characters.find(|&(at, _)| at + 1 == end);
            }
            '[' if !is_flex || at == 0 || text[at..].starts_with("[:") => depth += 1,
            ']' if is_flex && matches!(&text[..at], "[" | "[^") => {}
            ']' if depth == 1 => return at + 1,
            ']' => depth -= 1,
            _ => {}
        }
    }
    text.len()
}

fn is_closed_string(text: &str) -> bool {
    text[1..word_length(text)].ends_with('"')
}

/// `\n`, `\x41`, `\u00e9` or `\p{Greek}`.
fn escape_length(text: &str) -> usize {
    let Some(letter) = text[1..].chars().next() else {
        return 1;
    };
    let length = 1 + letter.len_utf8();
    let rest = &text[length..];
    let digits = |most: usize| {
        rest.bytes()
            .take(most)
            .take_while(u8::is_ascii_hexdigit)
            .count()
    };
    length
        + match letter {
            'p' | 'P' | 'u' if rest.starts_with('{') => {
                let inner = 1 + length_while(&rest[1..], |c| !"{}\n".contains(c));
                inner + usize::from(rest[inner..].starts_with('}'))
            }
            'x' => digits(2),
            'u' => digits(4),
            'U' => digits(6),
            _ => 0,
        }
}

/// `{Name}` or `{2,5}`.
pub(super) fn braces(text: &str) -> Option<(usize, Style)> {
    let inner = &text[1..][..length_while(&text[1..], |c| is_in_name(c) || ", ".contains(c))];
    let style = match inner.trim_start().chars().next()? {
        '0'..='9' => Style::Number,
        _ => Style::Macro,
    };
    let is_closed = text[1 + inner.len()..].starts_with('}');
    is_closed.then_some((inner.len() + 2, style))
}

/// `(?<=`, `(?<!` or `(?<name>`.
fn group_opening(text: &str) -> Option<(usize, Style)> {
    const OPENING: &str = "(?<";
    let rest = text.strip_prefix(OPENING)?;
    let name = length_while(rest, is_in_name);
    match rest[name..].chars().next()? {
        '=' | '!' if name == 0 => Some((OPENING.len() + 1, Style::Operator)),
        '>' => Some((OPENING.len() + name + 1, Style::Macro)),
        _ => None,
    }
}
