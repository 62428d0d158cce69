//! An automaton with a term on each edge, and with a start and an end of its own.

use std::collections::{BTreeMap, BTreeSet};

use super::algebra::{Algebra, EMPTY, NOTHING, Term};
use crate::analysis::graph::Diagram;
use crate::diagnostic::Diagnostic;
use crate::front::textbook::state_names::with_primes;

/// The other state of an edge, and its term.
pub(super) type Edge = (usize, Term);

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

    pub fn take_row(&mut self, from: usize) -> Vec<Edge> {
        self.rows[from]
            .clone()
            .into_keys()
            .map(|to| (to, self.take(from, to)))
            .collect()
    }

    pub fn take_column(&mut self, to: usize) -> Vec<Edge> {
        self.sources[to]
            .clone()
            .into_iter()
            .map(|from| (from, self.take(from, to)))
            .collect()
    }

    /// Adds the way from each of `into` through `middle` to each of `out`.
    pub fn add_paths(
        &mut self,
        algebra: &mut Algebra,
        into: &[Edge],
        middle: Term,
        out: &[Edge],
    ) -> Result<(), Diagnostic> {
        for (&(from, first), &(to, last)) in into
            .iter()
            .flat_map(|into| out.iter().map(move |out| (into, out)))
        {
            let path = algebra.concat(&[first, middle, last]);
            let both = algebra.union(&[self.get(from, to), path]);
            self.set(from, to, algebra.checked(both)?);
        }
        Ok(())
    }
}
