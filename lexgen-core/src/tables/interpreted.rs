//! Lends tables in memory to the scan loop, for scans that compile no Rust.

use lexgen_runtime::tables as runtime;
use lexgen_runtime::trailing::Thread;

use super::Tables;

/// Tables that are read as they are, without compiling them.
#[derive(Clone)]
pub(crate) struct Interpreted<'t> {
    tables: &'t Tables,
    view: runtime::Tables<'t>,
    /// The bytes that the scan has read, those read again included.
    pub steps: std::cell::Cell<usize>,
}

impl<'t> Interpreted<'t> {
    pub fn new(tables: &'t Tables) -> Self {
        Interpreted { tables, view: tables.view(), steps: Default::default() }
    }
}

impl runtime::Automaton for Interpreted<'_> {
    type Sets = Vec<u64>;

    fn tables(&self) -> &runtime::Tables<'_> {
        &self.view
    }

    fn sets(&self) -> Vec<u64> {
        vec![0; self.tables.set_words]
    }

    fn threads(&self) -> impl AsMut<[Thread]> {
        vec![(0, 0); self.tables.threads]
    }

    fn count(&self, bytes: usize) {
        self.steps.set(self.steps.get().wrapping_add(bytes));
    }
}
