//! The state of one conversion, which `methods` changes and `steps` describes.

use super::algebra::Algebra;
use super::matrix::Matrix;
use super::print::Printer;
use crate::analysis::notation::Notation;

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
    /// One equation for each state, solved by substitution and Arden's rule.
    Arden,
}

pub(super) struct Solver {
    pub matrix: Matrix,
    pub algebra: Algebra,
    pub printer: Printer,
    /// The working so far, if it is wanted.
    pub steps: Option<String>,
}

impl Solver {
    pub fn new(matrix: Matrix, algebra: Algebra, notation: Notation) -> Solver {
        Solver {
            matrix,
            algebra,
            printer: Printer::new(notation),
            steps: None,
        }
    }
}
