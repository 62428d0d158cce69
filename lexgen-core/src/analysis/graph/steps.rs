//! The working that leads to a stage, as a course shows it.
//!
//! The pipeline's own algorithms are built for speed, and their steps teach little. So the
//! textbook's are run on the diagrams of the stages, and what they find is checked against the next
//! stage.

use super::diagram::{Diagram, DiagramOptions, Stage};
use super::product_steps::product_steps;
use super::selection::Selection;
use super::thompson_steps::thompson_steps;
use super::working::small_stage;
use crate::analysis::notation::braced;
use crate::deep_stack::with_deep_stack;
use crate::diagnostic::Diagnostic;
use crate::model::grammar::Grammar;

impl Diagram {
    /// The working that leads to a stage. For the NFA that is Thompson's construction. For the
    /// others it is the ε-closures, then each subset, then the table of pairs of states. The
    /// product automaton of each intersection comes first.
    ///
    /// Fails on assertions such as `^`, on `beats_longer`, and on more than 300 states.
    ///
    /// ```
    /// use lexgen_core::{Diagram, DiagramOptions, Subject};
    ///
    /// let subject = Subject::pattern("ab", Default::default())?;
    /// let steps = Diagram::steps(subject.grammar(), &DiagramOptions::default())?;
    /// assert!(steps.contains("S0 and S1: b"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn steps(grammar: &Grammar, options: &DiagramOptions) -> Result<String, Diagnostic> {
        let stage = |stage: Stage| {
            let options = DiagramOptions {
                stage,
                rule: options.rule,
                state: options.state.clone(),
                sets: true,
                letters: true,
                ..DiagramOptions::default()
            };
            small_stage(grammar, &options)
        };
        let nfa = stage(Stage::Nfa)?;
        let selection = Selection::new(grammar, options)?;
        if matches!(options.stage, Stage::Dfa | Stage::Minimal) && selection.beats_longer() {
            let message = "the steps to a DFA with `beats_longer` cannot be shown, \
                since that takes states out of the subsets";
            return Err(Diagnostic::error(message).help("show one rule, or leave out the steps"));
        }
        let mut parts = with_deep_stack(|| product_steps(&selection.grammar))?;
        if options.stage == Stage::Nfa {
            let reached: Vec<&str> = nfa.numbers().into_keys().collect();
            parts.extend(with_deep_stack(|| {
                thompson_steps(&selection.grammar, &reached)
            })?);
        }
        if !nfa.unreachable.is_empty() {
            parts.push(format!(
                "No path from the start leads to {}, so that is left out.\n",
                braced(&nfa.unreachable)
            ));
        }
        // An automaton that is given as a DFA is minimised as it is.
        let is_dfa = options.stage == Stage::Minimal && nfa.is_given_dfa();
        if options.stage != Stage::Nfa && !is_dfa {
            parts.push(format!("The NFA\n{}", nfa.to_table()?));
            parts.push(nfa.closures());
        }
        match options.stage {
            Stage::Nfa => {}
            Stage::EpsilonFree => parts.push(nfa.without_epsilon(&stage(Stage::EpsilonFree)?)?),
            Stage::Dfa => parts.push(nfa.subsets(&stage(Stage::Dfa)?)?),
            Stage::Minimal if is_dfa => parts.push(nfa.table_filling(&stage(Stage::Minimal)?)?),
            Stage::Minimal => {
                let dfa = stage(Stage::Dfa)?;
                parts.extend([
                    nfa.subsets(&dfa)?,
                    format!("The DFA\n{}", dfa.to_table()?),
                    dfa.table_filling(&stage(Stage::Minimal)?)?,
                ]);
            }
        }
        Ok(parts.iter().map(|part| format!("{part}\n")).collect())
    }
}
