//! The tokens of a whole text, kept right while it is edited, and made on several cores. They are
//! always those that one scan of the current text would give.
//!
//! Tokens are stored in `block`s of about a hundred. Each block has a snapshot of the scanner at
//! its start, and knows which text its tokens depend on. A `run` scans blocks from a known place,
//! until it meets an old block at the same offset with an equal snapshot. From there on, the old
//! blocks are right. `edit` and `parallel` are both made of that. The blocks are the leaves of a
//! `tree` and hold only lengths, so nothing has to be shifted after an edit.

#[cfg(feature = "alloc")]
mod block;
#[cfg(feature = "alloc")]
mod compare;
#[cfg(feature = "alloc")]
mod edit;
#[cfg(feature = "alloc")]
mod list;
#[cfg(feature = "rayon")]
mod parallel;
#[cfg(feature = "alloc")]
mod patch;
#[cfg(feature = "alloc")]
mod run;
#[cfg(feature = "alloc")]
mod scanned;
mod traits;
#[cfg(feature = "alloc")]
mod tree;

pub use self::traits::{Rescan, Storable};
#[cfg(feature = "alloc")]
pub use self::{edit::Change, list::Tokens};
