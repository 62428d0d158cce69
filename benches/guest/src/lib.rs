//! The benchmark's lexers without `std`. `main.rs` calls them on aarch64, and `time.js` on wasm32.
#![no_std]
// Clippy takes the options of two `skip`s for duplicates.
#![allow(clippy::duplicated_attributes)]

include!(concat!(env!("OUT_DIR"), "/scans.rs"));

/// The checksum of `text` under a grammar, which is an index into `GRAMMARS`. Engine 0 is logos and 1 is lexgen. Any
/// other scans nothing.
pub fn checksum(engine: usize, grammar: usize, text: &str) -> u64 {
    match engine {
        0 => guest_logos::SCANS[grammar](text),
        1 => SCANS[grammar](text),
        _ => 0,
    }
}

#[cfg(target_arch = "wasm32")]
mod wasm {
    /// `checksum`, for JavaScript.
    ///
    /// # Safety
    ///
    /// `start` must point to `length` bytes of UTF-8.
    #[unsafe(no_mangle)]
    unsafe extern "C" fn checksum(
        engine: usize,
        grammar: usize,
        start: *const u8,
        length: usize,
    ) -> u64 {
        // SAFETY: the caller promises it.
        let text =
            unsafe { core::str::from_utf8_unchecked(core::slice::from_raw_parts(start, length)) };
        super::checksum(engine, grammar, text)
    }

    #[panic_handler]
    fn trap(_: &core::panic::PanicInfo) -> ! {
        core::arch::wasm32::unreachable()
    }
}
