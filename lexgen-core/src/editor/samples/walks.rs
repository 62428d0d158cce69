//! Random walks along some routes, of which no two spell the same text.
//!
//! The texts so far form a tree of prefixes. A prefix is *spent* once all texts that start with it
//! have been given, and no later walk enters it. With `a | b c?`, the walk `a` spends `a`. The walk
//! `b` does not spend `b`, but `bc` then spends `bc`, `b` and the root, and that is the end.
//!
//! A walk makes its first few choices freely, and then takes the shortest way to a goal. A step
//! without a choice does not count, so a long keyword is as likely as a short one.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::routes::{Edge, Routes};
use super::symbols::{pick_except, weighted};
use crate::automata::StateId;

/// The most free choices of one walk.
const MOST_CHOICES: u32 = 12;
/// The most prefixes that are kept, which bounds the memory.
const MOST_PREFIXES: usize = 2_000_000;

#[derive(Default)]
struct Prefix {
    /// Whether it has been given as a text.
    is_given: bool,
    /// The prefixes that are one symbol longer.
    longer: BTreeMap<u32, usize>,
    /// For the index of an edge, its symbols that lead to a spent prefix.
    spent: BTreeMap<usize, BTreeSet<u32>>,
}

impl Prefix {
    /// The edges that still lead to a new text, each after its index.
    fn open_edges<'e>(&self, edges: &'e [Edge]) -> Vec<(usize, &'e Edge)> {
        let spent = |index: usize| self.spent.get(&index).map_or(0, BTreeSet::len);
        let edges = edges.iter().enumerate();
        edges
            .filter(|&(index, edge)| spent(index) < edge.size)
            .collect()
    }
}

/// One step of a walk, and where it started.
struct Step {
    prefix: usize,
    state: StateId,
    edge: usize,
    symbol: u32,
}

pub(super) struct Walks<'d> {
    routes: Routes<'d>,
    /// The first is the empty one.
    prefixes: Vec<Prefix>,
    /// Each state with the index of one of its edges.
    used_edges: BTreeSet<(StateId, usize)>,
    taken: u32,
}

impl<'d> Walks<'d> {
    pub fn new(routes: Routes<'d>) -> Self {
        Walks {
            routes,
            prefixes: vec![Prefix::default()],
            used_edges: BTreeSet::new(),
            taken: 0,
        }
    }

    pub fn has_taken_all(&mut self) -> bool {
        self.is_spent(0, self.routes.start)
    }

    /// The symbols of a new walk, and the goal at which it ends. The first is a shortest one.
    pub fn next(&mut self, rng: &mut Rng) -> Option<(Vec<u32>, StateId)> {
        if self.has_taken_all() || self.prefixes.len() > MOST_PREFIXES {
            return None;
        }
        let mut free_choices = rng.u32(0..=self.taken.saturating_mul(3).min(MOST_CHOICES));
        self.taken += 1;

        let mut steps = Vec::new();
        let (mut prefix, mut state) = (0, self.routes.start);
        loop {
            let edges = self.routes.edges(state);
            let mut open = self.prefixes[prefix].open_edges(&edges);
            let can_end = self.can_end(prefix, state);
            if can_end && (free_choices == 0 || open.is_empty()) {
                break;
            }
            if free_choices == 0 {
                let nearest = open.iter().map(|(_, edge)| edge.distance).min();
                open.retain(|(_, edge)| Some(edge.distance) == nearest);
            } else if can_end || open.len() > 1 {
                free_choices -= 1;
            }
            let weight = |&(index, edge): &(usize, &Edge)| self.weight(state, index, edge);
            let &(index, edge) = weighted(&open, weight, rng)?;
            self.used_edges.insert((state, index));
            let symbol = pick_except(&edge.symbols, self.prefixes[prefix].spent.get(&index), rng)?;
            steps.push(Step {
                prefix,
                state,
                edge: index,
                symbol,
            });
            (prefix, state) = (self.extend(prefix, symbol), edge.target);
        }
        self.give(prefix, state, &steps);
        Some((steps.iter().map(|step| step.symbol).collect(), state))
    }

    /// The inside of a string is likelier than its closing quote, but not by a million. An edge
    /// that no walk has used is likelier still, so that a few numbers already have a fraction.
    fn weight(&self, state: StateId, index: usize, edge: &Edge) -> u32 {
        let is_used = self.used_edges.contains(&(state, index));
        (1 + edge.size.ilog2().min(3)) * if is_used { 1 } else { 16 }
    }

    fn can_end(&self, prefix: usize, state: StateId) -> bool {
        self.routes.is_goal(state) && !self.prefixes[prefix].is_given
    }

    fn is_spent(&mut self, prefix: usize, state: StateId) -> bool {
        let edges = self.routes.edges(state);
        !self.can_end(prefix, state) && self.prefixes[prefix].open_edges(&edges).is_empty()
    }

    fn extend(&mut self, prefix: usize, symbol: u32) -> usize {
        let new = self.prefixes.len();
        let longer = *self.prefixes[prefix].longer.entry(symbol).or_insert(new);
        if longer == new {
            self.prefixes.push(Prefix::default());
        }
        longer
    }

    /// Notes that the text of `steps` is given, and which of its prefixes are spent by that.
    fn give(&mut self, mut prefix: usize, mut state: StateId, steps: &[Step]) {
        self.prefixes[prefix].is_given = true;
        for step in steps.iter().rev() {
            if !self.is_spent(prefix, state) {
                break;
            }
            (prefix, state) = (step.prefix, step.state);
            let spent = self.prefixes[prefix].spent.entry(step.edge).or_default();
            spent.insert(step.symbol);
        }
    }
}
