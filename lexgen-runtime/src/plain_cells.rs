//! What a cursor changes through a shared reference, for a scanner that is not shared between threads.

use core::cell::Cell;

use super::position::Mark;

/// A number that has been counted up to some offset. It is kept in halves, which need no padding.
#[derive(Clone)]
pub struct Tally(Cell<(Mark, u32, u32)>);

impl Tally {
    /// A tally of `count` at `mark`.
    #[inline(always)]
    pub fn new(mark: Mark, count: u64) -> Tally {
        Tally(Cell::new((mark, count as u32, (count >> 32) as u32)))
    }

    /// The mark and the count.
    #[inline(always)]
    pub fn get(&self) -> (Mark, u64) {
        let (mark, low, high) = self.0.get();
        (mark, u64::from(low) | u64::from(high) << 32)
    }

    /// Replaces the count at `old`.
    #[inline(always)]
    pub fn replace(&self, _old: Mark, mark: Mark, count: u64) {
        self.0.set(Tally::new(mark, count).0.get());
    }

    // Only with: linking
    /// The mark alone.
    #[inline(always)]
    pub fn mark(&self) -> Mark {
        self.get().0
    }
}

/// A byte that says what has been asked for.
pub struct Note(Cell<u8>);

impl Note {
    /// A note of `value`.
    #[inline(always)]
    pub fn new(value: u8) -> Note {
        Note(Cell::new(value))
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
