//! How a callback tells its stream what input it lacks.
//!
//! A `Lexer` has no room for that, and it is `Sync`. So the stream lends it some shared bytes along
//! with the buffer. A message is three numbers and a text; see `Shortage`.

use crate::engine::cursor::bump::Shortage;
use crate::engine::platform::cells::SharedByte;

/// Writes as much of the message as `mailbox` has room for.
#[cold]
pub fn post(mailbox: &[SharedByte], shortage: Shortage<'_>) {
    let numbers = [shortage.enough, shortage.from, shortage.text.len()].map(usize::to_le_bytes);
    let message = numbers.as_flattened().iter().chain(shortage.text);
    for (place, &byte) in mailbox.iter().zip(message) {
        place.set(byte);
    }
}
