//! A cursor whose input may be a stream's buffer, and so a part of all input.

use core::ops::Range;

use super::error::{ScanError, ScanErrorKind};
use super::input::position::{LineEnds, Position};
use super::input::{origin::Origin, text::Text};
use super::{automaton::Automaton, cursor::Cursor, platform::cause::Cause};

/// The current match, as a user sees it: counted from the start of all input. The methods take the
/// buffer that the cursor's offsets refer to.
pub struct Place<A: Automaton> {
    /// The match within the buffer.
    pub cursor: Cursor<A>,
    /// Where the buffer starts.
    pub origin: Origin,
}

impl<A: Automaton> Place<A> {
    /// The start of input.
    #[inline(always)]
    pub fn new(automaton: A) -> Self {
        Place {
            cursor: Cursor::new(automaton),
            origin: Origin::new(),
        }
    }

    /// The bytes of the match.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.cursor.read_log.note_behind();
        self.origin.position.span(self.cursor.span())
    }

    /// The error of this `kind` at the match.
    #[cold]
    pub fn error(&self, kind: ScanErrorKind, cause: Cause) -> ScanError {
        ScanError::new(kind, self.span(), cause)
    }

    /// The text of the match. A scanner that is parked in a stream has no buffer, and gets no text.
    #[inline(always)]
    pub fn text<'b, T: Text + ?Sized>(&self, buffer: &'b T) -> &'b T {
        buffer.part(self.cursor.span()).unwrap_or(T::EMPTY)
    }

    /// The line and the column of the match.
    pub fn position(&self, buffer: &(impl Text + ?Sized), ends: LineEnds) -> Position {
        self.cursor.read_log.note_behind();
        let within = self.cursor.position(buffer.bytes(), ends);
        self.origin.position.then(within)
    }

    /// The number of characters before the match.
    pub fn chars_before(&self, buffer: &(impl Text + ?Sized)) -> usize {
        self.cursor.read_log.note_behind();
        let (start, utf8) = (self.cursor.start, self.cursor.automaton().tables().utf8);
        self.origin.chars_before(start, buffer.bytes(), utf8)
    }
}
