//! What a cursor changes through a shared reference, in a form that leaves a lexer `Sync`.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicU8, AtomicU32, fence};

use super::offset::CompactOffset;

/// In place of the offset, while another thread writes the count.
const BUSY: u32 = u32::MAX;

/// The result of counting lines or characters up to some offset.
///
/// This is a sequence lock whose version is the offset. While a lexer is shared its token stays the
/// same, and the offset only moves toward that token. So a reader that sees the same offset twice
/// has seen no writer in between.
pub struct CountCache {
    offset: AtomicU32,
    low: AtomicU32,
    high: AtomicU32,
}

impl CountCache {
    /// A cache that holds `count` for `offset`.
    #[inline(always)]
    pub fn new(offset: CompactOffset, count: u64) -> CountCache {
        CountCache {
            offset: AtomicU32::new(offset.0),
            low: AtomicU32::new(count as u32),
            high: AtomicU32::new((count >> 32) as u32),
        }
    }

    /// The offset and the count.
    #[inline(always)]
    pub fn get(&self) -> (CompactOffset, u64) {
        loop {
            let offset = self.offset.load(Acquire);
            // Each `clone` and `peek` comes here, so this has to be cheap in a debug build too.
            let count = self.low.load(Relaxed) as u64 | (self.high.load(Relaxed) as u64) << 32;
            fence(Acquire);
            if offset != BUSY && self.offset.load(Relaxed) == offset {
                return (CompactOffset(offset), count);
            }
            core::hint::spin_loop();
        }
    }

    /// Replaces the count at `old`, unless another thread has done so.
    #[inline]
    pub fn replace(&self, old: CompactOffset, offset: CompactOffset, count: u64) {
        if old == offset {
            return;
        }
        let lock = self.offset.compare_exchange(old.0, BUSY, Acquire, Relaxed);
        if lock.is_ok() {
            fence(Release);
            self.low.store(count as u32, Relaxed);
            self.high.store((count >> 32) as u32, Relaxed);
            self.offset.store(offset.0, Release);
        }
    }

    /// The offset alone, as a hint: it may be out of date, or too large.
    #[inline(always)]
    pub fn offset(&self) -> CompactOffset {
        CompactOffset(self.offset.load(Relaxed))
    }
}

impl Clone for CountCache {
    #[inline(always)]
    fn clone(&self) -> Self {
        let (offset, count) = self.get();
        CountCache::new(offset, count)
    }
}

/// A byte that can be set through a shared reference.
pub struct SharedByte(AtomicU8);

impl SharedByte {
    /// A byte that holds `value`.
    #[inline(always)]
    pub fn new(value: u8) -> SharedByte {
        SharedByte(AtomicU8::new(value))
    }

    /// Replaces the value.
    #[inline(always)]
    pub fn set(&self, value: u8) {
        self.0.store(value, Relaxed);
    }

    /// The value, for a caller that has the byte to itself.
    #[inline(always)]
    pub fn get_mut(&mut self) -> &mut u8 {
        self.0.get_mut()
    }
}
