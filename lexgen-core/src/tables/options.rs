//! What a front end, or a test, says about the tables that it wants.

/// Which optimisations the tables use. None changes a token, so only tests switch them off.
/// Straight code is on in compiled lexers and off in interpreted ones.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Optimizations {
    pub finals: bool,
    pub loops: bool,
    pub plans: bool,
    pub blanks: bool,
    pub runs: bool,
    pub digits: bool,
    pub operators: bool,
    pub plain_rows: bool,
}

impl Default for Optimizations {
    fn default() -> Self {
        Optimizations {
            finals: true,
            loops: true,
            plans: true,
            blanks: true,
            runs: true,
            digits: true,
            operators: true,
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
        Actions { of_rule, skip: Some(skip), skipped: vec![skip] }
    }
}
