//! Regular languages as values. Each is a minimal DFA, and each operation is a pattern over the
//! DFAs of its operands, so the pipeline's own constructions do the work.

use lexgen_runtime::engine::tables::EDGE;

use super::utf8::{over_bytes, valid_utf8};
use crate::automata::dfa::Dfa;
use crate::automata::example::{Example, Paths};
use crate::automata::nfa::Accepted;
use crate::compiled::Compiled;
use crate::diagnostic::Diagnostic;
use crate::model::grammar::{Grammar, Rule, RuleId};
use crate::model::pattern::{Graph, Node, Pattern};

/// A set of texts. An assertion in its pattern sees each text as the whole input.
///
/// Operations fail only on a [limit](crate::Limits), or if one language is of bytes and the other
/// of text.
///
/// ```
/// use lexgen_core::{Language, Pattern};
///
/// let names = Language::new(&Pattern::regex("[a-z]+")?)?;
/// let hex = Language::new(&Pattern::regex("[0-9a-f]+")?)?;
/// assert_eq!(hex.difference(&names)?.shortest().unwrap().to_string(), r#""0""#);
/// assert!(names.intersection(&hex)?.contains("cafe"));
/// assert!(names.union(&names.complement()?)?.complement()?.is_empty());
/// # Ok::<(), lexgen_core::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Language {
    /// Its one rule is the language, without assertions.
    pub(super) grammar: Grammar,
    pub(super) dfa: Dfa,
}

impl Language {
    /// The texts that `pattern` matches whole.
    pub fn new(pattern: &Pattern) -> Result<Language, Diagnostic> {
        Language::over(&Grammar::default(), pattern.clone())
    }

    /// A language with the symbols and limits of `like`.
    fn over(like: &Grammar, pattern: Pattern) -> Result<Language, Diagnostic> {
        let compiled = crate::compile(Grammar {
            rules: vec![Rule::new("the language", pattern)],
            utf8: like.utf8,
            host_language: like.host_language,
            printed_syntax: like.printed_syntax,
            universe: like.universe.clone(),
            limits: like.limits,
            ..Grammar::default()
        })?;
        // The language of the whole inputs has no assertions, so this recurs only once.
        if compiled.minimal.alphabet.contexts > 1 {
            return compiled.language(None, None);
        }
        Ok(Language {
            grammar: compiled.grammar,
            dfa: compiled.minimal,
        })
    }

    fn pattern(&self) -> Pattern {
        as_pattern(&self.dfa, 0, None)
    }

    /// Its texts in UTF-8, or those of its byte strings that are UTF-8.
    pub(super) fn as_utf8_bytes(&self) -> Result<Language, Diagnostic> {
        let bytes = over_bytes(self.grammar.clone())?;
        let pattern = bytes.rules[0].pattern.clone();
        Language::over(&bytes, pattern.except(valid_utf8().not()))
    }

    fn combined(
        &self,
        other: &Language,
        combine: fn(Pattern, Pattern) -> Pattern,
    ) -> Result<Language, Diagnostic> {
        same_symbols(&self.grammar, &other.grammar)?;
        let like = Grammar {
            universe: self.grammar.universe.union(&other.grammar.universe),
            ..self.grammar.clone()
        };
        Language::over(&like, combine(self.pattern(), other.pattern()))
    }

    /// The texts in either language.
    pub fn union(&self, other: &Language) -> Result<Language, Diagnostic> {
        self.combined(other, |a, b| Pattern::union(vec![a, b]))
    }

    /// The texts in both languages.
    pub fn intersection(&self, other: &Language) -> Result<Language, Diagnostic> {
        self.combined(other, Pattern::intersection)
    }

    /// The texts in this language and not in the other.
    pub fn difference(&self, other: &Language) -> Result<Language, Diagnostic> {
        self.combined(other, Pattern::except)
    }

    /// All other texts.
    pub fn complement(&self) -> Result<Language, Diagnostic> {
        Language::over(&self.grammar, self.pattern().not())
    }

