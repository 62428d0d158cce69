//! Numbers the states by kind, and merges the classes that no state tells apart: the rows and columns of the table.

use std::collections::HashMap;

use super::byte_dfa::ByteDfa;
use super::byteset::ByteSet;
use super::options::Optimizations;
use crate::automata::StateId;
use crate::automata::dfa::Dfa;

/// More loops than this are walked like any other state, since each takes 128 bytes.
const MAX_LOOPS: usize = 512;

/// The kinds of state, in the order in which they are numbered; see `lexgen_runtime::tables::Tables`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Dead,
    Final,
    WideLoop,
    NarrowLoop,
    Plain,
}

pub(super) struct RowOrder {
    /// The state of each row.
    pub states: Vec<StateId>,
    /// The row of each state.
    pub number: Vec<usize>,
    pub first_loop: usize,
    pub first_narrow_loop: usize,
    pub first_plain: usize,
}

impl RowOrder {
    pub fn new(bytes: &ByteDfa<'_>, optimizations: Optimizations) -> RowOrder {
        let dfa = bytes.dfa;
        let mut spare_loops = if optimizations.loops { MAX_LOOPS } else { 0 };
        let mut kind = |state: StateId| -> Kind {
            if state == StateId::DEAD {
                return Kind::Dead;
            }
            if optimizations.finals
                && dfa.always_accepts(state).is_some()
                && dfa.runs(state).is_empty()
            {
                return Kind::Final;
            }
            let looping = if spare_loops > 0 && dfa.targets(state).any(|target| target == state) {
                bytes.looping(state)
            } else {
                ByteSet::EMPTY
            };
            if looping.is_empty() {
                return Kind::Plain;
            }
            spare_loops -= 1;
            if ByteSet::HIGH.is_subset(looping) {
                Kind::WideLoop
            } else {
                Kind::NarrowLoop
            }
        };
        let mut sorted: Vec<(Kind, StateId)> =
            dfa.states().map(|state| (kind(state), state)).collect();
        sorted.sort_unstable();
        let mut number = vec![0; dfa.len()];
        sorted
            .iter()
            .enumerate()
            .for_each(|(row, (_, state))| number[state.index()] = row);
        let first = |kind: Kind| sorted.partition_point(|&(other, _)| other < kind);
        RowOrder {
            states: sorted.iter().map(|&(_, state)| state).collect(),
            number,
            first_loop: first(Kind::WideLoop),
            first_narrow_loop: first(Kind::NarrowLoop),
            first_plain: first(Kind::Plain),
        }
    }
}

pub(super) struct Columns {
    /// The column of each class.
    pub of_class: Vec<usize>,
    /// A class of each column.
    pub classes: Vec<usize>,
}

impl Columns {
    pub fn new(dfa: &Dfa) -> Columns {
        // The hash of a class is a sum over its moves. Each run adds to it where it starts, and takes away where it ends.
        let mut hashes: Vec<u64> = vec![0; dfa.alphabet.len() + 1];
        for state in dfa.states() {
            for run in dfa.runs(state) {
                let product = (u64::from(state.0) << 32 | u64::from(run.target.0))
                    .wrapping_mul(0x9E37_79B9_7F4A_7C15);
                let hash = (product ^ product >> 29)
                    .wrapping_mul(0x9E37_79B9_7F4A_7C15)
                    .rotate_left(31);
                hashes[run.start as usize] = hashes[run.start as usize].wrapping_add(hash);
                hashes[run.end as usize] = hashes[run.end as usize].wrapping_sub(hash);
            }
        }
        hashes.pop();
        (1..hashes.len())
            .for_each(|class| hashes[class] = hashes[class].wrapping_add(hashes[class - 1]));
        hashes
            .iter_mut()
            .zip(&dfa.alphabet.context)
            .for_each(|(hash, &context)| *hash ^= context as u64);
        let alike = |a: usize, b: usize| {
            dfa.alphabet.context[a] == dfa.alphabet.context[b]
                && dfa
                    .states()
                    .all(|state| dfa.step(state, a as u32) == dfa.step(state, b as u32))
        };
        let mut classes: Vec<usize> = Vec::new();
        let mut by_hash: HashMap<u64, usize> = HashMap::new();
        let column = |class: usize| match by_hash.get(&hashes[class]) {
            Some(&column) if alike(classes[column], class) => column,
            _ => {
                by_hash.insert(hashes[class], classes.len());
                classes.push(class);
                classes.len() - 1
            }
        };
        Columns {
            of_class: (0..hashes.len()).map(column).collect(),
            classes,
        }
    }
}
