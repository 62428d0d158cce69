//! What a cursor changes through a shared reference, for a scanner that is not shared between threads.

use core::cell::Cell;

use super::position::Position;

/// The last position that was counted.
#[derive(Clone)]
pub struct PositionCache(Cell<Position>);

impl PositionCache {
    /// A cache that holds `position`.
    #[inline(always)]
    pub fn new(position: Position) -> Self {
        PositionCache(Cell::new(position))
    }

    /// The position.
    #[inline(always)]
    pub fn get(&self) -> Position {
        self.0.get()
    }

    /// Replaces the position at `old_offset`.
    #[inline(always)]
    pub fn replace(&self, _old_offset: usize, position: Position) {
        self.0.set(position);
    }

    // Only with: linking
    /// The offset alone, as a hint: it may be out of date, or too large.
    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.get().offset
    }
}

/// Whether something has been asked for.
pub struct Flag(Cell<bool>);

impl Flag {
    /// A flag with this value.
    #[inline(always)]
    pub fn new(is_set: bool) -> Self {
        Flag(is_set.into())
    }

    /// Sets it.
    #[inline(always)]
    pub fn set(&self) {
        self.0.set(true);
    }

    /// Clears it, and returns whether it was set.
    #[inline(always)]
    pub fn take(&mut self) -> bool {
        core::mem::take(self.0.get_mut())
    }
}
