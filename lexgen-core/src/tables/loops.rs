//! From a state that loops on itself to what the runtime needs in order to skip its runs of bytes.

use super::byteset::ByteSet;

/// The description of a loop that `lexgen_runtime::engine::scan::run::skip_loop` reads.
pub(super) fn lanes(bytes: ByteSet) -> Vec<u8> {
    // A loop on Thai letters alone takes no byte for sure. It gets one that UTF-8 never has.
    let ranges = match bytes.is_empty() {
        true => vec![(0xFF, 0xFF)],
        false => bytes.likeliest_ranges(4),
    };
    // The runtime always tests four ranges, so fewer are repeated.
    ranges
        .iter()
        .cycle()
        .take(4)
        .flat_map(|&(low, high)| shift_and_top(low, high))
        .flat_map(|byte| [byte; 16])
        .collect()
}

/// Vectors compare signed bytes. Adding the first number moves `low` to -128, so a byte is in the
/// range if the sum is at most the second.
pub(super) fn shift_and_top(low: u8, high: u8) -> [u8; 2] {
    [0x80u8.wrapping_sub(low), high.wrapping_sub(low) ^ 0x80]
}
