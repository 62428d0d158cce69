//! `Lexer::emit`, and the other ways in which a lexer's emitted tokens come and go.

use alloc::boxed::Box;
use core::any::{Any, TypeId};
use core::panic::AssertUnwindSafe;

use super::emit::{Boxed, Emitted, Packer, SavedQueue, Unpacker, Whole};
use super::emit::{loan::Loan, queue::Piece, waiting::Waiting};
use super::lex::{Lex, Lexer};
use crate::engine::{cursor::emit::Queue, input::text::Text};

const NO_ROOM: &str =
    "this lexer has no callback, and so no room for tokens: add `#[lexer(emit)]` to its enum";
const CANNOT_HOLD: &str = "the lexer cannot hold this token: its enum has to be `Send + Sync`, and to say \
    `#[lexer(emit)]` if it has a lifetime";
const CANNOT_YIELD: &str = "an emitted token cannot be had here: its field is not `Clone`, or it borrows from outside \
    the input and was emitted by another lexer";

/// A queue that packs its tokens. Their slices become spans of `input`.
struct PackingQueue<'q, 's, L> {
    waiting: &'q mut Waiting<L>,
    input: &'s [u8],
}

impl<'s, T: Lex<'s>, L: Loan<'s, T>> Queue<T> for PackingQueue<'_, 's, L> {
    #[track_caller]
    fn push(&mut self, token: T) {
        let Waiting { pieces, loans } = self.waiting;
        let pieces = pieces.back();
        let length = pieces.len();
        let mut packer = Packer {
            pieces,
            lender: loans,
            input: self.input,
        };
        if token.__pack(&mut packer).is_none() {
            // Some field cannot be packed, so the whole token stays with the lexer.
            pieces.truncate(length);
            let loan = L::of_token(token).expect(CANNOT_HOLD);
            pieces.push_back(Piece::Lent(loans.lend(loan)));
        }
    }

    /// Also gives `None` for a token that this lexer cannot make again.
    fn pop(&mut self) -> Option<T> {
        let Waiting { pieces, loans } = self.waiting;
        match pieces.pop()? {
            Piece::Variant(index) => {
                let mut unpacker = Unpacker {
                    queue: pieces,
                    lender: loans,
                    input: self.input,
                };
                T::__unpack(index, &mut unpacker)
            }
            Piece::Lent(receipt) => loans.redeem(receipt, L::into_token, L::copy),
            Piece::Span(_) | Piece::Value(_) => None,
        }
    }

    fn is_empty(&self) -> bool {
        self.waiting.pieces.is_empty()
    }
}

impl<'s, T: Lex<'s> + Any> Loan<'s, T> for Boxed {
    fn of_token(token: T) -> Option<Self> {
        token.__into_boxed()
    }

    fn into_token(self) -> Option<T> {
        Some(*self.0.downcast().ok()?)
    }
}

impl<'s, T: Lex<'s> + Send + Sync> Loan<'s, T> for Whole<T> {
    fn of_token(token: T) -> Option<Self> {
        Some(Whole(token))
    }

    fn into_token(self) -> Option<T> {
        Some(self.0)
    }

    fn copy(&self) -> Option<T> {
        self.0.__copy()
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Adds a further token after the item of the current match, with an empty span at its end.
    /// Several come in the order of the calls.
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
    /// If a field of the token is not `Send + Sync`, as the lexer is. Also if the enum needs
    /// `#[lexer(emit)]` and lacks it. It needs that if it has no callback. One that has a lifetime
    /// and is not `Copy` needs it for a field that is not `Clone`, or that borrows and is no slice,
    /// nor a `Cow`, `Option` or `Vec` of slices.
    #[track_caller]
    pub fn emit(&mut self, token: T) {
        let mut queue = PackingQueue {
            waiting: self.emitted.get_or_make().expect(NO_ROOM),
            input: self.input.text().bytes(),
        };
        self.cursor.emit(&mut queue, token);
    }

    /// The next token that waits.
    #[cold]
    pub(super) fn take_waiting(&mut self) -> Option<T> {
        if self.emitted.get()?.pieces.is_empty() {
            return None;
        }
        let mut queue = PackingQueue {
            waiting: self.emitted.get_or_make()?,
            input: self.input.text().bytes(),
        };
        Some(self.cursor.take_emitted(&mut queue).expect(CANNOT_YIELD))
    }

    /// The tokens that wait, for a checkpoint.
    #[inline(always)]
    pub(super) fn save_emitted(&self) -> Option<Box<SavedQueue>> {
        let waiting = self.emitted.get().filter(|_| self.cursor.is_halted())?;
        Some(Box::new(SavedQueue {
            pieces: AssertUnwindSafe(waiting.pieces.clone()),
            automaton: TypeId::of::<T::__Automaton>(),
        }))
    }

    /// Makes the tokens of a checkpoint wait, and no others. Those of another enum are lost, as
    /// they are by `morph`.
    #[inline(always)]
    pub(super) fn restore_emitted(&mut self, saved: Option<&SavedQueue>) {
        if T::__Emitted::HAS_ROOM && (saved.is_some() || self.cursor.is_halted()) {
            let own = TypeId::of::<T::__Automaton>();
            self.replace_queue(saved.filter(|saved| saved.automaton == own));
        }
    }

    #[cold]
    fn replace_queue(&mut self, saved: Option<&SavedQueue>) {
        if let Some(waiting) = self.emitted.get_or_make() {
            waiting.pieces = saved.map(|saved| saved.pieces.clone()).unwrap_or_default();
            self.cursor.halt(saved.is_some());
        }
    }
}