    /// Whether it has no texts, not even the empty one.
    pub fn is_empty(&self) -> bool {
        self.dfa.state_count() == 0
    }

    /// Whether it has this text.
    pub fn contains(&self, text: &str) -> bool {
        self.dfa.winner(text).is_some()
    }

    /// A shortest text, spelled with letters and digits where it can be.
    pub fn shortest(&self) -> Option<Example> {
        let paths = Paths::new(&self.dfa, 0..1, 1);
        paths
            .order
            .iter()
            .find(|&&state| self.dfa.accepted(state).is_some())
            .map(|&state| paths.example(state, EDGE))
    }

    /// The minimal DFA. It is complete: its dead state takes every move that leads to no text.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// A grammar with this language as its one rule, for [`Diagram`](crate::Diagram).
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }
}

impl Compiled {
    /// The whole inputs that some rule matches, or the texts on which `rule` wins in some
    /// surroundings. Trailing context counts as part of them.
    ///
    /// The lexical state is by default the first in which the rule is active, or the initial one.
    ///
    /// ```
    /// use lexgen_core::{Grammar, Pattern, Rule, compile};
    ///
    /// let mut grammar = Grammar::new();
    /// grammar.push(Rule::new("if", Pattern::regex("if")?));
    /// let name = grammar.push(Rule::new("name", Pattern::regex("[a-z]+")?));
    /// let won = compile(grammar)?.language(Some(name), None)?;
    /// assert!(won.contains("in") && !won.contains("if"));
    /// # Ok::<(), lexgen_core::Diagnostic>(())
    /// ```
    pub fn language(
        &self,
        rule: Option<RuleId>,
        state: Option<&str>,
    ) -> Result<Language, Diagnostic> {
        let own = rule.and_then(|rule| self.grammar.rules.get(rule.index()));
        if let Some(fallback) = own.filter(|own| own.is_fallback) {
            let message = format!(
                "`{}` is a fallback, which has no pattern: it takes what the other rules leave",
                fallback.label()
            );
            return Err(Diagnostic::error(message).at(fallback.span));
        }
        let first_active = own.and_then(|own| own.states.first().copied());
        let lexical_state = state.map_or(Ok(first_active.unwrap_or(0)), |name| {
            self.grammar.state_index(name)
        })?;
        Language::over(
            &self.grammar,
            as_pattern(&self.minimal, lexical_state, rule),
        )
    }
}

pub(super) fn same_symbols(a: &Grammar, b: &Grammar) -> Result<(), Diagnostic> {
    if a.utf8 == b.utf8 {
        Ok(())
    } else {
        Err(Diagnostic::error(
            "one side scans bytes and the other text, so they cannot be compared",
        ))
    }
}

/// The whole inputs that lead from a lexical state to any rule, or the texts that lead to `rule` in
/// any context.
fn as_pattern(dfa: &Dfa, lexical_state: usize, rule: Option<RuleId>) -> Pattern {
    let starts = if rule.is_some() {
        dfa.starts_of(lexical_state)
    } else {
        &dfa.starts_of(lexical_state)[EDGE..=EDGE]
    };
    let is_wanted = |state| {
        if rule.is_some() {
            dfa.accepts_of(state).contains(&rule.map(Accepted::whole))
        } else {
            dfa.accepted(state).is_some()
        }
    };
    let mut graph = Graph {
        names: vec![String::new(); dfa.len()],
        ..Graph::default()
    };
    graph
        .starts
        .extend(starts.iter().map(|start| start.index()));
    let mut labels: std::collections::HashMap<Vec<u32>, Pattern> = Default::default();
    for state in dfa.reachable(starts.iter().copied()) {
        if is_wanted(state) {
            graph.accepts.push(state.index());
        }
        for (target, classes) in dfa.edges_of(state) {
            let label = labels.entry(classes).or_insert_with_key(|classes| {
                Pattern::class(dfa.alphabet.symbols(classes.iter().copied()))
            });
            graph
                .edges
                .push((state.index(), label.clone(), target.index()));
        }
    }
    Pattern::new(Node::Graph(graph))
}
