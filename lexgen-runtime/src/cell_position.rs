//! The last position that was counted, for a scanner that is not shared between threads.

use core::cell::Cell;

use super::position::Position;

/// A position that can be replaced through a shared reference.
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
}
