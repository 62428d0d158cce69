//! What a cursor changes through a shared reference, in a form that leaves a lexer `Sync`.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicU8, AtomicU32, fence};

use super::position::CompactOffset;

/// In place of the mark, while another thread writes the count.
const BUSY: u32 = u32::MAX;

/// A number that has been counted up to some offset.
///
/// This is a sequence lock whose version is the mark. While a lexer is shared its token stays the same, and the mark
/// only moves toward that token. So a reader that sees the same mark twice has seen no writer in between.
pub struct CountCache {
    mark: AtomicU32,
    low: AtomicU32,
    high: AtomicU32,
}

impl CountCache {
    /// A cached of `count` at `mark`.
    #[inline(always)]
    pub fn new(mark: CompactOffset, count: u64) -> CountCache {
        CountCache {
            mark: AtomicU32::new(mark.0),
            low: AtomicU32::new(count as u32),
            high: AtomicU32::new((count >> 32) as u32),
        }
    }

    /// The mark and the count.
    #[inline(always)]
    pub fn get(&self) -> (CompactOffset, u64) {
        loop {
            let mark = self.mark.load(Acquire);
            // Each `clone` and `peek` comes here, so this has to be cheap in a debug build too.
            let count = self.low.load(Relaxed) as u64 | (self.high.load(Relaxed) as u64) << 32;
            fence(Acquire);
            if mark != BUSY && self.mark.load(Relaxed) == mark {
                return (CompactOffset(mark), count);
            }
            core::hint::spin_loop();
        }
    }

    /// Replaces the count at `old`, unless another thread has done so.
    #[inline]
    pub fn replace(&self, old: CompactOffset, mark: CompactOffset, count: u64) {
        if old != mark
            && self
                .mark
                .compare_exchange(old.0, BUSY, Acquire, Relaxed)
                .is_ok()
        {
            fence(Release);
            self.low.store(count as u32, Relaxed);
            self.high.store((count >> 32) as u32, Relaxed);
            self.mark.store(mark.0, Release);
        }
    }

    /// The mark alone, as a hint: it may be out of date, or too large.
    #[inline(always)]
    pub fn mark(&self) -> CompactOffset {
        CompactOffset(self.mark.load(Relaxed))
    }
}

impl Clone for CountCache {
    #[inline(always)]
    fn clone(&self) -> Self {
        let (mark, count) = self.get();
        CountCache::new(mark, count)
    }
}

/// A byte that says what has been asked for.
pub struct SharedByte(AtomicU8);

impl SharedByte {
    /// A note of `value`.
    #[inline(always)]
    pub fn new(value: u8) -> SharedByte {
        SharedByte(AtomicU8::new(value))
    }

    /// Replaces the value.
    #[inline(always)]
    pub fn set(&self, value: u8) {
        self.0.store(value, Relaxed);
    }

    /// The value.
    #[inline(always)]
    pub fn get_mut(&mut self) -> &mut u8 {
        self.0.get_mut()
    }
}
