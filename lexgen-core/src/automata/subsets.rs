//! The states that the subset construction has found so far, each with all that tells it apart.

use lexgen_runtime::engine::tables::EDGE;

use super::StateId;
use super::interner::Interner;
use super::nfa::{Accepted, Label, Nfa};
use crate::model::grammar::RuleId;

pub(super) struct States<'n> {
    nfa: &'n Nfa,
    /// See `Subsets::kernels`. The past of a state is its context before, plus the number of
    /// contexts times its index in `recents`.
    pub kernels: Interner,
    /// The lists of recent matches, each match as its rule and its `ahead`. The first is empty.
    pub recents: Interner,
    /// For each context of the next symbol, the matches that are in the contest in the state whose
    /// row is being made. It has no entries if no rule needs recent matches.
    pub leaders: Vec<Vec<Accepted>>,
    /// For each NFA state, whether an assertion may be met before the next symbol. Empty if there
    /// are none.
    guarded: Vec<bool>,
    /// Whether the order of a kernel counts.
    is_ordered: bool,
    /// Working memory for `intern`.
    key: Vec<u32>,
}

impl<'n> States<'n> {
    pub fn new(nfa: &'n Nfa, is_ordered: bool) -> Self {
        let mut recents = Interner::new();
        recents.intern(&[]);
        // In an ordered kernel, each match is preferred to all earlier ones.
        let has_contests = !nfa.ahead.is_empty() && !is_ordered;
        let contexts = if has_contests {
            nfa.alphabet.contexts
        } else {
            0
        };
        States {
            nfa,
            kernels: Interner::new(),
            recents,
            leaders: vec![Vec::new(); contexts],
            guarded: guarded_states(nfa),
            is_ordered,
            key: Vec::new(),
        }
    }

    pub fn is_guarded(&self, kernel: &[u32]) -> bool {
        !self.guarded.is_empty() && kernel.iter().any(|&state| self.guarded[state as usize])
    }

    /// The recent matches of this index, the shortest first.
    pub fn recent(&self, index: usize) -> Vec<Accepted> {
        let accepted = |&[rule, ahead]: &[u32; 2]| Accepted {
            rule: RuleId(rule),
            ahead,
        };
        let (pairs, _) = self.recents.get(index).as_chunks();
        pairs.iter().map(accepted).collect()
    }

    /// The state of a kernel that follows a symbol of the context `before`. Empties the kernel.
    pub fn intern(&mut self, before: usize, kernel: &mut Vec<u32>) -> StateId {
        if kernel.len() > 1 && !self.is_ordered {
            kernel.sort_unstable();
            kernel.dedup();
        }
        let recent = self.intern_recent(before, kernel);
        // The context before matters only to an assertion. Leaving it out elsewhere spares a state
        // for each context.
        let before = if self.is_guarded(kernel) {
            before
        } else {
            EDGE
        };
        let past = before + self.nfa.alphabet.contexts * recent;
        self.key.clear();
        self.key.push(past as u32);
        self.key.append(kernel);
        StateId::new(self.kernels.intern(&self.key))
    }

    /// The index of the matches that are recent in `kernel`, after a symbol of `context`. A match
    /// that is shorter than all undecided ones can be forgotten, since any of those beats it.
    fn intern_recent(&mut self, context: usize, kernel: &[u32]) -> usize {
        let Some(leaders) = self.leaders.get(context) else {
            return 0;
        };
        let aheads = kernel
            .iter()
            .map(|&state| self.nfa.ahead_of(StateId(state)));
        let furthest = aheads.max().unwrap_or(0);
        self.key.clear();
        for leader in leaders.iter().filter(|leader| leader.ahead < furthest) {
            self.key.extend([leader.rule.0, leader.ahead + 1]);
        }
        self.recents.intern(&self.key)
    }
}

/// For each NFA state, whether ε-moves lead from it to an assertion. It searches backwards from the
/// assertions.
fn guarded_states(nfa: &Nfa) -> Vec<bool> {
    if nfa.guards.is_empty() {
        return Vec::new();
    }
    let mut sources: Vec<Vec<usize>> = vec![Vec::new(); nfa.state_count()];
    let mut pending: Vec<usize> = Vec::new();
    for state in 0..nfa.state_count() {
        for (label, target) in nfa.edges_of(StateId::new(state)) {
            match label {
                Label::Epsilon => sources[target.index()].push(state),
                Label::Guard(_) => pending.push(state),
                Label::Class(_) | Label::Set(_) => {}
            }
        }
    }
    let mut guarded = vec![false; nfa.state_count()];
    while let Some(state) = pending.pop() {
        guarded[state] = true;
        pending.append(&mut sources[state]);
    }
    guarded
}
