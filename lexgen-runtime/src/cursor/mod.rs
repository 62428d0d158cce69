//! A place in the input, and the step from one match to the next. Every kind of lexer is a cursor plus actions.
//!
//! `state` has what a cursor holds, `step` the fast way to the next match, and `careful` the slow one.

pub mod careful;
pub mod state;
pub mod step;

pub use self::careful::Pause;
pub use self::state::{Cursor, END, PENDING, States, TOO_LONG, UNMATCHED};
