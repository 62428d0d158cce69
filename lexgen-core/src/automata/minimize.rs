//! From a DFA to the minimal DFA, by Hopcroft's algorithm.
//!
//! States from which nothing is accepted join the dead state first. The others start in one block
//! for each accepted rule, so rules stay apart. The result is numbered breadth first, so it depends
//! on the languages alone.

use std::collections::HashMap;
use std::ops::Range;

use super::StateId;
use super::alphabet::ClassId;
use super::dfa::Dfa;
use super::nfa::Accepted;
use super::rows::{Rows, Run};

/// Builds the smallest DFA that accepts the same rule as `dfa` on every text.
///
/// ```
/// use lexgen_core::{Grammar, Pattern, Rule, determinize, minimize, thompson};
///
/// let mut grammar = Grammar::new();
/// grammar.push(Rule::new("third from the end", Pattern::regex("[01]*1[01]{2}")?));
/// assert_eq!(minimize(&determinize(&thompson(&grammar)?)?).state_count(), 8);
/// # Ok::<(), lexgen_core::Diagnostic>(())
/// ```
pub fn minimize(dfa: &Dfa) -> Dfa {
    let incoming = Incoming::new(dfa);
    let mut partition = Partition::new(dfa, &live_states(dfa, &incoming));
    // Every block but the dead one has to serve as a splitter, since moves to the dead state are
    // left out.
    let mut splitters: Vec<usize> = (0..partition.blocks.len()).collect();
    let mut edges = Vec::new();
    // For each source, the bounds of the runs of classes that lead from it into the splitter.
    // `sources` says where those of each are.
    let mut bounds = Vec::new();
    let mut sources: Vec<(Range<usize>, StateId)> = Vec::new();
    let mut alike = Vec::new();
    // The textbook takes one class at a time. This takes all classes at once, since there may be
    // thousands.
    while let Some(splitter) = splitters.pop() {
        #[cfg(feature = "editor")]
        crate::interrupt::checkpoint();
        for &target in partition.members(splitter) {
            edges.extend_from_slice(incoming.of(target));
        }
        // By source and then by class, as one number that is quick to compare.
        edges.sort_unstable_by_key(|edge| u64::from(edge.source.0) << 32 | u64::from(edge.start));
        for own in edges.chunk_by(|a, b| a.source.0 == b.source.0) {
            let first = bounds.len();
            for edge in own {
                // Runs that touch are joined, so that equal sets of classes have equal bounds.
                if bounds.len() > first && bounds[bounds.len() - 1] == edge.start {
                    bounds.pop();
                } else {
                    bounds.push(edge.start);
                }
                bounds.push(edge.end);
            }
            sources.push((first..bounds.len(), own[0].source));
        }
        // Two states can stay together only if the same classes lead from both into the splitter.
        let classes = |(own, _): &(Range<usize>, StateId)| &bounds[own.clone()];
        sources.sort_unstable_by(|a, b| classes(a).cmp(classes(b)));
        for group in sources.chunk_by(|a, b| classes(a) == classes(b)) {
            alike.extend(group.iter().map(|&(_, source)| source));
            partition.split(&alike, &mut splitters);
            alike.clear();
        }
        edges.clear();
        bounds.clear();
        sources.clear();
    }
    quotient(dfa, &partition)
}

/// The classes `start..end` lead from `source` to some state.
#[derive(Clone, Copy, Default)]
struct IncomingEdge {
    source: StateId,
    start: ClassId,
    end: ClassId,
}

/// The edges into each live state.
struct Incoming {
    edges: Vec<IncomingEdge>,
    /// Where the edges into each state begin, and where the last end.
    first: Vec<usize>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Incoming {
        // A counting sort: `first` has the counts, then the end of each state's edges, and at last
        // their start.
        let mut first = vec![0; dfa.len() + 1];
        for source in dfa.states() {
            for run in dfa.runs(source) {
                first[run.target.index()] += 1;
            }
        }
        for state in 1..first.len() {
            first[state] += first[state - 1];
        }
        let mut edges = vec![IncomingEdge::default(); first[dfa.len()]];
        for source in dfa.states() {
            for &Run { start, end, target } in dfa.runs(source) {
                first[target.index()] -= 1;
                edges[first[target.index()]] = IncomingEdge { source, start, end };
            }
        }
        Incoming { edges, first }
    }

    fn of(&self, state: StateId) -> &[IncomingEdge] {
        &self.edges[self.first[state.index()]..self.first[state.index() + 1]]
    }
}

/// For each state, whether some text leads from it to a match.
fn live_states(dfa: &Dfa, incoming: &Incoming) -> Vec<bool> {
    let mut live: Vec<bool> = dfa
        .states()
        .map(|state| dfa.accepts_of(state).iter().any(Option::is_some))
        .collect();
    let mut pending: Vec<StateId> = dfa.states().filter(|state| live[state.index()]).collect();
    while let Some(state) = pending.pop() {
        for &IncomingEdge { source, .. } in incoming.of(state) {
            if !live[source.index()] {
                live[source.index()] = true;
                pending.push(source);
            }
        }
    }
    live
}

