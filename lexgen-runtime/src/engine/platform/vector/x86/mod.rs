//! Vectors on x86-64: SSE2, which every such processor has.
#![allow(unsafe_code)]

pub mod utf8;

use core::arch::x86_64::*;

/// Sixteen bytes.
#[derive(Clone, Copy)]
pub struct Vector(__m128i);

/// For each byte, sixteen times that.
const SPLATS: &[__m128i; 256] = &{
    let (mut rows, mut byte) = ([[0u8; 16]; 256], 0);
    while byte < 256 {
        rows[byte] = [byte as u8; 16];
        byte += 1;
    }
    // SAFETY: any 16 bytes are a vector.
    unsafe { core::mem::transmute::<[[u8; 16]; 256], [__m128i; 256]>(rows) }
};

// SAFETY, for each block here that has no note: it touches no memory, and this module is compiled
// only where SSE2 is enabled.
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
    ///
    /// The compiler would load each plain constant into a register before the scan, and since no
    /// such register survives a call, load them all again for every token. A volatile read stays
    /// with the instruction that needs it.
    #[inline(always)]
    pub fn splat(self, byte: u8) -> Vector {
        if byte == 0 {
            return Vector(unsafe { _mm_setzero_si128() });
        }
        // SAFETY: it reads through a reference.
        Vector(unsafe { core::ptr::read_volatile(&SPLATS[usize::from(byte)]) })
    }

    /// The sums, which wrap.
    #[inline(always)]
    pub fn plus(self, other: Vector) -> Vector {
        Vector(unsafe { _mm_add_epi8(self.0, other.0) })
    }

    /// The bits that either has.
    #[inline(always)]
    pub fn or(self, other: Vector) -> Vector {
        Vector(unsafe { _mm_or_si128(self.0, other.0) })
    }

    /// The bits that both have.
    #[inline(always)]
    pub fn and(self, other: Vector) -> Vector {
        Vector(unsafe { _mm_and_si128(self.0, other.0) })
    }

    /// 0xFF where the bytes are equal, and 0 elsewhere.
    #[inline(always)]
    pub fn equal(self, other: Vector) -> Vector {
        Vector(unsafe { _mm_cmpeq_epi8(self.0, other.0) })
    }

    /// 0xFF where this byte is greater as a signed number, and 0 elsewhere.
    #[inline(always)]
    pub fn greater(self, other: Vector) -> Vector {
        Vector(unsafe { _mm_cmpgt_epi8(self.0, other.0) })
    }

    /// The members of a set by a look-up in a table of 16, which not every such processor has.
    #[inline(always)]
    pub fn look_up(self, _nibbles: &[u8; 16], _high: bool) -> Option<Vector> {
        None
    }

    /// The result of a comparison as `STRIDE` bits for each byte, the first byte lowest.
    #[inline(always)]
    pub fn marks(self) -> u64 {
        u64::from(unsafe { _mm_movemask_epi8(self.0) } as u32)
    }
}

#[inline(always)]
fn load(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: the reference covers the 16 bytes that are read, and this load needs no alignment.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}
