//! Collects bytes into text. A buffer of `str` holds only whole, valid characters.

use crate::alloc::{string::String, vec::Vec};
use crate::engine::{input::text::Text, platform::vector::utf8::as_text};

/// Text is checked and copied this many bytes at a time. That keeps it in the cache, and below the
/// size from which `memcpy` uses `rep movsb`, which some processors run slowly on unaligned data.
const PIECE: usize = 2000;

/// Text that can be collected from pieces.
pub trait Bufferable: Text {
    /// The collected text.
    type Buffer: Default + core::ops::Deref<Target = Self>;

    /// Appends the valid start of `bytes`. Returns its length, and that of the invalid sequence
    /// after it, if any.
    fn append(buffer: &mut Self::Buffer, bytes: &[u8]) -> (usize, Option<usize>);

    /// Removes the first `count` bytes.
    fn remove(buffer: &mut Self::Buffer, count: usize);
}

impl Bufferable for str {
    type Buffer = String;

    fn append(buffer: &mut String, bytes: &[u8]) -> (usize, Option<usize>) {
        let mut taken = 0;
        while taken < bytes.len() {
            // Pieces start small, since each invalid byte starts this anew.
            let piece = &bytes[taken..bytes.len().min(taken + PIECE.min(taken + 32))];
            // A cut inside the last character is ordinary, and should not cost a second validation.
            let mut last_three = (1..piece.len()).rev().take(3);
            let last_lead = last_three.find(|&at| piece[at] >= 0xC0);
            let valid_start = || piece.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            let text =
                as_text(&piece[..last_lead.unwrap_or(piece.len())]).unwrap_or_else(valid_start);
            if text.is_empty() {
                // An unfinished character has no `error_len`.
                let error = core::str::from_utf8(piece).err();
                return (taken, error.and_then(|error| error.error_len()));
            }
            buffer.push_str(text);
            taken += text.len();
        }
        (taken, None)
    }

    fn remove(buffer: &mut String, count: usize) {
        buffer.drain(..count);
    }
}

impl Bufferable for [u8] {
    type Buffer = Vec<u8>;

    fn append(buffer: &mut Vec<u8>, bytes: &[u8]) -> (usize, Option<usize>) {
        buffer.extend_from_slice(bytes);
        (bytes.len(), None)
    }

    fn remove(buffer: &mut Vec<u8>, count: usize) {
        buffer.drain(..count);
    }
}
