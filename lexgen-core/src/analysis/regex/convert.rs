//! Chooses the automaton to convert.
//!
//! The minimal DFA of a language can be exponentially larger than the automaton or pattern that was
//! given. So both are converted, and the shorter answer is kept, unless an order names the states
//! of one.

use super::algebra::{Algebra, EMPTY};
use super::matrix::Matrix;
use super::methods::Answer;
use super::solver::{Method, Solver};
use crate::analysis::graph::{Diagram, DiagramOptions, Stage};
use crate::analysis::language::Language;
use crate::analysis::notation::Notation;
use crate::diagnostic::Diagnostic;
use crate::front::textbook::state_names::{Name, free_prefix};
use crate::model::grammar::{Grammar, RuleId};

/// What [`Grammar::to_pattern`] converts, and how.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PatternOptions {
    /// The method.
    pub method: Method,
    /// Only the texts on which this rule wins.
    pub rule: Option<RuleId>,
    /// The lexical state. See [`Compiled::language`](crate::Compiled::language).
    pub state: Option<String>,
    /// Whether lines with the working come before the pattern.
    pub steps: bool,
    /// The names of the states to take first, in this order. They are states of the NFA, or else
    /// `S0`, `S1` and so on of the minimal DFA, and only that automaton is then converted.
    pub order: Vec<String>,
}

impl Grammar {
    /// The language as one pattern, without `!` or `~`: the shorter of those that the NFA and the
    /// minimal DFA give. Fails if both pass a limit.
    ///
    /// ```
    /// let subject = lexgen_core::Subject::pattern("(0|1)* 1 [01]{5}", Default::default())?;
    /// assert_eq!(subject.grammar().to_pattern(&Default::default())?, "[01]*1[01]{5}");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_pattern(&self, options: &PatternOptions) -> Result<String, Diagnostic> {
        if !options.order.is_empty() {
            let solver = self.ordered_solver(options)?;
            let answer = solver.solve(options.method, options.steps)?;
            return Ok(answer.steps + &answer.pattern);
        }
        let nfa = self.plain_nfa(options)?;
        let minimal = |steps: bool| {
            let solver = self.minimal_solver(options, &minimal_prefix(nfa.as_ref()))?;
            solver.solve(options.method, steps)
        };
        let given = |steps: bool| {
            let nfa = nfa.as_ref()?;
            Some(nfa_solver(nfa, self).and_then(|solver| solver.solve(options.method, steps)))
        };
        let from_minimal = minimal(false);
        let from_given = given(false).and_then(Result::ok);
        // Of two equally long answers, the one from the user's own states is easier to follow.
        let is_named = nfa.as_ref().is_some_and(Diagram::has_names);
        let length = |answer: &Answer| answer.pattern.chars().count();
        let is_better = |given: &Answer| {
            from_minimal.as_ref().map_or(true, |minimal| {
                length(given) < length(minimal) + usize::from(is_named)
            })
        };
        let (answer, is_given) = match from_given.filter(is_better) {
            Some(answer) => (answer, true),
            None => (from_minimal?, false),
        };
        if !options.steps {
            return Ok(answer.pattern);
        }
        let steps = match (is_given || is_named).then(|| given(true)).flatten() {
            Some(own) if is_given => own?.steps,
            Some(Ok(own)) => format!(
                "{}That gives {}\n\nThe minimal DFA gives a shorter pattern.\n\n{}",
                own.steps,
                own.pattern,
                minimal(true)?.steps
            ),
            _ => format!(
                "This is the working on the minimal DFA.\n\n{}",
                minimal(true)?.steps
            ),
        };
        Ok(steps + &answer.pattern)
    }

    /// Fails if the order names a state that is not there, or one twice.
    pub(crate) fn check_order(&self, options: &PatternOptions) -> Result<(), Diagnostic> {
        self.ordered_solver(options).map(drop)
    }

    /// A solver for the automaton that has the first state of the order, with that order chosen.
    fn ordered_solver(&self, options: &PatternOptions) -> Result<Solver, Diagnostic> {
        let mut order: Vec<String> = options.order.iter().map(|name| spelling(name)).collect();
        let nfa = self.plain_nfa(options)?;
        let prefix = minimal_prefix(nfa.as_ref());
        let number = order.first().and_then(|first| first.strip_prefix(&prefix));
        let is_of_minimal = number.is_some_and(|number| number.parse::<usize>().is_ok());
        let mut solver = match nfa.filter(|_| !is_of_minimal) {
            Some(nfa) => {
                // A state that the start does not reach is gone already.
                order.retain(|name| !nfa.unreachable.contains(name));
                nfa_solver(&nfa, self)?
            }
            None => self.minimal_solver(options, &prefix)?,
        };
        solver.choose(&order)?;
        Ok(solver)
    }

    fn minimal_solver(&self, options: &PatternOptions, prefix: &str) -> Result<Solver, Diagnostic> {
        let compiled = crate::compile(self.clone())?;
        let language = compiled.language(options.rule, options.state.as_deref())?;
        Ok(language.solver(prefix))
    }

    /// The NFA, if its paths alone make the language: no rule has to beat others, and there are no
    /// assertions.
    fn plain_nfa(&self, options: &PatternOptions) -> Result<Option<Diagram>, Diagnostic> {
        if options.rule.is_some() && self.rules.len() > 1 {
            return Ok(None);
        }
        let state = options
            .state
            .clone()
            .or_else(|| options.rule.is_none().then(|| self.states[0].name.clone()));
        let nfa = Diagram::new(
            self,
            &DiagramOptions {
                stage: Stage::Nfa,
                rule: options.rule,
                state,
                ..DiagramOptions::default()
            },
        )?;
        Ok(Some(nfa).filter(Diagram::is_plain))
    }
}

