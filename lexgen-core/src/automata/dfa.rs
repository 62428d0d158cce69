//! Deterministic automata over classes. They are complete: state 0 is dead, and every missing move
//! leads there.
//!
//! Assertions cost no states of their own. The start depends on the context before the match, and
//! acceptance on the context after it.

use std::collections::BTreeMap;

use std::ops::Range;
use std::sync::Arc;

use lexgen_runtime::engine::tables::EDGE;

use super::StateId;
use super::alphabet::{Alphabet, ClassId};
use super::interner::Interner;
use super::nfa::Accepted;
use super::rows::{Rows, Run, runs_of};
use crate::model::charset::symbols_of;
use crate::model::grammar::RuleId;

/// A DFA for all rules of a grammar, made by [`determinize`](crate::determinize) or
/// [`minimize`](crate::minimize).
#[derive(Clone, Debug)]
pub struct Dfa {
    pub(crate) alphabet: Arc<Alphabet>,
    pub(crate) rows: Rows,
    /// By state and the context after.
    pub(crate) accept: Vec<Option<Accepted>>,
    /// By lexical state and the context before.
    pub(crate) starts: Vec<StateId>,
    /// Where the states came from. A minimal DFA has no such record.
    pub(crate) subsets: Option<Subsets>,
}

/// What the subset construction knew of each state, for the warnings and the diagrams.
#[derive(Clone, Debug)]
pub(crate) struct Subsets {
    /// For each state, a number for its past and then its NFA states without their ε-closure. That
    /// number, modulo the number of contexts, is the context before the state.
    pub kernels: Interner,
    /// For a rule and one that beats it on some text: the first state and context after in which
    /// that happens.
    pub losses: BTreeMap<(RuleId, RuleId), (StateId, usize)>,
    /// For each rule, whether it has stopped another by `beats_longer`.
    pub stops_others: Vec<bool>,
}

impl Dfa {
    /// The number of states, without the dead one.
    pub fn state_count(&self) -> usize {
        self.len() - 1
    }

    /// The state at the start of input, in the initial lexical state.
    ///
    /// ```
    /// use lexgen_core::{Grammar, Pattern, Rule, StateId, compile};
    ///
    /// let mut grammar = Grammar::new();
    /// let rule = grammar.push(Rule::new("a", Pattern::regex("a")?));
    /// let compiled = compile(grammar)?;
    /// let dfa = compiled.dfa();
    /// let after_a = dfa.next_state(dfa.initial(), 'a');
    /// assert_eq!(dfa.accepted(after_a), Some(rule));
    /// assert_eq!(dfa.next_state(after_a, 'a'), StateId::DEAD);
    /// # Ok::<(), lexgen_core::Diagnostic>(())
    /// ```
    pub fn initial(&self) -> StateId {
        self.start(0, EDGE)
    }

    /// The state after a state of this DFA, on a `char`, or on a `u8` if the lexer scans bytes.
    pub fn next_state(&self, state: StateId, symbol: impl Into<char>) -> StateId {
        let symbol = u32::from(symbol.into());
        if self.alphabet.utf8 || symbol <= 0xFF {
            self.step(state, self.alphabet.class_of(symbol))
        } else {
            StateId::DEAD
        }
    }

    /// The rule that wins in a state of this DFA if the input ends there, unless it leaves some of
    /// what was read to the next match, as a lookahead does.
    pub fn accepted(&self, state: StateId) -> Option<RuleId> {
        let accepted = self.accepts_of(state)[EDGE]?;
        (accepted.ahead == 0).then_some(accepted.rule)
    }

    /// The rule that wins if `text` is the whole input and is matched whole, in the initial lexical
    /// state. Trailing context counts as part of the match.
    pub fn winner(&self, text: &str) -> Option<RuleId> {
        self.winner_of(&symbols_of(text, self.alphabet.utf8))
    }

    pub(crate) fn winner_of(&self, symbols: &[u32]) -> Option<RuleId> {
        let classes = symbols.iter().map(|&symbol| self.alphabet.class_of(symbol));
        self.accepted(classes.fold(self.initial(), |state, class| self.step(state, class)))
    }

