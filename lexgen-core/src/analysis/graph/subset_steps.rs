//! The working of the constructions on sets of states: ε-closures, an NFA without ε-moves, and the
//! subset construction.

use std::collections::{BTreeSet, HashMap};

use super::diagram::Diagram;
use super::table::aligned;
use super::working::agree;
use crate::diagnostic::Diagnostic;
use crate::model::charset::CharSet;

pub(super) type States = BTreeSet<usize>;

impl Diagram {
    pub(super) fn closure(&self, states: impl IntoIterator<Item = usize>) -> States {
        let mut closed = States::new();
        let mut pending: Vec<usize> = states.into_iter().collect();
        while let Some(state) = pending.pop() {
            if closed.insert(state) {
                pending.extend(
                    self.silent
                        .iter()
                        .filter(|&&(from, ..)| from == state)
                        .map(|&(_, to, _)| to),
                );
            }
        }
        closed
    }

    pub(super) fn moved(&self, states: &States, column: &CharSet) -> States {
        states
            .iter()
            .flat_map(|&state| self.targets(state, column))
            .collect()
    }

    pub(super) fn closures(&self) -> String {
        let line = |state: usize| {
            format!(
                "  E({}) = {}\n",
                self.states[state].name,
                self.named_set(self.closure([state]))
            )
        };
        format!(
            "ε-closures\n{}",
            self.in_order().into_iter().map(line).collect::<String>()
        )
    }

    /// How each move of `free` comes from this NFA.
    pub(super) fn without_epsilon(&self, free: &Diagram) -> Result<String, Diagnostic> {
        let numbers = self.numbers();
        let mut text = "Each state takes the moves of its closure, \
            and accepts if a state of its closure does\n"
            .to_owned();
        let columns = self.columns();
        for state in free.in_order() {
            let name = free.states[state].name.as_str();
            let closed = self.closure([numbers[name]]);
            for column in &columns {
                let targets = self.named_set(self.moved(&closed, column));
                agree(targets == free.named_set(free.targets(state, column)))?;
                if free.targets(state, column).next().is_some() {
                    text += &format!(
                        "  {name} on {}: from {} to {targets}\n",
                        self.notation.set(column),
                        self.named_set(closed.clone())
                    );
                }
            }
        }
        Ok(text)
    }

    pub(super) fn numbers(&self) -> HashMap<&str, usize> {
        self.states
            .iter()
            .enumerate()
            .map(|(index, state)| (state.name.as_str(), index))
            .collect()
    }

    /// How each state of `dfa` comes from this NFA.
    pub(super) fn subsets(&self, dfa: &Diagram) -> Result<String, Diagnostic> {
        let numbers = self.numbers();
        let members = |state: usize| -> States {
            dfa.states[state]
                .set
                .iter()
                .flatten()
                .filter_map(|name| numbers.get(name.as_str()).copied())
                .collect()
        };
        let mut rows: Vec<Vec<String>> = Vec::new();
        let mut known = States::new();
        let mut found =
            |from: String, moved: States, target: Option<usize>| -> Result<(), Diagnostic> {
                let closed = self.closure(moved.iter().copied());
                agree(closed == target.map(members).unwrap_or_default())?;
                let result = match target {
                    Some(target) => {
                        format!(
                            "is state {}{}",
                            dfa.states[target].name,
                            if known.insert(target) { ", new" } else { "" }
                        )
                    }
                    None => "is the dead state".to_owned(),
                };
                rows.push(vec![
                    from,
                    format!("E({}) = {}", self.named_set(moved), self.named_set(closed)),
                    result,
                ]);
                Ok(())
            };
        for (state, start) in dfa
            .states
            .iter()
            .enumerate()
            .flat_map(|(index, state)| state.starts.iter().map(move |start| (index, start)))
        {
            let starts =
                (0..self.states.len()).filter(|&own| self.states[own].starts.contains(start));
            found(format!("start {start}"), starts.collect(), Some(state))?;
        }
        let columns = self.columns();
        for (state, column) in (0..dfa.states.len())
            .flat_map(|state| columns.iter().map(move |column| (state, column)))
        {
            let from = format!(
                "{} on {}",
                dfa.states[state].name,
                self.notation.set(column)
            );
            found(
                from,
                self.moved(&members(state), column),
                dfa.targets(state, column).next(),
            )?;
        }
        Ok(format!("Subsets\n{}", aligned(&rows, "  ")))
    }
}
