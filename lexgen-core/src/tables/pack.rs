//! Compresses the tables of a generated file in the manner of LZ77; see
//! `lexgen_runtime::engine::tables::unpack`.
//!
//! rustc reads a megabyte of a byte string in the time that it takes to evaluate a few dozen steps.
//! So only the longest repeats become steps, and all else stays as it is.

use std::cmp::Reverse;
use std::collections::HashMap;

use lexgen_runtime::engine::tables::unpack::Step;

/// A shorter repeat would save too little for the time that it costs the compiler.
const SHORTEST_REPEAT: usize = 28;

/// rustc evaluates this many steps in under half a second. That is far from what it would take for
/// an endless loop.
const MOST_REPEATS: usize = 1500;

/// The `length` bytes at `at` are the same as those at `source`, which end before them.
struct Repeat {
    at: usize,
    length: usize,
    source: usize,
}

/// The arguments from which `unpack` makes `bytes`.
pub(super) fn pack(bytes: &[u8]) -> (Vec<u8>, Vec<Step>) {
    let mut repeats = repeats(bytes);
    repeats.sort_by_key(|repeat| Reverse(repeat.length));
    repeats.truncate(MOST_REPEATS);
    repeats.sort_by_key(|repeat| repeat.at);

    let (mut taken, mut steps) = (Vec::new(), Vec::new());
    let mut done = 0;
    for Repeat { at, length, source } in repeats {
        taken.extend_from_slice(&bytes[done..at]);
        steps.push([at - done, length, source]);
        done = at + length;
    }
    taken.extend_from_slice(&bytes[done..]);
    steps.push([bytes.len() - done, 0, 0]);
    (taken, steps)
}

/// Repeats that do not overlap each other, from left to right.
fn repeats(bytes: &[u8]) -> Vec<Repeat> {
    // Three places of each short stretch: its first, the start of its latest run, and its last. A
    // repeat cannot overlap its source, so it takes the second to double a run of zeros each time.
    let mut places: HashMap<&[u8], [usize; 3]> = HashMap::new();
    let mut repeats = Vec::new();
    let mut at = 0;
    while let Some(start) = bytes.get(at..at + SHORTEST_REPEAT) {
        let repeat_of = |&source: &usize| {
            let pairs = bytes[source..at].iter().zip(&bytes[at..]);
            let length = pairs.take_while(|(a, b)| a == b).count();
            Repeat { at, length, source }
        };
        let best = (places.get(start).into_iter().flatten())
            .map(repeat_of)
            .max_by_key(|repeat| repeat.length)
            .filter(|repeat| repeat.length >= SHORTEST_REPEAT);
        let next = at + best.as_ref().map_or(1, |repeat| repeat.length);
        repeats.extend(best);
        // Later repeats may start in the bytes that were just passed.
        for (place, start) in (at..next).zip(bytes[at..].windows(SHORTEST_REPEAT)) {
            let [_, run, last] = places.entry(start).or_insert([place; 3]);
            if place - *last > SHORTEST_REPEAT {
                *run = place;
            }
            *last = place;
        }
        at = next;
    }
    repeats
}
