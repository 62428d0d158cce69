//! Vectors on aarch64: NEON, which every such processor for an operating system has.
#![allow(unsafe_code)]

use core::arch::aarch64::*;

// Only with: streams
use super::utf8::{Lanes, is_utf8};

/// For each high nibble of an ASCII byte, its bit in `ByteSet::nibbles`.
const BIT_OF_NIBBLE: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

/// Sixteen bytes.
#[derive(Clone, Copy)]
pub struct Vector(uint8x16_t);

// SAFETY, for each block here: it touches no memory, and this module is compiled only where NEON is enabled.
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

    /// `Lookup::members` for this vector, as 0xFF or 0 for each byte.
    #[inline(always)]
    pub fn look_up(self, nibbles: &[u8; 16], high: bool) -> Option<Vector> {
        Some(Vector(look_up(self.0, nibbles, high)))
    }

    /// The result of a comparison as `STRIDE` bits for each byte, the first byte lowest.
    #[inline(always)]
    pub fn marks(self) -> u64 {
        // NEON cannot gather one bit of each byte. But a shift by 4 that narrows each pair of bytes to one keeps half
        // of each: the bytes FF 00, which are the pair 0x00FF, become 0x0F.
        unsafe { vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0)))) }
    }
}

#[inline(always)]
fn load(bytes: &[u8; 16]) -> uint8x16_t {
    // SAFETY: the reference covers the 16 bytes that are read, and this load needs no alignment.
    unsafe { vld1q_u8(bytes.as_ptr()) }
}

#[inline(always)]
fn look_up(bytes: uint8x16_t, nibbles: &[u8; 16], high: bool) -> uint8x16_t {
    let lanes = Lookup(());
    let (offered, wanted) = (lanes.by_low_nibble(nibbles, bytes), lanes.by_high_nibble(&BIT_OF_NIBBLE, bytes));
    // SAFETY: this touches no memory, and this module is compiled only where NEON is enabled.
    unsafe {
        let ascii: uint8x16_t = vtstq_u8(offered, wanted);
        if high { vorrq_u8(ascii, vcltzq_s8(vreinterpretq_s8_u8(bytes))) } else { ascii }
    }
}

/// Proof that the processor can look bytes up in a table of 16, as each of this kind can.
#[derive(Clone, Copy)]
pub struct Lookup(());

impl Lookup {
    /// Calls `task` with the proof, and with the other arguments.
    #[inline(always)]
    pub fn with<A, B, C, R>(a: A, b: B, c: C, task: impl FnOnce(Option<Lookup>, A, B, C) -> R) -> R {
        // Out of line, so that the caller need not save the registers that this uses.
        #[inline(never)]
        fn apart<A, B, C, R>(a: A, b: B, c: C, task: impl FnOnce(Option<Lookup>, A, B, C) -> R) -> R {
            task(Some(Lookup(())), a, b, c)
        }
        apart(a, b, c, task)
    }

    // Only with: stand-ins
    /// A bit for each of `bytes` that is 0xC0 or above.
    #[inline(always)]
    pub fn leads(self, bytes: &[u8; 64]) -> u64 {
        // SAFETY: this touches no memory, and this module is compiled only where NEON is enabled.
        gather(bytes, |quarter| unsafe { vcgeq_u8(quarter, vdupq_n_u8(0xC0)) })
    }

    /// A bit for each of `bytes` that is in the set of `nibbles` and `high`; see `ByteSet`.
    #[inline(always)]
    pub fn members(self, bytes: &[u8; 64], nibbles: &[u8; 16], high: bool) -> u64 {
        gather(
            bytes,
            #[inline(always)]
            |quarter| look_up(quarter, nibbles, high),
        )
    }
}

/// A bit for each of `bytes` for which `test` gives 0xFF.
#[inline(always)]
fn gather(bytes: &[u8; 64], test: impl Fn(uint8x16_t) -> uint8x16_t) -> u64 {
    const BIT_OF_LANE: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
    let mut bits: [uint8x16_t; 4] = [load(&BIT_OF_LANE); 4];
    for (bits, quarter) in bits.iter_mut().zip(bytes.as_chunks().0) {
        *bits = Lookup(()).and(*bits, test(load(quarter)));
    }
    // Each such byte now has the bit of its place among eight. Three rounds of adding neighbours make those one byte.
    // SAFETY: this touches no memory, and this module is compiled only where NEON is enabled.
    unsafe {
        let fours: uint8x16_t = vpaddq_u8(vpaddq_u8(bits[0], bits[1]), vpaddq_u8(bits[2], bits[3]));
        vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)))
    }
}

// Only with: streams
/// `bytes` as text, if they are UTF-8.
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    if bytes.len() < 64 {
        return core::str::from_utf8(bytes).ok();
    }
    // SAFETY: the bytes are ASCII, or have just been found to be UTF-8.
    (bytes.is_ascii() || is_utf8(Lookup(()), bytes)).then(|| unsafe { core::str::from_utf8_unchecked(bytes) })
}

// Only with: streams
// SAFETY, for each block here: it touches no memory, and this module is compiled only where NEON is enabled.
impl Lanes for Lookup {
    type Bytes = uint8x16_t;
    const WIDTH: usize = 16;

    #[inline(always)]
    fn load(self, bytes: &[u8; 32]) -> uint8x16_t {
        load(&bytes.as_chunks().0[0])
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> uint8x16_t {
        unsafe { vdupq_n_u8(byte) }
    }

    #[inline(always)]
    fn by_low_nibble(self, table: &[u8; 16], bytes: uint8x16_t) -> uint8x16_t {
        unsafe { vqtbl1q_u8(load(table), self.and(bytes, self.splat(15))) }
    }

    #[inline(always)]
    fn by_high_nibble(self, table: &[u8; 16], bytes: uint8x16_t) -> uint8x16_t {
        unsafe { vqtbl1q_u8(load(table), vshrq_n_u8::<4>(bytes)) }
    }

    #[inline(always)]
    fn minus(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        unsafe { vqsubq_u8(a, b) }
    }

    #[inline(always)]
    fn and(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        unsafe { vandq_u8(a, b) }
    }

    #[inline(always)]
    fn or(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        unsafe { vorrq_u8(a, b) }
    }

    #[inline(always)]
    fn xor(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        unsafe { veorq_u8(a, b) }
    }

    #[inline(always)]
    fn is_zero(self, bytes: uint8x16_t) -> bool {
        unsafe { vmaxvq_u8(bytes) == 0 }
    }
}
