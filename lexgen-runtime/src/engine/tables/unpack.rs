//! Unpacks the tables of a generated file while it is compiled. They are very repetitive, and plain
//! they would be most of the file.
//!
//! The packed text is a list of steps. Each has some bytes to take as they are, and then a stretch
//! of the output to repeat (Ziv and Lempel, 1977). Numbers are written with printable digits, the
//! highest first.
//!
//! ```text
//! &abc#&##&    take 3 bytes, "abc", and repeat 3 bytes from 3 back: "abcabc"
//! ```

/// The digit 0.
pub const ZERO: u8 = b'#';
/// The number of digits. A byte string needs an escape for none of them.
pub const BASE: usize = 57;
/// The digits for the number of bytes to take.
pub const TAKE_DIGITS: usize = 1;
/// The digits for the length of a repeat, which is not more than its distance.
pub const LENGTH_DIGITS: usize = 2;
/// The digits for its distance.
pub const DISTANCE_DIGITS: usize = 3;

/// The `N` bytes that `packed` stands for.
pub const fn unpack<const N: usize>(mut packed: &[u8]) -> [u8; N] {
    let (mut bytes, mut at) = ([0; N], 0);
    // A `const fn` cannot index by a range, so this splits slices.
    while !packed.is_empty() {
        let count = number(&mut packed, TAKE_DIGITS);
        let (taken, rest) = packed.split_at(count);
        bytes
            .split_at_mut(at)
            .1
            .split_at_mut(count)
            .0
            .copy_from_slice(taken);
        (packed, at) = (rest, at + count);
        let (length, distance) = (
            number(&mut packed, LENGTH_DIGITS),
            number(&mut packed, DISTANCE_DIGITS),
        );
        let (done, free) = bytes.split_at_mut(at);
        free.split_at_mut(length)
            .0
            .copy_from_slice(done.split_at(at - distance).1.split_at(length).0);
        at += length;
    }
    bytes
}

/// Takes a number of this many `digits` from the front of `packed`.
const fn number(packed: &mut &[u8], mut digits: usize) -> usize {
    let mut value = 0;
    while digits > 0 {
        let [digit, rest @ ..] = *packed else {
            panic!("the tables are cut short")
        };
        value = value * BASE + (*digit - ZERO) as usize;
        *packed = rest;
        digits -= 1;
    }
    value
}
