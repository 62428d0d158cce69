//! The table of next states: plain, or for a large lexer as a few whole rows and the exceptions to
//! them.
//!
//! After the first letter of a keyword, a lexer differs from one that is inside a name in one or
//! two moves. So most states borrow the row of the state that they most often lead to, or that of
//! the dead state. Their exceptions are laid over each other in one list, each where it finds room
//! (Tarjan and Yao, "Storing a sparse table", 1979).

use std::cmp::Reverse;
use std::collections::HashMap;

use lexgen_runtime::engine::tables as runtime;

use super::dense::{Columns, RowOrder};
use super::numbers::Numbers;
use crate::automata::StateId;
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::Dfa;
use crate::automata::rows::Run;

/// A plain table is a little faster, until it no longer fits the cache.
const MOST_PLAIN_CELLS: usize = 1 << 17;

#[derive(Clone, Debug)]
pub(super) struct Next {
    /// The whole rows: of all states, or of those that lend theirs.
    pub rows: Numbers,
    sparse: Option<Sparse>,
}

/// See `lexgen_runtime::engine::tables::Sparse`.
#[derive(Clone, Debug)]
struct Sparse {
    row: Numbers,
    base: Numbers,
    owner: Numbers,
    target: Numbers,
}

/// A move of a state that its borrowed row has wrong.
struct Exception {
    column: usize,
    target: usize,
}

impl Next {
    pub fn new(dfa: &Dfa, rows: &RowOrder, columns: &Columns, is_always_sparse: bool) -> Next {
        let whole_rows = |states: &[StateId]| {
            let mut cells: Vec<usize> = Vec::with_capacity(states.len() * columns.classes.len());
            for &state in states {
                cells.extend(
                    columns
                        .classes
                        .iter()
                        .map(|&class| rows.number[dfa.step(state, class as ClassId).index()]),
                );
            }
            Numbers::new(cells)
        };
        if rows.states.len() * columns.classes.len() <= MOST_PLAIN_CELLS && !is_always_sparse {
            return Next {
                rows: whole_rows(&rows.states),
                sparse: None,
            };
        }
        let mut lenders = Vec::new();
        let mut numbers: HashMap<StateId, usize> = HashMap::new();
        // For each row of the table, the whole row that it borrows and its exceptions.
        let mut row: Vec<usize> = Vec::new();
        let mut exceptions: Vec<Vec<Exception>> = Vec::new();
        for &state in &rows.states {
            let (lender, different) = choose_lender(dfa, state);
            row.push(*numbers.entry(lender).or_insert_with(|| {
                lenders.push(lender);
                lenders.len() - 1
            }));
            let mut own = Vec::new();
            for run in different {
                for class in run.start as usize..run.end as usize {
                    let column = columns.of_class[class];
                    // All classes of a column move alike, so its first one speaks for them.
                    if columns.classes[column] == class {
                        own.push(Exception {
                            column,
                            target: rows.number[run.target.index()],
                        });
                    }
                }
            }
            exceptions.push(own);
        }
        Next {
            rows: whole_rows(&lenders),
            sparse: Some(Sparse::new(row, &exceptions, columns.classes.len())),
        }
    }

    pub fn sparse(&self) -> Option<runtime::Sparse<'_>> {
        let Sparse {
            row,
            base,
            owner,
            target,
        } = self.sparse.as_ref()?;
        Some(runtime::Sparse {
            row: row.view(),
            base: base.view(),
            owner: owner.view(),
            target: target.view(),
        })
    }

    pub fn bytes(&self) -> usize {
        let of_sparse = |sparse: &Sparse| {
            sparse.row.bytes() + sparse.base.bytes() + sparse.owner.bytes() + sparse.target.bytes()
        };
        self.rows.bytes() + self.sparse.as_ref().map_or(0, of_sparse)
    }
}

/// The state whose row `state` borrows, and where its own differs.
fn choose_lender(dfa: &Dfa, state: StateId) -> (StateId, Vec<Run>) {
    let size = |runs: &[Run]| runs.iter().map(|run| run.classes().len()).sum::<usize>();
    let own = dfa.runs(state);
    let classes = dfa.alphabet.len();
    // A new row pays only if it spares many exceptions.
    if size(own) <= (classes / 8).max(2) {
        return (StateId::DEAD, own.to_vec());
    }
    // Within a keyword, this is the state of a name.
    let commonest = own
        .iter()
        .max_by_key(|run| run.classes().len())
        .map_or(state, |run| run.target);
    let different = difference(own, dfa.runs(commonest), classes as ClassId);
    if size(&different) <= classes / 4 {
        (commonest, different)
    } else {
        // No row is near enough, so the state gets a whole one.
        (state, Vec::new())
    }
}

/// The moves of `own`, those to the dead state too, on the classes on which `other` has another.
fn difference(mut own: &[Run], mut other: &[Run], classes: ClassId) -> Vec<Run> {
    // The move at `at`, and the class at which it may change.
    let at_class = |runs: &mut &[Run], at: ClassId| {
        // `at` never passes a bound of either list, so at most one run has ended.
        if runs.first().is_some_and(|run| run.end <= at) {
            *runs = &runs[1..];
        }
        match runs.first() {
            Some(run) if run.start <= at => (run.target, run.end),
            next => (StateId::DEAD, next.map_or(classes, |run| run.start)),
        }
    };

    let mut start = 0;
    let mut different = Vec::new();
    while start < classes {
        let (target, own_end) = at_class(&mut own, start);
        let (other_target, other_end) = at_class(&mut other, start);
        let end = own_end.min(other_end);
        if target != other_target {
            different.push(Run { start, end, target });
        }
        start = end;
    }
    different
}

impl Sparse {
    /// Gives each state a `base` at which the places of its exceptions are all free.
    fn new(row: Vec<usize>, exceptions: &[Vec<Exception>], columns: usize) -> Sparse {
        let mut order: Vec<usize> = (0..row.len())
            .filter(|&state| !exceptions[state].is_empty())
            .collect();
        // Long lists are the hardest to fit, so they go first.
        order.sort_by_key(|&state| Reverse(exceptions[state].len()));
        let mut base = vec![0; row.len()];
        // The dead state, which is 0, has no exceptions. So it can own the free places, which lead
        // to itself.
        let mut owner = vec![0; columns];
        let mut target = vec![0; columns];
        // The place of the first exception. It starts over for each smaller size, to fill the gaps.
        let mut place = 0;
        let mut last_size = u32::MAX;
        for state in order {
            let own = &exceptions[state];
            let size = exceptions[state].len().ilog2();
            if size < last_size {
                // From here on, no column can make a base negative.
                place = columns;
            }
            last_size = size;
            let is_taken = |at: usize| owner.get(at).is_some_and(|&owner| owner != 0);
            while own
                .iter()
                .any(|exception| is_taken(place - own[0].column + exception.column))
            {
                place += 1;
            }
            base[state] = place - own[0].column;
            // A look-up may try any column from the base.
            owner.resize(owner.len().max(base[state] + columns), 0);
            target.resize(owner.len(), 0);
            for exception in own {
                let at = base[state] + exception.column;
                debug_assert!(state != 0 && owner[at] == 0);
                owner[at] = state;
                target[at] = exception.target;
            }
        }
        Sparse {
            row: Numbers::new(row),
            base: Numbers::new(base),
            owner: Numbers::new(owner),
            target: Numbers::new(target),
        }
    }
}
