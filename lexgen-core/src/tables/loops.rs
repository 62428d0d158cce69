//! From a state that loops on itself to what the runtime needs in order to skip its runs.

use super::byteset::ByteSet;
use crate::automata::StateId;
use crate::automata::dfa::Dfa;

/// The description of a loop that `lexgen_runtime::run::skip_loop` reads.
pub(super) fn lanes(bytes: ByteSet) -> Vec<u8> {
    let ranges = bytes.likeliest_ranges(4);
    let lane_pair = |&(low, high): &(u8, u8)| [[0x80u8.wrapping_sub(low); 16], [high.wrapping_sub(low) ^ 0x80; 16]];
    ranges.iter().cycle().take(4).flat_map(lane_pair).flatten().collect()
}

/// The classes that have a character beyond ASCII.
pub(super) fn wide_classes(dfa: &Dfa) -> Vec<usize> {
    let high = dfa.alphabet.intervals.iter().filter(|interval| interval.0 > 0x80).map(|interval| interval.1);
    let mut is_wide: Vec<bool> = vec![false; dfa.alphabet.len()];
    high.chain([dfa.alphabet.class_of(0x80)]).for_each(|class| is_wide[class as usize] = true);
    (0..is_wide.len()).filter(|&class| is_wide[class]).collect()
}

/// An entry of `wide_loops`. Where classes share a bit, it is set only if the loop takes them all.
pub(super) fn wide_loop(dfa: &Dfa, state: StateId, wide: &[usize], column: &[usize]) -> [u8; 8] {
    let leaving = wide.iter().filter(|&&class| dfa.row(state)[class] != state);
    leaving.fold(u64::MAX, |bits, &class| bits & !(1 << (column[class] % 64))).to_le_bytes()
}
