//! Lets `Tokens` scan with a derived lexer.

use super::host;
use super::lex::Lex;
use super::lexer::Lexer;
use crate::cursor::reads::Reads;
use crate::cursor::{Cursor, END, PENDING};
use crate::hint::{keep_apart, opaque};
use crate::text::Text;
use crate::tokens::{Rescan, Step, Storable};

impl<'s, T> Rescan<'s> for T
where
    T: Lex<'s, Extras: Default> + Storable<Item = Result<T, <T as Lex<'s>>::Error>, Saved = <T as Lex<'s>>::Extras>,
{
    type Text = T::Source;
    type __Dfa = T::__Automaton;
    type __Scanner = Lexer<'s, T>;

    fn __start(text: &'s T::Source) -> Lexer<'s, T> {
        Lexer::new(text)
    }

    fn __text(lexer: &Lexer<'s, T>) -> *const T::Source {
        lexer.source
    }

    #[inline(always)]
    fn __cursor<'l>(lexer: &'l mut Lexer<'s, T>) -> &'l mut Cursor<T::__Automaton> {
        &mut lexer.cursor
    }

    #[inline(always)]
    fn __step(lexer: &mut Lexer<'s, T>, reads: &mut Reads) -> Step<T::Item> {
        let stored = |item: T::Item| match T::__shared_index(&item) {
            Some(index) => Step::Shared(index, item),
            None => Step::Own(item),
        };
        let action: usize = lexer.cursor.advance(lexer.source.bytes());
        if let Some(token) = T::__plain(
            action,
            #[inline(always)]
            || opaque(lexer.slice()),
        ) {
            keep_apart();
            return stored(Ok(token));
        }
        let start = lexer.cursor.start;
        let item = match action {
            // A callback has put a partial lexer in the place of this one.
            PENDING => return Step::End,
            END => host::end(lexer),
            _ => host::act(lexer, action),
        };
        match Step::after(action, start, item, &mut lexer.cursor, reads) {
            Step::Own(item) => stored(item),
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
