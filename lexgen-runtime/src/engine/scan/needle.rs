//! Finds a text in the input in linear time and with no table, by the two-way algorithm (Crochemore
//! and Perrin, "Two-way string-matching", 1991). The search can go on when the input has grown.
//!
//! The text is cut in two at a *critical* place. The right part is compared first. A mismatch after
//! `n` of its bytes then rules out the next `n` places too, so no byte is compared there twice.

use crate::engine::platform::vector::Vector;
use crate::engine::scan::run::bytes_at;

/// What the search knows of its text.
#[derive(Clone, Copy, Default)]
pub struct Needle {
    /// Where the right part starts.
    cut: usize,
    /// How far to move on if only the left part differs.
    shift: usize,
}

impl Needle {
    /// Prepares the search for `text`.
    pub fn new(text: &[u8]) -> Needle {
        let (cut, period) = greatest_suffix(text, false).max(greatest_suffix(text, true));
        let is_periodic = text.get(period..period + cut) == Some(&text[..cut]);
        let shift = match is_periodic {
            true => period,
            false => cut.max(text.len() - cut) + 1,
        };
        Needle { cut, shift }
    }

    /// Moves `at` to the next place where `text` is in `input`, and returns whether there is one.
    /// Otherwise `at` is where to go on in a longer input.
    pub fn find(self, text: &[u8], input: &[u8], at: &mut usize) -> bool {
        let (left, right) = text.split_at(self.cut);
        while let Some(window) = input.get(*at..*at + text.len()) {
            let mut pairs = right.iter().zip(&window[self.cut..]);
            *at += match pairs.position(|(wanted, found)| wanted != found) {
                Some(0) => distance_to(right[0], &input[*at + self.cut..]),
                Some(equal) => equal + 1,
                None if window.starts_with(left) => return true,
                None => self.shift,
            };
        }
        false
    }
}

/// The start and the period of the suffix of `text` that sorts last, or with `is_reversed` of the
/// one that does so if bytes sort the other way.
fn greatest_suffix(text: &[u8], is_reversed: bool) -> (usize, usize) {
    // `rival` is a later suffix, whose first `equal` bytes are those of the `best` one so far.
    let (mut best, mut rival, mut equal, mut period) = (0, 1, 0, 1);
    while let Some(&byte) = text.get(rival + equal) {
        if byte == text[best + equal] {
            equal += 1;
            if equal == period {
                (rival, equal) = (rival + period, 0);
            }
        } else if (byte < text[best + equal]) != is_reversed {
            (rival, equal) = (rival + equal + 1, 0);
            period = rival - best;
        } else {
            (best, rival, equal, period) = (rival, rival + 1, 0, 1);
        }
    }
    (best, period)
}

/// The offset of the first `byte` in `input`, or its length.
fn distance_to(byte: u8, input: &[u8]) -> usize {
    let mut at = 0;
    while let Some(bytes) = bytes_at(input, at).and_then(Vector::load) {
        if bytes.equal(bytes.splat(byte)).marks() != 0 {
            break;
        }
        at += 16;
    }
    at + input[at..].iter().take_while(|&&own| own != byte).count()
}
