//! Derived lexers on input that arrives in pieces.

use alloc::boxed::Box;
use core::fmt;

use super::inbox::Inbox;
use super::input::{Buffered, Input};
use super::lex::{Lex, Lexer, Span};
use super::stateful::Stateful;
use crate::engine::error::{ScanError, ScanErrorKind};
use crate::engine::input::position::LineEnds;
use crate::engine::platform::cause::Cause;
use crate::engine::{automaton::Automaton, cursor::Step, place::Place, scanner::respond};
use crate::stream::{buffer::Bufferable, feed, parked::Parked};

/// A token enum whose tokens, extras and errors do not borrow from the input, so that it can be
/// streamed. Every such enum implements it.
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # enum Token { #[regex("a+")] A }
/// fn count<T: lexgen::OwnedLex<Extras = ()>>(input: impl std::io::Read) -> usize {
///     lexgen::Stream::<T>::new().read_from(input).count()
/// }
/// assert_eq!(count::<Token>("aa?a".as_bytes()), 3);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be streamed: its tokens, extras or errors borrow the input"
)]
pub trait OwnedLex: Lex<'static, Source: Bufferable> {
    /// Runs an action on a buffer that lives for less than `'static`.
    #[doc(hidden)]
    fn __act_on(
        parked: ParkedLexer<Self>,
        source: &Self::Source,
        step: Step,
    ) -> (ParkedLexer<Self>, Option<Result<Self, Self::Error>>);
}

impl<T, S: Bufferable + ?Sized, X, E, A: Automaton, Q> OwnedLex for T
where
    T: for<'s> Lex<'s, Source = S, Extras = X, Error = E, __Automaton = A, __Emitted = Q>,
{
    #[inline(always)]
    fn __act_on(
        parked: ParkedLexer<T>,
        source: &S,
        step: Step,
    ) -> (ParkedLexer<T>, Option<Result<T, E>>) {
        let Place { cursor, origin } = parked.place;
        let buffered = Buffered {
            text: source,
            origin: origin.position,
            mailbox: parked.inbox.as_ref().map_or(&[], |inbox| &inbox.mailbox),
        };
        let mut lexer = Lexer::<'_, T> {
            extras: parked.extras,
            input: Input::Buffered(&buffered),
            cursor,
            emitted: parked.emitted,
        };
        let item = respond(&mut lexer, step);
        let Lexer {
            extras,
            cursor,
            emitted,
            ..
        } = lexer;
        let parked = ParkedLexer {
            extras,
            place: Place { cursor, origin },
            emitted,
            inbox: parked.inbox,
        };
        (parked, item)
    }
}

/// An error item of a [`Stream`] or a `Reader`.
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # enum Token { #[regex("a+")] A }
/// use lexgen::{ScanErrorKind, StreamError};
///
/// let mut lex = Token::from_reader(&b"a\xFF"[..]);
/// let Some(Err(StreamError::Input(error))) = lex.nth(1) else { panic!() };
/// assert_eq!((error.kind(), error.span()), (ScanErrorKind::InvalidUtf8, 1..2));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StreamError<E> {
    /// The error that the same text gives in memory.
    Token(E),
    /// The input could not be read, is not UTF-8, or holds a token that passes the size limit.
    /// The box keeps items small enough for registers.
    Input(Box<ScanError>),
}

impl<E: fmt::Debug> fmt::Display for StreamError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            StreamError::Token(error) => write!(f, "invalid token: {error:?}"),
            StreamError::Input(error) => error.fmt(f),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for StreamError<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            StreamError::Token(_) => None,
            StreamError::Input(error) => error.source(),
        }
    }
}

/// A lexer without its input.
pub struct ParkedLexer<T: Lex<'static>> {
    extras: T::Extras,
    place: Place<T::__Automaton>,
    emitted: T::__Emitted,
    /// Absent until a callback has lacked input.
    inbox: Option<Box<Inbox>>,
}

impl<T: OwnedLex> Parked for ParkedLexer<T> {
    type Text = T::Source;
    type Automaton = T::__Automaton;
    type Item = Result<T, StreamError<T::Error>>;
    const LINE_ENDS: LineEnds = LineEnds::LineFeed;
    const BUMPS: bool = T::__BUMPS;

    #[inline(always)]
    fn place(&mut self) -> &mut Place<Self::Automaton> {
        &mut self.place
    }

    #[inline(always)]
    fn plain(action: usize) -> Option<Self::Item> {
        // A token that can be streamed holds no slice.
        T::__plain(action, || unreachable!()).map(Ok)
    }

