//! From a minimal DFA back to a pattern, in three classical ways that share one simplifying algebra.

mod algebra;
mod print;

use std::collections::{BTreeMap, BTreeSet};

use self::algebra::{Algebra, EMPTY, NOTHING, Term};
use super::language::Language;
use super::notation::Notation;
use crate::automata::StateId;
use crate::diagnostic::Diagnostic;

/// How to turn an automaton into a pattern. See [`Language::to_pattern`].
///
/// ```
/// use lexgen_core::{Language, Method, Pattern};
///
/// assert_eq!(Language::new(&Pattern::regex("a|aa+")?)?.to_pattern(Method::Arden)?, "a+");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Removes one state at a time, the cheapest first. This usually gives the shortest pattern.
    #[default]
    Elimination,
    /// Kleene's construction: the paths between all pairs of states, through more and more of the others.
    Kleene,
    /// One equation for each state, solved by substitution and Arden's rule.
    Arden,
}

impl Language {
    /// The language as one pattern in the syntax of specs, without `!` or `~`. Fails if that passes the limit
    /// `regex_size` or `nesting`.
    ///
    /// ```
    /// use lexgen_core::{Language, Method, Pattern};
    ///
    /// let one_b = Language::new(&Pattern::regex("b|a+b|a*ba+")?)?;
    /// assert_eq!(one_b.to_pattern(Method::Kleene)?, "a*ba*");
    /// # Ok::<(), lexgen_core::Diagnostic>(())
    /// ```
    pub fn to_pattern(&self, method: Method) -> Result<String, Diagnostic> {
        let mut algebra = Algebra::new(self.grammar.limits);
        let mut matrix = Matrix::new(self.dfa.len() + 1);
        // The dead state's number serves as a new start, and the number after the last as a new end.
        let (start, end) = (StateId::DEAD.index(), self.dfa.len());
        if !self.is_empty() {
            matrix.set(start, self.dfa.initial().index(), EMPTY);
        }
        for state in self.dfa.states().skip(1) {
            for (target, classes) in self.dfa.edges_of(state) {
                matrix.set(state.index(), target.index(), algebra.set(self.dfa.alphabet.symbols(classes)));
            }
            if self.dfa.accepted(state).is_some() {
                matrix.set(state.index(), end, EMPTY);
            }
        }
        match method {
            Method::Elimination => eliminate(&mut matrix, &mut algebra)?,
            Method::Kleene => kleene(&mut matrix, &mut algebra)?,
            Method::Arden => arden(&mut matrix, &mut algebra)?,
        }
        Ok(print::pattern(&algebra, matrix.get(start, end), Notation { utf8: self.grammar.utf8 }))
    }
}

/// A term for each pair of states, most of them `NOTHING`. The first state is the start, and the last the end.
struct Matrix {
    rows: Vec<BTreeMap<usize, Term>>,
    /// For each state, the rows that have a term for it.
    sources: Vec<BTreeSet<usize>>,
}

impl Matrix {
    fn new(size: usize) -> Matrix {
        Matrix { rows: vec![BTreeMap::new(); size], sources: vec![BTreeSet::new(); size] }
    }

    fn inner_states(&self) -> std::ops::Range<usize> {
        1..self.rows.len() - 1
    }

    fn get(&self, from: usize, to: usize) -> Term {
        self.rows[from].get(&to).copied().unwrap_or(NOTHING)
    }

    fn set(&mut self, from: usize, to: usize, term: Term) {
        self.rows[from].insert(to, term);
        self.sources[to].insert(from);
    }

    fn take(&mut self, from: usize, to: usize) -> Term {
        self.sources[to].remove(&from);
        self.rows[from].remove(&to).unwrap_or(NOTHING)
    }

    fn take_row(&mut self, from: usize) -> Vec<(usize, Term)> {
        self.rows[from].clone().into_keys().map(|to| (to, self.take(from, to))).collect()
    }

    fn take_column(&mut self, to: usize) -> Vec<(usize, Term)> {
        self.sources[to].clone().into_iter().map(|from| (from, self.take(from, to))).collect()
    }

    /// Adds the way from each of `into` through `middle` to each of `out`.
    fn add_paths(
        &mut self,
        algebra: &mut Algebra,
        into: &[(usize, Term)],
        middle: Term,
        out: &[(usize, Term)],
    ) -> Result<(), Diagnostic> {
        for (&(from, first), &(to, last)) in into.iter().flat_map(|into| out.iter().map(move |out| (into, out))) {
            let path = algebra.concat(&[first, middle, last]);
            let both = algebra.union(&[self.get(from, to), path]);
            self.set(from, to, algebra.checked(both)?);
        }
        Ok(())
    }
}

fn eliminate(matrix: &mut Matrix, algebra: &mut Algebra) -> Result<(), Diagnostic> {
    // By how much removing a state makes all terms together grow.
    let cost = |matrix: &Matrix, algebra: &Algebra, state: usize| -> usize {
        let into: Vec<usize> = matrix.sources[state]
            .iter()
            .filter(|&&from| from != state)
            .map(|&from| algebra.size(matrix.get(from, state)))
            .collect();
        let out: Vec<usize> =
            matrix.rows[state].iter().filter(|edge| *edge.0 != state).map(|edge| algebra.size(*edge.1)).collect();
        let copies = |sizes: &[usize], count: usize| sizes.iter().sum::<usize>() * count.saturating_sub(1);
        copies(&into, out.len())
            + copies(&out, into.len())
            + copies(&[algebra.size(matrix.get(state, state))], into.len() * out.len())
    };
    let mut queue: BTreeSet<(usize, std::cmp::Reverse<usize>)> =
        matrix.inner_states().map(|state| (0, std::cmp::Reverse(state))).collect();
    while let Some((known, std::cmp::Reverse(state))) = queue.pop_first() {
        // Costs are brought up to date only when they come first.
        let actual = cost(matrix, algebra, state);
        if actual > known {
            queue.insert((actual, std::cmp::Reverse(state)));
            continue;
        }
        let circles = algebra.repeat(matrix.take(state, state), 0, None);
        let (into, out) = (matrix.take_column(state), matrix.take_row(state));
        matrix.add_paths(algebra, &into, circles, &out)?;
    }
    Ok(())
}

/// After step k, each term has all paths between its two states that pass through the first k states only.
fn kleene(matrix: &mut Matrix, algebra: &mut Algebra) -> Result<(), Diagnostic> {
    for k in matrix.inner_states() {
        let circles = algebra.repeat(matrix.get(k, k), 0, None);
        let into: Vec<(usize, Term)> = matrix.sources[k].iter().map(|&from| (from, matrix.get(from, k))).collect();
        let out: Vec<(usize, Term)> = matrix.rows[k].clone().into_iter().collect();
        matrix.add_paths(algebra, &into, circles, &out)?;
    }
    Ok(())
}

/// Row i is the equation Xi = Σ term(i, j) Xj, where the end stands for the empty string.
fn arden(matrix: &mut Matrix, algebra: &mut Algebra) -> Result<(), Diagnostic> {
    for unknown in matrix.inner_states().rev() {
        // X = A X | B has the solution X = A* B, since A does not match the empty string.
        let circles = algebra.repeat(matrix.take(unknown, unknown), 0, None);
        let solution: Vec<(usize, Term)> =
            matrix.take_row(unknown).into_iter().map(|(to, term)| (to, algebra.concat(&[circles, term]))).collect();
        let uses = matrix.take_column(unknown);
        matrix.add_paths(algebra, &uses, EMPTY, &solution)?;
    }
    Ok(())
}
