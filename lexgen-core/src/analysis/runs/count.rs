//! Counts all runs without walking them, by joining the paths that can go on in the same ways.
//!
//! Two paths can if they are at the same node, and have passed the same states on the circle of
//! ε-moves that they are in. Without such circles the node alone decides. So `(a|a)*` has 2ⁿ paths
//! that read n letters, but only two entries for each letter.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::ops::AddAssign;

use lexgen_runtime::engine::tables::EDGE;

use super::tree::{Node, Tree};
use crate::automata::StateId;
use crate::automata::nfa::{Closure, Nfa};
use crate::model::limits::Limit;

/// A number of paths. It stops growing at its maximum.
#[derive(Clone, Copy, Default)]
pub(super) struct Count(pub u128);

impl AddAssign for Count {
    fn add_assign(&mut self, other: Count) {
        self.0 = self.0.saturating_add(other.0);
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            u128::MAX => f.write_str("over 10^38"),
            count => write!(f, "{count}"),
        }
    }
}

#[derive(Default)]
pub(super) struct Totals {
    pub runs: Count,
    pub accepting: Count,
    /// For each symbol, the paths that have just read it, and how many states they are in.
    pub after_symbol: Vec<(Count, usize)>,
}

/// Paths that can go on in the same ways. An ε-move leads from one group to a greater one.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Group {
    /// An ε-move keeps the size of the ε-closure if it lies on a circle, and else makes it smaller.
    closure_size: Reverse<usize>,
    /// The length of `passed`, which grows along a circle.
    passed_count: usize,
    state: StateId,
    /// The states of the circle that the paths have left, in ascending order.
    passed: Vec<StateId>,
}

/// Makes groups, and keeps track of the work that they take.
struct Grouping<'n> {
    nfa: &'n Nfa,
    closure: Closure,
    closure_sizes: HashMap<StateId, usize>,
    work: usize,
}

impl Grouping<'_> {
    /// The group of paths that come to `state`: by an ε-move from the group `from`, or else by
    /// reading or starting.
    fn group(&mut self, state: StateId, from: Option<&Group>) -> Group {
        let size = *self.closure_sizes.entry(state).or_insert_with(|| {
            (self.nfa).epsilon_closure(&[state.0], EDGE, EDGE, &mut self.closure);
            self.work += self.closure.states.len() / 8;
            self.closure.states.len()
        });
        let mut passed = match from {
            Some(from) if from.closure_size.0 == size => [&from.passed[..], &[from.state]].concat(),
            _ => Vec::new(),
        };
        passed.sort_unstable();
        self.work += 1 + passed.len();
        Group {
            closure_size: Reverse(size),
            passed_count: passed.len(),
            state,
            passed,
        }
    }

    fn has_work_left(&self) -> bool {
        self.work <= self.nfa.limits.of(Limit::NfaStates)
    }
}

impl Tree<'_> {
    /// Gives up after as many steps as the limit `nfa_states`.
    pub fn count(&self) -> Option<Totals> {
        let mut grouping = Grouping {
            nfa: self.nfa,
            closure: Closure::default(),
            closure_sizes: HashMap::new(),
            work: 0,
        };
        let mut totals = Totals::default();
        // The paths that have just read the last symbol, by their state.
        let mut arrivals: BTreeMap<StateId, Count> = (self.roots().iter())
            .map(|root| (root.state, Count(1)))
            .collect();
        for read in 0..=self.word_length() {
            let mut groups = BTreeMap::<Group, Count>::new();
            for (state, paths) in std::mem::take(&mut arrivals) {
                groups.insert(grouping.group(state, None), paths);
                grouping.has_work_left().then_some(())?;
            }
            while let Some((group, paths)) = groups.pop_first() {
                let state = group.state;
                let node = Node { state, read };
                grouping.work += self.nfa.edges_of(state).len() / 8;
                let mut moves = self.moves(node);
                moves.retain(|next| {
                    next.read > read || next.state != state && !group.passed.contains(&next.state)
                });
                if moves.is_empty() {
                    totals.runs += paths;
                }
                if self.accepts(node) {
                    totals.accepting += paths;
                }
                for next in moves {
                    if next.read > read {
                        *arrivals.entry(next.state).or_default() += paths;
                    } else {
                        let next = grouping.group(next.state, Some(&group));
                        *groups.entry(next).or_default() += paths;
                    }
                    grouping.has_work_left().then_some(())?;
                }
            }
            if read < self.word_length() {
                let mut all = Count(0);
                arrivals.values().for_each(|&paths| all += paths);
                totals.after_symbol.push((all, arrivals.len()));
            }
        }
        Some(totals)
    }
}
