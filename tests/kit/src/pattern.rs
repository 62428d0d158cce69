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
    /// The empty string, where no match of this starts.
    NotAhead(Box<Pattern>),
    /// The empty string, where the symbol before matches this.
    Behind(Box<Pattern>),
    /// The empty string, where no symbol before matches this.
    NotBehind(Box<Pattern>),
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

    /// Also reads `(?!..)`, `(?<=..)` and `(?<!..)`.
    pub(crate) fn parse(regex: &str, bytes: bool) -> Pattern {
        // The parser knows no look-around, so each becomes a group whose name says what it was.
        let mut regex = regex.to_owned();
        for (opener, name) in [
            ("(?!", "not_ahead"),
            ("(?<=", "behind"),
            ("(?<!", "not_behind"),
        ] {
            for number in 0..regex.matches(opener).count() {
                regex = regex.replacen(opener, &format!("(?<{name}.{number}>"), 1);
            }
        }
        let mut parser = ParserBuilder::new().unicode(!bytes).utf8(!bytes).build();
        Pattern::from_hir(&parser.parse(&regex).unwrap())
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
            HirKind::Capture(group) => {
                let body = Pattern::from_hir(&group.sub);
                match group.name.as_ref().and_then(|name| name.split_once('.')) {
                    Some(("not_ahead", _)) => Pattern::NotAhead(Box::new(body)),
                    Some(("behind", _)) => Pattern::Behind(Box::new(body)),
                    Some(("not_behind", _)) => Pattern::NotBehind(Box::new(body)),
                    _ => body,
                }
            }
            HirKind::Concat(parts) => Pattern::Concat(all(parts)),
            HirKind::Alternation(parts) => Pattern::Union(all(parts)),
            HirKind::Repetition(repetition) => {
                assert!(repetition.greedy, "a lazy repeat needs `Pattern::engine`");
                let max = repetition.max.map(|max| max as usize);
                Pattern::from_hir(&repetition.sub).repeat(repetition.min as usize, max)
            }
        }
    }

    /// The fewest and the most symbols of a match, whether or not its assertions can hold.
    pub(crate) fn lengths(&self, bytes: bool) -> (usize, usize) {
        let of = |part: &Pattern| part.lengths(bytes);
        match self {
            Pattern::Literal(literal) if bytes => (literal.len(), literal.len()),
            Pattern::Literal(literal) => {
                let count = str::from_utf8(literal).unwrap().chars().count();
                (count, count)
            }
            Pattern::Class(_) => (1, 1),
            Pattern::Look(_)
            | Pattern::NotAhead(_)
            | Pattern::Behind(_)
            | Pattern::NotBehind(_) => (0, 0),
            Pattern::Concat(parts) => parts.iter().map(of).fold((0, 0), |sum, part| {
                (sum.0 + part.0, sum.1.saturating_add(part.1))
            }),
            Pattern::Union(parts) => parts.iter().map(of).fold((usize::MAX, 0), |all, part| {
                (all.0.min(part.0), all.1.max(part.1))
            }),
            Pattern::Repeat { body, min, max } => {
                let (fewest, most) = of(body);
                (fewest * min, most.saturating_mul(max.unwrap_or(usize::MAX)))
            }
            Pattern::Not(_) | Pattern::Engine(_) => (0, usize::MAX),
        }
    }

    pub(crate) fn has_assertion(&self) -> bool {
        match self {
            Pattern::Literal(_) | Pattern::Class(_) | Pattern::Engine(_) => false,
            Pattern::Look(_)
            | Pattern::NotAhead(_)
            | Pattern::Behind(_)
            | Pattern::NotBehind(_) => true,
            Pattern::Concat(parts) | Pattern::Union(parts) => {
                parts.iter().any(Pattern::has_assertion)
            }
            Pattern::Repeat { body, .. } | Pattern::Not(body) => body.has_assertion(),
        }
    }

    /// Whether it is a class or a single literal symbol.
    pub(crate) fn is_one_symbol(&self, bytes: bool) -> bool {
        matches!(self, Pattern::Class(_) | Pattern::Literal(_)) && self.lengths(bytes) == (1, 1)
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
