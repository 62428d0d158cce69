//! The stream's side of a `mailbox`.

use alloc::vec::Vec;

use crate::engine::cursor::bump::Shortage;
use crate::engine::platform::cells::SharedByte;
use crate::stream::awaited::Awaited;

/// The bytes of a number in a message.
const NUMBER: usize = size_of::<usize>();

/// The bytes that the mailbox keeps beyond its last message, so that most next ones fit.
const SPARE: usize = 64;

/// A mailbox, and its last message.
#[derive(Default)]
pub struct Inbox {
    /// What the lexer is lent.
    pub mailbox: Vec<SharedByte>,
    /// What the last message asked for.
    pub awaited: Awaited,
}

impl Inbox {
    /// Reads a new message. If that did not fit, it makes room and awaits nothing, so that the
    /// callback soon runs and writes again.
    pub fn receive(&mut self) {
        let bytes: Vec<u8> = self
            .mailbox
            .iter_mut()
            .map(|byte| *byte.get_mut())
            .collect();
        let (numbers, _) = bytes.as_chunks::<NUMBER>();
        let number = |index: usize| numbers.get(index).map_or(0, |&n| usize::from_le_bytes(n));
        let end = 3 * NUMBER + number(2);
        self.awaited = match bytes.get(3 * NUMBER..end) {
            Some(text) => Awaited::new(Shortage {
                enough: number(0),
                from: number(1),
                text,
            }),
            None => Awaited::default(),
        };
        // It shrinks again, since all of it is read each time.
        self.mailbox.resize_with(end + SPARE, || SharedByte::new(0));
    }
}
