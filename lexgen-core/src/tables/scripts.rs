//! Finds the scripts whose words the loops take, for `lexgen_runtime::engine::scan::wide`.
//!
//! A *page* is 64 characters that differ only in their last byte, and a *block* is two pages. Most
//! alphabets have a block each. A script is as many of their letters as one vector test can know.

use std::cmp::Reverse;
use std::ops::Range;

use lexgen_runtime::engine::scan::wide::{FIRST_AFTER_LATIN, SCRIPT};

use super::loops::shift_and_top;
use crate::automata::StateId;
use crate::automata::dfa::Dfa;

const PAGE: u32 = 64;
const BLOCK: u32 = 128;

/// The characters of three bytes that share their first.
const PLANE: u32 = 4096;

/// The alphabets from Greek to Georgian. Later ones are too seldom written for their room.
const ALPHABETS: Range<u32> = FIRST_AFTER_LATIN as u32 * PAGE..0x1100;

/// The surrogates start here, and no script lies after them.
const END: u32 = 0xD800;

/// Fewer characters than this in a block, such as its digits, make no words.
const FEWEST_LETTERS: usize = 20;

/// `Tables::script_of_block` and `Tables::scripts`.
#[derive(Clone, Debug, Default)]
pub(super) struct Scripts {
    pub of_block: Vec<u8>,
    pub entries: Vec<u8>,
}

impl Scripts {
    /// Each block gets the largest script that one of the `loops` has there. Those of free text,
    /// such as comments, come last: they take the scripts of names, but not the other way round.
    pub fn new(dfa: &Dfa, loops: &[StateId]) -> Scripts {
        if !dfa.alphabet.utf8 {
            return Scripts::default();
        }
        // An entry has a bit for each loop.
        let loops = loops.iter().take(64);
        let loops: Vec<Taken> = loops.map(|&state| Taken::new(dfa, state)).collect();
        let mut candidates: Vec<(bool, Script)> = Vec::new();
        for taken in &loops {
            let is_free_text = taken.has(&ALPHABETS);
            candidates.extend(taken.scripts().map(|script| (is_free_text, script)));
        }
        candidates.sort_by_key(|(is_free_text, script)| (*is_free_text, Reverse(script.size())));

        let mut scripts = Scripts::default();
        for (_, script) in candidates {
            let blocks = script.blocks();
            let length = scripts.of_block.len().max(blocks.end);
            scripts.of_block.resize(length, u8::MAX);
            if scripts.of_block[blocks.clone()]
                .iter()
                .all(|&index| index == u8::MAX)
            {
                scripts.of_block[blocks].fill((scripts.entries.len() / SCRIPT) as u8);
                let takes_it = |taken: &Taken| script.ranges.iter().all(|range| taken.has(range));
                let takers = (0..).zip(&loops).filter(|(_, taken)| takes_it(taken));
                let takers: u64 = takers.map(|(bit, _)| 1 << bit).sum();
                scripts.entries.extend(script.rows().as_flattened());
                scripts.entries.extend(takers.to_le_bytes());
            }
        }
        scripts
    }
}

/// The characters on which a loop stays where it is, in ascending ranges with gaps.
struct Taken(Vec<Range<u32>>);

impl Taken {
    fn new(dfa: &Dfa, state: StateId) -> Taken {
        let classes = (0..).take(dfa.alphabet.len());
        let staying = classes.filter(|&class| dfa.step(state, class) == state);
        let characters = dfa.alphabet.symbols(staying);
        let ranges = characters.ranges().iter();
        Taken(ranges.map(|&(low, high)| low..high + 1).collect())
    }

    /// The parts of its ranges that lie within `bounds`.
    fn within(&self, bounds: Range<u32>) -> impl Iterator<Item = Range<u32>> {
        let first = self.0.partition_point(|range| range.end <= bounds.start);
        (self.0[first..].iter())
            .take_while(move |range| range.start < bounds.end)
            .map(move |range| range.start.max(bounds.start)..range.end.min(bounds.end))
    }

