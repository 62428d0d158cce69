//! From the `regex` crate's syntax to a `Pattern`.

use std::collections::HashMap;

use regex_syntax::hir::{self, Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use super::charset::CharSet;
use super::limits::{Limit, Limits};
use super::look::{Look, Side};
use super::pattern::{Graph, Node, Pattern};
use super::regex_text::{DistinctGroups, plain_name};
use crate::diagnostic::{Diagnostic, shorten};

/// How to read a regex.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RegexOptions {
    /// Whether the input is text. If not, characters stand for their UTF-8 bytes.
    pub utf8: bool,
    /// Whether classes such as `\w` go beyond ASCII, unless the regex says otherwise.
    pub unicode: bool,
    pub ignore_case: bool,
    /// Whether a lazy repetition still takes the longest match, as under logos.
    pub greedy: bool,
    pub limits: Limits,
}

impl Default for RegexOptions {
    fn default() -> Self {
        RegexOptions {
            utf8: true,
            unicode: true,
            ignore_case: false,
            greedy: false,
            limits: Limits::default(),
        }
    }
}

impl Pattern {
    /// Parses a pattern in the syntax of the `regex` crate. One that holds a lazy repetition ends
    /// where that crate ends it.
    pub fn regex(regex: &str) -> Result<Pattern, Diagnostic> {
        let options = RegexOptions::default();
        options.pattern(&options.parse(regex)?)
    }
}

impl RegexOptions {
    pub fn parse(&self, regex: &str) -> Result<Hir, Diagnostic> {
        let mut builder = regex_syntax::ParserBuilder::new();
        builder
            .utf8(self.utf8)
            .unicode(self.unicode)
            .case_insensitive(self.ignore_case);
        builder.nest_limit(2 * self.limits.of(Limit::Nesting) as u32);
        if let Ok(hir) = builder.build().parse(regex) {
            return Ok(hir);
        }
        // The fault may only be that two groups have one name, which is allowed here.
        let distinct = DistinctGroups::new(regex);
        builder
            .build()
            .parse(&distinct.text)
            .map_err(|error| self.explain(&error, regex, &distinct))
    }

    /// The message for a fault in `distinct`, which points into the `regex` that the user wrote.
    fn explain(
        &self,
        error: &regex_syntax::Error,
        regex: &str,
        distinct: &DistinctGroups,
    ) -> Diagnostic {
        let (cause, span) = match error {
            regex_syntax::Error::Parse(error) => match error.kind() {
                regex_syntax::ast::ErrorKind::NestLimitExceeded(_) => {
                    return self
                        .limits
                        .exceeded(Limit::Nesting, "the pattern is nested too deeply");
                }
                kind => (kind.to_string(), error.span()),
            },
            regex_syntax::Error::Translate(error) => match error.kind() {
                hir::ErrorKind::InvalidUtf8 => {
                    return Diagnostic::error("the pattern can match bytes that are not UTF-8")
                        .help("to scan bytes, write `#[lexer(utf8 = false)]`");
                }
                kind => (kind.to_string(), error.span()),
            },
            other => {
                let cause = shorten(&other.to_string());
                return Diagnostic::error(format!("invalid pattern: {cause}"));
            }
        };
        let start = distinct.written_offset(span.start.offset);
        let end = distinct.written_offset(span.end.offset);
        let column = regex[..start].chars().count() + 1;
        let culprit = shorten(&regex[start..end]);
        let mut message = format!("invalid pattern: {cause}, at character {column}");
        if !culprit.is_empty() {
            message += &format!(" (`{culprit}`)");
        }
        let help = match culprit.as_str() {
            "(?=" => {
                "for look-ahead at the end of a token, \
                 write `followed_by = \"..\"` after the pattern"
            }
            "(?!" => "to rule out what follows, write `not_followed_by = \"..\"` after the pattern",
            "(?<=" => "for the character before, write `preceded_by = \"..\"` after the pattern",
            "(?<!" => {
                "for the character before, write `not_preceded_by = \"..\"` after the pattern"
            }
            _ => return Diagnostic::error(message),
        };
        Diagnostic::error(message).help(help)
    }

    /// The pattern of a regex that `parse` has read.
    pub fn pattern(&self, hir: &Hir) -> Result<Pattern, Diagnostic> {
        let mut lazy = false;
        let pattern = self.convert(hir, &mut lazy)?;
        Ok(if lazy && !self.greedy {
            pattern.first_match()
        } else {
            pattern
        })
    }

    /// Sets `lazy` if it meets a lazy repetition.
    fn convert(&self, hir: &Hir, lazy: &mut bool) -> Result<Pattern, Diagnostic> {
        let mut all = |parts: &[Hir]| {
            parts
                .iter()
                .map(|part| self.convert(part, lazy))
                .collect::<Result<Vec<_>, _>>()
        };
        Ok(match hir.kind() {
            HirKind::Empty => Pattern::literal([]),
            HirKind::Literal(literal) => match std::str::from_utf8(&literal.0) {
                Ok(text) if self.utf8 => Pattern::literal(text.chars().map(u32::from)),
                _ => Pattern::literal(literal.0.iter().map(|&byte| u32::from(byte))),
            },
            HirKind::Class(Class::Unicode(class)) if self.utf8 || class.is_ascii() => {
                Pattern::class(CharSet::from_class(class))
            }
            HirKind::Class(Class::Unicode(class)) => utf8_bytes(class),
            HirKind::Class(Class::Bytes(class)) => Pattern::class(CharSet::new(
                class
                    .iter()
                    .map(|range| (range.start().into(), range.end().into())),
            )),
            HirKind::Look(look) => Pattern::look(self.look(*look)?),
            HirKind::Capture(capture) => match (&capture.name, self.convert(&capture.sub, lazy)?) {
                (Some(name), body) => body.group(plain_name(name)),
                (None, body) => body,
            },
            HirKind::Concat(parts) => Pattern::concat(all(parts)?),
            HirKind::Alternation(parts) => Pattern::union(all(parts)?),
            HirKind::Repetition(repetition) => {
                let min = repetition.min as usize;
                let max = repetition.max.map(|max| max as usize);
                if max.unwrap_or(min) > self.limits.of(Limit::Repeat) {
                    return Err(self
                        .limits
                        .exceeded(Limit::Repeat, "the repeat count is too large"));
                }
                *lazy |= !repetition.greedy;
                Pattern::new(Node::Repeat {
                    body: self.convert(&repetition.sub, lazy)?,
                    min,
                    max,
                    greedy: repetition.greedy,
                })
            }
        })
    }

