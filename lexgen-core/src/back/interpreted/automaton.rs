//! Lends tables in memory to the scan loop, for scans that compile no Rust.

use std::cell::Cell;

use lexgen_runtime::automaton::{Automaton, Kept};
use lexgen_runtime::cursor::States;
use lexgen_runtime::groups::{GroupMatch, Groups};
use lexgen_runtime::stall::EmptyMatches;
use lexgen_runtime::tables::{self as runtime, Thread};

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
        let groups: Option<Groups<'t>> = tables.groups.as_ref().map(|groups| groups.view());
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

    fn threads(&self) -> impl AsMut<[Thread]> {
        vec![(0, 0); self.tables.threads]
    }

    fn groups(&self) -> Option<&Groups<'_>> {
        self.groups.as_ref()
    }

    fn registers(&self) -> impl AsMut<[usize]> {
        vec![
            0;
            self.tables
                .groups
                .as_ref()
                .map_or(0, |groups| groups.registers)
        ]
    }

    fn group_index(&self, division: usize, name: &str) -> Option<usize> {
        self.tables.groups.as_ref()?.names[division]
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
        entry: usize,
        input: &[u8],
        start: &mut usize,
    ) -> lexgen_runtime::scan::direct::Progress {
        self.tables.interpret(&self.view, entry, input, start)
    }

    fn count(&self, bytes: usize) {
        self.steps.set(self.steps.get().wrapping_add(bytes));
    }
}
