//! Tests 16 bytes at once with SSE2, which every x86-64 processor has. All of the runtime's `unsafe` blocks are here.
#![allow(unsafe_code)]

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
    _mm_or_si128, _mm_set1_epi8, _mm_setzero_si128,
};

#[inline(always)]
fn load(block: &[u8; 16]) -> __m128i {
    // SAFETY: the reference covers the 16 bytes that are read, and this load needs no alignment.
    unsafe { _mm_loadu_si128(block.as_ptr().cast()) }
}

/// A bit for each byte of `block` that lies in one of the inclusive `ranges`, none of which holds every byte.
#[inline(always)]
pub fn inside(block: &[u8; 16], ranges: &[(u8, u8)]) -> u32 {
    let bytes = load(block);
    // SAFETY: these touch no memory, and this module is compiled only where SSE2 is enabled.
    unsafe {
        let mut found = _mm_setzero_si128();
        for &(low, high) in ranges {
            let hit = if low == high {
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8))
            } else {
                // Moves the range to the top of the signed bytes, where one comparison finds it.
                let moved = _mm_add_epi8(bytes, _mm_set1_epi8(127u8.wrapping_sub(high) as i8));
                _mm_cmpgt_epi8(moved, _mm_set1_epi8(126u8.wrapping_sub(high.wrapping_sub(low)) as i8))
            };
            found = _mm_or_si128(found, hit);
        }
        _mm_movemask_epi8(found) as u32
    }
}

/// The index of the first byte of `block` that ends a loop, or 16; see `run::skip_loop` for `lanes`.
#[inline(always)]
pub fn loop_length(block: &[u8; 16], lanes: &[[u8; 16]; 8]) -> usize {
    let bytes = load(block);
    // SAFETY: these touch no memory, and this module is compiled only where SSE2 is enabled.
    let stops = unsafe {
        let outside = |i: usize| _mm_cmpgt_epi8(_mm_add_epi8(bytes, load(&lanes[i])), load(&lanes[i + 1]));
        _mm_movemask_epi8(_mm_and_si128(_mm_and_si128(outside(0), outside(2)), _mm_and_si128(outside(4), outside(6))))
    };
    (stops | 1 << 16).trailing_zeros() as usize
}