    fn look(&self, look: hir::Look) -> Result<Look, Diagnostic> {
        use hir::Look as L;
        let unicode = hir::LookSet::singleton(look).contains_word_unicode();
        if unicode && !self.utf8 {
            return Err(Diagnostic::error(
                "a Unicode word boundary needs text, and this lexer scans bytes",
            )
            .help(r"write `(?-u:\b)` for a boundary between ASCII words"));
        }
        let word =
            Side::of(class_of(if unicode { r"\w" } else { "[0-9A-Z_a-z]" }).unwrap_or_default());
        let other = word.not();
        let line = Look::new(
            "(?m:^)",
            [(Side::of(CharSet::of(&[0x0A])).or_edge(), Side::any())],
        );
        Ok(match look {
            L::Start => Look::new("^", [(Side::edge(), Side::any())]),
            L::End => Look::new("$", [(Side::any(), Side::edge())]),
            L::StartLF => line,
            L::EndLF => line.mirrored("(?m:$)"),
            L::StartCRLF => Look::line_start(CharSet::of(&[0x0A])),
            L::EndCRLF => {
                let cr = Side::of(CharSet::of(&[0x0D]));
                let lf = Side::of(CharSet::of(&[0x0A]));
                Look::new("(?mR:$)", [(cr.not(), lf), (Side::any(), cr.or_edge())])
            }
            L::WordAscii | L::WordUnicode => {
                Look::new(r"\b", [(word.clone(), other.clone()), (other, word)])
            }
            L::WordAsciiNegate | L::WordUnicodeNegate => {
                Look::new(r"\B", [(word.clone(), word), (other.clone(), other)])
            }
            L::WordStartAscii | L::WordStartUnicode => Look::new(r"\<", [(other, word)]),
            L::WordEndAscii | L::WordEndUnicode => Look::new(r"\>", [(word, other)]),
            L::WordStartHalfAscii | L::WordStartHalfUnicode => {
                Look::new(r"\b{start-half}", [(other, Side::any())])
            }
            L::WordEndHalfAscii | L::WordEndHalfUnicode => {
                Look::new(r"\b{end-half}", [(Side::any(), other)])
            }
        })
    }
}

/// The characters of a regex that matches exactly one.
pub(crate) fn class_of(regex: &str) -> Option<CharSet> {
    single_symbol(&Pattern::regex(regex).ok()?)
}

/// The symbols of a pattern whose form shows that it matches exactly one.
pub(crate) fn single_symbol(pattern: &Pattern) -> Option<CharSet> {
    fn collect(
        pattern: &Pattern,
        seen: &mut std::collections::HashSet<usize>,
        ranges: &mut Vec<(u32, u32)>,
    ) -> Option<()> {
        match pattern.node() {
            _ if !seen.insert(pattern.identity()) => {}
            Node::Class(set) => ranges.extend(set.ranges()),
            Node::Literal(symbols) if symbols.len() == 1 => ranges.push((symbols[0], symbols[0])),
            Node::Union(parts) => parts
                .iter()
                .try_for_each(|part| collect(part, seen, ranges))?,
            Node::Group(_, body) => collect(body, seen, ranges)?,
            _ => return None,
        }
        Some(())
    }
    let mut ranges: Vec<(u32, u32)> = Vec::new();
    collect(pattern, &mut Default::default(), &mut ranges).map(|()| CharSet::new(ranges))
}

/// The UTF-8 encodings of a class, as a graph that shares their suffixes.
fn utf8_bytes(class: &hir::ClassUnicode) -> Pattern {
    // State 0 is the start and state 1 the end. Each sequence is added from its last byte
    // backwards.
    let mut graph = Graph {
        names: vec![String::new(); 2],
        starts: vec![0],
        accepts: vec![1],
        edges: Vec::new(),
    };
    // For a range of bytes and the state that it leads to, the state that has this as its only
    // edge.
    let mut suffixes: HashMap<(u8, u8, usize), usize> = HashMap::new();
    for sequence in class
        .iter()
        .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
    {
        let mut to = 1;
        for (index, range) in sequence.as_slice().iter().enumerate().rev() {
            let fresh = graph.names.len();
            let from = if index == 0 {
                0
            } else {
                *suffixes
                    .entry((range.start, range.end, to))
                    .or_insert(fresh)
            };
            if from == fresh {
                graph.names.push(String::new());
            }
            // A state that was known has this edge already.
            if from == fresh || from == 0 {
                graph.edges.push((
                    from,
                    Pattern::class(CharSet::new([(range.start.into(), range.end.into())])),
                    to,
                ));
            }
            to = from;
        }
    }
    Pattern::new(Node::Graph(graph))
}
