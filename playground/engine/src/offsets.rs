//! From lexgen's offsets, which count bytes of UTF-8, to JavaScript's, which count units of UTF-16.

use std::ops::Range;

pub struct Offsets<'t> {
    text: &'t str,
    /// For each byte and for the end, the units before the character that it is part of.
    units: Vec<u32>,
}

impl<'t> Offsets<'t> {
    /// For an input, which is scanned as it is.
    pub fn of_input(text: &'t str) -> Self {
        Offsets::after(0, text)
    }

    /// For rules, whose offsets start after a byte-order mark.
    pub fn of_rules(text: &'t str) -> Self {
        match text.strip_prefix('\u{FEFF}') {
            Some(rest) => Offsets::after(1, rest),
            None => Offsets::after(0, text),
        }
    }

    fn after(mut count: u32, text: &'t str) -> Self {
        let mut units = Vec::with_capacity(text.len() + 1);
        for c in text.chars() {
            units.extend(std::iter::repeat_n(count, c.len_utf8()));
            count += c.len_utf16() as u32;
        }
        units.push(count);
        Offsets { text, units }
    }

    /// The offset of the character that the unit at `place` is part of.
    #[cfg(feature = "tabs")]
    pub fn byte(&self, place: u32) -> usize {
        let last = self
            .units
            .partition_point(|&units| units <= place)
            .saturating_sub(1);
        self.units
            .partition_point(|&units| units < self.units[last])
    }

    /// The units of all characters that `bytes` touch. A lexer of bytes may match half of one.
    pub fn range(&self, bytes: Range<usize>) -> (u32, u32) {
        let start = bytes.start.min(self.text.len());
        let end = (bytes.end..self.text.len()).find(|&end| self.text.is_char_boundary(end));
        let end = end.unwrap_or(self.text.len());
        (self.units[start], self.units[end])
    }
}
