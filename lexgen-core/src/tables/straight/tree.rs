//! Chooses the states that get straight code, the likeliest first, and unrolls them into a tree.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::super::byte_dfa::{Accept, ByteDfa};
use super::super::byteset::ByteSet;
use super::super::plan::choice::Plan;
use super::super::plan::cost::chance_decided;
use super::super::sets::{SetId, Sets};
use crate::automata::StateId;

/// The largest size of the code of one lexical state; see `Node::size`.
pub(in super::super) const MOST_SIZE: usize = 500;

/// The code that skips a run is as long as that of this many edges.
const SIZE_OF_LOOP: usize = 8;

/// The deepest that nodes are nested.
const MOST_DEPTH: usize = 40;

/// The most ranges by which a loop is skipped. Its other bytes are edges.
const MOST_RANGES: usize = 5;

/// The weight of an edge that every scan takes.
const CERTAIN: u64 = 1 << 48;

/// The straight code of a lexical state. The first node is the root.
#[derive(Clone, Debug)]
pub(in super::super) struct Tree {
    pub nodes: Vec<Node>,
}

#[derive(Clone, Debug)]
pub(in super::super) struct Node {
    pub state: StateId,
    parent: Option<usize>,
    /// The bytes that are skipped first.
    pub looping: Option<SetId>,
    /// What happens at the next byte. A byte that has no arm is left to the table loop.
    pub arms: Vec<Arm>,
    /// Whether some arm leads back here.
    pub is_continued: bool,
    /// The action, if a token ends here whatever follows.
    pub final_action: Option<usize>,
    /// About how much code it takes: 1 for each edge, and more for a loop.
    size: usize,
}

impl Node {
    pub fn is_root(&self) -> bool {
        self.parent.is_none()
    }
}

#[derive(Clone, Debug)]
pub(in super::super) struct Arm {
    pub bytes: ByteSet,
    /// What the state accepts before them.
    pub accept: Accept,
    pub target: Target,
}

#[derive(Clone, Debug)]
pub(in super::super) enum Target {
    /// No rule goes on.
    Stop,
    Child(usize),
    Ancestor(usize),
    /// The plan decides the run of this set.
    Word(SetId),
    /// The root that takes the byte depends on what came before it.
    Roots(Vec<usize>),
}

/// An edge that has no code yet. The greatest is the likeliest, and then that of the earliest node.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    weight: u64,
    node: Reverse<usize>,
    target: StateId,
    accept: Accept,
    bytes: ByteSet,
}

struct Builder<'a> {
    dfa: &'a ByteDfa<'a>,
    sets: &'a mut Sets,
    plan: &'a Plan,
    nodes: Vec<Node>,
    open: BinaryHeap<Edge>,
}

impl Tree {
    pub fn new(dfa: &ByteDfa<'_>, entry: usize, plan: &Plan, sets: &mut Sets, budget: usize) -> Tree {
        let mut builder = Builder { dfa, sets, plan, nodes: Vec::new(), open: BinaryHeap::new() };
        builder.add_roots(entry);
        let mut size: usize = 0;
        while let Some(Edge { weight, node: Reverse(node), target: state, accept, bytes }) = builder.open.pop() {
            let target: Target = if let Some(ancestor) = builder.ancestor(node, state) {
                builder.nodes[ancestor].is_continued = true;
                Target::Ancestor(ancestor)
            } else {
                let fits: bool = size < budget && builder.path(node).count() < MOST_DEPTH;
                if !fits && final_action(dfa, state).is_none() {
                    continue;
                }
                let child: usize = builder.add(state, Some(node), weight, ByteSet::ALL);
                size += builder.nodes[child].size;
                Target::Child(child)
            };
            builder.nodes[node].arms.push(Arm { bytes, accept, target });
        }
        Tree { nodes: builder.nodes }
    }

    pub fn size(&self) -> usize {
        self.nodes.iter().map(|node| node.size).sum()
    }
}

fn final_action(dfa: &ByteDfa<'_>, state: StateId) -> Option<usize> {
    dfa.always(state).filter(|_| dfa.exits(state).is_empty())
}

