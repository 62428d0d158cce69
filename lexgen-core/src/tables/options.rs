//! What a front end, or a test, says about the tables that it wants.

/// Which optimisations the tables use. None changes a token, so only tests switch them off.
#[derive(Clone, Copy, Debug)]
pub struct Optimizations {
    /// Whether the states that end a match at once are numbered apart, so that the walk stops
    /// without another step.
    pub finals: bool,
    /// Whether the table loop skips the runs of states that loop on themselves.
    pub loops: bool,
    /// Whether the likeliest states get direct code.
    pub direct: bool,
    /// Whether a small table of next states has whole rows. If not, it is sparse as a large one is.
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
    /// The number of each rule's action. Several rules may share one.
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
