//! What the generator writes for a lexer, as the cursor sees it: tables, plans, straight code, and the size of its state.

use super::groups;
use super::plan::{ByteSet, Plan};
use super::scan::indentation::Indentation;
use super::scan::straight::Stretch;
use super::scan::trailing::Thread;
use super::scan::window::Window;
use super::stack::Stack;
use super::stall::Stall;
use super::tables::Tables;

/// A lexer's tables and code. A generated one returns constants, so the compiler folds away all that it does not use.
pub trait Automaton {
    /// Whether it is compiled without optimisation, as far as the crate that holds it can tell.
    const UNOPTIMIZED: bool;
    /// Whether it may have `Tables::failing` states.
    const CAN_FAIL_LONG: bool;

    /// A bit for each of `Tables::failing`.
    type FailedStates: AsRef<[u64]> + AsMut<[u64]> + Clone + Send + Sync + Unpin;
    /// Kept if some plan has runs.
    type Window: Part<Window>;
    /// Kept if some plan has whitespace and no runs.
    type Indentation: Part<Indentation>;
    /// Kept if lexical states can be saved.
    type Stack: Part<Stack>;
    /// Kept if a match can be empty.
    type Stall: Part<Stall>;
    /// Kept if a rule has named groups.
    type Grouped: Part<groups::Grouped>;

    /// The tables.
    fn tables(&self) -> &Tables<'_>;

    /// The plan of a lexical state, if it has one.
    fn plan(&self, entry: usize) -> Option<&Plan<'_>>;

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
    /// The index of the group `name` among those of `division`.
    #[inline(always)]
    fn group_index(&self, _division: usize, _name: &str) -> Option<usize> {
        None
    }

    // Only with: groups
    /// Why it is a mistake to ask for the group `name`, if it is one.
    #[inline(always)]
    fn group_fault(&self, _name: &str) -> Option<&'static str> {
        Some(groups::UNKNOWN)
    }

    /// Takes `step` in the lexical state `entry`, with the `Entry` that has the code of that state.
    #[inline(always)]
    fn dispatch(entry: usize, step: impl Step) -> usize {
        step.take(entry)
    }

    /// Whether `Plan::blanks` holds. The derive plans on a callback named `skip` being lexgen's, and only the
    /// compiler knows whether it is.
    #[inline(always)]
    fn skips_blanks(&self) -> bool {
        true
    }

    /// The whitespace of `plan`, if that holds.
    #[inline(always)]
    fn blanks<'p>(&self, plan: &'p Plan<'p>) -> Option<&'p ByteSet<'p>> {
        plan.blanks.as_ref().filter(|_| self.skips_blanks())
    }

    /// Hears how many bytes each tier and the count of lines read, so that a test can count steps.
    #[inline(always)]
    fn count(&self, _bytes: usize) {}
}

/// A lexical state. One with a type of its own gets its own copy of the fast tiers, in which its plan is a constant.
pub trait Entry: Copy {
    /// Its number.
    fn index(self) -> usize;

    /// Runs its straight code on the match at `start`.
    #[inline(always)]
    fn straight(self, _input: &[u8], _start: usize) -> Stretch {
        Stretch::NONE
    }
}

impl Entry for usize {
    #[inline(always)]
    fn index(self) -> usize {
        self
    }
}

/// A closure over any type of `Entry`.
pub trait Step {
    /// Calls it.
    fn take(self, entry: impl Entry) -> usize;
}

/// A part of a cursor that not every lexer needs: `Kept<T>`, or `()`, which takes no room.
pub trait Part<T>: Clone + Default + Send + Sync + Unpin {
    /// The part, if it is kept.
    fn get(&self) -> Option<&T>;

    /// The part, if it is kept.
    fn get_mut(&mut self) -> Option<&mut T>;
}

/// A part that is kept.
#[derive(Clone, Default)]
pub struct Kept<T>(T);

impl<T: Clone + Default + Send + Sync + Unpin> Part<T> for Kept<T> {
    #[inline(always)]
    fn get(&self) -> Option<&T> {
        Some(&self.0)
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut T> {
        Some(&mut self.0)
    }
}

impl<T> Part<T> for () {
    #[inline(always)]
    fn get(&self) -> Option<&T> {
        None
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut T> {
        None
    }
}
