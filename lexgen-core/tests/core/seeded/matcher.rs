//! Finds every end of a match of a regex, by recursion over its syntax tree. It builds no automaton.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};

use super::description::{Description, Form};

pub fn parse(lexer: &Description, regex: &str) -> Hir {
    ParserBuilder::new()
        .unicode(!lexer.bytes)
        .utf8(!lexer.bytes)
        .build()
        .parse(regex)
        .unwrap()
}

/// Whether `at` lies in `input`, or at its end, and not inside a character.
pub fn is_boundary(lexer: &Description, input: &[u8], at: usize) -> bool {
    match input.get(at) {
        Some(byte) => lexer.bytes || !(0x80..0xC0).contains(byte),
        None => at == input.len(),
    }
}

/// The first boundary from `at` on, or else the end of input.
pub fn next_boundary(lexer: &Description, input: &[u8], at: usize) -> usize {
    (at..input.len())
        .find(|&at| is_boundary(lexer, input, at))
        .unwrap_or(input.len())
}

pub fn contains(class: &Class, symbol: char) -> bool {
    match class {
        Class::Unicode(class) => {
            let index = class.ranges().partition_point(|range| range.end() < symbol);
            class
                .ranges()
                .get(index)
                .is_some_and(|range| range.start() <= symbol)
        }
        Class::Bytes(class) => class
            .ranges()
            .iter()
            .any(|range| char::from(range.start()) <= symbol && symbol <= char::from(range.end())),
    }
}

pub struct Matcher<'a> {
    pub lexer: &'a Description,
    pub input: &'a [u8],
    /// The end of the last symbol that any regex has taken, whether or not it went on to match.
    pub furthest: usize,
}

impl Matcher<'_> {
    /// The ends of all matches of `regex` at `start`, in ascending order.
    pub fn ends(&mut self, regex: &Hir, start: usize) -> Vec<usize> {
        match regex.kind() {
            HirKind::Empty => vec![start],
            HirKind::Look(look) if self.holds(*look, start) => vec![start],
            HirKind::Look(_) => Vec::new(),
            HirKind::Literal(literal) => self.literal_ends(&literal.0, start),
            HirKind::Class(class) => match self.symbol_at(start) {
                Some(symbol) if contains(class, symbol) => {
                    let end = start
                        + if self.lexer.bytes {
                            1
                        } else {
                            symbol.len_utf8()
                        };
                    self.furthest = self.furthest.max(end);
                    vec![end]
                }
                _ => Vec::new(),
            },
            HirKind::Capture(group) => self.ends(&group.sub, start),
            HirKind::Repetition(repetition) => self.repetition_ends(repetition, start),
            HirKind::Alternation(parts) => sorted(
                parts
                    .iter()
                    .flat_map(|part| self.ends(part, start))
                    .collect(),
            ),
            HirKind::Concat(parts) => {
                let mut ends = self.ends(&parts[0], start);
                for part in &parts[1..] {
                    if ends.is_empty() {
                        break;
                    }
                    ends = self.ends_from_any(part, &ends);
                }
                ends
            }
        }
    }

    fn ends_from_any(&mut self, regex: &Hir, starts: &[usize]) -> Vec<usize> {
        match starts {
            [start] => self.ends(regex, *start),
            _ => sorted(
                starts
                    .iter()
                    .flat_map(|&start| self.ends(regex, start))
                    .collect(),
            ),
        }
    }

    fn literal_ends(&mut self, literal: &[u8], start: usize) -> Vec<usize> {
        let mut length = 0;
        while length < literal.len() && self.input.get(start + length) == Some(&literal[length]) {
            length += 1;
            if is_boundary(self.lexer, self.input, start + length) {
                self.furthest = self.furthest.max(start + length);
            }
        }
        if length == literal.len() {
            vec![start + length]
        } else {
            Vec::new()
        }
    }

    fn repetition_ends(&mut self, repetition: &Repetition, start: usize) -> Vec<usize> {
        let (mut ends, mut latest) = (Vec::new(), vec![start]);
        for count in 0.. {
            if count >= repetition.min {
                // An end that fewer repeats have reached too leads nowhere new.
                latest.retain(|end| {
                    ends.binary_search(end)
                        .map_err(|place| ends.insert(place, *end))
                        .is_err()
                });
            }
            if latest.is_empty() || Some(count) == repetition.max {
                break;
            }
            latest = self.ends_from_any(&repetition.sub, &latest);
        }
        ends
    }

    /// The character at `at`. A byte stands for the character of the same number.
    fn symbol_at(&self, at: usize) -> Option<char> {
        let first = *self.input.get(at)?;
        if self.lexer.bytes || first.is_ascii() {
            return Some(char::from(first));
        }
        let length = first.leading_ones() as usize;
        str::from_utf8(&self.input[at..at + length])
            .unwrap()
            .chars()
            .next()
    }

    fn holds(&self, look: Look, at: usize) -> bool {
        let previous = (0..at).rfind(|&at| is_boundary(self.lexer, self.input, at));
        let (before, after) = (
            previous.and_then(|at| self.symbol_at(at)),
            self.symbol_at(at),
        );
        let is_word = |symbol: Option<char>| {
            symbol.is_some_and(|c| {
                regex_syntax::is_word_character(c) && (c.is_ascii() || !self.lexer.bytes)
            })
        };
        match look {
            Look::Start if self.lexer.form == Form::Spec => match before {
                None | Some('\n' | '\x0B' | '\x0C') => true,
                Some('\r') => after != Some('\n'),
                Some('\u{85}' | '\u{2028}' | '\u{2029}') => !self.lexer.bytes,
                Some(_) => false,
            },
            Look::Start => before.is_none(),
            Look::End => after.is_none(),
            Look::StartLF => matches!(before, None | Some('\n')),
            Look::EndLF => matches!(after, None | Some('\n')),
            Look::WordAscii | Look::WordUnicode => is_word(before) != is_word(after),
            Look::WordAsciiNegate | Look::WordUnicodeNegate => is_word(before) == is_word(after),
            _ => unimplemented!("no rule has {look:?}"),
        }
    }
}

fn sorted(mut offsets: Vec<usize>) -> Vec<usize> {
    offsets.sort_unstable();
    offsets.dedup();
    offsets
}