    fn has(&self, range: &Range<u32>) -> bool {
        self.within(range.clone()).next().as_ref() == Some(range)
    }

    fn scripts(&self) -> impl Iterator<Item = Script> {
        let blocks = ALPHABETS.step_by(BLOCK as usize);
        let large = self.within(ALPHABETS.end..END).filter_map(Script::large);
        blocks.filter_map(|block| self.alphabet(block)).chain(large)
    }

    /// The longest range of each page of the block at `start`, if most words have no other letters.
    fn alphabet(&self, start: u32) -> Option<Script> {
        let longest = |page: u32| self.within(page..page + PAGE).max_by_key(Range::len);
        let ranges = [start, start + PAGE].into_iter().filter_map(longest);
        let script = Script {
            ranges: ranges.collect(),
            unit: PAGE,
        };
        let letters: usize = self
            .within(start..start + BLOCK)
            .map(|range| range.len())
            .sum();
        (script.size() >= FEWEST_LETTERS && 3 * script.size() >= 2 * letters).then_some(script)
    }
}

/// Characters of one length, which fill each `unit` that they reach but the first and the last.
struct Script {
    /// One range, or one in each page of a block.
    ranges: Vec<Range<u32>>,
    /// `PAGE` for an alphabet, or `PLANE` for a large script, whose range has whole pages.
    unit: u32,
}

impl Script {
    /// The whole pages of a range as large as those of Chinese and Korean.
    fn large(range: Range<u32>) -> Option<Script> {
        let pages = range.start.next_multiple_of(PAGE)..range.end / PAGE * PAGE;
        (pages.len() >= PLANE as usize).then(|| Script {
            ranges: vec![pages],
            unit: PLANE,
        })
    }

    fn size(&self) -> usize {
        self.ranges.iter().map(Range::len).sum()
    }

    /// Its first and its last range, which may be the same.
    fn ends(&self) -> [&Range<u32>; 2] {
        [&self.ranges[0], &self.ranges[self.ranges.len() - 1]]
    }

    fn blocks(&self) -> Range<usize> {
        let [first, last] = self.ends();
        (first.start / BLOCK) as usize..last.end.div_ceil(BLOCK) as usize
    }

    /// What `wide::word_length` reads. The whole pages of Hangul are EA B0 80 to ED 9D BF:
    ///
    /// ```text
    /// byte        0        1        2
    /// always      EA..ED   80..BF   80..BF
    /// after EA             B0..BF
    /// after ED             80..9D
    /// ```
    fn rows(&self) -> [[u8; 16]; 8] {
        let [first, last] = self.ends();
        let unit = self.unit;
        // The first and the last character in the first unit, and those in the last.
        let low = [first.start, (first.end - 1).min(first.start | (unit - 1))].map(bytes_of);
        let high = [last.start.max((last.end - 1) / unit * unit), last.end - 1].map(bytes_of);
        let width = low[0].len();
        // The first byte that varies within a unit.
        let varying = if unit == PAGE { width - 1 } else { 1 };

        let column = |lane: usize| {
            let byte = lane % width;
            let [shift, top] = match byte < varying {
                true => shift_and_top(low[0][byte], high[1][byte]),
                false => shift_and_top(0x80, 0xBF),
            };
            let [low, high] = [&low, &high].map(|[from, to]| match byte == varying {
                true => (from[byte - 1], shift_and_top(from[byte], to[byte])),
                false => (0, shift_and_top(0, 0xFF)),
            });
            [
                shift, top, low.0, low.1[0], low.1[1], high.0, high.1[0], high.1[1],
            ]
        };
        let columns: [[u8; 8]; 16] = std::array::from_fn(column);
        std::array::from_fn(|row| columns.map(|column| column[row]))
    }
}

fn bytes_of(character: u32) -> Vec<u8> {
    let character = char::from_u32(character).expect("scripts lie before the surrogates");
    character.to_string().into_bytes()
}
