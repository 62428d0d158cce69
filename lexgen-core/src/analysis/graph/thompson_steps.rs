//! The working of Thompson's construction. It is no replay: the rows are the parts that the builder
//! of the NFA has noted.

use super::table::aligned;
use crate::analysis::notation::{Notation, braced};
use crate::analysis::pattern_text::pattern_text;
use crate::automata::StateId;
use crate::automata::nfa::{Label, Nfa, Part};
use crate::automata::thompson::thompson_with_record;
use crate::diagnostic::Diagnostic;
use crate::model::grammar::Grammar;
use crate::model::pattern::{Node, Pattern};

/// An NFA that is small enough for steps has more parts only if most of them add nothing to it.
const MOST_PARTS: usize = 3000;

/// A row for each part of each pattern, after the rows of its own parts. An automaton that was
/// given has parts only in labels such as `ab`, and else there is nothing to show.
///
/// `reached` has the names of the states that a path from the start leads to.
pub(super) fn thompson_steps(
    grammar: &Grammar,
    reached: &[&str],
) -> Result<Option<String>, Diagnostic> {
    let nfa = thompson_with_record(grammar)?;
    if nfa.parts.is_empty() {
        return Ok(None);
    }
    if nfa.parts.len().max(nfa.state_count()) > MOST_PARTS {
        let message = format!("Thompson's construction can be shown for {MOST_PARTS} parts");
        return Err(Diagnostic::error(message).help("show one rule, or leave out the steps"));
    }
    let mut table = PartTable {
        nfa: &nfa,
        notation: Notation::of(grammar),
        rows: vec![(["part", "is", "start", "end", "new edges"].map(String::from)).to_vec()],
    };
    for part in &nfa.parts {
        table.add(part);
    }
    let mut text = format!(
        "Thompson's construction, from the innermost parts outward\n{}",
        aligned(&table.rows, "  ")
    );
    if nfa.names.is_empty() {
        for &start in &nfa.starts {
            let edges = nfa
                .edges_of(start)
                .iter()
                .map(|&(label, to)| (start, label, to));
            let is_part = nfa.parts.iter().any(|part| part.start == start);
            if !is_part && edges.len() > 0 {
                text += &format!("  A new start joins the rules: {}\n", table.edges(edges));
            }
        }
        let mut unreached = nfa.state_names((0..nfa.state_count()).map(StateId::new).collect());
        unreached.retain(|name| !reached.contains(&name.as_str()));
        if !unreached.is_empty() {
            text += &format!(
                "  No path from the start leads to {}.\n",
                braced(&unreached)
            );
        }
    }
    Ok(Some(text))
}

struct PartTable<'n> {
    nfa: &'n Nfa,
    notation: Notation,
    rows: Vec<Vec<String>>,
}

impl PartTable<'_> {
    fn add(&mut self, part: &Part) {
        let kind = match part.pattern.node() {
            Node::Group(..) => return,
            // The builder takes a string in one go, and a course one symbol at a time.
            Node::Literal(symbols) if symbols.len() > 1 => {
                for (&symbol, &edge) in symbols.iter().zip(&part.edges) {
                    self.add(&Part {
                        pattern: Pattern::literal([symbol]),
                        start: edge.0,
                        end: edge.2,
                        edges: vec![edge],
                    });
                }
                return self.row(part, "a concatenation", String::new());
            }
            Node::Literal(symbols) if symbols.is_empty() => "the empty string",
            Node::Class(set) if set.is_empty() => "no string",
            Node::Literal(_) | Node::Class(_) => "a symbol",
            Node::Concat(_) => "a concatenation",
            Node::Union(_) => "a union",
            Node::Repeat {
                min: 0, max: None, ..
            } => "a star",
            Node::Repeat { .. } => "a repeat",
            Node::Look(_) => "an assertion",
            Node::Not(_) => "a complement, as a DFA",
            Node::FirstMatch(_) => "a lazy pattern, as a DFA",
            Node::Intersection(_) => "a product automaton",
            Node::Graph(_) => "an automaton",
        };
        self.row(part, kind, self.edges(part.edges.iter().copied()));
    }

    fn row(&mut self, part: &Part, kind: &str, edges: String) {
        self.rows.push(vec![
            pattern_text(&part.pattern, self.notation),
            kind.to_owned(),
            self.name(part.start),
            self.name(part.end),
            edges,
        ]);
    }

    fn name(&self, state: StateId) -> String {
        self.nfa.state_name(state).unwrap_or_default()
    }

    /// Edges as `1 -a-> 2, 2 -ε-> 3`.
    fn edges(&self, edges: impl Iterator<Item = (StateId, Label, StateId)>) -> String {
        let edge = |(from, label, to): (StateId, Label, StateId)| {
            let label = match self.nfa.classes(&label) {
                _ if label == Label::Epsilon => "ε".to_owned(),
                // No word takes this edge, so the NFA's table does not have it.
                [] => return None,
                classes => (self.notation).class(&self.nfa.alphabet.symbols(classes.to_vec())),
            };
            Some(format!("{} -{label}-> {}", self.name(from), self.name(to)))
        };
        edges.filter_map(edge).collect::<Vec<_>>().join(", ")
    }
}
