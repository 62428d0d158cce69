//! Numbers the states by kind, and merges the classes that no state tells apart: the rows and
//! columns of the table.

use std::collections::HashMap;

use super::byte_dfa::ByteDfa;
use super::byteset::ByteSet;
use super::options::Optimizations;
use crate::automata::StateId;
use crate::automata::dfa::Dfa;

/// More loops than this are walked like any other state, since each takes 128 bytes.
const MAX_LOOPS: usize = 512;

/// The kinds of state, in the order in which they are numbered; see
/// `lexgen_runtime::engine::tables::Tables`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Dead,
    /// It accepts whatever follows, and has no moves.
    Final,
    /// It loops on itself, on all high bytes among others.
    WideLoop,
    /// It loops on itself, but not on all high bytes.
    NarrowLoop,
    Plain,
}

/// The states by kind, so that the scan loop learns the kind of a state by comparing its number.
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
            if spare_loops == 0 || dfa.targets(state).all(|target| target != state) {
                return Kind::Plain;
            }
            spare_loops -= 1;
            if ByteSet::HIGH.is_subset(bytes.looping(state)) {
                Kind::WideLoop
            } else {
                Kind::NarrowLoop
            }
        };
        let mut sorted: Vec<(Kind, StateId)> =
            dfa.states().map(|state| (kind(state), state)).collect();
        sorted.sort_unstable();
        let mut number = vec![0; dfa.len()];
        for (row, (_, state)) in sorted.iter().enumerate() {
            number[state.index()] = row;
        }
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

/// Classes share a column if they have the same context and every state moves alike on them.
pub(super) struct Columns {
    /// The column of each class.
    pub of_class: Vec<usize>,
    /// A class of each column.
    pub classes: Vec<usize>,
}

impl Columns {
    pub fn new(dfa: &Dfa) -> Columns {
        let hashes = column_hashes(dfa);
        let alike = |a: usize, b: usize| {
            dfa.alphabet.context[a] == dfa.alphabet.context[b]
                && dfa
                    .states()
                    .all(|state| dfa.step(state, a as u32) == dfa.step(state, b as u32))
        };
        let mut classes: Vec<usize> = Vec::new();
        let mut by_hash: HashMap<u64, usize> = HashMap::new();
        // Equal hashes only suggest a column. After a collision the class gets one of its own,
        // which is never wrong.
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

/// A hash of the context and the moves of each class, in time that follows the runs and not states
/// times classes.
fn column_hashes(dfa: &Dfa) -> Vec<u64> {
    const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;
    // The hash of a class is a sum over its moves. So a run need only say how that sum changes at
    // its two ends.
    let mut changes = vec![0u64; dfa.alphabet.len() + 1];
    for state in dfa.states() {
        for run in dfa.runs(state) {
            let product = (u64::from(state.0) << 32 | u64::from(run.target.0)).wrapping_mul(MIXER);
            let hash = (product ^ product >> 29)
                .wrapping_mul(MIXER)
                .rotate_left(31);
            changes[run.start as usize] = changes[run.start as usize].wrapping_add(hash);
            changes[run.end as usize] = changes[run.end as usize].wrapping_sub(hash);
        }
    }
    let mut sum = 0u64;
    let mut hashes = Vec::with_capacity(dfa.alphabet.len());
    for (change, &context) in changes.into_iter().zip(&dfa.alphabet.context) {
        sum = sum.wrapping_add(change);
        hashes.push(sum ^ context as u64);
    }
    hashes
}
