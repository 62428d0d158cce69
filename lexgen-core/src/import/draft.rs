//! What the writers give to the check.

use crate::diagnostic::Span;

/// A spec that is not checked yet.
pub(super) struct Draft {
    pub text: String,
    /// The number of actions.
    pub actions: usize,
    /// The number of actions that were translated whole.
    pub translated: usize,
    /// What is left to do by hand.
    pub tasks: Vec<(Span, String)>,
}
