//! Goes on with another token enum.

use super::lex::{Lex, Lexer};

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Goes on from the same token with another token enum, in its initial state. Saved states and
    /// emitted tokens that wait are lost, also by a `morph` back. A callback keeps them if it runs
    /// a second lexer on [`remainder`](Self::remainder), and then calls [`bump`](Self::bump).
    #[inline]
    pub fn morph<U: Lex<'s, Source = T::Source>>(self) -> Lexer<'s, U>
    where
        T::Extras: Into<U::Extras>,
    {
        // Not by way of `morph_map_extras`, for which a debug build would copy the lexer twice
        // more.
        let (extras, input) = (self.extras.into(), self.input);
        Lexer {
            extras,
            input,
            cursor: self.cursor.morph(U::__automaton()),
            emitted: Default::default(),
        }
    }

    /// Like [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<U: Lex<'s, Source = T::Source>>(
        self,
        extras: U::Extras,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<U: Lex<'s, Source = T::Source, Extras: Default>>(
        self,
    ) -> Lexer<'s, U> {
        self.morph_with_extras(U::Extras::default())
    }

    /// Like [`morph`](Self::morph), with extras made from the current ones.
    #[inline]
    pub fn morph_map_extras<U, F>(self, map: F) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let cursor = self.cursor.morph(U::__automaton());
        Lexer {
            extras: map(self.extras),
            input: self.input,
            cursor,
            emitted: Default::default(),
        }
    }
}
