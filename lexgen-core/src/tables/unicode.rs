//! From the alphabet to a trie that gives the class of a character from its UTF-8 bytes, six bits
//! to a level.
//!
//! The work follows the number of intervals, not of code points, since the derive runs it
//! unoptimised.

use std::collections::HashMap;

use super::numbers::Numbers;
use crate::automata::alphabet::Alphabet;

/// A *plane* here has 4096 characters, in 64 *pages* of 64. Those below U+10000 always have their
/// own pages, in order, so that the runtime finds the page of a character of two or three bytes
/// without looking up its plane.
const BASIC_PLANES: usize = 16;
const PLANES: usize = 0x110;

#[derive(Clone, Debug)]
pub(super) struct ClassTrie {
    pub planes: Numbers,
    pub pages: Numbers,
    pub leaves: Numbers,
}

/// The first symbol of each interval, and its column.
struct Intervals(Vec<(usize, usize)>);

impl Intervals {
    fn new(alphabet: &Alphabet, column: &[usize]) -> Intervals {
        // ASCII has a table of its own. Here it joins the interval after it, so that it costs no
        // leaf.
        let mut intervals = vec![(0, column[alphabet.class_of(0x80) as usize])];
        let high = alphabet
            .intervals
            .iter()
            .filter(|&&(start, _)| start > 0x80);
        intervals.extend(high.map(|&(start, class)| (start as usize, column[class as usize])));
        intervals.dedup_by_key(|&mut (_, column)| column);
        Intervals(intervals)
    }

    /// The first symbol after `symbol` that starts an interval.
    fn next_start(&self, symbol: usize) -> Option<usize> {
        let next = self.0.partition_point(|&(start, _)| start <= symbol);
        self.0.get(next).map(|&(start, _)| start)
    }

    /// The intervals that meet `length` symbols from `first` on.
    fn within(&self, first: usize, length: usize) -> &[(usize, usize)] {
        let from = self.0.partition_point(|&(start, _)| start <= first) - 1;
        let count = self.0[from..]
            .iter()
            .take_while(|&&(start, _)| start < first + length)
            .count();
        &self.0[from..from + count]
    }
}

/// Blocks of 64 numbers, each kept once. A block is known by its runs of equal numbers.
#[derive(Default)]
struct Blocks {
    numbers: Vec<usize>,
    known: HashMap<Vec<usize>, usize>,
}

impl Blocks {
    /// `append` adds a new block to the numbers, and may use their end as its start. Returns the
    /// block's offset.
    fn intern(&mut self, key: Vec<usize>, append: impl FnOnce(&[usize], &mut Vec<usize>)) -> usize {
        *self.known.entry(key).or_insert_with_key(|key| {
            append(key, &mut self.numbers);
            self.numbers.len() - 64
        })
    }
}

impl ClassTrie {
    pub fn new(alphabet: &Alphabet, column: &[usize]) -> ClassTrie {
        let mut leaves = Blocks::default();
        let mut pages = Blocks::default();
        let intervals = Intervals::new(alphabet, column);

        let mut planes: Vec<usize> = Vec::new();
        // Most planes have a single column. For each such column, this has the pages that were made
        // for it.
        let mut uniform: HashMap<usize, usize> = HashMap::new();
        let plane_count = if alphabet.utf8 { PLANES } else { 0 };
        for plane in 0..plane_count {
            let only_column = match *intervals.within(plane << 12, 1 << 12) {
                [(_, column)] => Some(column),
                _ => None,
            };
            let known = only_column.and_then(|column| uniform.get(&column).copied());
            let number = if plane < BASIC_PLANES {
                pages
                    .numbers
                    .extend(plane_pages(&intervals, plane, &mut leaves));
                plane
            } else if let Some(known) = known {
                known
            } else {
                let block = plane_pages(&intervals, plane, &mut leaves);
                pages.intern(block, |block, numbers| numbers.extend_from_slice(block)) / 64
            };
            planes.push(number);
            if let Some(column) = only_column {
                uniform.insert(column, number);
            }
        }
        ClassTrie {
            planes: Numbers::new(planes),
            pages: Numbers::new(pages.numbers),
            leaves: Numbers::new(leaves.numbers),
        }
    }

    pub fn bytes(&self) -> usize {
        self.planes.bytes() + self.pages.bytes() + self.leaves.bytes()
    }
}

/// The offset of the leaf of each of the 64 pages of a plane.
fn plane_pages(intervals: &Intervals, plane: usize, leaves: &mut Blocks) -> Vec<usize> {
    let mut block: Vec<usize> = Vec::with_capacity(64);
    while block.len() < 64 {
        let first = plane << 12 | block.len() << 6;
        let within = intervals.within(first, 64);
        // Each run is its column, and in the low six bits its first place in the page.
        let runs: Vec<usize> = within
            .iter()
            .map(|&(start, column)| column << 6 | start.saturating_sub(first))
            .collect();
        let leaf = leaves.intern(runs, append_leaf);
        // An interval that fills this page may fill the next ones too.
        let next_start = intervals.next_start(first).unwrap_or(usize::MAX);
        let alike = ((next_start - first) >> 6).max(1);
        block.resize((block.len() + alike).min(64), leaf);
    }
    block
}

/// Appends the 64 columns of a page. Its first run overlaps the end of the leaf before, as far as
/// those are alike.
fn append_leaf(runs: &[usize], numbers: &mut Vec<usize>) {
    let column_of = |index: usize| runs[index] >> 6;
    let end_of = |index: usize| runs.get(index + 1).map_or(64, |next| next & 63);
    let shared = numbers
        .iter()
        .rev()
        .take(end_of(0))
        .take_while(|&&column| column == column_of(0))
        .count();
    let base = numbers.len() - shared;
    for index in 0..runs.len() {
        numbers.resize(base + end_of(index), column_of(index));
    }
}
