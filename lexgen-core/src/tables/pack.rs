//! Compresses the tables of a generated file in the manner of LZ77; see
//! `lexgen_runtime::engine::tables::unpack`.

use std::collections::HashMap;

use lexgen_runtime::engine::tables::unpack::{
    BASE, DISTANCE_DIGITS, LENGTH_DIGITS, TAKE_DIGITS, ZERO,
};

/// A shorter repeat would save next to nothing, and each costs the compiler time.
const SHORTEST_REPEAT: usize = 8;

/// `bytes` as steps, each of which takes some bytes as they are and then repeats earlier ones.
pub(super) fn pack(bytes: &[u8]) -> Vec<u8> {
    // The largest number that fits so many digits.
    let most = |digits: usize| BASE.pow(digits as u32) - 1;
    // The first and the last place of each short stretch. The first lets a run of one byte double
    // with each step.
    let mut places: HashMap<&[u8], [usize; 2]> = HashMap::new();
    let mut packed: Vec<u8> = Vec::new();
    // The bytes from `taken_from` to `at` have found no repeat, and wait for the next step.
    let mut taken_from = 0;
    let mut at = 0;
    while taken_from < bytes.len() {
        // The length and the distance of the repeat of what stands at `from`. It cannot overlap its
        // own output.
        let repeat_from = |from: usize| {
            let same = bytes[from..at]
                .iter()
                .zip(&bytes[at..])
                .take(most(LENGTH_DIGITS))
                .take_while(|(a, b)| a == b);
            (same.count(), at - from)
        };
        let sources = bytes
            .get(at..at + SHORTEST_REPEAT)
            .and_then(|start| places.get(start))
            .into_iter()
            .flatten();
        let best = sources
            .filter(|&&from| at - from <= most(DISTANCE_DIGITS))
            .map(|&from| repeat_from(from))
            .max();
        let (length, distance) = best
            .filter(|&(length, _)| length >= SHORTEST_REPEAT)
            .unwrap_or_default();
        let ends_step = length > 0 || at == bytes.len() || at - taken_from == most(TAKE_DIGITS);
        if ends_step {
            push_number(&mut packed, at - taken_from, TAKE_DIGITS);
            packed.extend(&bytes[taken_from..at]);
            push_number(&mut packed, length, LENGTH_DIGITS);
            push_number(&mut packed, distance, DISTANCE_DIGITS);
            taken_from = at + length;
        }
        let next = if ends_step { taken_from } else { at + 1 };
        // Later repeats may start in the bytes that were just passed.
        for (place, start) in (at..next).zip(bytes[at..].windows(SHORTEST_REPEAT)) {
            places.entry(start).or_insert([place; 2])[1] = place;
        }
        at = next;
    }
    packed
}

/// Appends `value` with exactly `digits` digits, the highest first.
fn push_number(packed: &mut Vec<u8>, value: usize, digits: usize) {
    debug_assert!(value < BASE.pow(digits as u32));
    packed.extend(
        (0..digits as u32)
            .rev()
            .map(|digit| ZERO + (value / BASE.pow(digit) % BASE) as u8),
    );
}
