//! From a spec and its automata to one Rust file.
//!
//! `code` checks the user's Rust, with the help of `declarations` and `dispatch`. That is the only
//! step that can fail. `write` then makes the text of the file.

mod action;
pub(crate) mod build;
mod checker;
pub(crate) mod code;
mod declarations;
mod dispatch;
mod layout;
mod lifetimes;
pub(crate) mod rust;
mod slips;
pub(crate) mod target;
mod write;

#[cfg(feature = "analysis")]
pub(crate) use self::{code::Code, target::Target};
