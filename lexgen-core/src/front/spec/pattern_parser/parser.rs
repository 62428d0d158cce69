//! The state that the readers of operators, classes and escapes share.

use crate::diagnostic::{Diagnostic, Span};
use crate::front::spec::syntax::Macros;
use crate::model::limits::Limits;
use crate::syntax::reader::Reader;

pub(super) type Parsed<T> = Result<T, Diagnostic>;

/// Where a pattern stands, which decides how it ends and whether it may have context.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Macro,
    Rule,
    /// All of the text, which may have context.
    Alone,
    /// All of the text, which may not have context.
    Label,
}

pub(in crate::front::spec) struct PatternParser<'p> {
    pub(super) reader: &'p mut Reader,
    pub(super) place: Place,
    pub(super) macros: &'p Macros,
    pub(super) limits: &'p Limits,
    pub(super) depth: usize,
    /// The number of parentheses that are open.
    pub(super) open_groups: usize,
    /// The end of the last part of the pattern, without the space after it.
    pub(super) end: usize,
    pub(super) warnings: Vec<Diagnostic>,
    /// The runs of characters that stand for themselves without quotes or escapes.
    pub(super) plain: Vec<Span>,
}

impl<'p> PatternParser<'p> {
    pub fn new(
        reader: &'p mut Reader,
        place: Place,
        macros: &'p Macros,
        limits: &'p Limits,
    ) -> Self {
        PatternParser {
            end: reader.at,
            reader,
            place,
            macros,
            limits,
            depth: 0,
            open_groups: 0,
            warnings: Vec::new(),
            plain: Vec::new(),
        }
    }

    /// Notes that the character from `start` to here stands for itself.
    pub(super) fn note_plain(&mut self, start: usize) {
        match self.plain.last_mut() {
            Some(run) if run.end == start => run.end = self.reader.at,
            _ => self.plain.push(self.reader.since(start)),
        }
    }

    /// Goes one level deeper, unless that passes the limit on nesting.
    pub(super) fn deeper(&mut self) -> Parsed<()> {
        self.depth += 1;
        self.limits.check_nesting(self.depth, self.reader.here())
    }
}
