//! Vectors on x86-64: SSE2, which every such processor has, and AVX2 to check UTF-8 where there is that.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
// Only with: streams
use core::sync::atomic::{AtomicU8, Ordering};

// Only with: streams
use super::utf8::{Lanes, is_utf8};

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

// SAFETY, for each block here that has no note: it touches no memory, and this module is compiled only where SSE2 is
// enabled.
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
    /// The compiler would load each plain constant into a register before the scan, and since no such register survives
    /// a call, load them all again for every token. A volatile read stays with the instruction that needs it.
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

// Only with: streams
/// Proof that the processor has AVX2.
#[derive(Clone, Copy)]
struct Avx2(());

// Only with: streams
fn find_avx2() -> Option<Avx2> {
    const UNKNOWN: u8 = 2;
    static IS_PRESENT: AtomicU8 = AtomicU8::new(UNKNOWN);
    if IS_PRESENT.load(Ordering::Relaxed) == UNKNOWN {
        IS_PRESENT.store(ask_processor().into(), Ordering::Relaxed);
    }
    (IS_PRESENT.load(Ordering::Relaxed) == 1).then_some(Avx2(()))
}

// Only with: streams
#[cold]
#[allow(unused_unsafe)]
fn ask_processor() -> bool {
    const XSAVE_AVX: u32 = 0b111 << 26;
    const SAVES_WIDE_REGISTERS: u64 = 0b110;
    const AVX2: u32 = 1 << 5;
    // Neither Miri nor an enclave can run CPUID.
    if cfg!(any(miri, target_env = "sgx")) {
        return false;
    }
    // SAFETY: every x86-64 processor has CPUID, outside an enclave. XGETBV runs only if CPUID says that it is enabled.
    unsafe {
        __cpuid(0).eax >= 7
            && __cpuid(1).ecx & XSAVE_AVX == XSAVE_AVX
            && _xgetbv(0) & SAVES_WIDE_REGISTERS == SAVES_WIDE_REGISTERS
            && __cpuid_count(7, 0).ebx & AVX2 == AVX2
    }
}

// Only with: streams
/// `bytes` as text, if they are UTF-8.
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    #[target_feature(enable = "avx2")]
    fn check(lanes: Avx2, bytes: &[u8]) -> bool {
        bytes.is_ascii() || is_utf8(lanes, bytes)
    }
    let Some(lanes) = find_avx2().filter(|_| bytes.len() >= 64) else {
        return core::str::from_utf8(bytes).ok();
    };
    // SAFETY: `lanes` proves that there is AVX2. The bytes are taken for text once they have been found to be UTF-8.
    unsafe { check(lanes, bytes).then(|| core::str::from_utf8_unchecked(bytes)) }
}

// Only with: streams
// SAFETY, for each block here: `self` proves that there is AVX2. The one load is of the 32 bytes of a reference.
impl Lanes for Avx2 {
    type Bytes = __m256i;
    const WIDTH: usize = 32;

    #[inline(always)]
    fn load(self, bytes: &[u8; 32]) -> __m256i {
        unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m256i {
        unsafe { _mm256_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn by_low_nibble(self, table: &[u8; 16], bytes: __m256i) -> __m256i {
        unsafe {
            _mm256_shuffle_epi8(
                _mm256_broadcastsi128_si256(load(table)),
                self.and(bytes, self.splat(15)),
            )
        }
    }

    #[inline(always)]
    fn by_high_nibble(self, table: &[u8; 16], bytes: __m256i) -> __m256i {
        self.by_low_nibble(table, unsafe { _mm256_srli_epi16(bytes, 4) })
    }

    #[inline(always)]
    fn minus(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_subs_epu8(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_and_si256(a, b) }
    }

    #[inline(always)]
    fn or(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_or_si256(a, b) }
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_xor_si256(a, b) }
    }

    #[inline(always)]
    fn is_zero(self, bytes: __m256i) -> bool {
        unsafe { _mm256_testz_si256(bytes, bytes) == 1 }
    }
}