impl Builder<'_> {
    fn add_roots(&mut self, entry: usize) {
        let (dfa, plan, usual) = (self.dfa, self.plan, self.dfa.usual_start(entry));
        let mut starts: Vec<StateId> = dfa.dfa.starts_of(entry).to_vec();
        starts.sort_unstable();
        starts.dedup();
        let mut arms: Vec<Arm> = Vec::new();
        let mut rest = ByteSet::ALL;

        // A tree of keywords would use up the budget, and mispredict at each letter.
        for &set in &plan.runs {
            let is_word = |&byte: &u8| plan.run_of(byte) == set && plan.leads[usize::from(byte)].action.is_some();
            let leads: Vec<u8> = set.bytes().filter(is_word).collect();
            if leads.iter().any(|&byte| plan.leads[usize::from(byte)].has_keywords) {
                let bytes = ByteSet::of(&leads);
                arms.push(Arm { bytes, accept: Accept::Nothing, target: Target::Word(self.sets.add(set)) });
                rest = rest.without(bytes);
            }
        }
        let differs = |class| starts.iter().any(|&start| dfa.dfa.step(start, class) != dfa.dfa.step(usual, class));
        let by_context: ByteSet = dfa.may_start(differs).intersection(rest);
        self.add(usual, None, CERTAIN, rest.without(by_context));
        if !by_context.is_empty() {
            let roots: Vec<usize> = starts.iter().map(|&start| self.add(start, None, CERTAIN, by_context)).collect();
            arms.push(Arm { bytes: by_context, accept: Accept::Nothing, target: Target::Roots(roots) });
        }
        self.nodes[0].arms.extend(arms);
    }

    /// `node`, and those that enclose it.
    fn path(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.nodes[node].parent)
    }

    /// The node of `state` among `node` and those that enclose it. A root is no place to come back to: it accepts
    /// nothing, and skips no loop.
    fn ancestor(&self, node: usize, state: StateId) -> Option<usize> {
        self.path(node).find(|&node| self.nodes[node].state == state && !self.nodes[node].is_root())
    }

    /// Adds a node that handles the bytes in `wanted`, and opens its edges.
    fn add(&mut self, state: StateId, parent: Option<usize>, weight: u64, wanted: ByteSet) -> usize {
        let (dfa, index) = (self.dfa, self.nodes.len());
        let looping: ByteSet = if parent.is_some() { self.skippable(state) } else { ByteSet::EMPTY };
        let mut groups: BTreeMap<(StateId, Accept), ByteSet> = BTreeMap::new();
        for (&bytes, class) in dfa.first_bytes.iter().zip(0..) {
            // An empty match is left to the exact tier.
            let accept: Accept = if parent.is_some() { dfa.accept_before(state, Some(class)) } else { Accept::Nothing };
            let group: &mut ByteSet = groups.entry((dfa.dfa.step(state, class), accept)).or_default();
            *group = group.union(bytes);
        }
        // Where non-ASCII characters differ, only the table can tell them apart.
        let is_mixed: bool = dfa.is_utf8() && groups.values().filter(|bytes| bytes.meets(ByteSet::HIGH)).count() > 1;
        let handled: ByteSet = wanted.without(looping).without(if is_mixed { ByteSet::HIGH } else { ByteSet::EMPTY });
        groups.values_mut().for_each(|bytes| *bytes = bytes.intersection(handled));
        groups.retain(|_, bytes| !bytes.is_empty());

        let mut arms: Vec<Arm> = Vec::new();
        let edges: usize = groups.keys().filter(|(target, _)| *target != StateId::DEAD).count();
        for ((target, accept), bytes) in groups {
            if target == StateId::DEAD {
                arms.push(Arm { bytes, accept, target: Target::Stop });
                continue;
            }
            // Any kind of token may be the common one. Within a token, each step makes the rest less likely.
            let weight: u64 = match parent {
                None if self.is_seldom_walked(bytes) => weight / 4,
                None => weight,
                // Half of a chain, such as that of a date, would be of no use.
                Some(_) if accept == Accept::Nothing && edges == 1 => weight,
                Some(_) if bytes.len() > 2 => weight / 2,
                Some(_) => weight / 4,
            };
            self.open.push(Edge { weight, node: Reverse(index), target, accept, bytes });
        }
        let size: usize = edges + if looping.is_empty() { 0 } else { SIZE_OF_LOOP };
        let final_action: Option<usize> = parent.and_then(|_| final_action(dfa, state));
        let looping: Option<SetId> = (!looping.is_empty()).then(|| self.sets.add(looping));
        self.nodes.push(Node { state, parent, looping, arms, is_continued: false, final_action, size });
        index
    }

    /// The bytes whose run in `state` can be passed without a look at each.
    fn skippable(&self, state: StateId) -> ByteSet {
        let dfa: &ByteDfa<'_> = self.dfa;
        let mut bytes: ByteSet = dfa.looping(state);
        // A match inside the run must not be the last one, as it could be under `\B`.
        if !bytes.is_empty() && dfa.dfa.accepts_of(state).contains(&None) {
            bytes =
                bytes.intersection(dfa.must_start(|class| dfa.accept_before(state, Some(class)) == Accept::Nothing));
        }
        if bytes.wrapping_ranges().len() > MOST_RANGES {
            bytes = ByteSet::of_ranges(&bytes.likeliest_ranges(MOST_RANGES));
        }
        bytes
    }

    /// Whether an earlier tier takes most tokens that start with these bytes.
    fn is_seldom_walked(&self, bytes: ByteSet) -> bool {
        let plan: &Plan = self.plan;
        let is_decided = |byte: u8| chance_decided(byte, &plan.leads[usize::from(byte)], plan.run_of(byte)) > 0.8;
        if plan.runs.is_empty() { bytes.is_subset(plan.blanks.bytes) } else { bytes.bytes().all(is_decided) }
    }
}
