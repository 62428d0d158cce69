//! The tokens that a callback has emitted, until the lexer has yielded them. The cursor is halted meanwhile.
//!
//! Two types have to hold such tokens without naming their enum. A `Checkpoint` has no parameters. And a `Lexer` that
//! owned a `Token<'s>` would take on its drop check and its auto traits, though most lexers never emit.
//!
//! So a token is `packed`: it becomes the index of its variant and copies of its fields, with spans for slices of the
//! input. Packed tokens wait in a `queue`, which a lexer shares with its clones and checkpoints. What cannot do
//! without a lifetime, or cannot be copied, stays with the lexer as a `loan`, and the queue holds a receipt.

#[cfg(feature = "alloc")]
mod loan;
#[cfg(feature = "alloc")]
#[cfg_attr(target_has_atomic = "ptr", path = "shared_loans.rs")]
#[cfg_attr(not(target_has_atomic = "ptr"), path = "plain_loans.rs")]
mod loans;
#[cfg(feature = "alloc")]
mod packed;
#[cfg(feature = "alloc")]
mod queue;
#[cfg(feature = "alloc")]
mod waiting;

#[cfg(feature = "alloc")]
pub use self::{
    loan::{Boxed, Either, Pick, Whole},
    packed::{Packer, Unpacker},
    waiting::{Room, SavedQueue, Waiting},
};
#[cfg(not(feature = "alloc"))]
use super::{lex::Lex, lexer::Lexer};

/// Where a lexer holds emitted tokens: a `Room`, or `()` if it has no callback.
pub trait Emitted<'s, T>: Default + Clone + Send + Sync + Unpin {
    /// Whether there is room.
    const HAS_ROOM: bool = false;

    /// The form of what stays with the lexer.
    #[cfg(feature = "alloc")]
    type Loan: loan::Loan<'s, T>;

    /// The tokens, if one was ever emitted.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn get(&self) -> Option<&Waiting<Self::Loan>> {
        None
    }

    /// The tokens, if there is room. The first call allocates.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn get_or_make(&mut self) -> Option<&mut Waiting<Self::Loan>> {
        None
    }
}

impl<T> Emitted<'_, T> for () {
    #[cfg(feature = "alloc")]
    type Loan = ();
}

/// The items of `Lex` that give a lexer room. The derive cannot see this crate's features, so it passes them through here.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __room {
    ($($item:tt)*) => { $($item)* };
}

/// Without an allocator there is no `emit`.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __room {
    ($($item:tt)*) => {
        type __Emitted = ();
    };
}

#[cfg(not(feature = "alloc"))]
impl<'s, T: Lex<'s>> Lexer<'s, T> {
    pub(super) fn take_emitted(&mut self) -> Option<T> {
        None
    }
}
