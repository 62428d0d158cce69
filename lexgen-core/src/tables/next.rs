//! The table of next states: plain, or for a large lexer as a few whole rows and the exceptions to them.
//!
//! After the first letter of a keyword, a lexer differs from one that is inside a name in one or two moves. So most
//! states borrow the row of the state that they most often lead to, or that of the dead state. Their exceptions are
//! laid over each other in one list, each where it finds room (Tarjan and Yao, "Storing a sparse table", 1979).

use std::cmp::Reverse;
use std::collections::HashMap;

use lexgen_runtime::tables as runtime;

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
    pub rows: Numbers,
    sparse: Option<Sparse>,
}

/// See `lexgen_runtime::tables::Sparse`.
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
        let mut row: Vec<usize> = Vec::new();
        let mut exceptions: Vec<Vec<Exception>> = Vec::new();
        for &state in &rows.states {
            let (lender, different) = choose_lender(dfa, state);
            row.push(*numbers.entry(lender).or_insert_with(|| {
                lenders.push(lender);
                lenders.len() - 1
            }));
            // A column stands for its first class.
            let moves = different
                .into_iter()
                .flat_map(|run| run.classes().map(move |class| (class as usize, run.target)));
            let moves =
                moves.filter(|&(class, _)| columns.classes[columns.of_class[class]] == class);
            exceptions.push(
                moves
                    .map(|(class, target)| Exception {
                        column: columns.of_class[class],
                        target: rows.number[target.index()],
                    })
                    .collect(),
            );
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
        let parts = self.sparse.iter().flat_map(
            |Sparse {
                 row,
                 base,
                 owner,
                 target,
             }| [row, base, owner, target],
        );
        self.rows.bytes() + parts.map(Numbers::bytes).sum::<usize>()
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
    let commonest = own
        .iter()
        .max_by_key(|run| run.classes().len())
        .map_or(state, |run| run.target);
    let different = difference(own, dfa.runs(commonest), classes as ClassId);
    if size(&different) <= classes / 4 {
        (commonest, different)
    } else {
        (state, Vec::new())
    }
}

/// The moves of `own`, those to the dead state too, on the classes on which `other` has another.
fn difference(own: &[Run], other: &[Run], classes: ClassId) -> Vec<Run> {
    // The move at `at`, and the class at which it may change.
    let at_class = |runs: &mut &[Run], at: ClassId| {
        *runs = &runs[usize::from(runs.first().is_some_and(|run| run.end <= at))..];
        match runs.first() {
            Some(run) if run.start <= at => (run.target, run.end),
            next => (StateId::DEAD, next.map_or(classes, |run| run.start)),
        }
    };
    let mut own = own;
    let mut other = other;
    let mut start = 0;
    let mut different = Vec::new();
    while start < classes {
        let (target, own_end) = at_class(&mut own, start);
        let (other_target, other_end) = at_class(&mut other, start);
        let end = own_end.min(other_end);
        different.extend((target != other_target).then_some(Run { start, end, target }));
        start = end;
    }
    different
}

impl Sparse {
    fn new(row: Vec<usize>, exceptions: &[Vec<Exception>], columns: usize) -> Sparse {
        let mut order: Vec<usize> = (0..row.len())
            .filter(|&state| !exceptions[state].is_empty())
            .collect();
        order.sort_by_key(|&state| Reverse(exceptions[state].len()));
        let mut base = vec![0; row.len()];
        // The dead state, which is 0, has no exceptions. So it can own the free places, which lead to itself.
        let mut owner = vec![0; columns];
        let mut target = vec![0; columns];
        // The place of the first exception. It starts over for each smaller size, to fill the gaps.
        let mut place = 0;
        let mut last_size = u32::MAX;
        for state in order {
            let own = &exceptions[state];
            let size = exceptions[state].len().ilog2();
            place = if size < last_size { columns } else { place };
            last_size = size;
            let is_taken = |at: usize| owner.get(at).is_some_and(|&owner| owner != 0);
            while own
                .iter()
                .any(|exception| is_taken(place - own[0].column + exception.column))
            {
                place += 1;
            }
            base[state] = place - own[0].column;
            owner.resize(owner.len().max(base[state] + columns), 0);
            target.resize(owner.len(), 0);
            for exception in own {
                (
                    owner[base[state] + exception.column],
                    target[base[state] + exception.column],
                ) = (state, exception.target);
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
