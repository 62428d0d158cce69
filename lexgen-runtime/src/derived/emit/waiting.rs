//! The emitted tokens that a lexer or a checkpoint holds.

use alloc::boxed::Box;
use core::any::TypeId;
use core::panic::AssertUnwindSafe;

use super::loans::Loans;
use super::queue::Pieces;

/// The emitted tokens of a lexer.
pub struct Waiting<L> {
    pub(in crate::derived) pieces: Pieces,
    pub(in crate::derived) loans: Loans<L>,
}

impl<L> Waiting<L> {
    pub(super) fn boxed() -> AssertUnwindSafe<Box<Self>> {
        AssertUnwindSafe(Box::new(Waiting {
            pieces: Pieces::default(),
            loans: Loans::default(),
        }))
    }
}

/// The room of a lexer that may emit tokens. It is empty until it does.
///
/// A lexer is unwind safe whatever its tokens are: it never lets anyone see one that waits.
pub struct Room<L>(pub(super) Option<AssertUnwindSafe<Box<Waiting<L>>>>);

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
                pieces: waiting.pieces.clone(),
                loans: waiting.loans.clone(),
            };
            Room(Some(AssertUnwindSafe(Box::new(waiting))))
        }
        self.0.as_ref().map_or(Room(None), |waiting| share(waiting))
    }
}

/// The tokens that wait at a checkpoint.
pub struct SavedQueue {
    pub(in crate::derived) pieces: AssertUnwindSafe<Pieces>,
    /// Tells which enum the tokens are of, since each has an automaton of its own type.
    pub(in crate::derived) automaton: TypeId,
}

impl Clone for SavedQueue {
    fn clone(&self) -> Self {
        SavedQueue {
            pieces: AssertUnwindSafe(self.pieces.clone()),
            automaton: self.automaton,
        }
    }
}
