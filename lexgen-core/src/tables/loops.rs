//! From a state that loops on itself to what the runtime needs in order to skip its runs.

use super::byte_dfa::ByteDfa;
use super::byteset::ByteSet;
use crate::automata::StateId;

/// The description of a loop that `lexgen_runtime::engine::scan::run::skip_loop` reads.
pub(super) fn lanes(bytes: ByteSet) -> Vec<u8> {
    let ranges = bytes.likeliest_ranges(4);
    // Vectors compare signed bytes. Adding the first number moves `low` to -128, so a byte is in
    // the range if the sum is at most the second.
    let lane_pair = |&(low, high): &(u8, u8)| {
        let shift = 0x80u8.wrapping_sub(low);
        let limit = high.wrapping_sub(low) ^ 0x80;
        [[shift; 16], [limit; 16]]
    };
    // The runtime always tests four ranges, so fewer are repeated.
    debug_assert!(!ranges.is_empty());
    ranges
        .iter()
        .cycle()
        .take(4)
        .flat_map(lane_pair)
        .flatten()
        .collect()
}

/// The entry of `wide_loops` for `state`: a bit for each column, set if its characters beyond ASCII
/// stay in the loop. Where classes share a bit, it is set only if the loop takes them all.
pub(super) fn wide_loop(dfa: &ByteDfa<'_>, state: StateId, column: &[usize]) -> [u8; 8] {
    let mut bits = u64::MAX;
    for &class in &dfa.high_classes {
        if dfa.dfa.step(state, class) != state {
            bits &= !(1 << (column[class as usize] % 64));
        }
    }
    bits.to_le_bytes()
}
