//! Adapters that hand tokens to a parser together with their places.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::lex::{Lex, Lexer, Span};

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Pairs each item with its span.
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter { lexer: self }
    }

    /// Yields `(start, token, end)`, as LALRPOP and other parsers take it.
    pub fn triples(self) -> Triples<'s, T> {
        Triples { lexer: self }
    }
}

/// Yields each item with its span, and dereferences to the lexer. See [`Lexer::spanned`].
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # enum Token { #[regex("a+")] A }
/// assert!(Token::lexer("aa?").spanned().eq([(Ok(Token::A), 0..2), (Err(()), 2..3)]));
/// ```
pub struct SpannedIter<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
}

impl<'s, T: Lex<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.lexer.next().map(|item| (item, self.lexer.span()))
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for SpannedIter<'s, T> {
    fn clone(&self) -> Self {
        SpannedIter {
            lexer: self.lexer.clone(),
        }
    }
}

impl<'s, T: Lex<'s>> Deref for SpannedIter<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Lexer<'s, T> {
        &self.lexer
    }
}

impl<'s, T: Lex<'s>> DerefMut for SpannedIter<'s, T> {
    fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.lexer
    }
}

/// Yields `(start, token, end)`, or an error with its span. See [`Lexer::triples`].
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # enum Token { #[regex("a+")] A }
/// let mut triples = Token::lexer("aa?").triples();
/// assert_eq!(triples.next(), Some(Ok((0, Token::A, 2))));
/// assert_eq!(triples.next().unwrap().unwrap_err().span, 2..3);
/// ```
pub struct Triples<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
}

/// An error of a lexer, and where it is. See [`Triples`].
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # enum Token { #[regex("a+")] A }
/// let error = Token::lexer("a?").triples().find_map(Result::err).unwrap();
/// assert_eq!(error.to_string(), "invalid token at bytes 1..2");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SpannedError<E> {
    /// The lexer's error.
    pub error: E,
    /// The bytes that it covers.
    pub span: Span,
}

impl<E> fmt::Display for SpannedError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "invalid token at bytes {:?}", self.span)
    }
}

impl<E: fmt::Debug> core::error::Error for SpannedError<E> {}

impl<'s, T: Lex<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), SpannedError<T::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (item, span) = (self.lexer.next()?, self.lexer.span());
        Some(
            item.map(|token| (span.start, token, span.end))
                .map_err(|error| SpannedError { error, span }),
        )
    }
}
