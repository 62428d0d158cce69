//! Vectors on x86-64: SSE2, which every such processor has, and AVX2 for whole windows where there is that.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering};

// Only with: streams
use super::utf8::{Lanes, is_utf8};

/// Sixteen bytes.
#[derive(Clone, Copy)]
pub struct Vector(__m128i);

// SAFETY, for each block here: it touches no memory, and this module is compiled only where SSE2 is enabled.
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
        Vector(unsafe { _mm_set1_epi8(byte as i8) })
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

    /// `Lookup::members` for this vector, as 0xFF or 0 for each byte, if every such processor can. Here not all do.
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

/// Proof that the processor can look bytes up in a table of 16.
#[derive(Clone, Copy)]
pub struct Lookup(());

impl Lookup {
    /// Calls `task` with the proof, if there is one. It is then compiled for the instructions that this takes.
    /// The other arguments are handed on, in registers, which what a closure captures would not be.
    #[inline(always)]
    pub fn with<A, B, C, R>(a: A, b: B, c: C, task: impl FnOnce(Option<Lookup>, A, B, C) -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn with_avx2<A, B, C, R>(a: A, b: B, c: C, task: impl FnOnce(Option<Lookup>, A, B, C) -> R) -> R {
            task(Some(Lookup(())), a, b, c)
        }
        #[cold]
        #[inline(never)]
        fn ask_first<A, B, C, R>(a: A, b: B, c: C, task: impl FnOnce(Option<Lookup>, A, B, C) -> R) -> R {
            // SAFETY: the processor has just been found to have these instructions.
            if has_avx2() { unsafe { with_avx2(a, b, c, task) } } else { task(None, a, b, c) }
        }
        // SAFETY: as above.
        if AVX2.load(Ordering::Relaxed) == PRESENT {
            unsafe { with_avx2(a, b, c, task) }
        } else {
            ask_first(a, b, c, task)
        }
    }

    // Only with: stand-ins
    /// A bit for each of `bytes` that is 0xC0 or above.
    #[inline(always)]
    pub fn leads(self, bytes: &[u8; 64]) -> u64 {
        let mut leads: u64 = 0;
        for (index, half) in bytes.as_chunks::<32>().0.iter().enumerate() {
            // SAFETY: `self` proves that there is AVX2. The reference covers the 32 bytes that are read.
            let found: i32 = unsafe {
                _mm256_movemask_epi8(_mm256_subs_epu8(_mm256_loadu_si256(half.as_ptr().cast()), _mm256_set1_epi8(0x40)))
            };
            leads |= u64::from(found as u32) << (32 * index);
        }
        leads
    }

    /// A bit for each of `bytes` that is in the set of `nibbles` and `high`; see `ByteSet`.
    #[inline(always)]
    pub fn members(self, bytes: &[u8; 64], nibbles: &[u8; 16], high: bool) -> u64 {
        const BIT_OF_NIBBLE: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 1, 1, 1, 1, 1, 1, 1];
        let mut members: u64 = 0;
        for (index, half) in bytes.as_chunks::<32>().0.iter().enumerate() {
            // SAFETY: `self` proves that there is AVX2. The reference covers the 32 bytes that are read.
            let found: i32 = unsafe {
                let half = _mm256_loadu_si256(half.as_ptr().cast());
                let high_nibbles = _mm256_and_si256(_mm256_srli_epi16(half, 4), _mm256_set1_epi8(15));
                let wanted = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load(&BIT_OF_NIBBLE)), high_nibbles);
                // A shuffle reads the low nibble, and gives 0 for a byte from 0x80 on.
                let offered = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load(nibbles)), half);
                let ascii = _mm256_cmpeq_epi8(_mm256_and_si256(offered, wanted), wanted);
                _mm256_movemask_epi8(if high { _mm256_or_si256(ascii, half) } else { ascii })
            };
            members |= u64::from(found as u32) << (32 * index);
        }
        members
    }
}

const UNKNOWN: u8 = 0;
const ABSENT: u8 = 1;
const PRESENT: u8 = 2;

/// Whether the processor has AVX2, and the bit instructions that came with it or before.
static AVX2: AtomicU8 = AtomicU8::new(UNKNOWN);

#[inline]
fn has_avx2() -> bool {
    if AVX2.load(Ordering::Relaxed) == UNKNOWN {
        AVX2.store(if ask_processor() { PRESENT } else { ABSENT }, Ordering::Relaxed);
    }
    AVX2.load(Ordering::Relaxed) == PRESENT
}

#[cold]
#[allow(unused_unsafe)]
fn ask_processor() -> bool {
    const POPCNT_XSAVE_AVX: u32 = 1 << 23 | 0b111 << 26;
    const SAVES_WIDE_REGISTERS: u64 = 0b110;
    const BMI1_AVX2_BMI2: u32 = 1 << 3 | 1 << 5 | 1 << 8;
    // Neither Miri nor an enclave can run CPUID.
    if cfg!(any(miri, target_env = "sgx")) {
        return false;
    }
    // SAFETY: every x86-64 processor has CPUID, outside an enclave. XGETBV runs only if CPUID says that it is enabled.
    unsafe {
        __cpuid(0).eax >= 7
            && __cpuid(1).ecx & POPCNT_XSAVE_AVX == POPCNT_XSAVE_AVX
            && _xgetbv(0) & SAVES_WIDE_REGISTERS == SAVES_WIDE_REGISTERS
            && __cpuid_count(7, 0).ebx & BMI1_AVX2_BMI2 == BMI1_AVX2_BMI2
    }
}

// Only with: streams
/// `bytes` as text, if they are UTF-8.
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    Lookup::with(
        bytes,
        (),
        (),
        #[inline(always)]
        |lookup, bytes, (), ()| match lookup.filter(|_| bytes.len() >= 64) {
            // SAFETY: the bytes are ASCII, or have just been found to be UTF-8.
            Some(lanes) => {
                (bytes.is_ascii() || is_utf8(lanes, bytes)).then(|| unsafe { core::str::from_utf8_unchecked(bytes) })
            }
            None => core::str::from_utf8(bytes).ok(),
        },
    )
}

// Only with: streams
// SAFETY, for each block here: `self` proves that there is AVX2. The one load is of the 32 bytes of a reference.
impl Lanes for Lookup {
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
        unsafe { _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load(table)), self.and(bytes, self.splat(15))) }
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
