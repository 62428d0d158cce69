//! What a cursor changes through a shared reference, for a scanner that is not shared between threads.

use core::cell::Cell;

use super::position::CompactOffset;

/// A number that has been counted up to some offset. It is kept in halves, which need no padding.
#[derive(Clone)]
pub struct CountCache(Cell<(CompactOffset, u32, u32)>);

impl CountCache {
    /// A cached of `count` at `mark`.
    #[inline(always)]
    pub fn new(mark: CompactOffset, count: u64) -> CountCache {
        CountCache(Cell::new((mark, count as u32, (count >> 32) as u32)))
    }

    /// The mark and the count.
    #[inline(always)]
    pub fn get(&self) -> (CompactOffset, u64) {
        let (mark, low, high) = self.0.get();
        (mark, u64::from(low) | u64::from(high) << 32)
    }

    /// Replaces the count at `old`.
    #[inline(always)]
    pub fn replace(&self, _old: CompactOffset, mark: CompactOffset, count: u64) {
        self.0.set(CountCache::new(mark, count).0.get());
    }

    // Only with: linking
    /// The mark alone.
    #[inline(always)]
    pub fn mark(&self) -> CompactOffset {
        self.get().0
    }
}

/// A byte that says what has been asked for.
pub struct SharedByte(Cell<u8>);

impl SharedByte {
    /// A note of `value`.
    #[inline(always)]
    pub fn new(value: u8) -> SharedByte {
        SharedByte(Cell::new(value))
    }

    /// Replaces the value.
    #[inline(always)]
    pub fn set(&self, value: u8) {
        self.0.set(value);
    }

    // Only with: linking
    /// The value.
    #[inline(always)]
    pub fn get_mut(&mut self) -> &mut u8 {
        self.0.get_mut()
    }
}
