//! What a stream has dropped from the front of its buffer. A cursor counts within that buffer, and
//! knows nothing of this.

use super::position::{Lines, Position, count_chars};
use crate::engine::platform::{cells::CountCache, offset::CompactOffset};

/// Where a buffer starts in all input.
pub struct Origin {
    /// The position of the buffer's first byte.
    pub position: Position,
    /// The characters before the buffer, if they are counted.
    chars: usize,
    /// The characters in the buffer, up to the last offset that was asked for.
    cache: CountCache,
}

impl Origin {
    /// The start of input.
    #[inline]
    pub fn new() -> Origin {
        Origin {
            position: Position::START,
            chars: 0,
            cache: CountCache::new(CompactOffset::START, 0),
        }
    }

    /// Moves past the first `dropped` bytes of the buffer.
    pub fn pass(&mut self, dropped: usize, buffer: Lines<'_>, counts_chars: bool) {
        if counts_chars {
            self.chars = self.chars_before(dropped, buffer.input, buffer.utf8);
        }
        let within = Position::START.moved_to(dropped, buffer);
        self.position = self.position.then(within);
        self.cache = CountCache::new(CompactOffset::START, 0);
    }

    /// The characters in all input before `offset` of `buffer`. For an offset outside the buffer,
    /// it gives the last count again.
    pub fn chars_before(&self, offset: usize, buffer: &[u8], utf8: bool) -> usize {
        let (old, mut count) = self.cache.get();
        let new = CompactOffset::before(offset);
        if offset.max(old.get()) <= buffer.len() {
            // This is 0 if `to` comes first, so only one of the next two terms counts.
            let between = |from: usize, to| count_chars(&buffer[from.min(to)..to], utf8) as u64;
            count = count + between(old.get(), new.get()) - between(new.get(), old.get());
            self.cache.replace(old, new, count);
            count += between(new.get(), offset);
        }
        self.chars.wrapping_add(count as usize)
    }
}
