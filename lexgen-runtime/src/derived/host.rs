//! From a step of the cursor to an item, for whichever type the callbacks get: lexgen's `Lexer`, or that of the
//! drop-in for logos, which wraps it.

use super::emit::Emitted;
use super::lex::Lex;
use super::lexer::Lexer;
use crate::cursor::{EMITTED, END, PENDING};
use crate::hint::{keep_apart, opaque};
use crate::text::Text;

/// An item, or `None` to skip.
pub type Item<'s, T> = Option<Result<T, <T as Lex<'s>>::Error>>;

/// What callbacks get.
pub trait Host<'s> {
    /// The token enum.
    type Token: Lex<'s>;

    /// The lexer that scans.
    fn lexer(&mut self) -> &mut Lexer<'s, Self::Token>;

    /// Runs an action that is not plain.
    fn run(&mut self, action: usize) -> Item<'s, Self::Token>;

    /// The error for the current match.
    fn make_error(&mut self) -> <Self::Token as Lex<'s>>::Error;
}

impl<'s, T: Lex<'s>> Host<'s> for Lexer<'s, T> {
    type Token = T;

    #[inline(always)]
    fn lexer(&mut self) -> &mut Self {
        self
    }

    #[inline(always)]
    fn run(&mut self, action: usize) -> Item<'s, T> {
        T::__act(self, action)
    }

    #[inline(always)]
    fn make_error(&mut self) -> T::Error {
        T::__make_error(self)
    }
}

/// The next item, or `None` at the end.
#[inline(always)]
pub fn next<'s, T: Lex<'s>>(host: &mut impl Host<'s, Token = T>) -> Option<Result<T, T::Error>> {
    loop {
        let lexer: &mut Lexer<'s, T> = host.lexer();
        let action: usize = lexer.cursor.advance(lexer.source.bytes());
        if let Some(token) = T::__plain(
            action,
            #[inline(always)]
            || opaque(lexer.slice()),
        ) {
            keep_apart();
            return Some(Ok(token));
        }
        if action >= PENDING {
            return if action == END && !T::__END_RULES.is_empty() { end(host) } else { None };
        }
        if let Some(item) = act(host, action) {
            return Some(item);
        }
    }
}

/// Runs an action that is not plain.
#[inline(always)]
pub fn act<'s, T: Lex<'s>>(host: &mut impl Host<'s, Token = T>, action: usize) -> Item<'s, T> {
    let item: Item<'s, T> = host.run(action);
    if host.lexer().cursor.take_overflow() { Some(Err(host.make_error())) } else { item }
}

/// The item for what the cursor gives in place of an action.
#[inline(always)]
pub fn no_rule<'s, T: Lex<'s>>(host: &mut impl Host<'s, Token = T>, action: usize) -> Item<'s, T> {
    // This is `action == EMITTED`. As one more case among the actions, that would turn their few tests into a table.
    if T::__Emitted::HAS_ROOM && host.lexer().cursor.is_halted() {
        debug_assert_eq!(action, EMITTED);
        return host.lexer().take_emitted().map(Ok);
    }
    Some(Err(host.make_error()))
}

/// The next item at the end of input. Each rule runs once. If it changes the lexical state, the rule of that is next.
#[cold]
pub fn end<'s, T: Lex<'s>>(host: &mut impl Host<'s, Token = T>) -> Option<Result<T, T::Error>> {
    loop {
        let Lexer { source, cursor, .. } = host.lexer();
        let rule = T::__END_RULES.get(cursor.entry())?.as_ref().filter(|rule| cursor.ended & rule.bit == 0)?;
        cursor.ended |= rule.bit;
        let (old_source, old_end, ended) = (*source, cursor.end, cursor.ended);
        let item = act(host, rule.action);
        // A callback may have put a new lexer at the same place, by `morph`. That would run the rule again, for ever.
        let Lexer { source, cursor, .. } = host.lexer();
        if core::ptr::eq(*source, old_source) && cursor.end == old_end {
            cursor.ended |= ended;
        }
        if let Some(item) = item.or_else(|| host.lexer().take_emitted().map(Ok)) {
            return Some(item);
        }
    }
}
