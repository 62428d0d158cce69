//! Builds the automata up to a stage, and has the last one drawn.

use super::all_subsets::all_subsets;
use super::diagram::{Diagram, DiagramOptions, Stage};
use super::drawing::Drawing;
use super::selection::Selection;
use crate::automata::StateId;
use crate::automata::dfa::Dfa;
use crate::automata::nfa::Nfa;
use crate::automata::thompson::thompson_with_parts;
use crate::diagnostic::Diagnostic;
use crate::front::textbook::state_names::free_prefix;
use crate::model::grammar::Grammar;

/// The letters for the states of the subset construction, the preferred one first.
const SUBSET_LETTERS: &[&str] = &["S", "T"];

impl Diagram {
    /// Builds one stage of a grammar's automata, and none after it.
    pub fn new(grammar: &Grammar, options: &DiagramOptions) -> Result<Diagram, Diagnostic> {
        let selection = Selection::new(grammar, options)?;
        let nfa = thompson_with_parts(&selection.grammar, |_| false)?;
        Diagram::of_nfa(&selection, &nfa, options)
    }

    /// The same, from the NFA of the rules that `options` select.
    pub(super) fn of_nfa(
        selection: &Selection,
        nfa: &Nfa,
        options: &DiagramOptions,
    ) -> Result<Diagram, Diagnostic> {
        let new = |stage: Stage| Drawing::new(selection, stage, nfa);
        let taken: Vec<&str> = nfa.names.iter().map(|(_, name)| name.as_str()).collect();
        let add_letter = |drawing: &mut Drawing<'_>, letters: &[&str]| {
            if options.letters {
                drawing.diagram.prefix_names(&free_prefix(letters, &taken));
            }
        };
        let mut drawing = new(options.stage);
        match options.stage {
            Stage::Nfa => drawing.nfa(nfa, false)?,
            Stage::EpsilonFree => drawing.nfa(nfa, true)?,
            Stage::Dfa if options.all_subsets => return all_subsets(selection, nfa),
            Stage::Dfa => {
                drawing.subsets(&crate::determinize(nfa)?, nfa, options.sets);
                add_letter(&mut drawing, SUBSET_LETTERS);
            }
            Stage::Minimal => {
                let subset = crate::determinize(nfa)?;
                let minimal = crate::minimize(&subset);
                drawing.dfa(&minimal);
                if options.sets || options.letters {
                    let mut given = new(Stage::Nfa);
                    given.nfa(nfa, false)?;
                    let is_given_dfa = given.diagram.is_given_dfa();
                    // A given DFA needs no subset construction, which leaves that letter free.
                    add_letter(
                        &mut drawing,
                        if is_given_dfa { &["S", "M"] } else { &["M"] },
                    );
                    if options.sets {
                        let mut before = new(Stage::Dfa);
                        before.subsets(&subset, nfa, true);
                        add_letter(&mut before, SUBSET_LETTERS);
                        drawing.merged(&before, &images(&subset, &minimal), is_given_dfa);
                    }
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
