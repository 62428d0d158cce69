//! Between offsets in bytes and the protocol's positions, which are a line and units of UTF-16.

use std::ops::Range;

use lsp_types::Position;

/// For a text as core has it: with LF for each line end, and without a byte-order mark.
pub struct Positions {
    /// The bytes of each line, without its end.
    lines: Vec<Range<usize>>,
    /// The offset of each character beyond ASCII and the one after it, each with the units before
    /// it.
    wide: Vec<[(usize, usize); 2]>,
    /// Whether the editor's text has a byte-order mark, which takes the first column.
    has_mark: bool,
}

impl Positions {
    pub fn new(text: &str, has_mark: bool) -> Positions {
        let mut start = 0;
        let lines = text.split('\n').map(|line| {
            let bytes = start..start + line.len();
            start = bytes.end + 1;
            bytes
        });
        let mut wide = Vec::new();
        let mut units = 0;
        for (at, c) in text.char_indices() {
            if !c.is_ascii() {
                wide.push([(at, units), (at + c.len_utf8(), units + c.len_utf16())]);
            }
            units += c.len_utf16();
        }
        Positions {
            lines: lines.collect(),
            wide,
            has_mark,
        }
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_of(offset);
        let column = self.units(offset) - self.units(self.lines[line].start) + self.margin(line);
        Position::new(line as u32, column as u32)
    }

    pub fn range(&self, bytes: Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(bytes.start), self.position(bytes.end))
    }

    /// The part of `bytes` on each line, unless it is empty.
    pub fn by_line(&self, bytes: Range<usize>) -> impl Iterator<Item = lsp_types::Range> {
        let lines = &self.lines[self.line_of(bytes.start)..=self.line_of(bytes.end)];
        let parts = lines
            .iter()
            .map(move |line| line.start.max(bytes.start)..line.end.min(bytes.end));
        parts
            .filter(|part| !part.is_empty())
            .map(|part| self.range(part))
    }

    /// A position beyond its line or the text means their end, and one inside a character its
    /// start.
    pub fn offset(&self, position: Position) -> usize {
        let number = position.line as usize;
        let Some(line) = self.lines.get(number) else {
            return self.lines.last().map_or(0, |last| last.end);
        };
        let column = (position.character as usize).saturating_sub(self.margin(number));
        let units = self.units(line.start).saturating_add(column);
        let passed = self.wide.partition_point(|[(_, start), _]| *start < units);
        let offset = match self.wide[..passed].last() {
            None => units,
            Some(&[(start, _), (_, end_units)]) if units < end_units => start,
            Some(&[_, (end, end_units)]) => end.saturating_add(units - end_units),
        };
        offset.min(line.end)
    }

    fn line_of(&self, offset: usize) -> usize {
        self.lines.partition_point(|line| line.start <= offset) - 1
    }

    /// The units before an offset, from the start of the text.
    fn units(&self, offset: usize) -> usize {
        let passed = self.wide.partition_point(|[_, (end, _)]| *end <= offset);
        let last = self.wide[..passed].last();
        last.map_or(offset, |&[_, (end, units)]| units + offset - end)
    }

    fn margin(&self, line: usize) -> usize {
        usize::from(self.has_mark && line == 0)
    }
}
