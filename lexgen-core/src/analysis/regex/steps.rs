//! The working of a conversion in words. It only reads the solver, so the answer is the same with
//! and without it.

use std::collections::HashMap;

use super::algebra::{EMPTY, NOTHING, Term};
use super::matrix::{Edge, Side};
use super::solver::{Formula, Simplification, Solver};
use crate::diagnostic::Diagnostic;
use crate::model::limits::Limit;

/// A simplification of a larger formula shows only its laws.
const LARGEST_FORMULA: usize = 60;

/// What the solver has just done.
pub(super) enum Event<'s> {
    /// State elimination begins.
    Edges,
    /// `circle` was the term of the state's edge to itself.
    Eliminating {
        state: usize,
        circle: Term,
    },
    Edge {
        from: usize,
        to: usize,
    },
    /// Kleene's construction begins, with the states in this order.
    Numbered(&'s [usize]),
    Round(usize),
    /// The states, the round, and the simplifications that each pair of states has had in it.
    Entries(
        &'s [usize],
        usize,
        HashMap<(usize, usize), Vec<Simplification>>,
    ),
    /// Kleene's construction is finished.
    Language {
        states: &'s [usize],
        starts: &'s [usize],
        accepting: &'s [usize],
    },
    /// Solving equations begins.
    Equations(Side),
    Solved {
        side: Side,
        unknown: usize,
        circle: Term,
        solution: &'s [Edge],
    },
    /// A solution was put into the equation of `user`.
    Substituted {
        side: Side,
        user: usize,
    },
}

type Written = Result<(), Diagnostic>;

