//! A place in the input, and the step from one match to the next. Every kind of lexer is a cursor plus actions.
//!
//! `state` has what a cursor holds. A `step` goes the way of `windowed` or of `direct`, and `careful` finishes what
//! those cannot.

pub mod careful;
pub mod direct;
// Only with: groups
pub mod grouped;
pub mod lines;
pub mod reads;
pub mod state;
pub mod step;
// Only with: window
pub mod windowed;

pub use self::careful::Pause;
pub use self::state::{Cursor, EMITTED, END, PENDING, States, TOO_LONG, UNMATCHED};
