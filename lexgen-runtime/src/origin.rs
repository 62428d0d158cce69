//! What a stream has dropped from the front of its buffer. A cursor counts within that buffer, and knows nothing of this.

use super::cells::CountCache;
use super::position::{CompactOffset, Lines, Position, count_chars};

/// The place of a buffer in all input.
pub struct Origin {
    /// The position of its first byte.
    pub position: Position,
    /// The characters before it, if they are counted.
    chars: usize,
    /// The characters in it, up to the last offset that was asked for.
    counted: CountCache,
}

impl Origin {
    /// The start of input.
    #[inline]
    pub fn new() -> Origin {
        Origin {
            position: Position::START,
            chars: 0,
            counted: CountCache::new(CompactOffset::START, 0),
        }
    }

    // Only with: streams
    /// Moves past the first `dropped` bytes of the buffer.
    pub fn pass(&mut self, dropped: usize, buffer: Lines<'_>, counts_chars: bool) {
        if counts_chars {
            self.chars = self.chars_before(dropped, buffer.input, buffer.utf8);
        }
        self.position = self
            .position
            .then(Position::START.moved_to(dropped, buffer));
        self.counted = CountCache::new(CompactOffset::START, 0);
    }

    /// The characters in all input before `offset` of `buffer`. One outside the buffer counts as the last that was asked for.
    pub fn chars_before(&self, offset: usize, buffer: &[u8], utf8: bool) -> usize {
        let ((known, mut count), mark) = (self.counted.get(), CompactOffset::before(offset));
        if offset.max(known.offset()) <= buffer.len() {
            let between =
                |from: usize, to: usize| count_chars(&buffer[from.min(to)..to], utf8) as u64;
            count = count + between(known.offset(), mark.offset())
                - between(mark.offset(), known.offset());
            self.counted.replace(known, mark, count);
            count += between(mark.offset(), offset);
        }
        self.chars.wrapping_add(count as usize)
    }
}

impl Default for Origin {
    fn default() -> Self {
        Origin::new()
    }
}
