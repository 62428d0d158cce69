//! Vectors on aarch64: NEON, which every such processor for an operating system has.
#![allow(unsafe_code)]

pub mod utf8;

use core::arch::aarch64::*;

/// For each high nibble of an ASCII byte, its bit in `ByteSet::nibbles`.
const BIT_OF_NIBBLE: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

/// Sixteen bytes.
#[derive(Clone, Copy)]
pub struct Vector(uint8x16_t);

// SAFETY, for each block here: it touches no memory, and this module is compiled only where NEON is
// enabled.
impl Vector {
    /// Whether this processor has vectors.
    pub const AVAILABLE: bool = true;
    /// The bits that `marks` has for each byte.
    pub const STRIDE: u32 = 4;

    /// The vector of `bytes`.
    #[inline(always)]
    pub fn load(bytes: &[u8; 16]) -> Option<Vector> {
        Some(Vector(load(bytes)))
    }

    /// Sixteen times `byte`.
    #[inline(always)]
    pub fn splat(self, byte: u8) -> Vector {
        Vector(unsafe { vdupq_n_u8(byte) })
    }

    /// The sums, which wrap.
    #[inline(always)]
    pub fn plus(self, other: Vector) -> Vector {
        Vector(unsafe { vaddq_u8(self.0, other.0) })
    }

    /// The bits that either has.
    #[inline(always)]
    pub fn or(self, other: Vector) -> Vector {
        Vector(unsafe { vorrq_u8(self.0, other.0) })
    }

    /// The bits that both have.
    #[inline(always)]
    pub fn and(self, other: Vector) -> Vector {
        Vector(unsafe { vandq_u8(self.0, other.0) })
    }

    /// 0xFF where the bytes are equal, and 0 elsewhere.
    #[inline(always)]
    pub fn equal(self, other: Vector) -> Vector {
        Vector(unsafe { vceqq_u8(self.0, other.0) })
    }

    /// 0xFF where this byte is greater as a signed number, and 0 elsewhere.
    #[inline(always)]
    pub fn greater(self, other: Vector) -> Vector {
        Vector(unsafe { vcgtq_s8(vreinterpretq_s8_u8(self.0), vreinterpretq_s8_u8(other.0)) })
    }

    /// 0xFF for each byte in the set of `nibbles` and `high`, and 0 for the others; see `ByteSet`.
    #[inline(always)]
    pub fn look_up(self, nibbles: &[u8; 16], high: bool) -> Option<Vector> {
        Some(Vector(look_up(self.0, nibbles, high)))
    }

    /// The result of a comparison as `STRIDE` bits for each byte, the first byte lowest.
    #[inline(always)]
    pub fn marks(self) -> u64 {
        // NEON cannot gather one bit of each byte. But a shift by 4 that narrows each pair of bytes
        // to one keeps half of each: the bytes FF 00, which are the pair 0x00FF, become 0x0F.
        unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(
                self.0,
            ))))
        }
    }
}

#[inline(always)]
fn load(bytes: &[u8; 16]) -> uint8x16_t {
    // SAFETY: the reference covers the 16 bytes that are read, and this load needs no alignment.
    unsafe { vld1q_u8(bytes.as_ptr()) }
}

#[inline(always)]
fn look_up(bytes: uint8x16_t, nibbles: &[u8; 16], high: bool) -> uint8x16_t {
    // A byte is a member if the entry of its low nibble has the bit of its high nibble.
    let offered = by_low_nibble(nibbles, bytes);
    let wanted = by_high_nibble(&BIT_OF_NIBBLE, bytes);
    // SAFETY: this touches no memory, and this module is compiled only where NEON is enabled.
    unsafe {
        let ascii = vtstq_u8(offered, wanted);
        if high {
            vorrq_u8(ascii, vcltzq_s8(vreinterpretq_s8_u8(bytes)))
        } else {
            ascii
        }
    }
}

/// The entry of `table` for the low nibble of each byte.
#[inline(always)]
fn by_low_nibble(table: &[u8; 16], bytes: uint8x16_t) -> uint8x16_t {
    // SAFETY: this touches no memory, and NEON is enabled.
    unsafe { vqtbl1q_u8(load(table), vandq_u8(bytes, vdupq_n_u8(15))) }
}

/// The entry of `table` for the high nibble of each byte.
#[inline(always)]
fn by_high_nibble(table: &[u8; 16], bytes: uint8x16_t) -> uint8x16_t {
    // SAFETY: this touches no memory, and NEON is enabled.
    unsafe { vqtbl1q_u8(load(table), vshrq_n_u8::<4>(bytes)) }
}
