//! The input of a lexer: all of it, or the piece that a stream lends to a callback.

use core::ops::Range;

use crate::hint::seldom;
use crate::position::Position;

/// The buffer of a stream.
pub struct Piece<'s, S: ?Sized> {
    /// The text that is buffered.
    pub text: &'s S,
    /// Where it starts in all input.
    pub origin: Position,
}

/// It has the size of one slice, so a lexer on all its input pays nothing for the origin of a piece.
pub enum Input<'s, S: ?Sized> {
    /// All of it.
    Whole(&'s S),
    /// What a stream has buffered.
    Piece(&'s Piece<'s, S>),
}

impl<'s, S: ?Sized> Input<'s, S> {
    /// The text that the cursor's offsets refer to.
    #[inline(always)]
    pub fn text(self) -> &'s S {
        match self {
            Input::Whole(text) => text,
            Input::Piece(piece) => {
                seldom();
                piece.text
            }
        }
    }

    /// Where that starts in all input.
    #[inline(always)]
    pub fn origin(self) -> Position {
        match self {
            Input::Whole(_) => Position::START,
            Input::Piece(piece) => piece.origin,
        }
    }

    /// The bytes at `span` of the text, counted from the start of all input.
    #[inline(always)]
    pub fn span(self, span: Range<usize>) -> Range<usize> {
        match self {
            Input::Whole(_) => span,
            Input::Piece(piece) => {
                seldom();
                piece.origin.span(span)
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
