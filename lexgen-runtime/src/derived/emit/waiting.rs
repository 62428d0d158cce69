//! `emit`, and the other ways in which a lexer's tokens come and go.

use alloc::boxed::Box;
use core::any::TypeId;
use core::panic::AssertUnwindSafe;

use super::Emitted;
use super::loan::Loan;
use super::loans::Loans;
use super::packed::{Packer, Unpacker};
use super::queue::{Piece, Queue};
use crate::derived::lex::Lex;
use crate::derived::lexer::Lexer;
use crate::text::Text;

const NO_ROOM: &str =
    "this lexer has no callback, and so no room for tokens: add `#[lexer(emit)]` to its enum";
const CANNOT_HOLD: &str = "the lexer cannot hold this token: its enum has to be `Send + Sync`, and to say \
    `#[lexer(emit)]` if it has a lifetime";
const CANNOT_YIELD: &str = "an emitted token cannot be had here: its field is not `Clone`, or it borrows from outside \
    the input and was emitted by another lexer";

/// The emitted tokens of a lexer.
pub struct Waiting<L> {
    queue: Queue,
    loans: Loans<L>,
}

/// The room of a lexer that may emit tokens. It is empty until it does.
///
/// A lexer is unwind safe whatever its tokens are: it never lets anyone see one that waits.
pub struct Room<L>(Option<AssertUnwindSafe<Box<Waiting<L>>>>);

impl<'s, T, L: Loan<'s, T>> Emitted<'s, T> for Room<L> {
    const HAS_ROOM: bool = true;
    type Loan = L;

    #[inline(always)]
    fn get(&self) -> Option<&Waiting<L>> {
        self.0.as_ref().map(|waiting| &*waiting.0)
    }

    fn get_or_make(&mut self) -> Option<&mut Waiting<L>> {
        let new = || {
            AssertUnwindSafe(Box::new(Waiting {
                queue: Queue::default(),
                loans: Loans::default(),
            }))
        };
        Some(&mut self.0.get_or_insert_with(new).0)
    }
}

impl<L> Default for Room<L> {
    #[inline(always)]
    fn default() -> Self {
        Room(None)
    }
}

impl<L> Clone for Room<L> {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[cold]
        fn share<L>(waiting: &Waiting<L>) -> Room<L> {
            let waiting = Waiting {
                queue: waiting.queue.clone(),
                loans: waiting.loans.clone(),
            };
            Room(Some(AssertUnwindSafe(Box::new(waiting))))
        }
        self.0.as_ref().map_or(Room(None), |waiting| share(waiting))
    }
}

/// The tokens that wait at a checkpoint.
pub struct SavedQueue {
    queue: AssertUnwindSafe<Queue>,
    /// Each enum has an automaton of its own type.
    automaton: TypeId,
}

impl Clone for SavedQueue {
    fn clone(&self) -> Self {
        SavedQueue {
            queue: AssertUnwindSafe(self.queue.clone()),
            automaton: self.automaton,
        }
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
    /// If a field of the token is not `Send + Sync`, as the lexer is. Also if the enum needs `#[lexer(emit)]` and lacks
    /// it. It needs that if it has no callback. One that has a lifetime and is not `Copy` needs it for a field that is
    /// not `Clone`, or that borrows and is no slice, nor a `Cow`, `Option` or `Vec` of slices.
    #[track_caller]
    pub fn emit(&mut self, token: T) {
        let Waiting { queue, loans } = self.emitted.get_or_make().expect(NO_ROOM);
        let pieces = queue.back();
        let length = pieces.len();
        if token
            .__pack(&mut Packer {
                pieces,
                lender: loans,
                input: self.input.text().bytes(),
            })
            .is_none()
        {
            pieces.truncate(length);
            pieces.push_back(Piece::Lent(
                loans.lend(Loan::of_token(token).expect(CANNOT_HOLD)),
            ));
        }
        self.cursor.halt(true);
    }

    /// The next token that waits.
    #[cold]
    pub(in crate::derived) fn take_emitted(&mut self) -> Option<T> {
        self.emitted.get()?;
        let Waiting { queue, loans } = self.emitted.get_or_make()?;
        let token = match queue.pop()? {
            Piece::Variant(index) => T::__unpack(
                index,
                &mut Unpacker {
                    queue,
                    lender: loans,
                    input: self.input.text().bytes(),
                },
            ),
            Piece::Lent(receipt) => loans.redeem(receipt, Loan::into_token, Loan::copy),
            Piece::Span(_) | Piece::Value(_) => None,
        };
        self.cursor.halt(!queue.is_empty());
        Some(token.expect(CANNOT_YIELD))
    }

    /// The tokens that wait, for a checkpoint.
    #[inline(always)]
    pub(in crate::derived) fn note_emitted(&self) -> Option<Box<SavedQueue>> {
        let queue = &self
            .emitted
            .get()
            .filter(|_| self.cursor.is_halted())?
            .queue;
        Some(Box::new(SavedQueue {
            queue: AssertUnwindSafe(queue.clone()),
            automaton: TypeId::of::<T::__Automaton>(),
        }))
    }

    /// Makes the tokens of a checkpoint wait, and no others. Those of another enum are lost, as they are by `morph`.
    #[inline(always)]
    pub(in crate::derived) fn restore_emitted(&mut self, saved: Option<&SavedQueue>) {
        if T::__Emitted::HAS_ROOM && (saved.is_some() || self.cursor.is_halted()) {
            self.replace_queue(
                saved.filter(|saved| saved.automaton == TypeId::of::<T::__Automaton>()),
            );
        }
    }

    #[cold]
    fn replace_queue(&mut self, saved: Option<&SavedQueue>) {
        if let Some(waiting) = self.emitted.get_or_make() {
            waiting.queue = saved.map(|saved| saved.queue.clone()).unwrap_or_default();
            self.cursor.halt(saved.is_some());
        }
    }
}
