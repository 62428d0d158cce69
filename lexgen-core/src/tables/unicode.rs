//! From the alphabet to a trie that gives the class of a character from its UTF-8 bytes, six bits to a level.
//!
//! The work follows the number of intervals, not of code points, since the derive runs it unoptimised.

use std::collections::HashMap;

use super::numbers::Numbers;
use crate::automata::alphabet::Alphabet;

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
    /// The intervals that meet `length` symbols from `first` on.
    fn within(&self, first: usize, length: usize) -> &[(usize, usize)] {
        let from = self.0.partition_point(|interval| interval.0 <= first) - 1;
        let count = self.0[from..]
            .iter()
            .take_while(|interval| interval.0 < first + length)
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
    /// `append` adds a new block to the numbers, and may use their end as its start. Returns the block's offset.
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
        let mut intervals = Intervals(vec![(0, column[alphabet.class_of(0x80) as usize])]);
        let high = alphabet
            .intervals
            .iter()
            .filter(|interval| interval.0 > 0x80);
        intervals
            .0
            .extend(high.map(|&(start, class)| (start as usize, column[class as usize])));
        intervals.0.dedup_by_key(|interval| interval.1);

        let mut planes: Vec<usize> = Vec::new();
        let mut uniform: HashMap<usize, usize> = HashMap::new();
        for plane in 0..if alphabet.utf8 { PLANES } else { 0 } {
            let only = Some(intervals.within(plane << 12, 1 << 12))
                .filter(|within| within.len() == 1)
                .map(|within| within[0].1);
            if let Some(&known) = only
                .and_then(|only| uniform.get(&only))
                .filter(|_| plane >= BASIC_PLANES)
            {
                planes.push(known);
                continue;
            }
            let block = plane_pages(&intervals, plane, &mut leaves);
            if plane < BASIC_PLANES {
                pages.numbers.extend(block);
                planes.push(plane);
            } else {
                planes.push(
                    pages.intern(block, |block, numbers| numbers.extend_from_slice(block)) / 64,
                );
            }
            uniform.extend(only.map(|only| (only, planes[plane])));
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
        let runs: Vec<usize> = within
            .iter()
            .map(|&(start, column)| column << 6 | start.saturating_sub(first))
            .collect();
        let leaf = leaves.intern(runs, |runs, numbers| {
            let end_of = |index: usize| runs.get(index + 1).map_or(64, |next| next & 63);
            let shared = numbers
                .iter()
                .rev()
                .take(end_of(0))
                .take_while(|&&column| column == runs[0] >> 6)
                .count();
            let base = numbers.len() - shared;
            runs.iter()
                .enumerate()
                .for_each(|(index, run)| numbers.resize(base + end_of(index), run >> 6));
        });
        // An interval that fills this page may fill the next ones too.
        let next_start = intervals
            .0
            .get(intervals.0.partition_point(|interval| interval.0 <= first))
            .map_or(usize::MAX, |next| next.0);
        block.resize(
            (block.len() + ((next_start - first) >> 6).max(1)).min(64),
            leaf,
        );
    }
    block
}
