//! Chooses the automaton to convert.
//!
//! The minimal DFA of a language can be exponentially larger than the automaton or pattern that was
//! given. So both are converted, and the shorter answer is kept.

use super::algebra::{Algebra, EMPTY};
use super::matrix::Matrix;
use super::methods::Answer;
use super::solver::{Method, Solver};
use crate::analysis::graph::{Diagram, DiagramOptions, Stage};
use crate::analysis::language::Language;
use crate::analysis::notation::Notation;
use crate::diagnostic::Diagnostic;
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
        let minimal = |steps: bool| -> Result<Answer, Diagnostic> {
            crate::compile(self.clone())?
                .language(options.rule, options.state.as_deref())?
                .convert(options.method, steps)
        };
        let nfa = self.plain_nfa(options)?;
        let given = |steps: bool| {
            nfa.as_ref()
                .map(|nfa| convert_nfa(nfa, self, options.method, steps))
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
        Ok(Some(nfa).filter(|nfa| !nfa.has_assertions()))
    }
}

fn convert_nfa(
    nfa: &Diagram,
    grammar: &Grammar,
    method: Method,
    steps: bool,
) -> Result<Answer, Diagnostic> {
    let mut algebra = Algebra::new(grammar.limits);
    let matrix = Matrix::from_diagram(nfa, &mut algebra);
    let mut solver = Solver::new(matrix, algebra, Notation::of(grammar));
    // The states inside a label such as `ab` are none of the user's.
    let inner = nfa
        .in_order()
        .into_iter()
        .enumerate()
        .filter(|&(_, state)| nfa.is_inside_label(state));
    solver.eliminate(inner.map(|(place, _)| place + 1).collect())?;
    solver.solve(method, steps)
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
        Ok(self.convert(method, false)?.pattern)
    }

    fn convert(&self, method: Method, steps: bool) -> Result<Answer, Diagnostic> {
        let mut algebra = Algebra::new(self.grammar.limits);
        // The dead state is left out, and its number serves for the new start.
        let mut matrix = Matrix::new(
            (0..self.dfa.state_count())
                .map(|state| state.to_string())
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
        Solver::new(matrix, algebra, Notation::of(&self.grammar)).solve(method, steps)
    }
}
