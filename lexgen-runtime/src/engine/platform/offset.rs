//! An offset that fits a 32-bit atomic, which keeps a lexer small and works on 32-bit processors.

/// An offset at which a count is cached. Below 2 GiB it may be any offset, and from there to 1 TiB
/// a multiple of 512.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CompactOffset(pub u32);

impl CompactOffset {
    /// The start of input.
    pub const START: Self = Self(0);

    /// If this bit is set, the others count steps and not bytes.
    const COARSE: u32 = 1 << 31;
    const STEP: u64 = 512;

    /// The last one at or before `offset`. It is never `u32::MAX`, which the atomic cache needs for
    /// its lock.
    pub fn before(offset: usize) -> Self {
        let offset = offset as u64;
        if offset < u64::from(Self::COARSE) {
            return Self(offset as u32);
        }
        let steps = (offset / Self::STEP).min(u64::from(Self::COARSE) - 2);
        Self(Self::COARSE | steps as u32)
    }

    /// The offset in bytes.
    #[inline(always)]
    pub fn get(self) -> usize {
        if self.0 < Self::COARSE {
            self.0 as usize
        } else {
            ((self.0 - Self::COARSE) as u64 * Self::STEP) as usize
        }
    }
}
