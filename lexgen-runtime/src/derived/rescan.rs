//! Lets `Tokens` scan with a derived lexer.

use super::host;
use super::lex::Lex;
use super::lexer::Lexer;
use crate::cursor::reads::Reads;
use crate::cursor::{Cursor, Step};
use crate::tokens::{Rescan, Scanned, Storable};

impl<'s, T> Rescan<'s> for T
where
    T: Lex<'s, Extras: Default>
        + Storable<Item = Result<T, <T as Lex<'s>>::Error>, Saved = <T as Lex<'s>>::Extras>,
{
    type Text = T::Source;
    type __Dfa = T::__Automaton;
    type __Scanner = Lexer<'s, T>;

    fn __start(text: &'s T::Source) -> Lexer<'s, T> {
        Lexer::new(text)
    }

    fn __text(lexer: &Lexer<'s, T>) -> *const T::Source {
        lexer.input.text()
    }

    #[inline(always)]
    fn __cursor<'l>(lexer: &'l mut Lexer<'s, T>) -> &'l mut Cursor<T::__Automaton> {
        &mut lexer.cursor
    }

    #[inline(always)]
    fn __step(lexer: &mut Lexer<'s, T>, reads: &mut Reads) -> Scanned<T::Item> {
        let stored = |item: T::Item| match T::__shared_index(&item) {
            Some(index) => Scanned::Shared(index, item),
            None => Scanned::Own(item),
        };
        let action = lexer.cursor.advance(lexer.bytes());
        let start = lexer.cursor.start;
        let item = match action {
            Step::Match(rule) => match host::plain(lexer, rule) {
                Some(token) => return stored(Ok(token)),
                None => host::act(lexer, rule),
            },
            // A callback has put a partial lexer in the place of this one.
            Step::Pending => return Scanned::End,
            _ => host::no_rule(lexer, action),
        };
        match Scanned::after(action, start, item, &mut lexer.cursor, reads) {
            Scanned::Own(item) => stored(item),
            step => step,
        }
    }

    fn __save(lexer: &Lexer<'s, T>) -> Option<T::Saved> {
        T::__copy_saved(&lexer.extras)
    }

    fn __load(lexer: &mut Lexer<'s, T>, saved: T::Saved) {
        lexer.extras = saved;
        lexer.emitted = Default::default();
    }
}
