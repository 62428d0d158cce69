//! The lexical states of a scan.

use crate::engine::platform::stack::Stack;

/// All of a cursor that the next items depend on, besides its place.
#[derive(Clone, Default, PartialEq)]
pub struct States {
    /// The current state.
    pub current: u16,
    /// The saved states.
    pub saved: Stack,
    /// A bit for each rule for the end of input that has run.
    pub ended: u32,
    /// Whether `yyterminate` has ended the scan.
    pub is_terminated: bool,
}
