//! The input of a lexer: all of it, or the buffer that a stream lends to a callback.

use core::ops::Range;

use super::mailbox;
use crate::engine::cursor::bump::Shortage;
use crate::engine::input::position::Position;
use crate::engine::platform::{cells::SharedByte, hint::seldom};

/// The buffer of a stream.
pub struct Buffered<'s, S: ?Sized> {
    /// The text that is buffered.
    pub text: &'s S,
    /// Where it starts in all input.
    pub origin: Position,
    /// Where a callback says what input it lacks.
    pub mailbox: &'s [SharedByte],
}

/// The input of a lexer. It has the size of one slice, so a lexer on all its input pays nothing for
/// the origin of a buffer.
pub enum Input<'s, S: ?Sized> {
    /// All input.
    Whole(&'s S),
    /// What a stream has buffered.
    Buffered(&'s Buffered<'s, S>),
}

impl<'s, S: ?Sized> Input<'s, S> {
    /// The text that the cursor's offsets refer to.
    #[inline(always)]
    pub fn text(self) -> &'s S {
        match self {
            Input::Whole(text) => text,
            Input::Buffered(buffered) => {
                seldom();
                buffered.text
            }
        }
    }

    /// Where `text` starts in all input.
    #[inline(always)]
    pub fn origin(self) -> Position {
        match self {
            Input::Whole(_) => Position::START,
            Input::Buffered(buffered) => buffered.origin,
        }
    }

    /// Tells the stream, if there is one, what input a callback lacks.
    #[inline]
    pub fn report(self, shortage: Shortage<'_>) {
        if let Input::Buffered(buffered) = self {
            mailbox::post(buffered.mailbox, shortage);
        }
    }

    /// The bytes at `span` of the text, counted from the start of all input.
    #[inline(always)]
    pub fn span(self, span: Range<usize>) -> Range<usize> {
        match self {
            Input::Whole(_) => span,
            Input::Buffered(buffered) => {
                seldom();
                buffered.origin.span(span)
            }
        }
    }
}

impl<S: ?Sized> Clone for Input<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Input<'_, S> {}
