//! The working of a conversion in words. It only reads the solver, so the answer is the same with
//! and without it.

use super::algebra::{EMPTY, NOTHING, Term};
use super::matrix::{Edge, Matrix};
use super::solver::{Method, Solver};
use crate::diagnostic::Diagnostic;
use crate::model::limits::Limit;

/// What the solver has just done.
pub(super) enum Event<'s> {
    Begin(Method),
    /// `circle` was the term of the state's edge to itself.
    Eliminated {
        state: usize,
        circle: Term,
        into: &'s [Edge],
        out: &'s [Edge],
    },
    Round(usize),
    Paths {
        starts: &'s [usize],
        accepting: &'s [usize],
    },
    Solved {
        unknown: usize,
        circle: Term,
        solution: &'s [Edge],
        uses: &'s [Edge],
    },
}

type Written = Result<(), Diagnostic>;

impl Solver {
    pub fn show(&mut self, event: Event<'_>) -> Written {
        if self.steps.is_none() {
            return Ok(());
        }
        let states: Vec<usize> = self.matrix.inner.iter().copied().collect();
        match event {
            Event::Begin(Method::Elimination) => {
                self.line("The edges, with a new start and a new end".to_owned())?;
                let edges: Vec<(usize, usize)> = (0..self.matrix.end())
                    .flat_map(|from| self.matrix.rows[from].keys().map(move |&to| (from, to)))
                    .collect();
                edges
                    .into_iter()
                    .try_for_each(|(from, to)| self.edge(from, to))
            }
            Event::Eliminated {
                state,
                circle,
                into,
                out,
            } => {
                let circle = if circle == NOTHING {
                    String::new()
                } else {
                    format!(", whose loop is {}", self.term(circle)?)
                };
                self.line(format!("Eliminate {}{circle}", self.matrix.names[state]))?;
                into.iter()
                    .try_for_each(|into| out.iter().try_for_each(|out| self.edge(into.0, out.0)))
            }
            Event::Begin(Method::Kleene) => {
                self.line(
                    "R(i,j,k) is the paths from state i to state j that pass through no state \
                     above k"
                        .to_owned(),
                )?;
                let names = states
                    .iter()
                    .zip(1..)
                    .map(|(&state, number): (&usize, usize)| {
                        (number.to_string(), &self.matrix.names[state])
                    });
                let legend: Vec<String> = names
                    .clone()
                    .map(|(number, name)| format!("{number} for {name}"))
                    .collect();
                if names.into_iter().all(|(number, name)| number == *name) {
                    Ok(())
                } else {
                    self.line(format!("  The states are numbered: {}", legend.join(", ")))
                }
            }
            Event::Round(k) => {
                self.line(if k == 0 {
                    "Round 0: the edges".to_owned()
                } else {
                    format!("Round {k}: through state {k}")
                })?;
                let numbered = || states.iter().copied().zip(1_usize..);
                for ((from, i), (to, j)) in
                    numbered().flat_map(|from| numbered().map(move |to| (from, to)))
                {
                    // The matrix leaves out the path of no edges.
                    let paths = self.matrix.get(from, to);
                    let text = if from == to {
                        self.printer.or_empty(&self.algebra, paths)?
                    } else {
                        self.term(paths)?
                    };
                    self.line(format!("  R({i},{j},{k}) = {text}"))?;
                }
                Ok(())
            }
            Event::Paths { starts, accepting } => {
                let number =
                    |state: &usize| states.binary_search(state).ok().map(|index| index + 1);
                let pairs = starts
                    .iter()
                    .filter_map(number)
                    .flat_map(|i| accepting.iter().filter_map(number).map(move |j| (i, j)));
                let paths: Vec<String> = pairs
                    .map(|(i, j)| format!("R({i},{j},{})", states.len()))
                    .collect();
                let sum = if paths.is_empty() {
                    self.term(NOTHING)?
                } else {
                    paths.join(self.printer.notation.or())
                };
                self.line(format!("The language is {sum}"))
            }
            Event::Begin(Method::Arden) => {
                self.line("X(q) is the words that lead from q to an accepting state".to_owned())?;
                std::iter::once(Matrix::START)
                    .chain(states)
                    .try_for_each(|state| self.equation(state, "  "))
            }
            Event::Solved {
                unknown,
                circle,
                solution,
                uses,
            } => {
                let name = self.unknown(unknown);
                let sum = self.sum(solution)?;
                let how = if circle == NOTHING {
                    format!("Put in {name} = {sum}")
                } else {
                    format!(
                        "By Arden's rule on the loop {}, {name} = {sum}",
                        self.term(circle)?
                    )
                };
                self.line(how)?;
                uses.iter()
                    .try_for_each(|&(user, _)| self.equation(user, "  so "))
            }
        }
    }

    fn line(&mut self, line: String) -> Written {
        let steps = self.steps.get_or_insert_default();
        steps.extend([&line, "\n"]);
        let limits = self.algebra.limits;
        if steps.len() > 10 * limits.of(Limit::RegexSize) {
            Err(limits.exceeded(Limit::RegexSize, "the steps would be too long"))
        } else {
            Ok(())
        }
    }

    fn term(&mut self, term: Term) -> Result<String, Diagnostic> {
        self.printer.pattern(&self.algebra, term)
    }

    fn edge(&mut self, from: usize, to: usize) -> Written {
        let label = self.term(self.matrix.get(from, to))?;
        self.line(format!(
            "  {} -> {} : {label}",
            self.matrix.names[from], self.matrix.names[to]
        ))
    }

    fn unknown(&self, state: usize) -> String {
        if state == Matrix::START {
            "the language".to_owned()
        } else {
            format!("X({})", self.matrix.names[state])
        }
    }

    fn equation(&mut self, state: usize, before: &str) -> Written {
        let sum = self.sum(
            &self.matrix.rows[state]
                .clone()
                .into_iter()
                .collect::<Vec<Edge>>(),
        )?;
        self.line(format!("{before}{} = {sum}", self.unknown(state)))
    }

    /// The right side of an equation.
    fn sum(&mut self, edges: &[Edge]) -> Result<String, Diagnostic> {
        let mut summands = Vec::new();
        for &(to, term) in edges {
            summands.push(match term {
                _ if to == self.matrix.end() => self.term(term)?,
                EMPTY => self.unknown(to),
                _ => format!(
                    "{} {}",
                    self.printer.factor(&self.algebra, term)?,
                    self.unknown(to)
                ),
            });
        }
        if summands.is_empty() {
            self.term(NOTHING)
        } else {
            Ok(summands.join(self.printer.notation.or()))
        }
    }
}
