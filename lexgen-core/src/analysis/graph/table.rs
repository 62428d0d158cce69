//! A diagram as a transition table: a row for each state, and a column for each kind of symbol.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::diagram::{Diagram, Stage, State};
use crate::analysis::notation::braced;
use crate::diagnostic::{Diagnostic, clip};
use crate::front::textbook::state_names::by_name;
use crate::model::charset::CharSet;
use crate::model::limits::Limit;

/// A set of at most this many symbols gets a column for each.
const FEW_SYMBOLS: usize = 4;
/// So does every set of an alphabet with at most this many.
const SMALL_ALPHABET: usize = 36;
/// A wider cell does not widen its column.
const WIDEST: usize = 80;

impl Diagram {
    /// The transition table as text. `→` marks the start states, and `*` those that accept. Fails
    /// if it would have more cells than the limit `nfa_states`.
    ///
    /// ```
    /// use lexgen_core::{Diagram, DiagramOptions, Subject};
    ///
    /// let subject = Subject::pattern("a* b", Default::default())?;
    /// let table = Diagram::new(subject.grammar(), &DiagramOptions::default())?.to_table()?;
    /// let lines: Vec<&str> = table.lines().collect();
    /// assert_eq!(lines, ["   state  a  b", "→  0      0  1", "*  1      -  -"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_table(&self) -> Result<String, Diagnostic> {
        let columns = self.columns();
        if columns.len() * self.states.len() > self.limits.of(Limit::NfaStates) {
            return Err(self
                .limits
                .exceeded(Limit::NfaStates, "the table has too many cells")
                .help("or show one rule or state"));
        }
        let mut silent: BTreeMap<&str, BTreeMap<usize, Vec<usize>>> = BTreeMap::new();
        for (from, to, label) in &self.silent {
            silent
                .entry(label)
                .or_default()
                .entry(*from)
                .or_default()
                .push(*to);
        }
        let mut rows: Vec<Vec<String>> = vec![vec![String::new(), "state".to_owned()]];
        rows[0].extend(
            columns
                .iter()
                .map(|column| clip(&self.notation.set(column), 20)),
        );
        rows[0].extend(silent.keys().map(|&label| label.to_owned()));
        rows[0].push(String::new());
        for index in self.in_order() {
            let state = &self.states[index];
            let marks = [
                if state.starts.is_empty() { "" } else { "→" },
                if state.accepts.is_empty() { "" } else { "*" },
            ];
            let mut row = vec![marks.concat(), state.name.clone()];
            row.extend(
                columns
                    .iter()
                    .map(|column| self.cell(self.targets(index, column).collect())),
            );
            row.extend(
                silent
                    .values()
                    .map(|targets| self.cell(targets.get(&index).cloned().unwrap_or_default())),
            );
            row.push(state.notes().join("  "));
            rows.push(row);
        }
        let dropped = (!self.dead_set.is_empty()).then(|| {
            format!(
                "Nothing is accepted from {}, which is the dead state.\n",
                braced(&self.dead_set)
            )
        });
        Ok(aligned(&rows, "") + &dropped.unwrap_or_default())
    }

    fn cell(&self, targets: Vec<usize>) -> String {
        match targets[..] {
            [] => "-".to_owned(),
            [target] if matches!(self.stage, Stage::Dfa | Stage::Minimal) => {
                self.states[target].name.clone()
            }
            _ => self.named_set(targets),
        }
    }

    /// Some states, as `{0, 1, 2}`.
    pub(super) fn named_set(&self, states: impl IntoIterator<Item = usize>) -> String {
        braced(&self.sorted_names(states))
    }

    /// The names of some states, in order and each once.
    pub(super) fn sorted_names(&self, states: impl IntoIterator<Item = usize>) -> Vec<String> {
        let mut names: Vec<String> = states
            .into_iter()
            .map(|state| self.states[state].name.clone())
            .collect();
        names.sort_by(|a, b| by_name(a, b));
        names.dedup();
        names
    }

    /// The states in the order of their names, and the dead one last.
    pub(crate) fn in_order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.states.len()).collect();
        // Among all subsets the dead state is the empty one, which comes first.
        let is_last = |state: &State| state.is_dead && !self.has_all_subsets;
        order.sort_by(|&a, &b| {
            let a = &self.states[a];
            let b = &self.states[b];
            (is_last(a).cmp(&is_last(b))).then_with(|| by_name(&a.name, &b.name))
        });
        order
    }

    /// Where the symbols of a column lead from a state.
    pub(super) fn targets(&self, from: usize, column: &CharSet) -> impl Iterator<Item = usize> {
        // No edge tells the symbols of a column apart, so the first speaks for all.
        let symbol = column.ranges()[0].0;
        self.moves
            .range((from, 0)..(from + 1, 0))
            .filter(move |(_, set)| set.contains(symbol))
            .map(|(&(_, to), _)| to)
    }

    /// Sets of symbols that no edge tells apart, in order. They cover all edges, and all of a small
    /// alphabet.
    ///
    /// Edges on `[a-z]` and on `i` give the columns `[a-hj-z]` and `i`.
    pub(super) fn columns(&self) -> Vec<CharSet> {
        let mut sets: Vec<&Arc<CharSet>> = self.moves.values().collect();
        sets.sort_unstable_by_key(|set| Arc::as_ptr(set));
        sets.dedup_by_key(|set| Arc::as_ptr(set));
        // At each bound of a range, the sets that start or end there.
        let mut bounds: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
        for (index, set) in sets.iter().enumerate() {
            for bound in set.ranges().iter().flat_map(|&(low, high)| [low, high + 1]) {
                bounds.entry(bound).or_default().push(index);
            }
        }
        let mut inside: BTreeSet<usize> = BTreeSet::new();
        let mut ranges: BTreeMap<BTreeSet<usize>, Vec<(u32, u32)>> = BTreeMap::new();
        for ((&start, changed), &end) in bounds.iter().zip(bounds.keys().skip(1)) {
            for &index in changed {
                // A set that was open ends here, and any other starts.
                if !inside.remove(&index) {
                    inside.insert(index);
                }
            }
            if !inside.is_empty() {
                ranges
                    .entry(inside.clone())
                    .or_default()
                    .push((start, end - 1));
            }
        }
        let is_small = self.universe.len() <= SMALL_ALPHABET;
        let sets: Vec<CharSet> = if is_small {
            vec![self.universe.clone()]
        } else {
            ranges.into_values().map(CharSet::new).collect()
        };
        let divided = |set: CharSet| {
            if is_small || set.len() <= FEW_SYMBOLS {
                set.symbols().map(|symbol| CharSet::of(&[symbol])).collect()
            } else {
                vec![set]
            }
        };
        let mut columns: Vec<CharSet> = sets.into_iter().flat_map(divided).collect();
        // The column of all other symbols comes last.
        columns.sort_by_key(|column| (column.len() > 1 && column.contains(0), column.ranges()[0]));
        columns
    }
}

/// Rows of cells as lines that start with `indent`, with each column as wide as its widest cell.
pub(crate) fn aligned(rows: &[Vec<String>], indent: &str) -> String {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (cell, width) in row.iter().zip(&mut widths) {
            *width = cell.chars().count().min(WIDEST).max(*width);
        }
    }
    let line = |row: &Vec<String>| {
        let cells: String = row
            .iter()
            .zip(&widths)
            .map(|(cell, &width)| format!("{cell:width$}  "))
            .collect();
        format!("{indent}{cells}").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
