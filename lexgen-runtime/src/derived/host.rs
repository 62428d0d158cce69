//! From a step of the cursor to an item, for whichever type the callbacks get: lexgen's `Lexer`, or that of the
//! drop-in for logos, which wraps it.

use super::emit::Emitted;
use super::lex::Lex;
use super::lexer::Lexer;
use crate::cursor::Step;
use crate::hint::{OPTIMIZED, keep_apart, opaque};

/// An item, or `None` to skip.
pub type Item<'s, T> = Option<Result<T, <T as Lex<'s>>::Error>>;

/// What callbacks get.
pub trait Host<'s> {
    /// The token enum.
    type Token: Lex<'s>;

    /// The lexer that scans.
    fn lexer(&mut self) -> &mut Lexer<'s, Self::Token>;

    /// Runs the code of a rule that is not plain.
    fn run(&mut self, rule: usize) -> Item<'s, Self::Token>;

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
    fn run(&mut self, rule: usize) -> Item<'s, T> {
        T::__act(self, rule)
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
        let lexer = host.lexer();
        match lexer.cursor.advance(lexer.bytes()) {
            Step::Match(rule) => {
                if let Some(token) = plain(lexer, rule) {
                    return Some(Ok(token));
                }
                if let Some(item) = act(host, rule) {
                    return Some(item);
                }
            }
            action => return no_rule(host, action),
        }
    }
}

/// The token of a rule that needs no lexer, or only the matched text.
#[inline(always)]
pub fn plain<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>, rule: usize) -> Option<T> {
    let token = T::__plain(
        rule,
        #[inline(always)]
        || opaque(lexer.slice()),
    );
    if OPTIMIZED && token.is_some() {
        keep_apart();
    }
    token
}

/// Runs the code of any other rule.
#[inline(always)]
pub fn act<'s, T: Lex<'s>>(host: &mut impl Host<'s, Token = T>, rule: usize) -> Item<'s, T> {
    let item = host.run(rule);
    if host.lexer().cursor.take_overflow() {
        Some(Err(host.make_error()))
    } else {
        item
    }
}

/// The item for an action that is no rule's. There is none if the input has run out.
#[inline(always)]
pub fn no_rule<'s, T: Lex<'s>>(host: &mut impl Host<'s, Token = T>, action: Step) -> Item<'s, T> {
    match action {
        Step::End if !T::__END_RULES.is_empty() => end(host),
        Step::End | Step::Pending => None,
        Step::Emitted if T::__Emitted::HAS_ROOM => host.lexer().take_emitted().map(Ok),
        _ => {
            let error = host.make_error();
            Some(Err(if host.lexer().cursor.take_overflow() {
                host.make_error()
            } else {
                error
            }))
        }
    }
}

/// The next item at the end of input. Each rule runs once. If it changes the lexical state, the rule of that is next.
#[cold]
fn end<'s, T: Lex<'s>>(host: &mut impl Host<'s, Token = T>) -> Option<Result<T, T::Error>> {
    loop {
        let Lexer { input, cursor, .. } = host.lexer();
        let rule = T::__END_RULES
            .get(cursor.lexical_state())?
            .as_ref()
            .filter(|rule| cursor.ended() & rule.bit == 0)?;
        let (old_text, old_end, ended) = (input.text(), cursor.end, cursor.ended() | rule.bit);
        cursor.set_ended(ended);
        let item = act(host, rule.action);
        // A callback may have put a new lexer at the same place, by `morph`. That would run the rule again, for ever.
        let Lexer { input, cursor, .. } = host.lexer();
        if core::ptr::eq(input.text(), old_text) && cursor.end == old_end {
            cursor.set_ended(cursor.ended() | ended);
        }
        if let Some(item) = item.or_else(|| host.lexer().take_emitted().map(Ok)) {
            return Some(item);
        }
    }
}
