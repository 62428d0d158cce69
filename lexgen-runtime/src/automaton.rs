//! What the generator writes for a lexer, as the cursor sees it: tables, direct code, and the size of its state.

use super::cursor::states::States;
use super::groups;
use super::scan::direct::Progress;
use super::stall::EmptyMatches;
use super::tables::{Tables, Thread};

/// A lexer's tables and code. A generated one returns constants, so the compiler folds away all that it does not use.
pub trait Automaton: Clone {
    /// Whether it is compiled without optimisation, as far as the crate that holds it can tell.
    const UNOPTIMIZED: bool;
    /// Whether it may have `Tables::failing` states.
    const CAN_FAIL_LONG: bool;

    /// A bit for each of `Tables::failing`.
    type FailedStates: AsRef<[u8]> + AsMut<[u8]> + Clone + Send + Sync + Unpin;
    /// Kept if the lexical state can change.
    type States: Slot<States>;
    /// Kept if a match can be empty.
    type EmptyMatches: Slot<EmptyMatches>;
    /// Kept if a rule has named groups.
    type GroupMatch: Slot<groups::GroupMatch>;

    /// The tables.
    fn tables(&self) -> &Tables<'_>;

    /// All bits 0.
    fn no_failed_states(&self) -> Self::FailedStates;

    /// Room for one more thread than the largest trailing context has states.
    fn threads(&self) -> impl AsMut<[Thread]>;

    // Only with: groups
    /// The automaton of the named groups, if there are any.
    #[inline(always)]
    fn groups(&self) -> Option<&groups::Groups<'_>> {
        None
    }

    // Only with: groups
    /// Room for all its registers.
    #[inline(always)]
    fn registers(&self) -> impl AsMut<[usize]> {
        [0; 0]
    }

    // Only with: groups
    /// The index of the group `name` among those of `group_set`.
    #[inline(always)]
    fn group_index(&self, _group_set: usize, _name: &str) -> Option<usize> {
        None
    }

    // Only with: groups
    /// Why it is a mistake to ask for the group `name`, if it is one.
    #[inline(always)]
    fn group_fault(&self, _name: &str) -> Option<&'static str> {
        Some(groups::UNKNOWN)
    }

    /// Runs the direct code of the lexical state `lexical_state` from `start`. It moves `start` past the matches that it skips.
    #[inline(always)]
    fn direct(&self, _lexical_state: usize, _input: &[u8], _start: &mut usize) -> Progress {
        Progress::NONE
    }

    /// Hears how many bytes the tiers and the count of lines read, so that a test can count steps.
    #[inline(always)]
    fn count(&self, _bytes: usize) {}

    /// Hears of those that a loop over the table reads.
    #[inline(always)]
    fn count_in_table(&self, bytes: usize) {
        self.count(bytes);
    }
}

/// A part of a cursor that not every lexer needs: `Kept<T>`, or `()`, which takes no room.
pub trait Slot<T>: Clone + Send + Sync + Unpin {
    /// The part at the start of input.
    fn new() -> Self;

    /// The part, if it is kept.
    fn get(&self) -> Option<&T>;

    /// The part, if it is kept.
    fn get_mut(&mut self) -> Option<&mut T>;
}

/// A part that is kept.
#[derive(Clone)]
pub struct Kept<T>(T);

impl<T: Clone + Default + Send + Sync + Unpin> Slot<T> for Kept<T> {
    #[inline(always)]
    fn new() -> Self {
        Kept(T::default())
    }

    #[inline(always)]
    fn get(&self) -> Option<&T> {
        Some(&self.0)
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut T> {
        Some(&mut self.0)
    }
}

impl<T> Slot<T> for () {
    #[inline(always)]
    fn new() -> Self {}

    #[inline(always)]
    fn get(&self) -> Option<&T> {
        None
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut T> {
        None
    }
}
