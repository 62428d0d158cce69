//! Derived lexers on input that arrives in pieces.

use alloc::boxed::Box;
use core::fmt;

use super::host;
use super::input::{Buffered, Input};
use super::lex::{Lex, Stateful};
use super::lexer::{Lexer, Span};
use crate::automaton::Automaton;
use crate::cause::Cause;
use crate::cursor::{Cursor, Step};
use crate::error::{ScanError, ScanErrorKind};
use crate::origin::Origin;
use crate::position::LineEnds;
use crate::stream::{Bufferable, Feed, Parked};
use crate::text::Text;

/// A token enum whose tokens, extras and errors do not borrow from the input, so that it can be streamed.
/// Every such enum implements it.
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
        action: Step,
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
        action: Step,
    ) -> (ParkedLexer<T>, Option<Result<T, E>>) {
        let ParkedLexer {
            extras,
            origin,
            cursor,
            emitted,
        } = parked;
        let buffered = Buffered {
            text: source,
            origin: origin.position,
        };
        let mut lexer = Lexer::<'_, T> {
            extras,
            input: Input::Buffered(&buffered),
            cursor,
            emitted,
        };
        let item = match action {
            Step::Match(rule) => host::act(&mut lexer, rule),
            _ => host::no_rule(&mut lexer, action),
        };
        (
            ParkedLexer {
                extras: lexer.extras,
                origin,
                cursor: lexer.cursor,
                emitted: lexer.emitted,
            },
            item,
        )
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
    origin: Origin,
    cursor: Cursor<T::__Automaton>,
    emitted: T::__Emitted,
}

impl<T: OwnedLex> Parked for ParkedLexer<T> {
    type Text = T::Source;
    type Automaton = T::__Automaton;
    type Item = Result<T, StreamError<T::Error>>;
    const LINE_ENDS: LineEnds = LineEnds::LineFeed;

    #[inline(always)]
    fn cursor(&mut self) -> &mut Cursor<Self::Automaton> {
        &mut self.cursor
    }

    #[inline(always)]
    fn origin(&mut self) -> &mut Origin {
        &mut self.origin
    }

    #[inline(always)]
    fn plain(rule: usize) -> Option<Self::Item> {
        // A token that can be streamed holds no slice.
        T::__plain(rule, || unreachable!()).map(Ok)
    }

    #[inline(always)]
    fn act(self, source: &Self::Text, action: Step) -> (Self, Option<Self::Item>) {
        match action {
            Step::TooLong => {
                let span = self.origin.position.span(self.cursor.span());
                let error = ScanError::new(ScanErrorKind::TokenTooLong, span, Cause::default());
                (self, Some(Self::fail(error)))
            }
            _ => {
                let (parked, item) = T::__act_on(self, source, action);
                (parked, item.map(|item| item.map_err(StreamError::Token)))
            }
        }
    }

    fn fail(error: ScanError) -> Self::Item {
        Err(StreamError::Input(error.into()))
    }
}