impl Solver {
    /// Writes the event, and then the simplifications that led to it.
    pub fn show(&mut self, event: Event<'_>) -> Written {
        if self.steps.is_none() {
            return Ok(());
        }
        match event {
            Event::Edges => self.edges()?,
            Event::Eliminating { state, circle } => {
                let circle = match circle {
                    NOTHING => String::new(),
                    _ => format!(", whose loop is {}", self.term(circle)?),
                };
                self.line(format!("Eliminate {}{circle}", self.matrix.names[state]))?
            }
            Event::Edge { from, to } => self.edge(from, to)?,
            Event::Numbered(states) => self.numbered(states)?,
            Event::Round(0) => self.line("Round 0: the edges".to_owned())?,
            Event::Round(k) => self.line(format!("Round {k}: through state {k}"))?,
            Event::Entries(states, round, notes) => self.entries(states, round, notes)?,
            Event::Language {
                states,
                starts,
                accepting,
            } => self.language(states, starts, accepting)?,
            Event::Equations(side) => self.all_equations(side)?,
            Event::Solved {
                side,
                unknown,
                circle,
                solution,
            } => {
                let name = self.unknown(unknown, side);
                let sum = self.right_side(solution, side)?;
                let how = match circle {
                    NOTHING => "Put in".to_owned(),
                    _ => format!("By Arden's rule on the loop {},", self.term(circle)?),
                };
                self.line(format!("{how} {name} = {sum}"))?
            }
            Event::Substituted { side, user } => self.equation(user, side, "  so ")?,
        }
        let pending = std::mem::take(&mut self.simplifications);
        self.simplified(pending)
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

    /// A line such as `ε·ab = ab, by ε·r = r` for each simplification that shows in this notation.
    fn simplified(&mut self, simplifications: Vec<Simplification>) -> Written {
        for Simplification {
            formula,
            result,
            laws,
        } in simplifications
        {
            let notation = self.printer.notation;
            let laws: Vec<String> = laws
                .iter()
                .filter_map(|law| law.equation(notation))
                .collect();
            if laws.is_empty() {
                continue;
            }
            let change = match self.formula(&formula)? {
                Some(formula) => format!("{formula} = {}, ", self.term(result)?),
                None => String::new(),
            };
            self.line(format!("      {change}by {}", laws.join("; ")))?;
        }
        Ok(())
    }

    /// The text of a formula, unless it is too large to read.
    fn formula(&mut self, formula: &Formula) -> Result<Option<String>, Diagnostic> {
        let terms = match formula {
            Formula::Star(body) => vec![*body],
            Formula::Sum(products) => products.concat(),
        };
        if terms
            .iter()
            .map(|&term| self.algebra.size(term))
            .sum::<usize>()
            > LARGEST_FORMULA
        {
            return Ok(None);
        }
        let products = match formula {
            Formula::Star(body) => return Ok(Some(self.printer.atom(&self.algebra, *body)? + "*")),
            Formula::Sum(products) => products,
        };
        let mut summands = Vec::new();
        for factors in products {
            summands.push(match factors[..] {
                [] => self.term(EMPTY)?,
                [only] => self.term(only)?,
                _ => {
                    let text = |&factor: &Term| self.printer.factor(&self.algebra, factor);
                    factors
                        .iter()
                        .map(text)
                        .collect::<Result<Vec<_>, _>>()?
                        .join("·")
                }
            });
        }
        Ok(Some(summands.join(self.printer.notation.or())))
    }

    fn edges(&mut self) -> Written {
        self.line("The edges, with a new start and a new end".to_owned())?;
        for from in 0..self.matrix.end() {
            for (to, _) in self.matrix.edges(from, Side::Outgoing) {
                self.edge(from, to)?;
            }
        }
        Ok(())
    }

    fn edge(&mut self, from: usize, to: usize) -> Written {
        let label = self.term(self.matrix.get(from, to))?;
        self.line(format!(
            "  {} -> {} : {label}",
            self.matrix.names[from], self.matrix.names[to]
        ))
    }

    fn numbered(&mut self, states: &[usize]) -> Written {
        let or = self.printer.notation.or();
        let sign = or.trim();
        self.line(format!(
            "R(i,j,k) is the paths from state i to state j that pass through no state above k\n  \
             It is R(i,j,k-1){or}R(i,k,k-1)·R(k,k,k-1)*·R(k,j,k-1)\n  \
             It stays as it was if a factor is ∅, by ∅·r = ∅; r·∅ = ∅; r{sign}∅ = r"
        ))?;
        let names = states
            .iter()
            .map(|&state| &self.matrix.names[state])
            .zip(1_usize..);
        if names
            .clone()
            .all(|(name, number)| number.to_string() == *name)
        {
            return Ok(());
        }
        let legend: Vec<String> = names
            .map(|(name, number)| format!("{number} for {name}"))
            .collect();
        self.line(format!("  The states are numbered: {}", legend.join(", ")))
    }

    fn entries(
        &mut self,
        states: &[usize],
        round: usize,
        mut notes: HashMap<(usize, usize), Vec<Simplification>>,
    ) -> Written {
        for (&from, i) in states.iter().zip(1..) {
            for (&to, j) in states.iter().zip(1..) {
                let paths = self.term(self.matrix.get(from, to))?;
                self.line(format!("  R({i},{j},{round}) = {paths}"))?;
                self.simplified(notes.remove(&(from, to)).unwrap_or_default())?;
            }
        }
        Ok(())
    }

    fn language(&mut self, states: &[usize], starts: &[usize], accepting: &[usize]) -> Written {
        let numbers: HashMap<&usize, usize> = states.iter().zip(1..).collect();
        let mut entries = Vec::new();
        for from in starts {
            let entry = |to| format!("R({},{},{})", numbers[from], numbers[to], states.len());
            entries.extend(accepting.iter().map(entry));
        }
        let sum = self.joined(entries)?;
        self.line(format!("The language is {sum}"))
    }

    fn all_equations(&mut self, side: Side) -> Written {
        let meaning = match side {
            Side::Outgoing => "from q to an accepting state",
            Side::Incoming => "from the start to q",
        };
        self.line(format!("X(q) is the words that lead {meaning}"))?;
        self.equation(self.matrix.far_end(side.opposite()), side, "  ")?;
        (self.matrix.inner.clone().into_iter())
            .try_for_each(|state| self.equation(state, side, "  "))
    }

    fn unknown(&self, state: usize, side: Side) -> String {
        if state == self.matrix.far_end(side.opposite()) {
            "the language".to_owned()
        } else {
            format!("X({})", self.matrix.names[state])
        }
    }

    fn equation(&mut self, state: usize, side: Side, before: &str) -> Written {
        let sum = self.right_side(&self.matrix.edges(state, side), side)?;
        self.line(format!("{before}{} = {sum}", self.unknown(state, side)))
    }

    /// The right side of an equation, with its constant last.
    fn right_side(&mut self, edges: &[Edge], side: Side) -> Result<String, Diagnostic> {
        let mut summands = Vec::new();
        let mut constant = None;
        for &(other, term) in edges {
            match term {
                _ if other == self.matrix.far_end(side) => constant = Some(self.term(term)?),
                EMPTY => summands.push(self.unknown(other, side)),
                _ => {
                    let coefficient = self.printer.factor(&self.algebra, term)?;
                    summands.push(
                        side.in_order(coefficient, self.unknown(other, side))
                            .join(" "),
                    );
                }
            }
        }
        summands.extend(constant);
        self.joined(summands)
    }

    fn joined(&mut self, summands: Vec<String>) -> Result<String, Diagnostic> {
        if summands.is_empty() {
            self.term(NOTHING)
        } else {
            Ok(summands.join(self.printer.notation.or()))
        }
    }
}
