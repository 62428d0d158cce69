//! A place that a lexer can go back to.

use core::fmt;

use super::lex::{Lex, Lexer, Span};
use super::source::Source;
use crate::engine::state::{
    group_match::GroupMatch, lexical::States, saved_count::SavedCount, slot::Slot,
};

/// A lexer's place in its input and its lexical states, but not its extras.
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer)]
/// # #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let mut lex = Token::lexer("to be");
/// lex.next();
/// let after_to = lex.checkpoint();
///
/// lex.next();
/// lex.restore(&after_to);
/// assert_eq!((lex.slice(), lex.remainder()), ("to", " be"));
/// ```
#[derive(Clone)]
pub struct Checkpoint {
    span: Span,
    states: States,
    /// Whether the text at `span` is kept for the next item.
    extends: bool,
    /// The offset of the text to which `group_match` and `saved_count` refer. It is 0, except in a
    /// callback of a stream.
    origin: usize,
    group_match: Option<GroupMatch>,
    saved_count: SavedCount,
    #[cfg(feature = "alloc")]
    emitted: Option<alloc::boxed::Box<super::emit::SavedQueue>>,
}

impl Checkpoint {
    /// The offset at which the next token is looked for.
    pub fn offset(&self) -> usize {
        self.span.end
    }
}

impl fmt::Debug for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint")
            .field("span", &self.span)
            .field("state", &self.states.current)
            .finish_non_exhaustive()
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The current place, for [`restore`](Self::restore).
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            span: self.span(),
            states: self.cursor.states(),
            extends: self.cursor.extends(),
            origin: self.input.origin().offset,
            group_match: self.cursor.group_match.get().cloned(),
            saved_count: self.cursor.save_count(self.bytes()),
            #[cfg(feature = "alloc")]
            emitted: self.save_emitted(),
        }
    }

    /// Goes to a checkpoint of this lexer, or of another on the same input.
    ///
    /// Do not use it to go on after an edit: a token before the checkpoint may have looked past it,
    /// as `1` in `1.x` has. `Tokens` keeps track of that.
    ///
    /// # Panics
    ///
    /// If the checkpoint lies outside this input or inside a character. The lexer is then
    /// unchanged.
    #[track_caller]
    #[inline]
    pub fn restore(&mut self, checkpoint: impl core::borrow::Borrow<Checkpoint>) {
        let checkpoint: &Checkpoint = checkpoint.borrow();
        let span = &checkpoint.span;
        // A span before a stream's buffer wraps, and so fails the check below.
        let origin = self.input.origin().offset;
        let start = span.start.wrapping_sub(origin);
        let end = span.end.wrapping_sub(origin);
        assert!(
            self.input.text().slice(start..end).is_some(),
            "the checkpoint at {span:?} does not fit this input"
        );
        #[cfg(feature = "alloc")]
        self.restore_emitted(checkpoint.emitted.as_deref());
        self.cursor.read_log.note_everything();
        self.cursor.set_span(start, end);
        self.cursor.start_afresh(checkpoint.extends);
        if origin == checkpoint.origin {
            self.cursor.restore_count(checkpoint.saved_count);
        }
        if let Some(own) = self.cursor.group_match.get_mut() {
            *own = checkpoint.group_match.clone().unwrap_or_default();
            own.rebase(origin.wrapping_sub(checkpoint.origin));
        }
        self.cursor.set_states(&checkpoint.states);
    }
}
