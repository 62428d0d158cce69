//! Runs an NFA as it is, a set of states at a time. That takes no DFA, however large that would be.

use lexgen_runtime::engine::tables::EDGE;

use crate::automata::StateId;
use crate::automata::contest::Contest;
use crate::automata::nfa::{Closure, Nfa};
use crate::front::textbook::state_names::by_name;
use crate::model::charset::symbols_of;
use crate::model::grammar::RuleId;

impl Nfa {
    /// The rule that wins if `text` is the whole input and is matched whole, in the initial lexical
    /// state. Trailing context counts as part of the match.
    ///
    /// ```
    /// use lexgen_core::{Subject, thompson};
    ///
    /// let subject = Subject::pattern("[01]* 1 [01]{99}", Default::default())?;
    /// let nfa = thompson(subject.grammar())?;
    /// assert!(nfa.winner(&format!("01{}", "0".repeat(99))).is_some());
    /// assert_eq!(nfa.trace("1").last().unwrap().len(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn winner(&self, text: &str) -> Option<RuleId> {
        let length = symbols_of(text, self.alphabet.utf8).len() as u32;
        // A shorter match counts too, since its rule may beat longer ones.
        let mut matches = Vec::new();
        for (states, after) in self.run(text).zip((0..=length).rev()) {
            for mut accepted in states.iter().filter_map(|&state| self.accepted(state)) {
                accepted.ahead += after;
                matches.push(accepted);
            }
        }
        let mut contest = Contest::default();
        contest.judge(self, &mut matches);
        let winner = contest.winner().filter(|winner| winner.ahead == 0)?;
        Some(winner.rule)
    }

    /// The names of the states that the NFA is in at the start of `text`, and after each of its
    /// characters (or bytes). Diagrams use the same names. See [`winner`](Self::winner).
    pub fn trace(&self, text: &str) -> impl Iterator<Item = Vec<String>> {
        self.run(text).map(|mut states| {
            states.sort_unstable();
            states
                .into_iter()
                .filter_map(|state| self.state_name(state))
                .collect()
        })
    }

    /// The closed set of states at the start of `text`, and after each of its symbols.
    pub(crate) fn run(&self, text: &str) -> impl Iterator<Item = Vec<StateId>> + use<'_> {
        self.run_from(0, EDGE, symbols_of(text, self.alphabet.utf8).into_iter())
    }

    /// The same for a match that starts in `lexical_state`, after the context `before`.
    pub(super) fn run_from(
        &self,
        lexical_state: usize,
        mut before: usize,
        symbols: impl Iterator<Item = u32>,
    ) -> impl Iterator<Item = Vec<StateId>> {
        let classes = symbols.map(|symbol| self.alphabet.class_of(symbol));
        let mut kernel = vec![self.starts[lexical_state].0];
        let mut closure = Closure::default();
        // An assertion looks at the next symbol, so each closure waits for that. `None` is the end
        // of input.
        let upcoming = classes.map(Some).chain([None]);
        upcoming.map(move |class| {
            let after = class.map_or(EDGE, |class| self.alphabet.context[class as usize]);
            self.epsilon_closure(&kernel, before, after, &mut closure);
            kernel = closure
                .states
                .iter()
                .flat_map(|&state| self.edges_of(state))
                .filter(|(label, _)| {
                    class.is_some_and(|class| self.classes(label).contains(&class))
                })
                .map(|(_, target)| target.0)
                .collect();
            before = after;
            closure.states.clone()
        })
    }

    /// All states are shown but the one that only joins the user's several start states.
    pub(super) fn is_shown(&self, state: StateId) -> bool {
        self.names.is_empty()
            || state != self.starts[0]
            || self
                .names
                .binary_search_by_key(&state, |&(named, _)| named)
                .is_ok()
    }

    /// The name that the user gave a state, or else its number. Beside the user's names, a number
    /// is in parentheses.
    pub(super) fn state_name(&self, state: StateId) -> Option<String> {
        match self.names.binary_search_by_key(&state, |&(named, _)| named) {
            Ok(index) => Some(self.names[index].1.clone()),
            Err(_) if self.names.is_empty() => Some(state.0.to_string()),
            Err(_) => self.is_shown(state).then(|| format!("({})", state.0)),
        }
    }

    /// The names of some states, each once, in the order that transition tables have.
    pub(crate) fn state_names(&self, states: Vec<StateId>) -> Vec<String> {
        let mut names: Vec<String> = states
            .into_iter()
            .filter_map(|state| self.state_name(state))
            .collect();
        names.sort_by(|a, b| by_name(a, b));
        names.dedup();
        names
    }
}
