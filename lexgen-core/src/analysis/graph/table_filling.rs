//! The working of minimisation, by the table-filling algorithm.

use std::collections::HashMap;

use super::diagram::Diagram;
use super::table::aligned;
use super::working::agree;
use crate::diagnostic::Diagnostic;

impl Diagram {
    /// Marks the pairs of states of this DFA that some word tells apart, by the length of that
    /// word.
    pub(super) fn table_filling(&self, minimal: &Diagram) -> Result<String, Diagnostic> {
        let columns = self.columns();
        // The states in order, and then the dead one if a move leads there.
        let order = self.in_order();
        let dead = order.len();
        let place = |state: Option<usize>| {
            order
                .iter()
                .position(|&own| Some(own) == state)
                .unwrap_or(dead)
        };
        let mut next: Vec<Vec<usize>> = order
            .iter()
            .map(|&state| {
                columns
                    .iter()
                    .map(|column| place(self.targets(state, column).next()))
                    .collect()
            })
            .collect();
        let mut names: Vec<&str> = order
            .iter()
            .map(|&state| self.states[state].name.as_str())
            .collect();
        if next.iter().flatten().any(|&target| target == dead) {
            next.push(vec![dead; columns.len()]);
            names.push("dead");
        }
        let accepts = |state: usize| -> Option<usize> {
            self.states[*order.get(state)?]
                .accepts
                .iter()
                .map(|accept| accept.0)
                .min()
        };
        let pairs: Vec<(usize, usize)> = (0..names.len())
            .flat_map(|a| (a + 1..names.len()).map(move |b| (a, b)))
            .collect();

        let mut text =
            "Table filling\n  round 0: the states differ in what they accept\n".to_owned();
        let mut words: HashMap<(usize, usize), String> = HashMap::new();
        for &(a, b) in pairs.iter().filter(|&&(a, b)| accepts(a) != accepts(b)) {
            text += &format!("    {} and {}: ε\n", names[a], names[b]);
            words.insert((a, b), String::new());
        }
        // The pairs of a round are marked together at its end, so that round k finds the words of
        // length k.
        for round in 1.. {
            let mut marked: Vec<((usize, usize), String)> = Vec::new();
            let mut lines = String::new();
            for &(a, b) in pairs.iter().filter(|pair| !words.contains_key(pair)) {
                let mut moves = columns.iter().zip(next[a].iter().zip(&next[b]));
                let found = moves.find_map(|(column, (&x, &y))| {
                    Some((
                        column.most_readable()?.1,
                        x,
                        y,
                        words.get(&(x.min(y), x.max(y)))?,
                    ))
                });
                let Some((symbol, x, y, rest)) = found else {
                    continue;
                };
                let symbol = self.notation.symbol(symbol);
                lines += &format!(
                    "    {} and {}: {symbol}{rest}, since {symbol} leads to {} and {}\n",
                    names[a], names[b], names[x], names[y]
                );
                marked.push(((a, b), symbol + rest));
            }
            if marked.is_empty() {
                text += &format!("  round {round}: no further pair is told apart\n");
                break;
            }
            text += &format!("  round {round}\n{lines}");
            words.extend(marked);
        }

        let cell = |a: usize, b: usize| {
            words
                .get(&(a, b))
                .map_or("=", |word| if word.is_empty() { "ε" } else { word })
                .to_owned()
        };
        let row = |b: usize| {
            std::iter::once(names[b].to_owned())
                .chain((0..b).map(|a| cell(a, b)))
                .collect()
        };
        let mut rows: Vec<Vec<String>> = (1..names.len()).map(row).collect();
        rows.push(
            [""].iter()
                .chain(&names)
                .take(names.len())
                .map(|&name| name.to_owned())
                .collect(),
        );
        if !pairs.is_empty() {
            text += &format!(
                "\nThe word that tells each pair apart, or = if none does\n{}",
                aligned(&rows, "  ")
            );
        }

        // A state that no set of the minimal DFA holds has joined its dead state.
        let class = |state: usize| {
            minimal.states.iter().position(|own| {
                state != dead && own.set.iter().flatten().any(|name| name == names[state])
            })
        };
        let classes: Vec<Option<usize>> = (0..names.len()).map(class).collect();
        agree(
            pairs
                .iter()
                .all(|&(a, b)| words.contains_key(&(a, b)) == (classes[a] != classes[b])),
        )?;
        Ok(text)
    }
}
