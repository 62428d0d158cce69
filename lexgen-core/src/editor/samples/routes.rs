//! The part of a DFA from which some goal can still be reached.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::rc::Rc;

use crate::automata::StateId;
use crate::automata::dfa::Dfa;
use crate::model::charset::CharSet;

/// All symbols that lead from one state to `target`.
pub(super) struct Edge {
    pub symbols: CharSet,
    /// The number of symbols.
    pub size: usize,
    pub target: StateId,
    /// The fewest steps from `target` to a goal.
    pub distance: usize,
}

impl Edge {
    fn new(symbols: CharSet, target: StateId, distance: usize) -> Edge {
        Edge {
            size: symbols.len(),
            symbols,
            target,
            distance,
        }
    }
}

pub(super) struct Routes<'d> {
    dfa: &'d Dfa,
    pub start: StateId,
    /// The fewest steps to a goal, for each state that leads to one.
    distances: HashMap<StateId, usize>,
    /// The edges of the states that have been visited.
    edges: BTreeMap<StateId, Rc<[Edge]>>,
}

impl<'d> Routes<'d> {
    /// The routes to `goals`. The search goes backwards, so a keyword costs only its length.
    pub fn to(
        dfa: &'d Dfa,
        start: StateId,
        goals: &[StateId],
        predecessors: &[Vec<StateId>],
    ) -> Self {
        let mut distances: HashMap<StateId, usize> = goals.iter().map(|&goal| (goal, 0)).collect();
        let mut open: VecDeque<StateId> = goals.iter().copied().collect();
        while let Some(state) = open.pop_front() {
            let distance = distances[&state] + 1;
            for &earlier in &predecessors[state.index()] {
                distances.entry(earlier).or_insert_with(|| {
                    open.push_back(earlier);
                    distance
                });
            }
        }
        Routes {
            dfa,
            start,
            distances,
            edges: BTreeMap::new(),
        }
    }

    /// The routes of a fallback, which has no states in the DFA: one loop over the symbols that
    /// are no match by themselves.
    pub fn unmatched(dfa: &'d Dfa, start: StateId) -> Self {
        let classes = dfa.alphabet.universe.iter().copied();
        let classes = classes.filter(|&class| dfa.always_accepts(dfa.step(start, class)).is_none());
        let edge = Edge::new(dfa.alphabet.symbols(classes), start, 0);
        Routes {
            dfa,
            start,
            distances: HashMap::from([(start, 0)]),
            edges: BTreeMap::from([(start, Rc::from([edge]))]),
        }
    }

    pub fn is_goal(&self, state: StateId) -> bool {
        self.distances.get(&state) == Some(&0)
    }

    /// The edges of `state` that lead on to a goal.
    pub fn edges(&mut self, state: StateId) -> Rc<[Edge]> {
        let (dfa, distances) = (self.dfa, &self.distances);
        let edges = self.edges.entry(state).or_insert_with(|| {
            let all = dfa.edges_of(state).into_iter();
            all.filter_map(|(target, classes)| {
                let distance = *distances.get(&target)?;
                Some(Edge::new(dfa.alphabet.symbols(classes), target, distance))
            })
            .collect()
        });
        edges.clone()
    }
}
