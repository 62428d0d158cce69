//! What the generator writes for a lexer, as the cursor sees it: tables, direct code, and the size
//! of its state.

use core::ops::Range;

use super::scan::{direct::Progress, run::Fallback};
use super::state::{
    empty_matches::EmptyMatches, group_match::GroupMatch, lexical::States, slot::Slot,
};
use super::tables::Tables;

/// Why a group of a misspelt name cannot be given.
pub const UNKNOWN_GROUP: &str = "no rule has a group of this name";

/// A lexer's tables and code. A generated one returns constants, so the compiler folds away all
/// that it does not use.
///
/// The generator writes a method with a default only for a lexer that needs it. That is how common
/// code calls a part of the runtime that a standalone scanner may lack.
pub trait Automaton: Clone {
    /// Whether it is compiled without optimisation, as far as the crate that holds it can tell.
    const UNOPTIMIZED: bool;
    /// Whether it may have `Tables::failing` states.
    const CAN_FAIL_LONG: bool;
    /// Whether some lexical state may have a `fallback`.
    const HAS_FALLBACK: bool = false;

    /// A bit for each of `Tables::failing`.
    type FailedStates: AsRef<[u8]> + AsMut<[u8]> + Clone + Send + Sync + Unpin;
    /// Kept if the lexical state can change.
    type States: Slot<States>;
    /// Kept if a match can be empty.
    type EmptyMatches: Slot<EmptyMatches>;
    /// Kept if a rule has named groups.
    type GroupMatch: Slot<GroupMatch>;

    /// The DFA.
    fn tables(&self) -> &Tables<'_>;

    /// A `FailedStates` with all bits 0.
    fn no_failed_states(&self) -> Self::FailedStates;

    /// Runs the direct code of a lexical state from `start`. It moves `start` past the matches that
    /// it skips.
    #[inline(always)]
    fn direct(&self, _lexical_state: usize, _input: &[u8], _start: &mut usize) -> Progress {
        Progress::NONE
    }

    /// The fallback of a lexical state.
    #[inline(always)]
    fn fallback(&self, _lexical_state: usize) -> Option<Fallback<'_>> {
        None
    }

    /// Calls `scan::search`, if the tables have a `Split::Search`.
    fn head_end(&self, _starts: (usize, usize), _input: &[u8], _span: Range<usize>) -> usize {
        unreachable!()
    }

    /// Calls `Groups::spans`, if a rule has groups.
    #[inline(always)]
    fn group_spans<const N: usize>(
        &self,
        _group_set: usize,
        _input: &[u8],
        _span: Range<usize>,
        _indices: [usize; N],
    ) -> [Option<Range<usize>>; N] {
        [const { None }; N]
    }

    /// The index of the group `name` in a group set.
    #[inline(always)]
    fn group_index(&self, _group_set: usize, _name: &str) -> Option<usize> {
        None
    }

    /// Why it is a mistake to ask for the group `name`, if it is one.
    #[inline(always)]
    fn group_fault(&self, _name: &str) -> Option<&'static str> {
        Some(UNKNOWN_GROUP)
    }

    /// Is told how many bytes the tiers and the count of lines read, so that a test can add them
    /// up.
    #[inline(always)]
    fn count(&self, _bytes: usize) {}

    /// Like `count`, for the bytes that a loop over the table reads.
    #[inline(always)]
    fn count_in_table(&self, bytes: usize) {
        self.count(bytes);
    }
}
