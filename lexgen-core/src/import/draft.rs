//! What the writers give to the check.

use super::tasks::Task;
use crate::diagnostic::Span;

/// A spec that is not checked yet.
#[derive(Default)]
pub(super) struct Draft {
    pub text: String,
    /// The number of actions.
    pub actions: usize,
    /// The number of actions that have no `todo!`.
    pub translated: usize,
    pub tasks: Vec<Task>,
    /// The actions of flex that count bytes where a character may have several.
    pub splitting_actions: Vec<Span>,
}
