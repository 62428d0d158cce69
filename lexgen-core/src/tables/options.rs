//! What a front end, or a test, says about the tables that it wants.

/// Which optimisations the tables use. None changes a token, so only tests switch them off.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Optimizations {
    pub finals: bool,
    pub loops: bool,
    pub direct: bool,
    pub plain_rows: bool,
}

impl Default for Optimizations {
    fn default() -> Self {
        Optimizations {
            finals: true,
            loops: true,
            direct: true,
            plain_rows: true,
        }
    }
}

/// What the cursor is to report for each rule.
pub(crate) struct Actions {
    pub of_rule: Vec<usize>,
    /// The action that stands for all rules without code.
    pub skip: Option<usize>,
    /// The actions that do nothing at all, whose matches need not be reported.
    pub skipped: Vec<usize>,
}

impl Actions {
    /// Actions of which only `skip` does nothing.
    pub fn with_skip(of_rule: Vec<usize>, skip: usize) -> Actions {
        Actions {
            of_rule,
            skip: Some(skip),
            skipped: vec![skip],
        }
    }
}
