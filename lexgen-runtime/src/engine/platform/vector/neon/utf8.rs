//! Checks UTF-8 with NEON.

use core::arch::aarch64::*;

use super::{by_high_nibble, by_low_nibble, load};
use crate::engine::platform::vector::validate::{Lanes, is_utf8};

/// The operations that the check needs.
#[derive(Clone, Copy)]
struct Lanes16;

/// `bytes` as text, if they are UTF-8.
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    if bytes.len() < 64 {
        return core::str::from_utf8(bytes).ok();
    }
    // SAFETY: the bytes are ASCII, or have just been found to be UTF-8.
    (bytes.is_ascii() || is_utf8(Lanes16, bytes))
        .then(|| unsafe { core::str::from_utf8_unchecked(bytes) })
}

// SAFETY, for each block here: it touches no memory, and this module is compiled only where NEON is
// enabled.
impl Lanes for Lanes16 {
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
        by_low_nibble(table, bytes)
    }

    #[inline(always)]
    fn by_high_nibble(self, table: &[u8; 16], bytes: uint8x16_t) -> uint8x16_t {
        by_high_nibble(table, bytes)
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
