//! A place in the input, and the step from one match to the next. Every kind of lexer is a cursor plus actions.
//!
//! `state` has what a cursor holds. A `step` runs direct code, and `careful` finishes what that cannot.

pub mod careful;
// Only with: groups
pub mod grouped;
pub mod lines;
pub mod reads;
pub mod state;
pub mod step;

pub use self::careful::Pause;
pub use self::state::{Cursor, EMITTED, END, PENDING, States, TOO_LONG, UNMATCHED};
