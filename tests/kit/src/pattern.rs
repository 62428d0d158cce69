//! What a pattern means, whichever syntax it was written in.

use std::ops::RangeInclusive;
use std::rc::Rc;

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{self, Hir, HirKind, Look};

/// What `$` stands for in a spec for bytes.
pub(crate) const ASCII_LINE_END: &str = r"\r\n|[\n\x0B\x0C\r]";
/// What `$` stands for in a spec for UTF-8.
pub(crate) const LINE_END: &str = "\\r\\n|[\\n\\x0B\\x0C\\r\\x85\u{2028}\u{2029}]";

/// From an input and the start of a match to its end.
type FindEnd = dyn Fn(&str, usize) -> Option<usize>;

/// A set of strings. In a lexer for bytes, a character stands for the byte of the same number.
#[derive(Clone)]
pub enum Pattern {
    Literal(Vec<u8>),
    Class(Class),
    Look(Look),
    Concat(Vec<Pattern>),
    Union(Vec<Pattern>),
    Repeat {
        body: Box<Pattern>,
        min: usize,
        max: Option<usize>,
    },
    Not(Box<Pattern>),
    /// Matches what another regex engine says it does.
    Engine(Rc<FindEnd>),
}

impl Pattern {
    /// A regex for UTF-8, in the syntax of the `regex` crate and without lazy repeats.
    pub fn regex(regex: &str) -> Pattern {
        Pattern::parse(regex, false)
    }

    /// The pattern whose match in an input, from an offset on, ends where `find_end` says.
    pub fn engine(find_end: impl Fn(&str, usize) -> Option<usize> + 'static) -> Pattern {
        Pattern::Engine(Rc::new(find_end))
    }

    pub(crate) fn parse(regex: &str, bytes: bool) -> Pattern {
        let mut parser = ParserBuilder::new().unicode(!bytes).utf8(!bytes).build();
        Pattern::from_hir(&parser.parse(regex).unwrap())
    }

    fn from_hir(hir: &Hir) -> Pattern {
        let all = |parts: &[Hir]| parts.iter().map(Pattern::from_hir).collect();
        match hir.kind() {
            HirKind::Empty => Pattern::Literal(Vec::new()),
            HirKind::Literal(literal) => Pattern::Literal(literal.0.to_vec()),
            HirKind::Class(hir::Class::Unicode(class)) => {
                let ranges = class.iter().map(|range| range.start()..=range.end());
                Pattern::Class(Class(ranges.collect()))
            }
            HirKind::Class(hir::Class::Bytes(class)) => {
                let ranges = class.iter();
                let ranges = ranges.map(|range| range.start().into()..=range.end().into());
                Pattern::Class(Class(ranges.collect()))
            }
            HirKind::Look(look) => Pattern::Look(*look),
            HirKind::Capture(group) => Pattern::from_hir(&group.sub),
            HirKind::Concat(parts) => Pattern::Concat(all(parts)),
            HirKind::Alternation(parts) => Pattern::Union(all(parts)),
            HirKind::Repetition(repetition) => {
                assert!(repetition.greedy, "a lazy repeat needs `Pattern::engine`");
                let max = repetition.max.map(|max| max as usize);
                Pattern::from_hir(&repetition.sub).repeat(repetition.min as usize, max)
            }
        }
    }

    pub(crate) fn any_symbol() -> Pattern {
        Pattern::Class(Class(vec!['\0'..=char::MAX]))
    }

    pub(crate) fn one_of(bytes: &[u8]) -> Pattern {
        let literals = bytes.iter().map(|&byte| Pattern::Literal(vec![byte]));
        Pattern::Union(literals.collect())
    }

    pub(crate) fn then(self, next: Pattern) -> Pattern {
        Pattern::Concat(vec![self, next])
    }

    pub(crate) fn or(self, other: Pattern) -> Pattern {
        Pattern::Union(vec![self, other])
    }

    pub(crate) fn repeat(self, min: usize, max: Option<usize>) -> Pattern {
        let body = Box::new(self);
        Pattern::Repeat { body, min, max }
    }

    pub(crate) fn complement(self) -> Pattern {
        Pattern::Not(Box::new(self))
    }

    /// `~a`, which is defined as `!([^]* a [^]*) a`.
    pub(crate) fn up_to(self) -> Pattern {
        let anything = || Pattern::any_symbol().repeat(0, None);
        let containing = Pattern::Concat(vec![anything(), self.clone(), anything()]);
        containing.complement().then(self)
    }
}

/// Ranges of symbols, in ascending order.
#[derive(Clone)]
pub struct Class(pub(crate) Vec<RangeInclusive<char>>);

impl Class {
    pub(crate) fn contains(&self, symbol: char) -> bool {
        let index = self.0.partition_point(|range| *range.end() < symbol);
        let range = self.0.get(index);
        range.is_some_and(|range| range.contains(&symbol))
    }
}
