//! The methods of `Lexer` that make one, and that read its current token.

use core::fmt;

use super::input::Input;
use super::lex::{Lex, Lexer, Span};
use super::source::Source;
use crate::engine::cursor::Cursor;
use crate::engine::input::{position::LineEnds, text::Text};

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer at the start of `source`, with these extras.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Lexer {
            extras,
            input: Input::Whole(source),
            cursor: Cursor::new(T::__automaton()),
            emitted: Default::default(),
        }
    }

    /// A lexer on the start of a longer input. It returns `None` where more input could change the
    /// next token, and its span then starts at the first byte that it has not used. The span is
    /// empty, unless it holds text that `more` has kept.
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// Like [`new_partial`](Self::new_partial), with these extras.
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let mut lexer = Self::with_extras(source, extras);
        lexer.cursor.set_partial(true);
        lexer
    }

    /// The whole input. In a stream it is only the buffer, which [`span`](Self::span) does not
    /// index.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.cursor.read_log.note_everything();
        self.input.text()
    }

    /// The bytes of the current token.
    #[inline]
    pub fn span(&self) -> Span {
        self.cursor.read_log.note_behind();
        self.input.span(self.cursor.span())
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.text(self.cursor.start..self.cursor.end)
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.cursor.read_log.note_ahead();
        self.text(self.cursor.end..self.input.text().len())
    }

    /// The text of the group `name` in the pattern of the current token, if its match passed one.
    /// Each call reads the token once more.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[regex(r"(?<whole>[0-9]+)(\.(?<fraction>[0-9]+))?")]
    ///     Number,
    /// }
    /// let mut lex = Token::lexer("42");
    /// lex.next();
    /// assert_eq!((lex.group("whole"), lex.group("fraction")), (Some("42"), None));
    /// ```
    ///
    /// # Panics
    ///
    /// If no rule of the enum has a group of this name.
    #[inline]
    #[track_caller]
    pub fn group(&self, name: &str) -> Option<<T::Source as Source>::Slice<'s>> {
        let span = self.cursor.group_span(self.bytes(), name)?;
        self.input.text().slice(span)
    }

    /// Says that this callback has read no more than `bytes` bytes past its token. Call it last.
    ///
    /// This matters only to `Tokens`, which otherwise takes a call of `remainder`, `source`, `peek`
    /// or `clone` to have read to the end of input, and lexes the token again after each later
    /// edit. It says nothing of the text before the token, and does not hold for a callback that
    /// has assigned to `*lex` or called `next`.
    #[inline]
    pub fn looked_ahead(&mut self, bytes: usize) {
        self.cursor.read_log.declare_lookahead(bytes);
    }

    /// The line and column of the current token, both from 1. Columns count characters, and `\n`
    /// ends a line.
    ///
    /// The cost follows the distance from the token of the last call.
    pub fn line_col(&self) -> (usize, usize) {
        self.cursor.read_log.note_behind();
        let within = self.cursor.position(self.bytes(), LineEnds::LineFeed);
        let position = self.input.origin().then(within);
        (position.line + 1, position.column + 1)
    }

    /// What `next` would return. Callbacks run on a copy of the extras, and run again for `next`.
    #[inline]
    pub fn peek(&self) -> Option<Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        self.cursor.read_log.note_ahead();
        let mut clone = self.fork(self.extras.clone());
        clone.cursor.read_log.mark_original();
        let item = clone.next();
        // What the callbacks of the next item have seen of earlier text, a callback that peeks has
        // seen too.
        if clone.cursor.read_log.looks_back() {
            self.cursor.read_log.note_behind();
        }
        item
    }

    /// A clone with these extras. It may go on to read any of the input.
    #[inline(always)]
    pub(super) fn clone_with(&self, extras: T::Extras) -> Self {
        self.cursor.read_log.note_everything();
        self.fork(extras)
    }

    /// A lexer at the same place, with these extras.
    #[inline(always)]
    fn fork(&self, extras: T::Extras) -> Self {
        self.cursor.catch_up(self.bytes());
        Lexer {
            extras,
            input: self.input,
            cursor: self.cursor.clone(),
            emitted: self.emitted.clone(),
        }
    }

    #[inline(always)]
    pub(super) fn bytes(&self) -> &'s [u8] {
        self.input.text().bytes()
    }

    #[inline(always)]
    fn text(&self, span: Span) -> <T::Source as Source>::Slice<'s> {
        self.input
            .text()
            .slice(span)
            .expect("a token lies between characters")
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        T::lex(self)
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        self.clone_with(self.extras.clone())
    }
}

impl<'s, T: Lex<'s, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