    #[inline(always)]
    fn respond(self, source: &Self::Text, step: Step) -> (Self, Option<Self::Item>) {
        // A lexer in memory gives its own error here. A stream can say what happened.
        if let Step::TooLong = step {
            let error = self
                .place
                .error(ScanErrorKind::TokenTooLong, Cause::default());
            return (self, Some(Self::fail(error)));
        }
        let (parked, item) = T::__act_on(self, source, step);
        (parked, item.map(|item| item.map_err(StreamError::Token)))
    }

    fn start_waiting(&mut self, start: usize) {
        let inbox = self.inbox.get_or_insert_default();
        inbox.receive();
        inbox.awaited.count_from(start);
    }

    fn has_enough(&mut self, input: &[u8]) -> bool {
        (self.inbox.as_mut()).is_none_or(|inbox| inbox.awaited.is_in(input))
    }

    fn fail(error: ScanError) -> Self::Item {
        Err(StreamError::Input(error.into()))
    }
}

/// A lexer that is fed bytes, for async and sans-I/O callers.
///
/// As an iterator it yields the tokens that are certain so far, and then `None` until more is fed.
/// Callbacks see only the buffered text in `source()` and `remainder()`; spans and lines count from
/// the start of all input.
///
/// ```
/// use lexgen::{Lexer, Stream};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
///     Number(u32),
/// }
/// let mut stream = Stream::<Token>::new();
/// stream.feed(b"1 2");
/// assert_eq!((stream.next(), stream.next()), (Some(Ok(Token::Number(1))), None));
/// stream.feed(b"3");
/// stream.finish();
/// assert_eq!((stream.next(), stream.span()), (Some(Ok(Token::Number(23))), 2..4));
/// ```
pub struct Stream<T: OwnedLex> {
    pub(super) inner: feed::Stream<ParkedLexer<T>>,
}

impl<T: OwnedLex> Stream<T> {
    /// A stream with no input yet.
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(Default::default())
    }

    /// A stream with no input yet, and these extras.
    pub fn with_extras(extras: T::Extras) -> Self {
        let inner = feed::Stream::new(ParkedLexer {
            extras,
            place: Place::new(T::__automaton()),
            emitted: Default::default(),
            inbox: None,
        });
        Stream { inner }
    }

    /// Adds input, which may be cut anywhere.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    #[track_caller]
    pub fn feed(&mut self, bytes: impl AsRef<[u8]>) {
        self.inner.feed(bytes.as_ref());
    }

    /// Ends the input, which makes the last tokens certain.
    pub fn finish(&mut self) {
        self.inner.finish(None);
    }

    /// The bytes of the current token, from the start of all input.
    #[inline]
    pub fn span(&self) -> Span {
        self.inner.scanner().place.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &T::Source {
        self.inner.scanner().place.text(self.inner.text())
    }

    /// See [`Lexer::group`].
    #[inline]
    #[track_caller]
    pub fn group(&self, name: &str) -> Option<&T::Source> {
        let cursor = &self.inner.scanner().place.cursor;
        cursor.group(self.inner.text(), name)
    }

    /// See [`Lexer::line_col`].
    pub fn line_col(&self) -> (usize, usize) {
        let place = &self.inner.scanner().place;
        let position = place.position(self.inner.text(), LineEnds::LineFeed);
        (position.line + 1, position.column + 1)
    }

    /// State for callbacks.
    pub fn extras(&self) -> &T::Extras {
        &self.inner.scanner().extras
    }

    /// State for callbacks, to change it.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.inner.scanner_mut().extras
    }
}

impl<T: OwnedLex + Stateful> Stream<T> {
    /// See [`Lexer::state`].
    pub fn state(&self) -> T::State {
        T::__STATES[self.inner.scanner().place.cursor.lexical_state()]
    }

    /// See [`Lexer::begin`].
    pub fn begin(&mut self, state: T::State) {
        self.inner
            .scanner_mut()
            .place
            .cursor
            .begin(T::__index(state));
    }

    /// See [`Lexer::push_state`].
    pub fn push_state(&mut self, state: T::State) {
        self.inner
            .scanner_mut()
            .place
            .cursor
            .push(T::__index(state));
    }

    /// See [`Lexer::pop_state`].
    pub fn pop_state(&mut self) {
        self.inner.scanner_mut().place.cursor.pop();
    }
}

impl<T: OwnedLex<Extras: Default>> Default for Stream<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: OwnedLex> Iterator for Stream<T> {
    type Item = Result<T, StreamError<T::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.inner.next(&mut ())
    }
}
