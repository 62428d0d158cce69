//! Unpacks the tables of a generated file while it is compiled. They are very repetitive, and plain
//! they would be most of the file.
//!
//! Each step takes some bytes as they are, and then repeats a stretch of the output (Ziv and
//! Lempel, 1977). The compiler's time follows the number of steps and not their lengths, so the
//! generator bounds that number.
//!
//! ```text
//! bytes "abcd"
//! step [3, 2, 1]    take 3 bytes, and repeat 2 from offset 1: "abcbc"
//! step [1, 0, 0]    take 1 byte:                              "abcbcd"
//! ```

/// The number of bytes to take, the length of the repeat, and the offset of what it repeats.
pub type Step = [usize; 3];

/// The `N` bytes that `steps` make of `bytes`.
pub const fn unpack<const N: usize>(mut bytes: &[u8], mut steps: &[Step]) -> [u8; N] {
    let (mut output, mut at) = ([0; N], 0);
    // A `const fn` cannot index by a range, so this splits slices.
    while let [[count, length, source], ref later @ ..] = *steps {
        let (taken, rest) = bytes.split_at(count);
        let (done, free) = output.split_at_mut(at + count);
        done.split_at_mut(at).1.copy_from_slice(taken);
        let repeated = done.split_at(source).1.split_at(length).0;
        free.split_at_mut(length).0.copy_from_slice(repeated);
        (bytes, steps, at) = (rest, later, at + count + length);
    }
    output
}
