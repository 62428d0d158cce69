//! Lists the first runs, by a depth-first search.

use std::collections::HashSet;

use super::tree::{Node, Tree};
use crate::diagnostic::Diagnostic;
use crate::model::limits::Limit;

/// Nobody reads more.
const MOST_RUNS: usize = 100;

pub(super) struct Listed {
    /// The number of each run, how it ends, and its moves.
    pub rows: Vec<Vec<String>>,
    pub is_complete: bool,
}

impl Tree<'_> {
    /// Lists `MOST_RUNS` runs, or fewer if they have more moves than the limit `nfa_states`. Fails
    /// if the first one has.
    pub fn list(&self) -> Result<Listed, Diagnostic> {
        let limits = &self.nfa.limits;
        let mut rows = Vec::new();
        let mut listed_moves = 0;
        let mut path: Vec<Node> = Vec::new();
        let mut on_path = HashSet::new();
        // The nodes that are still to be tried, the next one last, each with its depth.
        let roots = self.roots().into_iter().rev();
        let mut pending: Vec<(usize, Node)> = roots.map(|root| (0, root)).collect();
        while rows.len() < MOST_RUNS
            && let Some(&(depth, node)) = pending.last()
            && listed_moves + depth <= limits.of(Limit::NfaStates)
        {
            pending.pop();
            for left in path.drain(depth..) {
                on_path.remove(&left);
            }
            path.push(node);
            on_path.insert(node);
            let mut moves = self.moves(node);
            let has_edge = !moves.is_empty();
            moves.retain(|next| !on_path.contains(next));
            if moves.is_empty() {
                let ending = match has_edge {
                    true => "circles",
                    false if self.accepts(node) => "accepts",
                    false if node.read == self.word_length() => "rejects",
                    false => "is stuck",
                };
                let number = rows.len() + 1;
                rows.push(vec![
                    format!("run {number}"),
                    ending.to_owned(),
                    self.text(&path),
                ]);
                listed_moves += depth;
            }
            pending.extend(moves.into_iter().rev().map(|next| (depth + 1, next)));
        }
        let is_complete = pending.is_empty();
        if rows.is_empty() && !is_complete {
            return Err(limits.exceeded(Limit::NfaStates, "the first run has too many moves"));
        }
        Ok(Listed { rows, is_complete })
    }

    /// A path as `p -a-> q -ε-> r`.
    fn text(&self, path: &[Node]) -> String {
        let name = |node: Node| self.nfa.state_name(node.state).unwrap_or_default();
        let mut text = name(path[0]);
        for pair in path.windows(2) {
            let label = match pair[1].read > pair[0].read {
                true => self.symbol(pair[0].read),
                false => "ε".to_owned(),
            };
            text += &format!(" -{label}-> {}", name(pair[1]));
        }
        text
    }
}
