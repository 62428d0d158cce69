//! What a stream needs of a scanner.

use super::buffer::Bufferable;
use crate::engine::input::position::LineEnds;
use crate::engine::{automaton::Automaton, cursor::Step, error::ScanError, place::Place};

/// A scanner on no input.
pub trait Parked: Sized {
    /// The tables and the direct code.
    type Automaton: Automaton;
    /// The kind of input.
    type Text: Bufferable + ?Sized;
    /// A token or an error.
    type Item;
    /// What ends a line.
    const LINE_ENDS: LineEnds = LineEnds::Unicode;
    /// Whether an action may call `bump_exact` or `bump_until`.
    const BUMPS: bool = false;
    /// Whether an action may move the start of its token back, over earlier matches.
    const MOVES_STARTS: bool = false;

    /// Its cursor, and where the buffer starts in all input.
    fn place(&mut self) -> &mut Place<Self::Automaton>;

    /// See `Scanner::plain`.
    fn plain(action: usize) -> Option<Self::Item>;

    /// Becomes a scanner on `text`, calls `scanner::respond`, and is parked again.
    fn respond(self, text: &Self::Text, step: Step) -> (Self, Option<Self::Item>);

    /// Is told that an action has just lacked input. Its match is at `_start` in the buffer.
    fn start_waiting(&mut self, _start: usize) {}

    /// Whether what that action lacked may be in `_input`, which starts with its match.
    fn has_enough(&mut self, _input: &[u8]) -> bool {
        true
    }

    /// The item for an error in the input itself.
    fn fail(error: ScanError) -> Self::Item;
}
