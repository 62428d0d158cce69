//! Sets of characters, or of bytes, as sorted ranges that neither touch nor hold a surrogate.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

pub(crate) const MAX_CHAR: u32 = 0x10FFFF;
pub(crate) const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);

/// A set of symbols. Equal sets have equal ranges, so they can be compared and hashed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct CharSet {
    ranges: Vec<(u32, u32)>,
}

impl CharSet {
    /// The union of inclusive ranges, given in any order.
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut given: Vec<(u32, u32)> = ranges.into_iter().collect();
        // Most callers give sorted ranges, and sorting is slow in the unoptimised macro.
        if !given.is_sorted() {
            given.sort_unstable();
        }
        let mut ranges: Vec<(u32, u32)> = Vec::with_capacity(given.len());
        for (low, high) in given {
            match ranges.last_mut() {
                Some(last) if low <= last.1 + 1 => last.1 = last.1.max(high),
                _ => ranges.push((low, high)),
            }
        }
        // Cuts the surrogates out of the ranges that meet them.
        let first = ranges.partition_point(|range| range.1 < SURROGATES.0);
        let after = ranges.partition_point(|range| range.0 <= SURROGATES.1);
        if first < after {
            let sides = [
                (ranges[first].0, SURROGATES.0 - 1),
                (SURROGATES.1 + 1, ranges[after - 1].1),
            ];
            ranges.splice(
                first..after,
                sides.into_iter().filter(|side| side.0 <= side.1),
            );
        }
        CharSet { ranges }
    }

    pub fn of(symbols: &[u32]) -> Self {
        Self::new(symbols.iter().map(|&symbol| (symbol, symbol)))
    }

    /// The symbols from 0 to `max`, inclusive.
    pub fn up_to(max: u32) -> Self {
        Self::new([(0, max)])
    }

    pub fn from_class(class: &ClassUnicode) -> Self {
        Self::new(
            class
                .ranges()
                .iter()
                .map(|range| (range.start() as u32, range.end() as u32)),
        )
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.ranges
            .iter()
            .map(|&(low, high)| (high - low) as usize + 1)
            .sum()
    }

    pub fn symbols(&self) -> impl Iterator<Item = u32> {
        self.ranges.iter().flat_map(|&(low, high)| low..=high)
    }

    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    pub fn contains(&self, symbol: u32) -> bool {
        self.first_from(symbol) == Some(symbol)
    }

    /// The least member that is not below `symbol`.
    fn first_from(&self, symbol: u32) -> Option<u32> {
        let index = self.ranges.partition_point(|&(_, high)| high < symbol);
        self.ranges.get(index).map(|&(low, _)| low.max(symbol))
    }

    pub fn union(&self, other: &CharSet) -> CharSet {
        Self::new(self.ranges.iter().chain(&other.ranges).copied())
    }

    /// All other characters.
    pub fn complement(&self) -> CharSet {
        // Each gap starts after one range, and ends before the next.
        let lows = std::iter::once(0).chain(self.ranges.iter().map(|range| range.1 + 1));
        let ends = self
            .ranges
            .iter()
            .map(|range| range.0)
            .chain([MAX_CHAR + 1]);
        Self::new(
            lows.zip(ends)
                .filter(|(low, end)| low < end)
                .map(|(low, end)| (low, end - 1)),
        )
    }

    pub fn difference(&self, other: &CharSet) -> CharSet {
        self.complement().union(other).complement()
    }

    pub fn intersection(&self, other: &CharSet) -> CharSet {
        self.difference(&other.complement())
    }

    /// This set with the other cases of its characters, by Unicode's simple case folding.
    pub fn with_other_cases(&self) -> CharSet {
        let range = |&(low, high): &(u32, u32)| {
            Some(ClassUnicodeRange::new(
                char::from_u32(low)?,
                char::from_u32(high)?,
            ))
        };
        let mut class = ClassUnicode::new(self.ranges.iter().filter_map(range));
        class.case_fold_simple();
        Self::from_class(&class)
    }

    /// The member that reads best in an example, after its rank among the kinds of character: lower
    /// reads better.
    pub fn most_readable(&self) -> Option<(usize, u32)> {
        const KINDS: [(char, char); 7] = [
            ('a', 'z'),
            ('0', '9'),
            ('A', 'Z'),
            ('!', '~'),
            (' ', ' '),
            ('\n', '\n'),
            ('\u{C0}', '\u{D7FF}'),
        ];
        let first_in = |(low, high): (char, char)| {
            self.first_from(low as u32)
                .filter(|&symbol| symbol <= high as u32)
        };
        let preferred = KINDS
            .into_iter()
            .enumerate()
            .find_map(|(rank, kind)| Some((rank, first_in(kind)?)));
        preferred.or_else(|| Some((KINDS.len(), self.ranges.first()?.0)))
    }
}

/// The characters of `text`, or its bytes.
pub(crate) fn symbols_of(text: &str, utf8: bool) -> Vec<u32> {
    if utf8 {
        text.chars().map(u32::from).collect()
    } else {
        text.bytes().map(u32::from).collect()
    }
}