/// A range of `Partition::order`, with its marked states at the front.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked: usize,
    end: usize,
}

/// The live states, in blocks that can be split in time proportional to the smaller part.
struct Partition {
    order: Vec<StateId>,
    /// The index of each state in `order`.
    place: Vec<usize>,
    /// By state. One that is not live has none.
    block_of: Vec<Option<usize>>,
    blocks: Vec<Block>,
    /// The blocks that have marked states. It is empty between splits.
    touched: Vec<usize>,
}

impl Partition {
    /// One block for each distinct list of accepted rules.
    fn new(dfa: &Dfa, live: &[bool]) -> Partition {
        let mut groups: Vec<Vec<StateId>> = Vec::new();
        let mut group_of: HashMap<&[Option<Accepted>], usize> = HashMap::new();
        for state in dfa.states().filter(|state| live[state.index()]) {
            let group = *group_of
                .entry(dfa.accepts_of(state))
                .or_insert(groups.len());
            groups.resize(groups.len().max(group + 1), Vec::new());
            groups[group].push(state);
        }
        let mut place = vec![0; dfa.len()];
        let mut block_of = vec![None; dfa.len()];
        let mut order = Vec::new();
        let mut blocks = Vec::new();
        for group in groups {
            let start = order.len();
            for state in group {
                place[state.index()] = order.len();
                block_of[state.index()] = Some(blocks.len());
                order.push(state);
            }
            blocks.push(Block {
                start,
                marked: start,
                end: order.len(),
            });
        }
        Partition {
            order,
            place,
            block_of,
            blocks,
            touched: Vec::new(),
        }
    }

    fn members(&self, block: usize) -> &[StateId] {
        &self.order[self.blocks[block].start..self.blocks[block].end]
    }

    /// Separates `states`, which are distinct, from the rest of their blocks. The smaller part of
    /// each becomes a new block and a splitter; the larger keeps its number, and its place among
    /// the splitters if it has one.
    fn split(&mut self, states: &[StateId], splitters: &mut Vec<usize>) {
        for &state in states {
            let Some(index) = self.block_of[state.index()] else {
                continue;
            };
            let block = &mut self.blocks[index];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked == block.start {
                self.touched.push(index);
            }
            // To mark a state is to swap it with the first one that is not marked.
            let from = self.place[state.index()];
            let other = self.order[block.marked];
            debug_assert!(from >= block.marked, "a state is marked twice");
            self.order[from] = other;
            self.order[block.marked] = state;
            self.place[other.index()] = from;
            self.place[state.index()] = block.marked;
            block.marked += 1;
        }
        while let Some(index) = self.touched.pop() {
            let Block { start, marked, end } = self.blocks[index];
            let front = Block {
                start,
                marked: start,
                end: marked,
            };
            let back = Block {
                start: marked,
                marked,
                end,
            };
            let (small, large) = if marked - start <= end - marked {
                (front, back)
            } else {
                (back, front)
            };
            self.blocks[index] = large;
            // If all its states were marked, the block stays whole.
            if small.start < small.end {
                for state in &self.order[small.start..small.end] {
                    self.block_of[state.index()] = Some(self.blocks.len());
                }
                splitters.push(self.blocks.len());
                self.blocks.push(small);
            }
        }
    }
}

/// The DFA with one state for each block, numbered breadth first from the starts.
fn quotient(dfa: &Dfa, partition: &Partition) -> Dfa {
    let mut numbers = vec![StateId::DEAD; partition.blocks.len()];
    let mut representatives = vec![StateId::DEAD];
    let mut number = |state: StateId, representatives: &mut Vec<StateId>| -> StateId {
        let Some(block) = partition.block_of[state.index()] else {
            return StateId::DEAD;
        };
        if numbers[block].0 == StateId::DEAD.0 {
            numbers[block] = StateId::new(representatives.len());
            representatives.push(state);
        }
        numbers[block]
    };
    let starts: Vec<StateId> = dfa
        .starts
        .iter()
        .map(|&start| number(start, &mut representatives))
        .collect();
    let mut rows = Rows::new(dfa.alphabet.len());
    let mut accept: Vec<Option<Accepted>> = Vec::new();
    let mut done = 0;
    while let Some(&state) = representatives.get(done) {
        accept.extend_from_slice(dfa.accepts_of(state));
        for run in dfa.runs(state) {
            rows.push(run.classes(), number(run.target, &mut representatives));
        }
        rows.end_state();
        done += 1;
    }
    Dfa {
        alphabet: dfa.alphabet.clone(),
        rows: rows.finish(),
        accept,
        starts,
        subsets: None,
    }
}
