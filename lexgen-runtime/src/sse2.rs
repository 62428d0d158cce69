//! Tests 16 bytes at once with SSE2, which every x86-64 processor has, and whole windows and UTF-8 with AVX2
//! where there is that. All of the runtime's `unsafe` blocks are here.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering};

/// 0 before the processor has been asked, 1 without AVX2, and 2 with it.
static AVX2: AtomicU8 = AtomicU8::new(0);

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

/// Proof that the processor can classify a whole window at once.
#[derive(Clone, Copy)]
pub struct Wide(());

impl Wide {
    /// The proof, if the processor has AVX2.
    #[inline(always)]
    pub fn detected() -> Option<Wide> {
        (AVX2.load(Ordering::Relaxed) == 2).then_some(Wide(()))
    }

    /// Asks the processor, the first time. `detected` has the answer from then on.
    #[inline(always)]
    pub fn detect() {
        if AVX2.load(Ordering::Relaxed) == 0 {
            detect_avx2();
        }
    }

    /// Calls `then` with a mask for each of four sets: a bit for each byte of `block` that is in it. A set has, for
    /// each low nibble, a bit for each high nibble below 8. `then` is compiled for AVX2 too.
    #[inline(always)]
    pub fn classify<R>(self, block: &[u8; 64], sets: &[[u8; 16]; 4], then: impl FnOnce([u64; 4]) -> R) -> R {
        // SAFETY: a `Wide` exists only if the processor and the operating system support AVX2.
        unsafe { classify_avx2(block, sets, then) }
    }
}

#[cold]
#[allow(unused_unsafe)]
fn detect_avx2() {
    const XSAVE_AND_AVX: u32 = 0b111 << 26;
    // SAFETY: every x86-64 processor has CPUID, outside an enclave. XGETBV runs only if CPUID says that it is enabled.
    let found = cfg!(not(target_env = "sgx"))
        && unsafe {
            __cpuid(0).eax >= 7
                && __cpuid(1).ecx & XSAVE_AND_AVX == XSAVE_AND_AVX
                && _xgetbv(0) & 0b110 == 0b110
                && __cpuid_count(7, 0).ebx & 1 << 5 != 0
        };
    AVX2.store(1 + u8::from(found), Ordering::Relaxed);
}

#[target_feature(enable = "avx2")]
fn classify_avx2<R>(block: &[u8; 64], sets: &[[u8; 16]; 4], then: impl FnOnce([u64; 4]) -> R) -> R {
    let bit_of_nibble = _mm256_broadcastsi128_si256(load(&[1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0]));
    let mut outside = [0; 4];
    for (index, half) in block.as_chunks::<32>().0.iter().enumerate() {
        // SAFETY: the reference covers the 32 bytes that are read, and this load needs no alignment.
        let bytes = unsafe { _mm256_loadu_si256(half.as_ptr().cast()) };
        let high =
            _mm256_shuffle_epi8(bit_of_nibble, _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(15)));
        for (mask, set) in outside.iter_mut().zip(sets) {
            let low = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load(set)), bytes);
            let misses = _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_and_si256(low, high), _mm256_setzero_si256()));
            *mask |= u64::from(misses as u32) << (32 * index);
        }
    }
    then([!outside[0], !outside[1], !outside[2], !outside[3]])
}

/// `bytes` as text, if they are UTF-8.
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    if bytes.len() < 64 {
        return core::str::from_utf8(bytes).ok();
    }
    Wide::detect();
    match Wide::detected() {
        // SAFETY: there is AVX2, as the `Wide` proves, and the bytes are ASCII or have just been found to be UTF-8.
        Some(_) => unsafe { (bytes.is_ascii() || is_utf8(bytes)).then(|| core::str::from_utf8_unchecked(bytes)) },
        None => core::str::from_utf8(bytes).ok(),
    }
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
