//! State elimination, Kleene's construction and Arden's rule. Each ends with the answer on the edge
//! from start to end.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::algebra::EMPTY;
use super::matrix::{Edge, Matrix};

use super::solver::{Method, Solver};
use super::steps::Event;
use crate::diagnostic::Diagnostic;

/// A pattern, and the working if that was asked for.
pub(super) struct Answer {
    pub pattern: String,
    pub steps: String,
}

impl Solver {
    pub fn solve(mut self, method: Method, with_steps: bool) -> Result<Answer, Diagnostic> {
        self.steps = with_steps.then(String::new);
        self.show(Event::Begin(method))?;
        match method {
            Method::Elimination => self.eliminate(self.matrix.inner.clone())?,
            Method::Kleene => self.kleene()?,
            Method::Arden => self.arden()?,
        }
        let pattern = self.printer.pattern(
            &self.algebra,
            self.matrix.get(Matrix::START, self.matrix.end()),
        )?;
        Ok(Answer {
            pattern,
            steps: self.steps.map(|steps| steps + "\n").unwrap_or_default(),
        })
    }

    /// By how much removing a state makes all terms together grow.
    fn cost(&self, state: usize) -> usize {
        let size = |from: usize, to: usize| self.algebra.size(self.matrix.get(from, to));
        let into: Vec<usize> = self.matrix.sources[state]
            .iter()
            .filter(|&&from| from != state)
            .map(|&from| size(from, state))
            .collect();
        let out: Vec<usize> = self.matrix.rows[state]
            .keys()
            .filter(|&&to| to != state)
            .map(|&to| size(state, to))
            .collect();
        let copies =
            |sizes: &[usize], count: usize| sizes.iter().sum::<usize>() * count.saturating_sub(1);
        copies(&into, out.len())
            + copies(&out, into.len())
            + copies(&[size(state, state)], into.len() * out.len())
    }

    pub fn eliminate(&mut self, states: BTreeSet<usize>) -> Result<(), Diagnostic> {
        let mut queue: BTreeSet<(usize, Reverse<usize>)> = states
            .into_iter()
            .map(|state| (0, Reverse(state)))
            .collect();
        while let Some((known, Reverse(state))) = queue.pop_first() {
            // Costs are brought up to date only when they come first.
            let actual = self.cost(state);
            if actual > known {
                queue.insert((actual, Reverse(state)));
                continue;
            }
            let circle = self.matrix.take(state, state);
            let circles = self.algebra.repeat(circle, 0, None);
            let into = self.matrix.take_column(state);
            let out = self.matrix.take_row(state);
            self.matrix
                .add_paths(&mut self.algebra, &into, circles, &out)?;
            self.matrix.inner.remove(&state);
            self.show(Event::Eliminated {
                state,
                circle,
                into: &into,
                out: &out,
            })?;
        }
        Ok(())
    }

    /// After round k, each term has all paths between its two states that pass through the first k
    /// states only.
    fn kleene(&mut self) -> Result<(), Diagnostic> {
        let starts: Vec<usize> = self.matrix.rows[Matrix::START].keys().copied().collect();
        let accepting: Vec<usize> = self.matrix.sources[self.matrix.end()]
            .iter()
            .copied()
            .collect();
        self.show(Event::Round(0))?;
        for (k, round) in self.matrix.inner.clone().into_iter().zip(1..) {
            let circles = self.algebra.repeat(self.matrix.get(k, k), 0, None);
            let into: Vec<Edge> = self.matrix.sources[k]
                .iter()
                .map(|&from| (from, self.matrix.get(from, k)))
                .collect();
            let out: Vec<Edge> = self.matrix.rows[k].clone().into_iter().collect();
            self.matrix
                .add_paths(&mut self.algebra, &into, circles, &out)?;
            self.show(Event::Round(round))?;
        }
        self.show(Event::Paths {
            starts: &starts,
            accepting: &accepting,
        })
    }

    /// Row i is the equation Xi = Σ term(i, j) Xj, where the end stands for the empty string.
    fn arden(&mut self) -> Result<(), Diagnostic> {
        while let Some(unknown) = self.matrix.inner.pop_last() {
            // X = A X | B has the least solution X = A* B.
            let circle = self.matrix.take(unknown, unknown);
            let circles = self.algebra.repeat(circle, 0, None);
            let rest = self.matrix.take_row(unknown);
            let solution: Vec<Edge> = rest
                .into_iter()
                .map(|(to, term)| (to, self.algebra.concat(&[circles, term])))
                .collect();
            let uses = self.matrix.take_column(unknown);
            self.matrix
                .add_paths(&mut self.algebra, &uses, EMPTY, &solution)?;
            self.show(Event::Solved {
                unknown,
                circle,
                solution: &solution,
                uses: &uses,
            })?;
        }
        Ok(())
    }
}
