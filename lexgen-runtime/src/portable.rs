//! Tests 16 bytes at once on any target, without `unsafe`.
//!
//! The comparisons are fixed-length loops that compilers turn into vector code where the target has any. Their
//! results are then read a word at a time.

/// A bit for each byte of `block` that lies in one of the inclusive `ranges`, none of which holds every byte.
#[inline(always)]
pub fn inside(block: &[u8; 16], ranges: &[(u8, u8)]) -> u32 {
    let mut found = [0u8; 16];
    for &(low, high) in ranges {
        for i in 0..16 {
            found[i] |= if block[i].wrapping_sub(low) <= high.wrapping_sub(low) { 0xFF } else { 0 };
        }
    }
    // The product moves the top bit of each byte into the top byte.
    let gather = |word: u64| ((word & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32;
    let words = u128::from_le_bytes(found);
    gather(words as u64) | gather((words >> 64) as u64) << 8
}

/// The index of the first byte of `block` that ends a loop, or 16; see `run::skip_loop` for `lanes`.
#[inline(always)]
pub fn loop_length(block: &[u8; 16], lanes: &[[u8; 16]; 8]) -> usize {
    let mut stops = [0xFFu8; 16];
    for [shift, top] in lanes.as_chunks().0 {
        for i in 0..16 {
            stops[i] &= if block[i].wrapping_add(shift[i]) as i8 > top[i] as i8 { 0xFF } else { 0 };
        }
    }
    u128::from_le_bytes(stops).trailing_zeros() as usize / 8
}

/// Proof that the processor can classify a whole window at once, which here it never can.
#[derive(Clone, Copy)]
pub enum Wide {}

impl Wide {
    /// No proof.
    #[inline(always)]
    pub fn detected() -> Option<Wide> {
        None
    }

    /// There is nothing to ask.
    #[inline(always)]
    pub fn detect() {}

    /// Cannot be called.
    pub fn classify<R>(self, _: &[u8; 64], _: &[[u8; 16]; 4], _: impl FnOnce([u64; 4]) -> R) -> R {
        match self {}
    }
}

/// `bytes` as text, if they are UTF-8.
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    core::str::from_utf8(bytes).ok()
}