    /// The number of states, with the dead one.
    pub(crate) fn len(&self) -> usize {
        self.accept.len() / self.alphabet.contexts
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.len()).map(StateId::new)
    }

    /// The state in which a match starts after a symbol of the context `before`.
    pub(crate) fn start(&self, lexical_state: usize, before: usize) -> StateId {
        self.starts_of(lexical_state)[before]
    }

    /// The start of a lexical state for each context before.
    pub(crate) fn starts_of(&self, lexical_state: usize) -> &[StateId] {
        &self.starts[lexical_state * self.alphabet.contexts..][..self.alphabet.contexts]
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: StateId, class: ClassId) -> StateId {
        self.rows.step(state, class)
    }

    #[inline]
    pub(crate) fn runs(&self, state: StateId) -> &[Run] {
        self.rows.of(state)
    }

    /// The live successors of a state. One may come several times.
    pub(crate) fn targets(&self, state: StateId) -> impl Iterator<Item = StateId> {
        self.runs(state).iter().map(|run| run.target)
    }

    /// The match that wins in a state for each context after.
    #[inline]
    pub(crate) fn accepts_of(&self, state: StateId) -> &[Option<Accepted>] {
        &self.accept[state.index() * self.alphabet.contexts..][..self.alphabet.contexts]
    }

    /// The rule of each match that a state accepts in some context.
    pub(crate) fn rules_of(&self, state: StateId) -> impl Iterator<Item = RuleId> {
        self.accepts_of(state)
            .iter()
            .flatten()
            .map(|found| found.rule)
    }

    /// Each rule that beats `rule` on some text, with the first state and context after in which it
    /// does. A minimal DFA knows of none.
    pub(crate) fn losses_of(
        &self,
        rule: RuleId,
    ) -> impl Iterator<Item = (RuleId, (StateId, usize))> + Clone {
        let own = (rule, RuleId(0))..=(rule, RuleId(u32::MAX));
        let losses = self
            .subsets
            .iter()
            .flat_map(move |subsets| subsets.losses.range(own.clone()));
        losses.map(|(&(_, rival), &place)| (rival, place))
    }

    /// The match that a state accepts whatever follows.
    pub(crate) fn always_accepts(&self, state: StateId) -> Option<Accepted> {
        let accepts = self.accepts_of(state);
        accepts[0].filter(|_| accepts.iter().all(|&accept| accept == accepts[0]))
    }

    /// The live successors of a state, each with the classes that lead to it.
    pub(crate) fn edges_of(&self, state: StateId) -> BTreeMap<StateId, Vec<ClassId>> {
        let mut edges: BTreeMap<StateId, Vec<ClassId>> = BTreeMap::new();
        for run in self.runs(state) {
            edges.entry(run.target).or_default().extend(run.classes());
        }
        edges
    }

    /// The live states that some path from `roots` reaches, breadth first, the roots included.
    pub(crate) fn reachable(&self, roots: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        let mut seen = vec![false; self.len()];
        seen[StateId::DEAD.index()] = true;
        let mut order: Vec<StateId> = roots
            .into_iter()
            .filter(|root| !std::mem::replace(&mut seen[root.index()], true))
            .collect();
        let mut done = 0;
        while done < order.len() {
            for &Run { target, .. } in self.runs(order[done]) {
                if !seen[target.index()] {
                    seen[target.index()] = true;
                    order.push(target);
                }
            }
            done += 1;
        }
        order
    }

    /// The live states that a scan can reach in the first `lexical_states`, which leaves out those
    /// of heads and tails.
    pub(crate) fn reachable_in(&self, lexical_states: usize) -> Vec<StateId> {
        let starts = &self.starts[..lexical_states * self.alphabet.contexts];
        self.reachable(starts.iter().copied())
    }

    /// The automaton that accepts, as rule 0, just the texts over the universe that this one
    /// rejects.
    pub(crate) fn complement(mut self) -> Dfa {
        // The dead state has to stay dead, so a new state takes its moves and accepts all that
        // follows.
        let sink = StateId::new(self.len());
        let universe = runs_of(&self.alphabet.universe);
        let mut rows = Rows::new(self.alphabet.len());
        rows.end_state();
        for state in self.states().skip(1) {
            add_complete_row(&mut rows, self.runs(state), &universe, sink);
        }
        add_complete_row(&mut rows, &[], &universe, sink);
        self.rows = rows.finish();

        for start in &mut self.starts {
            if *start == StateId::DEAD {
                *start = sink;
            }
        }
        let contexts = self.alphabet.contexts;
        self.accept.resize(self.accept.len() + contexts, None);
        for accept in &mut self.accept[contexts..] {
            *accept = accept.xor(Some(Accepted::whole(RuleId(0))));
        }
        Dfa {
            subsets: None,
            ..self
        }
    }
}

/// Adds a state with the moves `runs`, whose other classes of the `universe` lead to `sink`.
fn add_complete_row(rows: &mut Rows, runs: &[Run], universe: &[Range<ClassId>], sink: StateId) {
    let mut runs = runs.iter().peekable();
    for part in universe {
        let mut at = part.start;
        while let Some(run) = runs.next_if(|run| run.start < part.end) {
            debug_assert!(
                at <= run.start && run.end <= part.end,
                "a move leaves the universe"
            );
            if at < run.start {
                rows.push(at..run.start, sink);
            }
            rows.push(run.classes(), run.target);
            at = run.end;
        }
        if at < part.end {
            rows.push(at..part.end, sink);
        }
    }
    rows.end_state();
}
