//! The state of one conversion, which `methods` changes and `steps` describes.

use super::algebra::{Algebra, NOTHING, Term};
use super::laws::Law;
use super::matrix::Matrix;
use super::print::Printer;
use crate::analysis::notation::Notation;
use crate::diagnostic::{Diagnostic, shorten};

/// How to turn an automaton into a pattern. See
/// [`Language::to_pattern`](crate::Language::to_pattern).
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
    /// Kleene's construction: the paths between all pairs of states, through more and more of the
    /// others.
    Kleene,
    /// One equation for each state, over the edges that leave it, solved by substitution and
    /// Arden's rule.
    Arden,
    /// The same with an equation over the edges that enter each state.
    Brzozowski,
}

/// A term as a method puts it together, before it is simplified.
pub(super) enum Formula {
    Star(Term),
    /// A union of concatenations.
    Sum(Vec<Vec<Term>>),
}

pub(super) struct Simplification {
    pub formula: Formula,
    pub result: Term,
    pub laws: Vec<Law>,
}

pub(super) struct Solver {
    pub matrix: Matrix,
    pub algebra: Algebra,
    pub printer: Printer,
    /// The states that the user wants to be taken first.
    pub chosen: Vec<usize>,
    /// The working so far, if it is wanted.
    pub steps: Option<String>,
    /// Those that the working does not show yet.
    pub simplifications: Vec<Simplification>,
}

impl Solver {
    pub fn new(matrix: Matrix, algebra: Algebra, notation: Notation) -> Solver {
        Solver {
            matrix,
            algebra,
            printer: Printer::new(notation),
            chosen: Vec::new(),
            steps: None,
            simplifications: Vec::new(),
        }
    }

    /// Has the states of these names taken first, in this order.
    pub fn choose(&mut self, names: &[String]) -> Result<(), Diagnostic> {
        let states = || self.matrix.inner.iter().copied();
        let name_of = |state: usize| self.matrix.names[state].as_str();
        for name in names {
            let state = states().find(|&state| name_of(state) == name);
            let state =
                state.ok_or_else(|| Diagnostic::unknown("state", name, states().map(name_of)))?;
            if self.chosen.contains(&state) {
                let message = format!("the order has the state `{}` twice", shorten(name));
                return Err(Diagnostic::error(message));
            }
            self.chosen.push(state);
        }
        Ok(())
    }

    /// The chosen states, and then the others as `all` has them.
    pub fn chosen_first(&self, all: impl Iterator<Item = usize>) -> Vec<usize> {
        let others = all.filter(|state| !self.chosen.contains(state));
        self.chosen.iter().copied().chain(others).collect()
    }

    /// The star of a state's loop. A state without a loop has none.
    pub fn star(&mut self, circle: Term) -> Option<Term> {
        let result = (circle != NOTHING).then(|| self.algebra.repeat(circle, 0, None))?;
        self.note(Formula::Star(circle), result);
        Some(result)
    }

    /// The union of the concatenations of `products`.
    pub fn sum(&mut self, products: Vec<Vec<Term>>) -> Result<Term, Diagnostic> {
        let concat = |factors: &Vec<Term>| self.algebra.concat(factors);
        let summands: Vec<Term> = products.iter().map(concat).collect();
        let result = self.algebra.union(&summands);
        self.note(Formula::Sum(products), result);
        self.algebra.checked(result)
    }

    /// Adds the concatenation of `factors` to the edge from one state to another.
    pub fn add_path(
        &mut self,
        from: usize,
        to: usize,
        factors: Vec<Term>,
    ) -> Result<(), Diagnostic> {
        let both = match self.matrix.get(from, to) {
            NOTHING => self.sum(vec![factors])?,
            known => self.sum(vec![vec![known], factors])?,
        };
        self.matrix.set(from, to, both);
        Ok(())
    }

    /// Notes that the laws which were used since the last note have made `result` of `formula`.
    pub fn note(&mut self, formula: Formula, result: Term) {
        let laws = self.algebra.take_laws();
        if self.steps.is_some() && !laws.is_empty() {
            self.simplifications.push(Simplification {
                formula,
                result,
                laws,
            });
        }
    }
}
