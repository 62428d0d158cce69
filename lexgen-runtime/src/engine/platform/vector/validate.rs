//! Validates UTF-8 a vector at a time, on any processor that can look bytes up in a table of 16.

/// The widest vectors of such a processor, as far as validation uses them. A value proves that it
/// has them.
pub trait Lanes: Copy {
    /// A vector.
    type Bytes: Copy;
    /// The bytes in one, at most 32.
    const WIDTH: usize;

    /// The first `WIDTH` of `bytes`.
    fn load(self, bytes: &[u8; 32]) -> Self::Bytes;
    /// `byte` in each lane.
    fn splat(self, byte: u8) -> Self::Bytes;
    /// The entry of `table` for the low nibble of each byte.
    fn by_low_nibble(self, table: &[u8; 16], bytes: Self::Bytes) -> Self::Bytes;
    /// The entry of `table` for the high nibble of each byte.
    fn by_high_nibble(self, table: &[u8; 16], bytes: Self::Bytes) -> Self::Bytes;
    /// The differences, or 0 where they would be negative.
    fn minus(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// The bits that both have.
    fn and(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// The bits that either has.
    fn or(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// The bits that just one has.
    fn xor(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// Whether no bit is set.
    fn is_zero(self, bytes: Self::Bytes) -> bool;
}

/// The pairs of bytes that are not UTF-8, each as three sets of nibbles: high and low of the first
/// byte, and high of the second. The method is from Keiser and Lemire, "Validating UTF-8 in less
/// than one instruction per byte", 2021.
const FAULTS: [[u16; 3]; 8] = [
    [0xF000, 0xFFFF, 0xF0FF], // A lead without a continuation.
    [0x00FF, 0xFFFF, 0x0F00], // A continuation after ASCII.
    [0x1000, 0x0003, 0x0F00], // C0 or C1.
    [0x4000, 0x0001, 0x0300], // E0 80 to E0 9F, which fit in two bytes.
    [0x4000, 0x2000, 0x0C00], // ED A0 to ED BF, the surrogates.
    [0x8000, 0xFFE1, 0x0100], // F0 80 to F0 8F, which fit in three bytes, and the same after F5 to FF.
    [0x8000, 0xFFF0, 0x0E00], // F4 90 and above.
    [0x0F00, 0xFFFF, 0x0F00], // Two continuations, which must stand just where a character has a third or fourth byte.
];

/// For each of the three nibbles and each of its values, a bit for each fault that it allows.
const FAULTS_BY_NIBBLE: [[u8; 16]; 3] = {
    let (mut tables, mut index) = ([[0; 16]; 3], 0);
    while index < 3 * 16 * 8 {
        let (nibble, value, fault) = (index / 128, index / 8 % 16, index % 8);
        tables[nibble][value] |= ((FAULTS[fault][nibble] >> value & 1) as u8) << fault;
        index += 1;
    }
    tables
};

/// Whether `bytes` are UTF-8.
#[inline(always)]
pub fn is_utf8<L: Lanes>(lanes: L, bytes: &[u8]) -> bool {
    let mut faults = lanes.splat(0);
    // Zeros stand before and after the bytes, and at least one after them is checked.
    for at in (0..=bytes.len()).step_by(L::WIDTH) {
        let mut padded: [u8; 35];
        let block = match bytes
            .get(at.wrapping_sub(3)..)
            .and_then(<[u8]>::first_chunk)
        {
            Some(block) => block,
            None => {
                let known: &[u8] = &bytes[at.saturating_sub(3)..bytes.len().min(at + 32)];
                padded = [0; 35];
                padded[3usize.saturating_sub(at)..][..known.len()].copy_from_slice(known);
                &padded
            }
        };
        faults = lanes.or(faults, faults_in(lanes, block));
    }
    lanes.is_zero(faults)
}

/// Checks the vector that follows the first three bytes of `block`. Each wrong byte gives some bit.
#[inline(always)]
fn faults_in<L: Lanes>(lanes: L, block: &[u8; 35]) -> L::Bytes {
    #[inline(always)]
    fn back<L: Lanes>(lanes: L, block: &[u8; 35], distance: usize) -> L::Bytes {
        lanes.load(block[3 - distance..].first_chunk().unwrap_or(&[0; 32]))
    }
    let (last, this) = (back(lanes, block, 1), back(lanes, block, 0));
    let [first_high, first_low, second_high] = &FAULTS_BY_NIBBLE;
    let of_first = lanes.and(
        lanes.by_high_nibble(first_high, last),
        lanes.by_low_nibble(first_low, last),
    );
    let of_pair = lanes.and(of_first, lanes.by_high_nibble(second_high, this));
    // The top bit says that the byte two back is at least E0, or the one three back at least F0.
    // Just there, the last of the faults has to be found, and is none.
    let is_third = lanes.minus(back(lanes, block, 2), lanes.splat(0x60));
    let is_fourth = lanes.minus(back(lanes, block, 3), lanes.splat(0x70));
    lanes.xor(
        of_pair,
        lanes.and(lanes.or(is_third, is_fourth), lanes.splat(0x80)),
    )
}
