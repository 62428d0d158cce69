//! The constructions that need a DFA of their operand: that is built apart, and then copied in.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::StateId;
use super::builder::Builder;
use super::determinize::{Preference, subset_construction};
use super::dfa::Dfa;
use super::minimize::minimize;
use super::nfa::RuleFacts;
use crate::diagnostic::Diagnostic;
use crate::model::grammar::RuleId;
use crate::model::pattern::{Node, Pattern};

impl Builder<'_, '_> {
    /// The minimal DFA of a pattern.
    pub fn deterministic(&mut self, pattern: &Pattern) -> Result<Rc<Dfa>, Diagnostic> {
        if let Some(dfa) = self.shared.finished.get(&pattern.identity()) {
            return Ok(dfa.clone());
        }
        let body = |inner: &mut Builder<'_, '_>| inner.accepting(pattern.node().children()[0]);
        let subsets = match pattern.node() {
            Node::Not(_) => self.operand(Preference::Longest, body)?.complement(),
            Node::FirstMatch(_) => self.operand(Preference::First, body)?,
            _ => self.operand(Preference::Longest, |inner| inner.accepting(pattern))?,
        };
        let dfa = Rc::new(minimize(&subsets));
        self.shared.finished.insert(pattern.identity(), dfa.clone());
        Ok(dfa)
    }

    /// The DFA of an automaton of its own, which `build` builds and gives the start of.
    pub fn operand(
        &mut self,
        preference: Preference,
        build: impl FnOnce(&mut Builder<'_, '_>) -> Result<StateId, Diagnostic>,
    ) -> Result<Dfa, Diagnostic> {
        let rule = RuleFacts {
            overridden_by: Vec::new(),
            ..RuleFacts::new(&self.shared.grammar.rules[self.rule.index()], None)
        };
        let mut inner = Builder::new(self.shared, self.rule);
        inner.is_ordered = preference == Preference::First;
        let start = build(&mut inner)?;
        // The operand is an automaton of one rule. Until here, an error had to blame the real one.
        inner.owner.fill(RuleId(0));
        let nfa = inner.finish(vec![start], vec![rule]);
        subset_construction(&nfa, preference, &mut self.shared.budget)
    }

    /// Copies a DFA in, and returns its end. Where its acceptance depends on context, guards say so.
    pub fn copy(&mut self, dfa: &Dfa, from: StateId) -> Result<StateId, Diagnostic> {
        let states = self.copy_moves(dfa, from)?;
        let end = self.state();
        for state in dfa.states().skip(1) {
            let after: Vec<bool> = dfa.accepts_of(state).iter().map(Option::is_some).collect();
            if after.contains(&true) {
                let label = self.condition(vec![true; after.len()], after);
                self.edges.push((states[state.index()], label, end));
            }
        }
        Ok(end)
    }

    /// Copies the starts and the moves of a DFA in, and returns the copy of each of its states.
    pub fn copy_moves(&mut self, dfa: &Dfa, from: StateId) -> Result<Vec<StateId>, Diagnostic> {
        let contexts = dfa.alphabet.contexts;
        // No edge leads to the dead state, so `from` only keeps its place in the list.
        let mut states = vec![from];
        states.extend((1..dfa.len()).map(|_| self.state()));
        // For each start of the DFA, the contexts before that choose it.
        let mut starts: BTreeMap<StateId, Vec<bool>> = BTreeMap::new();
        for before in 0..contexts {
            starts
                .entry(dfa.start(0, before))
                .or_insert(vec![false; contexts])[before] = true;
        }
        starts.remove(&StateId::DEAD);
        for (start, before) in starts {
            let label = self.condition(before, vec![true; contexts]);
            self.edges.push((from, label, states[start.index()]));
        }
        for state in dfa.states().skip(1) {
            let targets = dfa.edges_of(state);
            self.spend(targets.len() / 4)?;
            for (target, classes) in targets {
                let label = self.set_label(classes);
                self.edges
                    .push((states[state.index()], label, states[target.index()]));
            }
        }
        Ok(states)
    }
}
