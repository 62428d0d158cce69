//! From a state that loops on itself to what the runtime needs in order to skip its runs.

use super::byte_dfa::ByteDfa;
use super::byteset::ByteSet;
use crate::automata::StateId;

/// The description of a loop that `lexgen_runtime::scan::run::skip_loop` reads.
pub(super) fn lanes(bytes: ByteSet) -> Vec<u8> {
    let ranges = bytes.likeliest_ranges(4);
    let lane_pair = |&(low, high): &(u8, u8)| {
        [
            [0x80u8.wrapping_sub(low); 16],
            [high.wrapping_sub(low) ^ 0x80; 16],
        ]
    };
    ranges
        .iter()
        .cycle()
        .take(4)
        .flat_map(lane_pair)
        .flatten()
        .collect()
}

/// An entry of `wide_loops`. Where classes share a bit, it is set only if the loop takes them all.
pub(super) fn wide_loop(dfa: &ByteDfa<'_>, state: StateId, column: &[usize]) -> [u8; 8] {
    let leaving = dfa
        .high_classes
        .iter()
        .filter(|&&class| dfa.dfa.step(state, class) != state);
    leaving
        .fold(u64::MAX, |bits, &class| {
            bits & !(1 << (column[class as usize] % 64))
        })
        .to_le_bytes()
}
