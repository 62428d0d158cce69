//! Builds the automata up to a stage, and has the last one drawn.

use super::diagram::{Diagram, DiagramOptions, Stage};
use super::drawing::Drawing;
use super::selection::Selection;
use crate::automata::StateId;
use crate::automata::dfa::Dfa;
use crate::automata::thompson::thompson_with_parts;
use crate::diagnostic::Diagnostic;
use crate::model::grammar::Grammar;

impl Diagram {
    /// Builds one stage of a grammar's automata, and none after it.
    pub fn new(grammar: &Grammar, options: &DiagramOptions) -> Result<Diagram, Diagnostic> {
        let selection = Selection::new(grammar, options)?;
        let nfa = thompson_with_parts(&selection.grammar, |_| false)?;
        let new = |stage: Stage| Drawing::new(&selection, stage, &nfa);
        let mut drawing = new(options.stage);
        match options.stage {
            Stage::Nfa => drawing.nfa(&nfa, false)?,
            Stage::EpsilonFree => drawing.nfa(&nfa, true)?,
            Stage::Dfa => drawing.subsets(&crate::determinize(&nfa)?, &nfa, options.sets),
            Stage::Minimal => {
                let subset = crate::determinize(&nfa)?;
                let minimal = crate::minimize(&subset);
                drawing.dfa(&minimal);
                if options.sets {
                    let mut given = new(Stage::Nfa);
                    let mut before = new(Stage::Dfa);
                    given.nfa(&nfa, false)?;
                    before.subsets(&subset, &nfa, true);
                    let is_given_dfa = given.diagram.is_given_dfa();
                    drawing.merged(&before, &images(&subset, &minimal), is_given_dfa);
                }
            }
        }
        Ok(drawing.diagram)
    }
}

/// For each state of `subset`, the state of `minimal` that it became.
fn images(subset: &Dfa, minimal: &Dfa) -> Vec<StateId> {
    let mut images = vec![StateId::DEAD; subset.len()];
    for (start, &image) in subset.starts.iter().zip(&minimal.starts) {
        images[start.index()] = image;
    }
    for state in subset.reachable(subset.starts.iter().copied()) {
        for run in subset.runs(state) {
            images[run.target.index()] = minimal.step(images[state.index()], run.start);
        }
    }
    images
}
