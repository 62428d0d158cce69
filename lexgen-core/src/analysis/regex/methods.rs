//! State elimination, Kleene's construction, and equations with Arden's rule. Each ends with the
//! answer on the edge from start to end.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use super::algebra::{EMPTY, Form, NOTHING, Term};
use super::laws::Law;
use super::matrix::{Edge, Matrix, Side};
use super::solver::{Formula, Method, Solver};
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
        // Putting the matrix together is no part of the working.
        self.algebra.take_laws();
        match method {
            Method::Elimination => {
                self.show(Event::Edges)?;
                for state in self.chosen.clone() {
                    self.eliminate(state)?;
                }
                self.eliminate_cheapest_first(self.matrix.inner.clone())?
            }
            Method::Kleene => self.kleene()?,
            Method::Arden => self.equations(Side::Outgoing)?,
            Method::Brzozowski => self.equations(Side::Incoming)?,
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

    pub fn eliminate_cheapest_first(&mut self, states: BTreeSet<usize>) -> Result<(), Diagnostic> {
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
            self.eliminate(state)?;
        }
        Ok(())
    }

    /// Replaces a state by an edge for each way through it.
    fn eliminate(&mut self, state: usize) -> Result<(), Diagnostic> {
        let circle = self.matrix.take(state, state);
        let circles = self.star(circle);
        self.show(Event::Eliminating { state, circle })?;
        let out = self.matrix.take_edges(state, Side::Outgoing);
        for (from, first) in self.matrix.take_edges(state, Side::Incoming) {
            for &(to, last) in &out {
                self.add_path(from, to, present([Some(first), circles, Some(last)]))?;
                self.show(Event::Edge { from, to })?;
            }
        }
        self.matrix.inner.remove(&state);
        Ok(())
    }

    /// After round k, each term has all paths between its two states that pass through the first k
    /// states only.
    fn kleene(&mut self) -> Result<(), Diagnostic> {
        let end = self.matrix.end();
        let others = |edges: Vec<Edge>| -> Vec<usize> { edges.iter().map(|edge| edge.0).collect() };
        let starts = others(self.matrix.take_edges(Matrix::START, Side::Outgoing));
        let accepting = others(self.matrix.take_edges(end, Side::Incoming));
        let states = self.chosen_first(self.matrix.inner.iter().copied());
        self.show(Event::Numbered(&states))?;

        self.show(Event::Round(0))?;
        let mut notes = HashMap::new();
        for &state in &states {
            self.add_path(state, state, vec![EMPTY])?;
            notes.insert((state, state), std::mem::take(&mut self.simplifications));
        }
        self.show(Event::Entries(&states, 0, notes))?;
        for (&k, round) in states.iter().zip(1..) {
            // Each state has a loop by now, if only the empty one.
            let circles = self.star(self.matrix.get(k, k)).unwrap_or(EMPTY);
            self.show(Event::Round(round))?;
            let mut notes = HashMap::new();
            let out = self.matrix.edges(k, Side::Outgoing);
            for into in self.matrix.edges(k, Side::Incoming) {
                for &out in &out {
                    self.add_path_through(k, into, circles, out)?;
                    if !self.simplifications.is_empty() {
                        notes.insert((into.0, out.0), std::mem::take(&mut self.simplifications));
                    }
                }
            }
            self.show(Event::Entries(&states, round, notes))?;
        }

        let from_starts =
            (starts.iter()).flat_map(|&start| self.matrix.edges(start, Side::Outgoing));
        let paths = from_starts.filter(|(to, _)| accepting.binary_search(to).is_ok());
        let language = self.sum(paths.map(|(_, term)| vec![term]).collect())?;
        self.matrix.set(Matrix::START, end, language);
        self.show(Event::Language {
            states: &states,
            starts: &starts,
            accepting: &accepting,
        })
    }

    /// One entry of Kleene's round for the state `k`, whose loop has the star `circles`.
    ///
    /// Where the path starts or ends at `k`, the new entry holds the old one, and so replaces it.
    fn add_path_through(
        &mut self,
        k: usize,
        (from, first): Edge,
        circles: Term,
        (to, last): Edge,
    ) -> Result<(), Diagnostic> {
        let path = vec![first, circles, last];
        let circle = if from == k { first } else { last };
        let (law, factors) = match (from == k, to == k) {
            (false, false) => return self.add_path(from, to, path),
            (true, false) => ("r+(ε+s)·s*·r = s*·r", &path[1..]),
            (false, true) => ("r+r·s*·(ε+s) = r·s*", &path[..2]),
            (true, true) => ("(ε+r)+(ε+r)·r*·(ε+r) = r*", &path[1..2]),
        };
        // These laws are for a loop of the form ε+s. Any other gets plainer ones.
        let has_that_form = matches!(
            (self.algebra.form(circle), self.algebra.form(circles)),
            (Form::Repeat(body, 0, Some(1)), Form::Repeat(starred, 0, None)) if body == starred
        );
        if !has_that_form {
            return self.add_path(from, to, path);
        }
        self.algebra.used(Law::Plain(law));
        let result = self.algebra.concat(factors);
        let known = vec![self.matrix.get(from, to)];
        self.note(Formula::Sum(vec![known, path]), result);
        self.matrix.set(from, to, self.algebra.checked(result)?);
        Ok(())
    }

    /// Each state is an unknown, and its edges on one side are its equation.
    ///
    /// ```text
    /// outgoing   X(p) = a X(p) + b X(q)   gives   X(p) = a*b X(q)
    /// incoming   X(q) = X(q) a + X(p) b   gives   X(q) = X(p) ba*
    /// ```
    ///
    /// The far end of that side stands for the empty string, and the other for the language.
    fn equations(&mut self, side: Side) -> Result<(), Diagnostic> {
        self.show(Event::Equations(side))?;
        let constant = self.matrix.far_end(side);
        // An equation shows no ε beside an unknown, so no law has to take that away.
        let shown = |(other, term): Edge| (term != EMPTY || other == constant).then_some(term);
        for unknown in self.chosen_first(self.matrix.inner.iter().rev().copied()) {
            let circle = self.matrix.take(unknown, unknown);
            let mut solution = self.matrix.take_edges(unknown, side);
            if let Some(circles) = self.star(circle) {
                for edge in &mut solution {
                    edge.1 = self.sum(vec![present(side.in_order(Some(circles), shown(*edge)))])?;
                }
            }
            self.show(Event::Solved {
                side,
                unknown,
                circle,
                solution: &solution,
            })?;
            for (user, coefficient) in self.matrix.take_edges(unknown, side.opposite()) {
                for &edge in &solution {
                    let [from, to] = side.in_order(user, edge.0);
                    if edge.0 != constant && self.matrix.get(from, to) != NOTHING {
                        self.algebra.used(Law::Plain(match side {
                            Side::Outgoing => "r·X+s·X = (r+s)·X",
                            Side::Incoming => "X·r+X·s = X·(r+s)",
                        }));
                    }
                    let factors = side.in_order(shown((unknown, coefficient)), shown(edge));
                    self.add_path(from, to, present(factors))?;
                }
                self.show(Event::Substituted { side, user })?;
            }
        }
        Ok(())
    }
}

fn present<const N: usize>(factors: [Option<Term>; N]) -> Vec<Term> {
    factors.into_iter().flatten().collect()
}
