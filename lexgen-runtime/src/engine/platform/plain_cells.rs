//! What a cursor changes through a shared reference, for a scanner that is not shared between
//! threads.

use core::cell::Cell;

use super::offset::CompactOffset;

/// The result of counting lines or characters up to some offset. It is kept in halves, which need
/// no padding.
#[derive(Clone)]
pub struct CountCache(Cell<(CompactOffset, u32, u32)>);

impl CountCache {
    /// A cache that holds `count` for `offset`.
    #[inline(always)]
    pub fn new(offset: CompactOffset, count: u64) -> CountCache {
        CountCache(Cell::new((offset, count as u32, (count >> 32) as u32)))
    }

    /// The offset and the count.
    #[inline(always)]
    pub fn get(&self) -> (CompactOffset, u64) {
        let (offset, low, high) = self.0.get();
        (offset, u64::from(low) | u64::from(high) << 32)
    }

    /// Replaces the count at `old`.
    #[inline(always)]
    pub fn replace(&self, _old: CompactOffset, offset: CompactOffset, count: u64) {
        self.0.set(CountCache::new(offset, count).0.get());
    }

    /// The offset alone.
    #[inline(always)]
    pub fn offset(&self) -> CompactOffset {
        self.get().0
    }
}

/// A byte that can be set through a shared reference.
pub struct SharedByte(Cell<u8>);

impl SharedByte {
    /// A byte that holds `value`.
    #[inline(always)]
    pub fn new(value: u8) -> SharedByte {
        SharedByte(Cell::new(value))
    }

    /// Replaces the value.
    #[inline(always)]
    pub fn set(&self, value: u8) {
        self.0.set(value);
    }

    /// The value, for a caller that has the byte to itself.
    #[inline(always)]
    pub fn get_mut(&mut self) -> &mut u8 {
        self.0.get_mut()
    }
}
