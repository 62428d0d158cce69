//! What the steps of all constructions have in common.

use super::diagram::{Diagram, DiagramOptions};
use crate::diagnostic::Diagnostic;
use crate::model::grammar::Grammar;

/// Nobody reads the working for more states, and the table of pairs grows with their square.
const MOST_STATES: usize = 300;

/// A diagram, unless its steps cannot be shown.
pub(super) fn small_stage(
    grammar: &Grammar,
    options: &DiagramOptions,
) -> Result<Diagram, Diagnostic> {
    let diagram = Diagram::new(grammar, options)?;
    if diagram.has_assertions() {
        return Err(Diagnostic::error(
            "the steps of an automaton with assertions, such as `^` or a lookahead, \
                    cannot be shown",
        ));
    }
    if diagram.states.len() > MOST_STATES {
        let message = format!(
            "the steps can be shown for {MOST_STATES} states, and this automaton has {}",
            diagram.states.len()
        );
        return Err(Diagnostic::error(message).help("show one rule or state"));
    }
    Ok(diagram)
}

/// Fails unless a step has found what the pipeline built.
pub(super) fn agree(is_same: bool) -> Result<(), Diagnostic> {
    is_same.then_some(()).ok_or_else(|| {
        Diagnostic::error(
            "the steps do not lead to the automaton that was built, which is a fault of lexgen",
        )
    })
}
