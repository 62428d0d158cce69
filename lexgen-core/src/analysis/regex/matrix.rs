//! An automaton with a term on each edge, and with a start and an end of its own.

use std::collections::{BTreeMap, BTreeSet};

use super::algebra::{Algebra, EMPTY, NOTHING, Term};
use crate::analysis::graph::Diagram;
use crate::front::textbook::state_names::with_primes;

/// The other state of an edge, and its term.
pub(super) type Edge = (usize, Term);

/// The edges that leave a state, or those that enter it.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Outgoing,
    Incoming,
}

impl Side {
    pub fn opposite(self) -> Side {
        match self {
            Side::Outgoing => Side::Incoming,
            Side::Incoming => Side::Outgoing,
        }
    }

    /// Two things on this side of a state, in the order in which a path passes them.
    pub fn in_order<T>(self, near: T, far: T) -> [T; 2] {
        match self {
            Side::Outgoing => [near, far],
            Side::Incoming => [far, near],
        }
    }
}

/// A term for each pair of states, most of them `NOTHING`. The first state is the start, and the
/// last the end.
pub(super) struct Matrix {
    pub names: Vec<String>,
    pub rows: Vec<BTreeMap<usize, Term>>,
    /// For each state, the rows that have a term for it.
    pub sources: Vec<BTreeSet<usize>>,
    /// The states between the start and the end that have not been removed.
    pub inner: BTreeSet<usize>,
}

impl Matrix {
    pub const START: usize = 0;

    /// The states of these names get the numbers from 1.
    pub fn new(mut names: Vec<String>) -> Matrix {
        let unused = |name: &str| with_primes(name, |name| names.iter().any(|own| own == name));
        let start = unused("start");
        let end = unused("end");
        let inner: BTreeSet<usize> = (1..=names.len()).collect();
        names.insert(0, start);
        names.push(end);
        Matrix {
            rows: vec![BTreeMap::new(); names.len()],
            sources: vec![BTreeSet::new(); names.len()],
            names,
            inner,
        }
    }

    /// The states are in the order of their names.
    pub fn from_diagram(diagram: &Diagram, algebra: &mut Algebra) -> Matrix {
        let order = diagram.in_order();
        let mut matrix = Matrix::new(
            order
                .iter()
                .map(|&state| diagram.states[state].name.clone())
                .collect(),
        );
        let mut numbers = vec![0; order.len()];
        for (&state, number) in order.iter().zip(1..) {
            numbers[state] = number;
            if !diagram.states[state].starts.is_empty() {
                matrix.set(Matrix::START, number, EMPTY);
            }
            if !diagram.states[state].accepts.is_empty() {
                matrix.set(number, matrix.end(), EMPTY);
            }
        }
        for (&(from, to), set) in &diagram.moves {
            matrix.set(numbers[from], numbers[to], algebra.set((**set).clone()));
        }
        for &(from, to, _) in &diagram.silent {
            matrix.set(
                numbers[from],
                numbers[to],
                algebra.union(&[matrix.get(numbers[from], numbers[to]), EMPTY]),
            );
        }
        matrix
    }

    pub fn end(&self) -> usize {
        self.rows.len() - 1
    }

    pub fn get(&self, from: usize, to: usize) -> Term {
        self.rows[from].get(&to).copied().unwrap_or(NOTHING)
    }

    pub fn set(&mut self, from: usize, to: usize, term: Term) {
        self.rows[from].insert(to, term);
        self.sources[to].insert(from);
    }

    pub fn take(&mut self, from: usize, to: usize) -> Term {
        self.sources[to].remove(&from);
        self.rows[from].remove(&to).unwrap_or(NOTHING)
    }

    /// The edges on one side of a state.
    pub fn edges(&self, state: usize, side: Side) -> Vec<Edge> {
        match side {
            Side::Outgoing => self.rows[state].clone().into_iter().collect(),
            Side::Incoming => (self.sources[state].iter())
                .map(|&from| (from, self.get(from, state)))
                .collect(),
        }
    }

    pub fn take_edges(&mut self, state: usize, side: Side) -> Vec<Edge> {
        let edges = self.edges(state, side);
        for &(other, _) in &edges {
            let [from, to] = side.in_order(state, other);
            self.take(from, to);
        }
        edges
    }

    /// Where all paths on one side of a state finish: at the end, or at the start.
    pub fn far_end(&self, side: Side) -> usize {
        match side {
            Side::Outgoing => self.end(),
            Side::Incoming => Matrix::START,
        }
    }
}
