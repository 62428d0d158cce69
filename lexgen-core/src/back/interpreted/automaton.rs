//! Lends tables in memory to the scan loop, for scans that compile no Rust.

use std::cell::Cell;
use std::ops::Range;

use lexgen_runtime::engine::automaton::Automaton;
use lexgen_runtime::engine::scan::run::Fallback;
use lexgen_runtime::engine::scan::search::{Thread, search};
use lexgen_runtime::engine::state::{empty_matches::EmptyMatches, group_match::GroupMatch};
use lexgen_runtime::engine::state::{lexical::States, slot::Kept};
use lexgen_runtime::engine::tables::{self as runtime, groups::Groups};

use crate::tables::Tables;

/// Tables that are read as they are, without compiling them.
#[derive(Clone)]
pub(crate) struct Interpreted<'t> {
    tables: &'t Tables,
    view: runtime::Tables<'t>,
    groups: Option<Groups<'t>>,
    /// The bytes that the scan has read, those read again included.
    pub steps: Cell<usize>,
}

impl<'t> Interpreted<'t> {
    pub fn new(tables: &'t Tables) -> Self {
        let groups = tables.groups.as_ref().map(|groups| groups.view());
        Interpreted {
            tables,
            view: tables.view(),
            groups,
            steps: Cell::new(0),
        }
    }
}

impl Automaton for Interpreted<'_> {
    const UNOPTIMIZED: bool = false;
    const CAN_FAIL_LONG: bool = true;
    const HAS_FALLBACK: bool = true;
    type FailedStates = Vec<u8>;
    type States = Kept<States>;
    type EmptyMatches = Kept<EmptyMatches>;
    type GroupMatch = Kept<GroupMatch>;

    fn tables(&self) -> &runtime::Tables<'_> {
        &self.view
    }

    fn no_failed_states(&self) -> Vec<u8> {
        vec![0; self.tables.failed_bytes()]
    }

    fn fallback(&self, lexical_state: usize) -> Option<Fallback<'_>> {
        self.tables.fallback(lexical_state)
    }

    fn head_end(&self, starts: (usize, usize), input: &[u8], span: Range<usize>) -> usize {
        let mut threads = vec![Thread::UNUSED; self.tables.threads];
        search(&self.view, &mut threads, starts, input, span)
    }

    fn group_spans<const N: usize>(
        &self,
        group_set: usize,
        input: &[u8],
        span: Range<usize>,
        indices: [usize; N],
    ) -> [Option<Range<usize>>; N] {
        let (Some(view), Some(groups)) = (&self.groups, &self.tables.groups) else {
            return [const { None }; N];
        };
        let mut registers = vec![0; groups.registers];
        view.spans(&mut registers, group_set, input, span, indices)
    }

    fn group_index(&self, group_set: usize, name: &str) -> Option<usize> {
        self.tables.groups.as_ref()?.names[group_set]
            .iter()
            .position(|known| known == name)
    }

    /// A scan asks only for the groups that its rules have.
    fn group_fault(&self, _: &str) -> Option<&'static str> {
        None
    }

    #[cfg(feature = "verify")]
    fn direct(
        &self,
        lexical_state: usize,
        input: &[u8],
        start: &mut usize,
    ) -> lexgen_runtime::engine::scan::direct::Progress {
        self.tables
            .interpret(&self.view, lexical_state, input, start)
    }

    fn count(&self, bytes: usize) {
        self.steps.set(self.steps.get().wrapping_add(bytes));
    }
}
