//! The moves of a DFA, as runs of classes that lead to one state. Moves to the dead state are left
//! out.
//!
//! A lexer of thousands of Chinese words has thousands of classes, but each state treats nearly all
//! of them alike. So the size of its rows, and the time of each construction, follow the runs and
//! not states times classes.

use std::ops::Range;

use super::StateId;
use super::alphabet::ClassId;

/// Up to this many cells, there is a plain table too, in which a step is quicker to look up.
const MOST_CELLS: usize = 1 << 22;

/// The classes `start..end` lead to `target`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Run {
    pub start: ClassId,
    pub end: ClassId,
    pub target: StateId,
}

impl Run {
    pub fn classes(self) -> Range<ClassId> {
        self.start..self.end
    }
}

/// The runs of a state ascend, and two that touch have different targets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rows {
    runs: Vec<Run>,
    /// Where the runs of each state begin, and where those of the state that is being added do.
    first: Vec<usize>,
    classes: usize,
    /// By state and class, or empty.
    cells: Vec<StateId>,
}

impl Rows {
    pub fn new(classes: usize) -> Rows {
        Rows {
            runs: Vec::new(),
            first: vec![0],
            classes,
            cells: Vec::new(),
        }
    }

    /// Adds moves to the state that is being added, after those that it has.
    #[inline]
    pub fn push(&mut self, classes: Range<ClassId>, target: StateId) {
        // The numbers are compared, and not the ids, since the macro runs this unoptimised for
        // every move.
        let is_first = self.runs.len() == self.first[self.first.len() - 1];
        debug_assert!(is_first || self.runs[self.runs.len() - 1].end <= classes.start);
        match self.runs.last_mut() {
            _ if target.0 == StateId::DEAD.0 => {}
            Some(last) if !is_first && last.end == classes.start && last.target.0 == target.0 => {
                last.end = classes.end
            }
            _ => self.runs.push(Run {
                start: classes.start,
                end: classes.end,
                target,
            }),
        }
    }

    /// Ends the row of the state that is being added, and begins that of the next.
    pub fn end_state(&mut self) {
        self.first.push(self.runs.len());
    }

    /// The rows, once all states have been added.
    pub fn finish(mut self) -> Rows {
        let states = self.first.len() - 1;
        if states * self.classes <= MOST_CELLS {
            let mut cells = vec![StateId::DEAD; states * self.classes];
            for (state, row) in cells.chunks_mut(self.classes).enumerate() {
                for run in self.of(StateId::new(state)) {
                    row[run.start as usize..run.end as usize].fill(run.target);
                }
            }
            self.cells = cells;
        }
        self
    }

    pub fn run_count(&self) -> usize {
        self.runs.len()
    }

    /// The moves of a state.
    #[inline]
    pub fn of(&self, state: StateId) -> &[Run] {
        &self.runs[self.first[state.index()]..self.first[state.index() + 1]]
    }

    #[inline(always)]
    pub fn step(&self, state: StateId, class: ClassId) -> StateId {
        if !self.cells.is_empty() {
            return self.cells[state.index() * self.classes + class as usize];
        }
        let runs = self.of(state);
        let run = runs.get(runs.partition_point(|run| run.end <= class));
        run.filter(|run| run.start <= class)
            .map_or(StateId::DEAD, |run| run.target)
    }
}

/// Ascending classes as runs.
pub(crate) fn runs_of(classes: &[ClassId]) -> Vec<Range<ClassId>> {
    classes
        .chunk_by(|class, next| class + 1 == *next)
        .map(|run| run[0]..run[run.len() - 1] + 1)
        .collect()
}