/// A lexer that is fed bytes, for async and sans-I/O callers.
///
/// As an iterator it yields the tokens that are certain so far, and then `None` until more is fed. Callbacks see
/// only the buffered text in `source()` and `remainder()`; spans and lines count from the start of all input.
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
    feed: Feed<ParkedLexer<T>>,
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
        Stream {
            feed: Feed::new(ParkedLexer {
                extras,
                origin: Origin::new(),
                cursor: Cursor::new(T::__automaton()),
                emitted: Default::default(),
            }),
        }
    }

    /// Adds input, which may be cut anywhere.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    #[track_caller]
    pub fn feed(&mut self, bytes: impl AsRef<[u8]>) {
        assert!(self.feed.feed(bytes.as_ref()), "the stream is finished");
    }

    /// Ends the input, which makes the last tokens certain.
    pub fn finish(&mut self) {
        self.feed.finish(None);
    }

    /// Takes all further input from `reader`.
    #[cfg(feature = "std")]
    pub fn read_from<R: std::io::Read>(self, reader: R) -> Reader<T, R> {
        Reader {
            stream: self,
            pump: crate::reader::Pump::new(reader),
        }
    }

    /// The bytes of the current token, from the start of all input.
    #[inline]
    pub fn span(&self) -> Span {
        let ParkedLexer { origin, cursor, .. } = self.feed.scanner();
        origin.position.span(cursor.span())
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &T::Source {
        let cursor = &self.feed.scanner().cursor;
        self.feed
            .text()
            .part(cursor.start..cursor.end)
            .expect("a token lies between characters")
    }

    /// See [`Lexer::group`].
    #[inline]
    #[track_caller]
    pub fn group(&self, name: &str) -> Option<&T::Source> {
        self.feed.text().part(
            self.feed
                .scanner()
                .cursor
                .group(self.feed.text().bytes(), name)?,
        )
    }

    /// See [`Lexer::line_col`].
    pub fn line_col(&self) -> (usize, usize) {
        let ParkedLexer { origin, cursor, .. } = self.feed.scanner();
        let position = origin
            .position
            .then(cursor.position(self.feed.text().bytes(), LineEnds::LineFeed));
        (position.line + 1, position.column + 1)
    }

    /// State for callbacks.
    pub fn extras(&self) -> &T::Extras {
        &self.feed.scanner().extras
    }

    /// State for callbacks.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.feed.scanner_mut().extras
    }
}

impl<T: OwnedLex + Stateful> Stream<T> {
    /// See [`Lexer::state`].
    pub fn state(&self) -> T::State {
        T::__STATES[self.feed.scanner().cursor.lexical_state()]
    }

    /// See [`Lexer::begin`].
    pub fn begin(&mut self, state: T::State) {
        self.feed.scanner_mut().cursor.begin(T::__index(state));
    }

    /// See [`Lexer::push_state`].
    pub fn push_state(&mut self, state: T::State) {
        self.feed.scanner_mut().cursor.push(T::__index(state));
    }

    /// See [`Lexer::pop_state`].
    pub fn pop_state(&mut self) {
        self.feed.scanner_mut().cursor.pop();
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
        self.feed.next_item(&mut ())
    }
}

/// A lexer on a [`Read`](std::io::Read), made by `Token::from_reader`. It dereferences to its [`Stream`].
///
/// ```
/// # use lexgen::Lexer;
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip "\n")]
/// enum Token {
///     #[regex(".+")]
///     Line,
/// }
/// let mut lex = Token::from_reader("one\ntwo".as_bytes());
/// assert_eq!((lex.nth(1), lex.slice()), (Some(Ok(Token::Line)), "two"));
/// ```
#[cfg(feature = "std")]
pub struct Reader<T: OwnedLex, R> {
    stream: Stream<T>,
    pump: crate::reader::Pump<R>,
}

#[cfg(feature = "std")]
impl<T: OwnedLex, R> Reader<T, R> {
    /// The reader. It is ahead of the lexer by what has been buffered.
    pub fn get_ref(&self) -> &R {
        &self.pump.reader
    }

    /// The reader.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.pump.reader
    }

    /// The reader. What has been buffered is lost.
    pub fn into_inner(self) -> R {
        self.pump.reader
    }
}

#[cfg(feature = "std")]
impl<T: OwnedLex, R: std::io::Read> Iterator for Reader<T, R> {
    type Item = Result<T, StreamError<T::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.stream.feed.next_item(&mut self.pump)
    }
}

#[cfg(feature = "std")]
impl<T: OwnedLex, R> core::ops::Deref for Reader<T, R> {
    type Target = Stream<T>;

    fn deref(&self) -> &Stream<T> {
        &self.stream
    }
}

#[cfg(feature = "std")]
impl<T: OwnedLex, R> core::ops::DerefMut for Reader<T, R> {
    fn deref_mut(&mut self) -> &mut Stream<T> {
        &mut self.stream
    }
}
