//! Notes which edges of an NFA each part of a pattern has added, to show the construction.

use super::StateId;
use super::nfa::{Label, Part};
use crate::model::pattern::Pattern;

#[derive(Default)]
pub(super) struct Record {
    pub parts: Vec<Part>,
    /// For each edge, whether a part has it.
    is_taken: Vec<bool>,
}

impl Record {
    /// Notes a part that is finished. It and the parts inside it have added the `edges` from
    /// `first` on, and those parts have taken theirs already.
    pub fn add(
        &mut self,
        pattern: &Pattern,
        [start, end]: [StateId; 2],
        edges: &[(StateId, Label, StateId)],
        first: usize,
    ) {
        self.is_taken.resize(edges.len(), false);
        let own = (first..edges.len()).filter(|&edge| !self.is_taken[edge]);
        self.parts.push(Part {
            pattern: pattern.clone(),
            start,
            end,
            edges: own.map(|edge| edges[edge]).collect(),
        });
        self.is_taken[first..].fill(true);
    }
}
