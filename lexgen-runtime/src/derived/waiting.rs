//! The tokens that a callback has emitted, until the lexer has yielded them. The cursor is halted meanwhile.
//!
//! A checkpoint has no type parameter, so it cannot hold a token. It notes a token without a field by the index of its
//! variant. Of any other it notes the serial number, and the lexer keeps a copy.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, VecDeque};
use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::emitted::{Duplicate, Queue, Slot};
use super::lex::Lex;
use super::lexer::Lexer;

/// The emitted tokens of a lexer.
pub struct Waiting<S> {
    /// Each with its serial number.
    tokens: VecDeque<(usize, S)>,
    next_serial: usize,
    /// Tokens below this serial number may be noted in a checkpoint.
    noted: AtomicUsize,
    /// Those of them that have a field and wait no longer.
    kept: BTreeMap<usize, S>,
}

/// An emitted token in a checkpoint.
#[derive(Clone, Copy)]
pub enum Noted {
    /// The index of its variant.
    Fieldless(usize),
    /// It has a field.
    Kept {
        /// The address of its `Waiting`, which tells lexers apart.
        owner: usize,
        /// Its serial number.
        serial: usize,
    },
}

impl<T, S: Slot<T> + Send + Sync> Queue<T> for Option<Box<Waiting<S>>> {
    const IS_KEPT: bool = true;
    type Slot = S;

    #[inline(always)]
    fn get(&self) -> Option<&Waiting<S>> {
        self.as_deref()
    }

    fn get_or_make(&mut self) -> Option<&mut Waiting<S>> {
        let new = || Waiting { tokens: VecDeque::new(), next_serial: 0, noted: 0.into(), kept: BTreeMap::new() };
        Some(self.get_or_insert_with(|| Box::new(new())))
    }
}

fn copy<'s, T: Lex<'s>, S: Slot<T>>(slot: &S) -> Option<S> {
    S::new(match slot.duplicate()? {
        Duplicate::Fieldless(index) => T::__fieldless_token(index)?,
        Duplicate::Token(token) => token,
    })
}

impl<S> Waiting<S> {
    fn address(&self) -> usize {
        core::ptr::from_ref(self).addr()
    }

    fn pop<'s, T: Lex<'s>>(&mut self) -> Option<T>
    where
        S: Slot<T>,
    {
        let (serial, slot): (usize, S) = self.tokens.pop_front()?;
        if serial < *self.noted.get_mut()
            && let Some(Duplicate::Token(copy)) = slot.duplicate()
        {
            self.kept.extend(S::new(copy).map(|copy| (serial, copy)));
        }
        slot.into_token()
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Adds a further token after the item of the current match, with an empty span at its end. Several come in
    /// the order of the calls.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("}", |lex| lex.emit(Token::Semicolon))]
    ///     Close,
    ///     Semicolon,
    /// }
    /// assert!(Token::lexer("}").spanned().eq([(Ok(Token::Close), 0..1), (Ok(Token::Semicolon), 1..1)]));
    /// ```
    ///
    /// # Panics
    ///
    /// If the token has a field and its enum is not `Send + Sync`. Also if this is called from outside a callback, unless
    /// the enum has `#[lexer(emit)]`.
    #[track_caller]
    pub fn emit(&mut self, token: T) {
        let waiting =
            self.emitted.get_or_make().expect("this lexer has no room for tokens: add `#[lexer(emit)]` to its enum");
        let slot = Slot::new(token).expect("an emitted token can have a field only if its enum is `Send + Sync`");
        waiting.tokens.push_back((waiting.next_serial, slot));
        waiting.next_serial += 1;
        self.cursor.halt(true);
    }

    pub(super) fn take_emitted(&mut self) -> Option<T> {
        self.emitted.get()?;
        let waiting = self.emitted.get_or_make()?;
        let token: Option<T> = waiting.pop();
        self.cursor.halt(!waiting.tokens.is_empty());
        token
    }

    #[inline(always)]
    pub(super) fn emitted_for_clone(&self) -> T::__Emitted {
        let mut emitted = T::__Emitted::default();
        if let Some(waiting) = self.emitted.get().filter(|_| self.cursor.is_halted())
            && let Some(clone) = emitted.get_or_make()
        {
            let copies = waiting.tokens.iter().map(|(serial, slot)| Some((*serial, copy::<T, _>(slot)?)));
            clone.tokens = copies.collect::<Option<_>>().expect("an emitted token has a field that is not `Clone`");
            (clone.next_serial, clone.noted) = (waiting.next_serial, waiting.noted.load(Relaxed).into());
        }
        emitted
    }

    /// The waiting tokens, for a checkpoint.
    #[inline(always)]
    pub(super) fn note_emitted(&self) -> Vec<Noted> {
        let Some(waiting) = self.emitted.get() else { return Vec::new() };
        waiting.noted.store(waiting.next_serial, Relaxed);
        let note = |(serial, slot): &(usize, _)| match Slot::<T>::duplicate(slot) {
            Some(Duplicate::Fieldless(index)) => Noted::Fieldless(index),
            _ => Noted::Kept { owner: waiting.address(), serial: *serial },
        };
        waiting.tokens.iter().map(note).collect()
    }

    /// Makes the tokens of a checkpoint wait, and no others. Panics before it changes anything.
    #[inline(always)]
    #[track_caller]
    pub(super) fn restore_emitted(&mut self, noted: &[Noted]) {
        if !T::__Emitted::IS_KEPT || noted.is_empty() && !self.cursor.is_halted() {
            return;
        }
        let find = |noted: &Noted| match (*noted, self.emitted.get()) {
            (Noted::Fieldless(index), _) => T::__fieldless_token(index),
            (Noted::Kept { owner, serial }, Some(waiting)) if owner == waiting.address() => {
                let still_waiting = || waiting.tokens.iter().find(|pair| pair.0 == serial).map(|pair| &pair.1);
                waiting.kept.get(&serial).or_else(still_waiting).and_then(copy::<T, _>)?.into_token()
            }
            (Noted::Kept { .. }, _) => None,
        };
        let tokens: Option<Vec<T>> = noted.iter().map(find).collect();
        let tokens: Vec<T> = tokens.expect("an emitted token of this checkpoint is with another lexer, or not `Clone`");
        while self.take_emitted().is_some() {}
        tokens.into_iter().for_each(|token| self.emit(token));
    }
}
