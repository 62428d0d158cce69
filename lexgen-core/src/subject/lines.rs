//! What `.fsm` and `.grammar` files have in common: lines of words, patterns in the syntax of specs, `#` comments,
//! and named states that make up one graph.

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, Span};
use crate::files::sources::Sources;
use crate::model::grammar::Rule;
use crate::model::limits::Limits;
use crate::model::pattern::{Graph, Node, Pattern};

pub(super) struct Builder<'s> {
    pub sources: &'s Sources,
    limits: Limits,
    pub graph: Graph,
    numbers: HashMap<&'s str, usize>,
    pub errors: Vec<Diagnostic>,
}

impl<'s> Builder<'s> {
    pub fn new(sources: &'s Sources, limits: Limits) -> Self {
        Builder { sources, limits, graph: Graph::default(), numbers: HashMap::new(), errors: Vec::new() }
    }

    /// The words of each line that has any. A word is a name, `->`, a string, a class, an escape or any other character.
    pub fn lines(&self, file: usize) -> Vec<Vec<Span>> {
        let text = &self.sources.files[file].text;
        let mut lines: Vec<Vec<Span>> = vec![Vec::new()];
        let mut start = 0;
        while let Some(c) = text[start..].chars().next() {
            let rest = &text[start..];
            let line = lines.last_mut().filter(|_| c != '\n');
            // Right after `:`, or without a blank before it, `#` is part of a pattern.
            let is_comment = |line: &[Span]| {
                c == '#' && line.last().is_none_or(|&last| last.end < start && self.sources.text(last) != ":")
            };
            start += match line {
                None => {
                    lines.push(Vec::new());
                    1
                }
                Some(_) if c.is_whitespace() => c.len_utf8(),
                Some(line) if is_comment(line) => rest.find('\n').unwrap_or(rest.len()),
                Some(line) => {
                    line.push(Span { file, start, end: start + word_length(rest) });
                    word_length(rest)
                }
            };
        }
        lines.retain(|line| !line.is_empty());
        lines
    }

    pub fn is_name(&self, word: Span) -> bool {
        self.sources.text(word).starts_with(is_name_part)
    }

    /// The number of the state of this name, which is added if it is new.
    pub fn state(&mut self, name: &'s str) -> usize {
        *self.numbers.entry(name).or_insert_with(|| {
            self.graph.names.push(name.to_owned());
            self.graph.names.len() - 1
        })
    }

    /// Whether `words` are just `ε`, which stands for no words at all.
    pub fn is_epsilon(&self, words: &[Span]) -> bool {
        matches!(words, [only] if self.sources.text(*only) == "ε")
    }

    /// Adds an edge whose label is the pattern that `words` make up, or an ε-move if there are none.
    pub fn edge(&mut self, from: usize, words: &[Span], to: usize) {
        let words = if self.is_epsilon(words) { &[] } else { words };
        let parse = |(first, last): (&Span, &Span)| {
            crate::spec::parse_pattern(self.sources, Span { end: last.end, ..*first }, self.limits, false)
        };
        match words.first().zip(words.last()).map(parse).transpose() {
            Ok(label) => self.graph.edges.push((from, label.map_or(Pattern::literal([]), |rule| rule.pattern), to)),
            Err(errors) => self.errors.extend(errors),
        }
    }

    pub fn finish(self, file: usize) -> Result<Rule, Vec<Diagnostic>> {
        let rule = Rule::new(self.sources.files[file].name(), Pattern::new(Node::Graph(self.graph)));
        if self.errors.is_empty() {
            Ok(Rule { span: Some(Span { file, start: 0, end: 0 }), ..rule })
        } else {
            Err(self.errors)
        }
    }
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

fn word_length(text: &str) -> usize {
    if text.starts_with(is_name_part) {
        return text.find(|c| !is_name_part(c)).unwrap_or(text.len());
    }
    if text.starts_with("->") {
        return 2;
    }
    let (mut brackets, mut quoted, mut escaped): (usize, bool, bool) = (0, false, false);
    for (at, c) in text.char_indices() {
        match c {
            '\n' => return at,
            _ if escaped => escaped = false,
            '\\' => escaped = true,
            '"' => quoted = !quoted,
            '[' if !quoted => brackets += 1,
            ']' if !quoted => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        if brackets == 0 && !quoted && !escaped {
            return at + c.len_utf8();
        }
    }
    text.len()
}
