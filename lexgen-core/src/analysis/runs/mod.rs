//! The runs of an NFA on one word, as a backtracking matcher would try them.
//!
//! `tree` says what a run is, `list` walks the first ones, and `count` counts all without walking
//! them.

mod count;
mod list;
mod tree;

use self::count::{Count, Totals};
use self::tree::Tree;
use super::graph::aligned;
use crate::automata::nfa::Nfa;
use crate::diagnostic::Diagnostic;

/// The table of growth has a column for this many symbols, and for the last.
const MOST_COLUMNS: usize = 12;

impl Nfa {
    /// The runs on `text` in the order of a depth-first search, one a line, and then how many
    /// there are. At most 100 are listed. Fails on assertions such as `^`, on a lookahead, and on
    /// `beats_longer`.
    ///
    /// ```
    /// use lexgen_core::{Subject, thompson};
    ///
    /// let subject = Subject::pattern("(a|a)*", Default::default())?;
    /// let runs = thompson(subject.grammar())?.runs(&"a".repeat(20))?;
    /// assert!(runs.contains("of which 1048576 accept"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn runs(&self, text: &str) -> Result<String, Diagnostic> {
        let beats_longer = self.rules.iter().any(|rule| rule.beats_longer);
        if !self.guards.is_empty() || self.reads_ahead() || beats_longer {
            return Err(Diagnostic::error(
                "the runs cannot be shown for assertions such as `^`, a lookahead \
                 or `beats_longer`",
            ));
        }
        let tree = Tree::new(self, text);
        let listed = tree.list()?;
        let mut text = aligned(&listed.rows, "");
        if !listed.is_complete {
            text += &format!("These are the first {}.\n", listed.rows.len());
        }
        Ok(text
            + &tree
                .count()
                .map_or_else(too_many, |totals| summary(&tree, &totals)))
    }
}

fn too_many() -> String {
    "Counting all runs would take more steps than the limit `nfa_states` allows.\n".to_owned()
}

fn summary(tree: &Tree<'_>, totals: &Totals) -> String {
    let plural = |count: Count, one: &'static str, more: &'static str| match count {
        Count(1) => one,
        _ => more,
    };
    let Totals {
        runs, accepting, ..
    } = *totals;
    let text = format!(
        "{runs} {}, of which {accepting} {}\n",
        plural(runs, "run", "runs"),
        plural(accepting, "accepts", "accept")
    );
    if totals.after_symbol.is_empty() {
        return text;
    }
    let mut rows = ["after", "paths", "states"].map(|head| vec![format!("  {head}")]);
    for (index, (paths, states)) in totals.after_symbol.iter().enumerate() {
        let cells = match index {
            _ if index < MOST_COLUMNS || index + 1 == totals.after_symbol.len() => {
                [tree.symbol(index), paths.to_string(), states.to_string()]
            }
            MOST_COLUMNS => ["…"; 3].map(String::from),
            _ => continue,
        };
        for (row, cell) in rows.iter_mut().zip(cells) {
            row.push(cell);
        }
    }
    text + &aligned(&rows, "")
}
