//! The lexical states of a derived lexer.

use super::lex::{Lex, Lexer};

/// A token enum with `#[lexer(states(..))]`. The derive is the only way to implement it.
///
/// ```
/// # use lexgen::Lexer;
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(states(Text, Tag))]
/// enum Token {
///     #[token("<", push = Tag)]
///     Open,
///     #[token(">", state = Tag, pop)]
///     Close,
/// }
/// let mut lex = Token::lexer("<>");
/// assert_eq!((lex.next(), lex.state()), (Some(Ok(Token::Open)), TokenState::Tag));
/// assert_eq!((lex.next(), lex.state()), (Some(Ok(Token::Close)), TokenState::Text));
/// ```
pub trait Stateful {
    /// The generated enum of lexical states.
    type State: Copy + 'static;

    #[doc(hidden)]
    const __STATES: &'static [Self::State];

    #[doc(hidden)]
    fn __index(state: Self::State) -> usize;
}

impl<'s, T: Lex<'s> + Stateful> Lexer<'s, T> {
    /// The current lexical state.
    #[inline]
    pub fn state(&self) -> T::State {
        T::__STATES[self.cursor.lexical_state()]
    }

    /// Enters a lexical state.
    #[inline]
    pub fn begin(&mut self, state: T::State) {
        self.cursor.begin(T::__index(state));
    }

    /// Saves the current lexical state and enters another.
    #[inline]
    pub fn push_state(&mut self, state: T::State) {
        self.cursor.push(T::__index(state));
    }

    /// Returns to the lexical state that was saved last, or to the initial one if none is saved.
    #[inline]
    pub fn pop_state(&mut self) {
        self.cursor.pop();
    }
}
