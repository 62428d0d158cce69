//! Makes a `Scanner` of whichever type the callbacks get: lexgen's `Lexer`, or that of the drop-in
//! for logos, which wraps it.

use super::lex::{Lex, Lexer};
use crate::engine::platform::hint::{OPTIMIZED, keep_apart, opaque};
use crate::engine::scanner::{Scanner, act};
use crate::engine::{attempt::attempt, cursor::Cursor, error::ScanErrorKind};

/// An item, or `None` to skip.
pub type Item<'s, T> = Option<Result<T, <T as Lex<'s>>::Error>>;

/// The cursor of a lexer for `T`.
pub type CursorOf<'s, T> = Cursor<<T as Lex<'s>>::__Automaton>;

/// What callbacks get.
pub trait Host<'s> {
    /// The token enum.
    type Token: Lex<'s>;

    /// The lexer that scans.
    fn lexer(&mut self) -> &mut Lexer<'s, Self::Token>;

    /// The cursor of `lexer`. Generic code could not prove that the whole lexer outlives this
    /// borrow.
    fn lexer_cursor(&mut self) -> &mut CursorOf<'s, Self::Token>;

    /// Runs an action that is not plain.
    fn run_callback(&mut self, action: usize) -> Item<'s, Self::Token>;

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
    fn lexer_cursor(&mut self) -> &mut CursorOf<'s, T> {
        &mut self.cursor
    }

    #[inline(always)]
    fn run_callback(&mut self, action: usize) -> Item<'s, T> {
        T::__act(self, action)
    }

    #[inline(always)]
    fn make_error(&mut self) -> T::Error {
        // The item of a token that is cut short is dropped, so the error callback must not see it.
        if T::__BUMPS && self.cursor.is_cut_short() {
            return T::Error::default();
        }
        T::__make_error(self)
    }
}

impl<'s, T: Lex<'s>, H: Host<'s, Token = T>> Scanner<'s> for H {
    type Automaton = T::__Automaton;
    type Text = T::Source;
    type Item = Result<T, T::Error>;
    const HAS_END_RULES: bool = !T::__END_RULES.is_empty();

    #[inline(always)]
    fn input(&mut self) -> &'s T::Source {
        self.lexer().input.text()
    }

    #[inline(always)]
    fn cursor(&mut self) -> &mut CursorOf<'s, T> {
        self.lexer_cursor()
    }

    #[inline(always)]
    fn plain(&mut self, action: usize) -> Item<'s, T> {
        let lexer = self.lexer();
        let token = T::__plain(
            action,
            #[inline(always)]
            || opaque(lexer.slice()),
        );
        // Neither `?` nor `map`, which are calls in a debug build.
        match token {
            Some(token) => {
                if OPTIMIZED {
                    keep_apart();
                }
                Some(Ok(token))
            }
            None => None,
        }
    }

    #[inline(always)]
    fn run(&mut self, action: usize) -> Item<'s, T> {
        self.run_callback(action)
    }

    #[inline(always)]
    fn error(&mut self, kind: ScanErrorKind) -> Item<'s, T> {
        if !T::__ERROR_BUMPS {
            return error_item(self, kind);
        }
        if matches!(kind, ScanErrorKind::TokenTooLong) {
            // If the error callback passes the limit again, that is still the same error.
            let item = error_item(self, kind);
            self.cursor().forget_cut();
            return item;
        }
        attempt(
            self,
            #[inline(always)]
            |host| error_item(host, kind),
        )
    }

    fn run_end_rule(&mut self) -> Option<Item<'s, T>> {
        let old_text = self.input();
        let cursor = self.cursor();
        let rule = T::__END_RULES.get(cursor.lexical_state())?.as_ref()?;
        if cursor.ended() & rule.bit != 0 {
            return None;
        }
        let (old_end, ended) = (cursor.end, cursor.ended() | rule.bit);
        cursor.set_ended(ended);
        let item = act(self, rule.action);
        // A callback may have put a new lexer at the same place, by `morph`. That would run the
        // rule again, for ever.
        let is_same_text = core::ptr::eq(self.input(), old_text);
        let cursor = self.cursor();
        if is_same_text && cursor.end == old_end {
            cursor.set_ended(cursor.ended() | ended);
        }
        Some(item)
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn take_emitted(&mut self) -> Item<'s, T> {
        use super::emit::Emitted;
        // A lexer without room never passes its address to a call, and so can live in registers.
        match T::__Emitted::HAS_ROOM {
            true => self.lexer().take_waiting().map(Ok),
            false => None,
        }
    }
}

/// The item that the error callback makes.
#[inline(always)]
fn error_item<'s, H: Host<'s>>(host: &mut H, kind: ScanErrorKind) -> Item<'s, H::Token> {
    let error = host.make_error();
    // The error callback may overflow the stack too. That gets one more error, and no third.
    if !matches!(kind, ScanErrorKind::StackOverflow) && host.lexer_cursor().take_overflow() {
        return Some(Err(host.make_error()));
    }
    Some(Err(error))
}
