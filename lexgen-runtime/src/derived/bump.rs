//! The methods of `Lexer` that move the end of its token.

use super::lex::{Lex, Lexer};
use super::source::Source;
use crate::engine::input::text::Text;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Adds the next `n` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If the token would end after the input or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.cursor.end.checked_add(n);
        let end = end.filter(|&end| self.input.text().is_boundary(end));
        self.cursor.end = end.expect("bump goes past the input or splits a character");
    }

    /// Gives the last `n` bytes of the current token back, so that the next token starts there.
    ///
    /// # Panics
    ///
    /// If the token is shorter, or would end inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn unbump(&mut self, n: usize) {
        let fits = self.cursor.give_back(self.input.text(), n);
        assert!(fits, "unbump goes before the token or splits a character");
        self.cursor.forget_groups_if_empty();
    }

    /// Adds the next `n` bytes to the current token, and returns them.
    ///
    /// If the input ends first, the token takes all the rest and the result is `None`. It is also
    /// `None` if the bytes end inside a character, and the token then stays as it is.
    ///
    /// In a stream, the bytes may not have arrived yet. The lexer then drops what the callback
    /// returns, and runs it again later, so change the extras only after this call. If the token
    /// passes the size limit, an error takes the place of what the callback returns.
    ///
    /// ```
    /// # use lexgen::{Lexer, Stream};
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("(?<length>[0-9]+):", |lex| {
    ///         let length = lex.group("length")?.parse().ok()?;
    ///         lex.bump_exact(length).map(str::to_owned)
    ///     })]
    ///     Text(String),
    /// }
    /// let mut stream = Stream::<Token>::new();
    /// stream.feed("4:wx");
    /// assert_eq!(stream.next(), None);
    /// stream.feed("yz");
    /// assert_eq!(stream.next(), Some(Ok(Token::Text("wxyz".into()))));
    /// ```
    #[inline]
    pub fn bump_exact(&mut self, n: usize) -> Option<<T::Source as Source>::Slice<'s>> {
        let input = self.input;
        let added = (self.cursor).bump_exact(self.bytes(), n, |lack| input.report(lack))?;
        input.text().slice(added)
    }

    /// Adds all up to the end of the next `text` to the current token, and returns what came before
    /// `text`.
    ///
    /// If the input ends first, the token takes all the rest and the result is `None`. In a stream
    /// and at the size limit it acts as [`bump_exact`](Self::bump_exact) does.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token<'s> {
    ///     #[regex("`+", |lex| lex.bump_until(lex.slice()))]
    ///     Code(&'s str),
    /// }
    /// assert!(Token::lexer("``a ` b``").eq([Ok(Token::Code("a ` b"))]));
    /// ```
    #[inline]
    pub fn bump_until(
        &mut self,
        text: impl AsRef<T::Source>,
    ) -> Option<<T::Source as Source>::Slice<'s>> {
        let (input, text) = (self.input, text.as_ref().bytes());
        let added = (self.cursor).bump_until(self.bytes(), text, |lack| input.report(lack))?;
        input.text().slice(added)
    }
}
