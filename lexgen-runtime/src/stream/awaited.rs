//! Watches a stream's buffer for the input that an action lacks, so that the action need not run
//! again for each piece.

use crate::alloc::vec::Vec;
use crate::engine::cursor::bump::Shortage;
use crate::engine::scan::needle::Needle;

/// A `Shortage` that owns its text, and how far the search for that has got.
#[derive(Default)]
pub struct Awaited {
    enough: usize,
    text: Vec<u8>,
    needle: Needle,
    from: usize,
}

impl Awaited {
    /// Starts to watch for what `shortage` asks.
    pub fn new(shortage: Shortage<'_>) -> Awaited {
        Awaited {
            enough: shortage.enough,
            text: shortage.text.to_vec(),
            needle: Needle::new(shortage.text),
            from: shortage.from,
        }
    }

    /// Makes its offsets count from `start`. They then hold when the buffer loses earlier text.
    pub fn count_from(&mut self, start: usize) {
        self.enough = self.enough.saturating_sub(start);
        self.from = self.from.saturating_sub(start);
    }

    /// Whether it is in `input`, which starts where `count_from` has said.
    pub fn is_in(&mut self, input: &[u8]) -> bool {
        input.len() >= self.enough || self.needle.find(&self.text, input, &mut self.from)
    }
}
