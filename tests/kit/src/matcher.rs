//! Finds every end of a match of a pattern, by recursion over its tree.

use regex_syntax::hir::Look;

use crate::pattern::Class;
use crate::{Description, Form, Pattern};

#[derive(Clone)]
pub struct Matcher<'a> {
    pub lexer: &'a Description,
    input: &'a [u8],
    /// The end of the last symbol that any pattern has taken, whether or not it went on to match. It gives the
    /// length of an enum's error and decides the token limit. It means nothing once a `Not` or an `Engine` has run.
    pub furthest: usize,
    /// The end of the last symbol that a lookahead of several symbols may have read, even if only to be settled by it.
    pub looked_at: usize,
}

impl<'a> Matcher<'a> {
    pub fn new(lexer: &'a Description, input: &'a [u8], start: usize) -> Matcher<'a> {
        Matcher {
            lexer,
            input,
            furthest: start,
            looked_at: start,
        }
    }

    /// The ends of all matches of `pattern` at `start`, in ascending order.
    pub fn ends(&mut self, pattern: &Pattern, start: usize) -> Vec<usize> {
        match pattern {
            Pattern::Literal(literal) => Vec::from_iter(self.literal_end(literal, start)),
            Pattern::Class(class) => Vec::from_iter(self.class_end(class, start)),
            Pattern::Look(look) => Vec::from_iter(self.holds(*look, start).then_some(start)),
            Pattern::NotAhead(body) => {
                Vec::from_iter((!self.is_ahead(body, start)).then_some(start))
            }
            Pattern::Behind(body) => Vec::from_iter(self.is_behind(body, start).then_some(start)),
            Pattern::NotBehind(body) => {
                Vec::from_iter((!self.is_behind(body, start)).then_some(start))
            }
            Pattern::Concat(parts) => {
                let mut ends = self.ends(&parts[0], start);
                for part in &parts[1..] {
                    ends = self.ends_from_any(part, &ends);
                }
                ends
            }
            Pattern::Union(parts) => sorted(parts.iter().flat_map(|part| self.ends(part, start))),
            Pattern::Repeat { body, min, max } => self.repeat_ends(body, *min, *max, start),
            Pattern::Not(body) => {
                let excluded = self.ends(body, start);
                (start..=self.input.len())
                    .filter(|&end| self.lexer.is_boundary(self.input, end))
                    .filter(|end| !excluded.contains(end))
                    .collect()
            }
            Pattern::Engine(find_end) => {
                Vec::from_iter(find_end(str::from_utf8(self.input).unwrap(), start))
            }
        }
    }

    /// Whether a match of `pattern` starts at `at`. The symbol that settles this does not count as taken.
    pub fn is_ahead(&mut self, pattern: &Pattern, at: usize) -> bool {
        let mut ahead = Matcher::new(self.lexer, self.input, at);
        let shortest = ahead.ends(pattern, at).first().copied();
        let taken = match shortest {
            Some(end) => self.previous_boundary(end).unwrap_or(0),
            None => ahead.furthest,
        };
        self.furthest = self.furthest.max(taken);
        if !pattern.is_one_symbol(self.lexer.bytes) {
            self.look_at(taken.max(at), 1);
        }
        shortest.is_some()
    }

    /// Notes that a lookahead may have read `count` symbols from `at` on.
    pub fn look_at(&mut self, at: usize, count: usize) {
        let end = (0..count).fold(at, |at, _| self.lexer.next_boundary(self.input, at + 1));
        self.looked_at = self.looked_at.max(end);
    }

    /// Whether the symbol before `at` matches `pattern`.
    pub fn is_behind(&self, pattern: &Pattern, at: usize) -> bool {
        let previous = self.previous_boundary(at);
        previous.is_some_and(|previous| self.clone().ends(pattern, previous).contains(&at))
    }

    fn previous_boundary(&self, at: usize) -> Option<usize> {
        (0..at).rfind(|&at| self.lexer.is_boundary(self.input, at))
    }

    fn ends_from_any(&mut self, pattern: &Pattern, starts: &[usize]) -> Vec<usize> {
        // Most calls have no start or one, and then there is nothing to sort.
        match starts {
            [] => Vec::new(),
            [start] => self.ends(pattern, *start),
            _ => sorted(starts.iter().flat_map(|&start| self.ends(pattern, start))),
        }
    }

    fn literal_end(&mut self, literal: &[u8], start: usize) -> Option<usize> {
        let mut end = start;
        for byte in literal {
            if self.input.get(end) != Some(byte) {
                return None;
            }
            end += 1;
            // A character counts as taken only once all its bytes have matched.
            if self.lexer.is_boundary(self.input, end) {
                self.furthest = self.furthest.max(end);
            }
        }
        Some(end)
    }

    fn class_end(&mut self, class: &Class, start: usize) -> Option<usize> {
        if !class.contains(self.symbol_at(start)?) {
            return None;
        }
        let end = self.lexer.next_boundary(self.input, start + 1);
        self.furthest = self.furthest.max(end);
        Some(end)
    }

    fn repeat_ends(
        &mut self,
        body: &Pattern,
        min: usize,
        max: Option<usize>,
        start: usize,
    ) -> Vec<usize> {
        let mut ends = Vec::new();
        // Where exactly `count` repeats end.
        let mut latest = vec![start];
        for count in 0.. {
            if count >= min {
                // An end that fewer repeats have reached too leads nowhere new. Dropping it is what stops the loop.
                latest.retain(|end| ends.binary_search(end).is_err());
                for &end in &latest {
                    ends.insert(ends.partition_point(|&earlier| earlier < end), end);
                }
            }
            if latest.is_empty() || Some(count) == max {
                break;
            }
            latest = self.ends_from_any(body, &latest);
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
        let text = str::from_utf8(&self.input[at..at + length]).unwrap();
        text.chars().next()
    }

    fn holds(&self, look: Look, at: usize) -> bool {
        let before = self.previous_boundary(at).and_then(|at| self.symbol_at(at));
        let after = self.symbol_at(at);
        let is_ascii = self.lexer.bytes || matches!(look, Look::WordAscii | Look::WordAsciiNegate);
        let is_word = |symbol: Option<char>| {
            symbol
                .is_some_and(|c| regex_syntax::is_word_character(c) && (c.is_ascii() || !is_ascii))
        };
        match look {
            // In a spec, `^` is the start of a line, and CRLF is one line end.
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
            _ => panic!("{look:?} needs `Pattern::engine`"),
        }
    }
}

fn sorted(offsets: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut offsets: Vec<_> = offsets.collect();
    offsets.sort_unstable();
    offsets.dedup();
    offsets
}
