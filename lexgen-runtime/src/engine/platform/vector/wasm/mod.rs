//! Vectors in WebAssembly, where the target feature `simd128` is enabled.
#![allow(unsafe_code)]

pub mod utf8;

use core::arch::wasm32::*;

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
    // A byte is a member if the entry of its low nibble has the bit of its high nibble.
    let offered = by_low_nibble(nibbles, bytes);
    let wanted = by_high_nibble(&BIT_OF_NIBBLE, bytes);
    let ascii = u8x16_ne(v128_and(offered, wanted), u8x16_splat(0));
    if high {
        v128_or(ascii, i8x16_lt(bytes, u8x16_splat(0)))
    } else {
        ascii
    }
}

/// The entry of `table` for the low nibble of each byte.
#[inline(always)]
fn by_low_nibble(table: &[u8; 16], bytes: v128) -> v128 {
    u8x16_swizzle(load(table), v128_and(bytes, u8x16_splat(15)))
}

/// The entry of `table` for the high nibble of each byte.
#[inline(always)]
fn by_high_nibble(table: &[u8; 16], bytes: v128) -> v128 {
    u8x16_swizzle(load(table), u8x16_shr(bytes, 4))
}
