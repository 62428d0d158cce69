//! Lets `Tokens` scan with a derived lexer.

use super::lex::{Lex, Lexer};
use crate::tokens::{Rescan, Storable};

impl<'s, T> Rescan<'s> for T
where
    T: Lex<'s, Extras: Default>
        + Storable<Item = Result<T, <T as Lex<'s>>::Error>, Saved = <T as Lex<'s>>::Extras>,
{
    type Text = T::Source;
    type __Scanner = Lexer<'s, T>;

    fn __start(text: &'s T::Source) -> Lexer<'s, T> {
        Lexer::new(text)
    }

    fn __save(lexer: &Lexer<'s, T>) -> Option<T::Saved> {
        T::__copy_saved(&lexer.extras)
    }

    fn __load(lexer: &mut Lexer<'s, T>, saved: T::Saved) {
        lexer.extras = saved;
        lexer.emitted = Default::default();
    }
}
