//! What `.fsm` and `.grammar` files have in common: a line `alphabet`, labels, and named states
//! that make up one graph.

use std::collections::HashMap;

use super::findings::Findings;
use super::reading::{Reading, alphabet};
use super::words::{is_name_part, joined, lines};
use crate::diagnostic::{Diagnostic, Lint, Span};
use crate::files::sources::Sources;
use crate::model::grammar::Rule;
use crate::model::limits::Limit;
use crate::model::pattern::{Graph, Node, Pattern};

/// Collects the states and edges of one file.
pub(crate) struct Builder<'s> {
    pub sources: &'s Sources,
    pub reading: &'s Reading,
    pub graph: Graph,
    numbers: HashMap<String, usize>,
    pub findings: Findings,
}

impl<'s> Builder<'s> {
    pub fn new(sources: &'s Sources, reading: &'s Reading) -> Self {
        Builder {
            sources,
            reading,
            graph: Graph::default(),
            numbers: HashMap::new(),
            findings: reading.findings(),
        }
    }

    /// The lines of the file other than `alphabet ..`, which is read here.
    pub fn lines(&mut self, file: usize) -> Vec<Vec<Span>> {
        let is_other = |line: &Vec<Span>| {
            self.words(line)[0] != "alphabet" || self.words(line).get(1) == Some(&"->")
        };
        let (others, declarations): (Vec<Vec<Span>>, Vec<Vec<Span>>) =
            lines(self.sources, file).into_iter().partition(is_other);
        let mut declared = None;
        for line in declarations {
            let Some(place) = joined(&line[1..]) else {
                self.error(Diagnostic::error("expected symbols, as in `alphabet ab`").at(line[0]));
                continue;
            };
            let has_colon = place.start == line[0].end && self.words(&line)[1] == ":";
            let symbols = self.sources.text(place).replace(char::is_whitespace, "");
            if has_colon || symbols.starts_with("Σ=") || symbols.starts_with("={") {
                let message = "each character here is read as a symbol of the alphabet";
                let warning = Diagnostic::warning(Lint::TextbookNotation, message).at(place);
                let help = "write just `alphabet 01` or `alphabet {0,1}`";
                self.findings.diagnostics.push(warning.help(help));
            }
            if declared.replace(alphabet(&symbols)).is_some() {
                self.error(Diagnostic::error("the alphabet is declared twice").at(line[0]));
            }
        }
        // The option wins.
        self.findings.alphabet = self.findings.alphabet.take().or(declared);
        others
    }

    /// The text of each word, with `->` for either arrow.
    pub fn words(&self, line: &[Span]) -> Vec<&'s str> {
        line.iter()
            .map(|&word| self.sources.text(word))
            .map(|word| if word == "→" { "->" } else { word })
            .collect()
    }

    pub fn error(&mut self, error: Diagnostic) {
        self.findings.diagnostics.push(error);
    }

    pub fn has_errors(&self) -> bool {
        self.findings.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub fn is_name(&self, word: Span) -> bool {
        self.sources.text(word).starts_with(is_name_part)
    }

    pub fn has_state(&self, name: &str) -> bool {
        self.numbers.contains_key(name)
    }

    /// The number of the state of this name, which is added if it is new.
    pub fn state(&mut self, name: &str) -> usize {
        *self.numbers.entry(name.to_owned()).or_insert_with(|| {
            self.graph.names.push(name.to_owned());
            self.graph.names.len() - 1
        })
    }

    /// Whether `words` are just `ε`, which stands for no words at all.
    pub fn is_epsilon(&self, words: &[Span]) -> bool {
        matches!(words, [only] if self.sources.text(*only) == "ε")
    }

    /// Adds the edges to each of `targets` for the label that `words` make up, or an ε-move if
    /// there are none.
    pub fn edges(&mut self, from: usize, words: &[Span], targets: &[usize]) {
        let words = if self.is_epsilon(words) { &[] } else { words };
        let patterns = self.reading.label(self.sources, words, &mut self.findings);
        // One line can multiply its alternatives by its targets.
        let limits = self.reading.limits;
        let count = self.graph.edges.len() + patterns.len() * targets.len();
        if targets.len() > 1 && count > limits.of(Limit::NfaStates) {
            let error = limits.exceeded(Limit::NfaStates, "the automaton has too many edges");
            return self.error(error.at(joined(words)));
        }
        for &to in targets {
            let edges = patterns.iter().map(|pattern| (from, pattern.clone(), to));
            self.graph.edges.extend(edges);
        }
    }

    pub fn finish(self, file: usize) -> (Rule, Findings) {
        let rule = Rule::new(
            self.sources.files[file].name(),
            Pattern::new(Node::Graph(self.graph)),
        );
        (
            Rule {
                span: Some(Span {
                    file,
                    start: 0,
                    end: 0,
                }),
                ..rule
            },
            self.findings,
        )
    }
}