/// The letter of the minimal DFA's states, which no state of the NFA has.
fn minimal_prefix(nfa: Option<&Diagram>) -> String {
    free_prefix(&["S", "M"], &nfa.map_or(Vec::new(), Diagram::all_names))
}

/// The one spelling of a name such as `{1, 0}`.
fn spelling(name: &str) -> String {
    Name::parse(name).map_or_else(|| name.trim().to_owned(), |name| name.to_string())
}

fn nfa_solver(nfa: &Diagram, grammar: &Grammar) -> Result<Solver, Diagnostic> {
    let mut algebra = Algebra::new(grammar.limits);
    let matrix = Matrix::from_diagram(nfa, &mut algebra);
    let mut solver = Solver::new(matrix, algebra, Notation::of(grammar));
    // The states inside a label such as `ab` are none of the user's.
    let inner = nfa
        .in_order()
        .into_iter()
        .enumerate()
        .filter(|&(_, state)| nfa.is_inside_label(state));
    solver.eliminate_cheapest_first(inner.map(|(place, _)| place + 1).collect())?;
    Ok(solver)
}

impl Language {
    /// The language as one pattern in the syntax of specs, without `!` or `~`. Fails if that passes
    /// the limit `regex_size` or `nesting`.
    ///
    /// ```
    /// use lexgen_core::{Language, Method, Pattern};
    ///
    /// let one_b = Language::new(&Pattern::regex("b|a+b|a*ba+")?)?;
    /// assert_eq!(one_b.to_pattern(Method::Kleene)?, "a*ba*");
    /// # Ok::<(), lexgen_core::Diagnostic>(())
    /// ```
    pub fn to_pattern(&self, method: Method) -> Result<String, Diagnostic> {
        Ok(self.solver("").solve(method, false)?.pattern)
    }

    /// A solver for the minimal DFA, whose states are named by `prefix` and their number.
    fn solver(&self, prefix: &str) -> Solver {
        let mut algebra = Algebra::new(self.grammar.limits);
        // The dead state is left out, and its number serves for the new start.
        let mut matrix = Matrix::new(
            (0..self.dfa.state_count())
                .map(|state| format!("{prefix}{state}"))
                .collect(),
        );
        if !self.is_empty() {
            matrix.set(Matrix::START, self.dfa.initial().index(), EMPTY);
        }
        for state in self.dfa.states().skip(1) {
            for (target, classes) in self.dfa.edges_of(state) {
                matrix.set(
                    state.index(),
                    target.index(),
                    algebra.set(self.dfa.alphabet.symbols(classes)),
                );
            }
            if self.dfa.accepted(state).is_some() {
                matrix.set(state.index(), matrix.end(), EMPTY);
            }
        }
        Solver::new(matrix, algebra, Notation::of(&self.grammar))
    }
}
