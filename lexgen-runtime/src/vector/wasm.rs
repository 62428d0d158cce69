//! Vectors in WebAssembly, where the target feature `simd128` is enabled.
#![allow(unsafe_code)]

use core::arch::wasm32::*;

// Only with: streams
use super::utf8::{Lanes, is_utf8};

/// For each high nibble of an ASCII byte, its bit in `ByteSet::nibbles`.
const BIT_OF_NIBBLE: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

/// Sixteen bytes.
#[derive(Clone, Copy)]
pub struct Vector(v128);

impl Vector {
    /// Whether this processor has vectors.
    pub const AVAILABLE: bool = true;
    /// The bits that `marks` has for each byte.
    pub const STRIDE: u32 = 1;

    /// The vector of `bytes`.
    #[inline(always)]
    pub fn load(bytes: &[u8; 16]) -> Option<Vector> {
        Some(Vector(load(bytes)))
    }

    /// Sixteen times `byte`.
    #[inline(always)]
    pub fn splat(self, byte: u8) -> Vector {
        Vector(u8x16_splat(byte))
    }

    /// The sums, which wrap.
    #[inline(always)]
    pub fn plus(self, other: Vector) -> Vector {
        Vector(u8x16_add(self.0, other.0))
    }

    /// The bits that either has.
    #[inline(always)]
    pub fn or(self, other: Vector) -> Vector {
        Vector(v128_or(self.0, other.0))
    }

    /// The bits that both have.
    #[inline(always)]
    pub fn and(self, other: Vector) -> Vector {
        Vector(v128_and(self.0, other.0))
    }

    /// 0xFF where the bytes are equal, and 0 elsewhere.
    #[inline(always)]
    pub fn equal(self, other: Vector) -> Vector {
        Vector(u8x16_eq(self.0, other.0))
    }

    /// 0xFF where this byte is greater as a signed number, and 0 elsewhere.
    #[inline(always)]
    pub fn greater(self, other: Vector) -> Vector {
        Vector(i8x16_gt(self.0, other.0))
    }

    /// 0xFF for each byte in the set of `nibbles` and `high`, and 0 for the others; see `ByteSet`.
    #[inline(always)]
    pub fn look_up(self, nibbles: &[u8; 16], high: bool) -> Option<Vector> {
        Some(Vector(look_up(self.0, nibbles, high)))
    }

    /// The result of a comparison as `STRIDE` bits for each byte, the first byte lowest.
    #[inline(always)]
    pub fn marks(self) -> u64 {
        u64::from(u8x16_bitmask(self.0))
    }
}

#[inline(always)]
fn load(bytes: &[u8; 16]) -> v128 {
    // SAFETY: the reference covers the 16 bytes that are read, and this load needs no alignment.
    unsafe { v128_load(bytes.as_ptr().cast()) }
}

#[inline(always)]
fn look_up(bytes: v128, nibbles: &[u8; 16], high: bool) -> v128 {
    let lanes = Lookup;
    let (offered, wanted) = (
        lanes.by_low_nibble(nibbles, bytes),
        lanes.by_high_nibble(&BIT_OF_NIBBLE, bytes),
    );
    let ascii = u8x16_ne(v128_and(offered, wanted), u8x16_splat(0));
    if high {
        v128_or(ascii, i8x16_lt(bytes, u8x16_splat(0)))
    } else {
        ascii
    }
}

/// The operations on sixteen bytes that look-ups need.
#[derive(Clone, Copy)]
struct Lookup;

// Only with: streams
/// `bytes` as text, if they are UTF-8.
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    if bytes.len() < 64 {
        return core::str::from_utf8(bytes).ok();
    }
    // SAFETY: the bytes are ASCII, or have just been found to be UTF-8.
    (bytes.is_ascii() || is_utf8(Lookup, bytes))
        .then(|| unsafe { core::str::from_utf8_unchecked(bytes) })
}

// Only with: streams
impl Lanes for Lookup {
    type Bytes = v128;
    const WIDTH: usize = 16;

    #[inline(always)]
    fn load(self, bytes: &[u8; 32]) -> v128 {
        load(&bytes.as_chunks().0[0])
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> v128 {
        u8x16_splat(byte)
    }

    #[inline(always)]
    fn by_low_nibble(self, table: &[u8; 16], bytes: v128) -> v128 {
        u8x16_swizzle(load(table), v128_and(bytes, u8x16_splat(15)))
    }

    #[inline(always)]
    fn by_high_nibble(self, table: &[u8; 16], bytes: v128) -> v128 {
        u8x16_swizzle(load(table), u8x16_shr(bytes, 4))
    }

    #[inline(always)]
    fn minus(self, a: v128, b: v128) -> v128 {
        u8x16_sub_sat(a, b)
    }

    #[inline(always)]
    fn and(self, a: v128, b: v128) -> v128 {
        v128_and(a, b)
    }

    #[inline(always)]
    fn or(self, a: v128, b: v128) -> v128 {
        v128_or(a, b)
    }

    #[inline(always)]
    fn xor(self, a: v128, b: v128) -> v128 {
        v128_xor(a, b)
    }

    #[inline(always)]
    fn is_zero(self, bytes: v128) -> bool {
        !v128_any_true(bytes)
    }
}
