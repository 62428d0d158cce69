//! Checks UTF-8 with AVX2, if the processor turns out to have it when the program runs.

use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering};

use super::load;
use crate::engine::platform::vector::validate::{Lanes, is_utf8};

/// Proof that the processor has AVX2.
#[derive(Clone, Copy)]
struct Avx2(());

fn find_avx2() -> Option<Avx2> {
    const UNKNOWN: u8 = 2;
    static IS_PRESENT: AtomicU8 = AtomicU8::new(UNKNOWN);
    if IS_PRESENT.load(Ordering::Relaxed) == UNKNOWN {
        IS_PRESENT.store(ask_processor().into(), Ordering::Relaxed);
    }
    (IS_PRESENT.load(Ordering::Relaxed) == 1).then_some(Avx2(()))
}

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
    // SAFETY: every x86-64 processor has CPUID, outside an enclave. XGETBV runs only if CPUID says
    // that it is enabled.
    unsafe {
        __cpuid(0).eax >= 7
            && __cpuid(1).ecx & XSAVE_AVX == XSAVE_AVX
            && _xgetbv(0) & SAVES_WIDE_REGISTERS == SAVES_WIDE_REGISTERS
            && __cpuid_count(7, 0).ebx & AVX2 == AVX2
    }
}

/// `bytes` as text, if they are UTF-8.
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    #[target_feature(enable = "avx2")]
    fn check(lanes: Avx2, bytes: &[u8]) -> bool {
        bytes.is_ascii() || is_utf8(lanes, bytes)
    }
    let Some(lanes) = find_avx2().filter(|_| bytes.len() >= 64) else {
        return core::str::from_utf8(bytes).ok();
    };
    // SAFETY: `lanes` proves that there is AVX2. The bytes are taken for text once they have been
    // found to be UTF-8.
    unsafe { check(lanes, bytes).then(|| core::str::from_utf8_unchecked(bytes)) }
}

// SAFETY, for each block here: `self` proves that there is AVX2. The one load is of the 32 bytes of
// a reference.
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
