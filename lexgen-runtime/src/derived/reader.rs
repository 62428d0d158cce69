//! Derived lexers on a reader.

use alloc::vec::Vec;
use std::io::Read;

use super::streaming::{OwnedLex, Stream, StreamError};
use crate::stream::reader;

impl<T: OwnedLex> Stream<T> {
    /// Takes all further input from `reader`.
    pub fn read_from<R: Read>(self, reader: R) -> Reader<T, R> {
        Reader {
            stream: self,
            reader: reader::Reader::new(reader),
        }
    }
}

/// A lexer on a [`Read`], made by `Token::from_reader`. It dereferences to its [`Stream`].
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
pub struct Reader<T: OwnedLex, R> {
    stream: Stream<T>,
    reader: reader::Reader<R>,
}

impl<T: OwnedLex, R> Reader<T, R> {
    /// The reader. It is ahead of the lexer by what has been buffered.
    pub fn get_ref(&self) -> &R {
        &self.reader.inner
    }

    /// The reader, to change it.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.reader.inner
    }

    /// The reader. What has been buffered is lost; [`into_parts`](Self::into_parts) keeps it.
    pub fn into_inner(self) -> R {
        self.reader.inner
    }

    /// The reader, and the bytes that were read from it and that no item has taken.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// # use std::io::Read;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Header {
    ///     #[token("P5\n")]
    ///     Magic,
    /// }
    /// let mut lex = Header::from_reader(&b"P5\n\xFF\x00"[..]);
    /// assert_eq!(lex.next(), Some(Ok(Header::Magic)));
    /// let (reader, unread) = lex.into_parts();
    /// let mut body = Vec::new();
    /// unread.chain(reader).read_to_end(&mut body)?;
    /// assert_eq!(body, [0xFF, 0x00]);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn into_parts(self) -> (R, Vec<u8>) {
        (self.reader.inner, self.stream.inner.into_unread())
    }
}

impl<T: OwnedLex, R: Read> Iterator for Reader<T, R> {
    type Item = Result<T, StreamError<T::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.stream.inner.next(&mut self.reader)
    }
}

impl<T: OwnedLex, R> core::ops::Deref for Reader<T, R> {
    type Target = Stream<T>;

    fn deref(&self) -> &Stream<T> {
        &self.stream
    }
}

impl<T: OwnedLex, R> core::ops::DerefMut for Reader<T, R> {
    fn deref_mut(&mut self) -> &mut Stream<T> {
        &mut self.stream
    }
}
