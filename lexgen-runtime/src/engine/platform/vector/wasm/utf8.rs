//! Checks UTF-8 with `simd128`.

use core::arch::wasm32::*;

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

impl Lanes for Lanes16 {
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
        by_low_nibble(table, bytes)
    }

    #[inline(always)]
    fn by_high_nibble(self, table: &[u8; 16], bytes: v128) -> v128 {
        by_high_nibble(table, bytes)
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
