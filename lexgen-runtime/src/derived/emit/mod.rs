//! The tokens that a callback has emitted, until the lexer has yielded them. The cursor is halted
//! meanwhile.
//!
//! Two types have to hold such tokens without naming their enum. A `Checkpoint` has no parameters.
//! And a `Lexer` that owned a `Token<'s>` would take on its drop check and its auto traits, though
//! most lexers never emit.
//!
//! So a token is `packed`: it becomes the index of its variant and copies of its fields, with spans
//! for slices of the input. Packed tokens wait in a `queue`, which a lexer shares with its clones
//! and checkpoints. What cannot do without a lifetime, or cannot be copied, stays with the lexer as
//! a `loan`, and the queue holds a receipt.
//!
//! This folder is the storage. `derived::emitting` connects it to a `Lexer`.

#[cfg(feature = "alloc")]
pub(super) mod loan;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
#[path = "shared_loans.rs"]
mod loans;
#[cfg(all(feature = "alloc", not(target_has_atomic = "ptr")))]
#[path = "plain_loans.rs"]
mod loans;
#[cfg(feature = "alloc")]
mod packed;
#[cfg(feature = "alloc")]
pub(super) mod queue;
mod room;
#[cfg(feature = "alloc")]
pub(super) mod waiting;

pub use self::room::Emitted;
#[cfg(feature = "alloc")]
pub use self::{
    loan::{Boxed, Either, Pick, Whole},
    packed::{Packer, Unpacker},
    waiting::{Room, SavedQueue},
};
