//! What a cursor changes through a shared reference, in a form that leaves a lexer `Sync`.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicUsize, fence};

use super::position::Position;

/// In place of the offset, while another thread writes the counts.
const BUSY: usize = usize::MAX;

/// The last position that was counted.
///
/// This is a sequence lock whose version is the offset. While a lexer is shared its token stays the same, and the
/// offset only moves toward that token. So a reader that sees the same offset twice has seen no writer in between.
pub struct PositionCache {
    offset: AtomicUsize,
    line: AtomicUsize,
    column: AtomicUsize,
    chars: AtomicUsize,
}

impl PositionCache {
    /// A cache that holds `position`.
    #[inline(always)]
    pub fn new(Position { offset, line, column, chars }: Position) -> Self {
        PositionCache {
            offset: AtomicUsize::new(offset),
            line: AtomicUsize::new(line),
            column: AtomicUsize::new(column),
            chars: AtomicUsize::new(chars),
        }
    }

    /// The position.
    #[inline(always)]
    pub fn get(&self) -> Position {
        loop {
            let offset: usize = self.offset.load(Acquire);
            // Each `clone` and `peek` comes here, so this has to be cheap in a debug build too.
            let (line, column, chars) = (self.line.load(Relaxed), self.column.load(Relaxed), self.chars.load(Relaxed));
            fence(Acquire);
            if offset != BUSY && self.offset.load(Relaxed) == offset {
                return Position { offset, line, column, chars };
            }
            core::hint::spin_loop();
        }
    }

    /// Replaces the position at `old_offset`, unless another thread has done so.
    #[inline]
    pub fn replace(&self, old_offset: usize, position: Position) {
        if old_offset != position.offset && self.offset.compare_exchange(old_offset, BUSY, Acquire, Relaxed).is_ok() {
            fence(Release);
            self.line.store(position.line, Relaxed);
            self.column.store(position.column, Relaxed);
            self.chars.store(position.chars, Relaxed);
            self.offset.store(position.offset, Release);
        }
    }

    /// The offset alone, as a hint: it may be out of date, or too large.
    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.offset.load(Relaxed)
    }
}

impl Clone for PositionCache {
    #[inline(always)]
    fn clone(&self) -> Self {
        PositionCache::new(self.get())
    }
}

/// Whether something has been asked for.
pub struct Flag(AtomicBool);

impl Flag {
    /// A flag with this value.
    #[inline(always)]
    pub fn new(is_set: bool) -> Self {
        Flag(AtomicBool::new(is_set))
    }

    /// Sets it.
    #[inline(always)]
    pub fn set(&self) {
        self.0.store(true, Relaxed);
    }

    /// Clears it, and returns whether it was set.
    #[inline(always)]
    pub fn take(&mut self) -> bool {
        core::mem::take(self.0.get_mut())
    }
}
