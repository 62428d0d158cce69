//! Vectors on x86-64: SSE2, which every such processor has, and AVX2 for whole windows where there is that.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering};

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

/// `bytes` as text, if they are UTF-8.
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    if bytes.len() < 64 || !has_avx2() {
        return core::str::from_utf8(bytes).ok();
    }
    // SAFETY: there is AVX2, and the bytes are ASCII or have just been found to be UTF-8.
    unsafe { (bytes.is_ascii() || is_utf8(bytes)).then(|| core::str::from_utf8_unchecked(bytes)) }
}

/// The pairs of bytes that are not UTF-8, each as three sets of nibbles: high and low of the first byte, and high of
/// the second. The method is from Keiser and Lemire, "Validating UTF-8 in less than one instruction per byte", 2021.
const FAULTS: [[u16; 3]; 8] = [
    [0xF000, 0xFFFF, 0xF0FF], // A lead without a continuation.
    [0x00FF, 0xFFFF, 0x0F00], // A continuation after ASCII.
    [0x1000, 0x0003, 0x0F00], // C0 or C1.
    [0x4000, 0x0001, 0x0300], // E0 80 to E0 9F, which fit in two bytes.
    [0x4000, 0x2000, 0x0C00], // ED A0 to ED BF, the surrogates.
    [0x8000, 0xFFE1, 0x0100], // F0 80 to F0 8F, which fit in three bytes, and the same after F5 to FF.
    [0x8000, 0xFFF0, 0x0E00], // F4 90 and above.
    [0x0F00, 0xFFFF, 0x0F00], // Two continuations, which must stand just where a character has a third or fourth byte.
];

/// For each of the three nibbles and each of its values, a bit for each fault that it allows.
const FAULTS_BY_NIBBLE: [[u8; 16]; 3] = {
    let (mut tables, mut index) = ([[0; 16]; 3], 0);
    while index < 3 * 16 * 8 {
        let (nibble, value, fault) = (index / 128, index / 8 % 16, index % 8);
        tables[nibble][value] |= ((FAULTS[fault][nibble] >> value & 1) as u8) << fault;
        index += 1;
    }
    tables
};

#[target_feature(enable = "avx2")]
fn is_utf8(bytes: &[u8]) -> bool {
    let tables = FAULTS_BY_NIBBLE.map(|table| _mm256_broadcastsi128_si256(load(&table)));
    let mut faults = _mm256_setzero_si256();
    // Checks 32 bytes, given with the three before them.
    let mut check = |block: &[u8; 35]| {
        // SAFETY: each load starts at most 3 bytes into the 35, reads 32, and needs no alignment.
        let [third_last, second_last, last, this] =
            [0, 1, 2, 3].map(|start| unsafe { _mm256_loadu_si256(block.as_ptr().add(start).cast()) });
        let nibbles = [_mm256_srli_epi16(last, 4), last, _mm256_srli_epi16(this, 4)];
        let [a, b, c] =
            [0, 1, 2].map(|i| _mm256_shuffle_epi8(tables[i], _mm256_and_si256(nibbles[i], _mm256_set1_epi8(15))));
        // The top bit says that the lead is at least E0, or at least F0.
        let third = _mm256_subs_epu8(second_last, _mm256_set1_epi8(0x60));
        let fourth = _mm256_subs_epu8(third_last, _mm256_set1_epi8(0x70));
        let expected = _mm256_and_si256(_mm256_or_si256(third, fourth), _mm256_set1_epi8(i8::MIN));
        faults = _mm256_or_si256(faults, _mm256_xor_si256(_mm256_and_si256(_mm256_and_si256(a, b), c), expected));
    };
    // Zeros stand before and after the bytes, and at least one after them is checked.
    for at in (0..=bytes.len()).step_by(32) {
        match bytes.get(at.wrapping_sub(3)..).and_then(<[u8]>::first_chunk) {
            Some(block) => check(block),
            None => {
                let (mut block, known) = ([0; 35], &bytes[at.saturating_sub(3)..bytes.len().min(at + 32)]);
                block[3usize.saturating_sub(at)..][..known.len()].copy_from_slice(known);
                check(&block);
            }
        }
    }
    _mm256_testz_si256(faults, faults) == 1
}
