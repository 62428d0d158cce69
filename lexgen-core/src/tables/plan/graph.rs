//! What the DFA does with the runs of one set of bytes, as a smaller automaton that is built as it is explored.
//!
//! Where case is ignored, one key stands for all spellings of a word. So a letter of this automaton is the bytes that
//! fold to the same one, and a node is the states that some spelling leads to. Mostly that is one state.
//! A node also knows whether the run has stayed within the narrow set.

use std::collections::HashMap;

use super::super::byte_dfa::{Accept, ByteDfa};
use super::super::byteset::ByteSet;
use crate::automata::StateId;
use crate::automata::alphabet::ClassId;

/// Stands for the number of non-ASCII characters. Words that hold one are never listed.
const COUNTLESS: u64 = 1 << 32;

/// The candidates that are one of `first` and then a whole run of `set`, and how the runtime tells them apart.
#[derive(Clone, Copy, Debug)]
pub(in super::super) struct Shape {
    pub first: ByteSet,
    pub set: ByteSet,
    /// Empty, or an ASCII part of `set`; see `lexgen_runtime::plan::Plan`. Keys are then not folded.
    pub narrow: ByteSet,
    /// The bits that are set in each byte of a key that has several.
    pub fold: u8,
}

impl Shape {
    /// All runs of `set`.
    pub fn of(set: ByteSet, fold: u8) -> Shape {
        Shape { first: set, set, narrow: ByteSet::EMPTY, fold }
    }
}

/// Some of what may stand on one side of a candidate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in super::super) struct Neighbours {
    pub bytes: ByteSet,
    /// The start or the end of input.
    pub edge: bool,
}

impl Neighbours {
    pub fn union(self, other: Neighbours) -> Neighbours {
        Neighbours { bytes: self.bytes.union(other.bytes), edge: self.edge || other.edge }
    }

    pub fn is_subset(self, other: Neighbours) -> bool {
        self.bytes.is_subset(other.bytes) && self.edge <= other.edge
    }
}

/// What a run is that ends in some node: a token of `action`, unless one of `exits` follows.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Ending {
    pub action: Option<usize>,
    pub exits: Neighbours,
}

impl Ending {
    /// That of a run of `set` which ends in `state`.
    pub fn of(dfa: &ByteDfa<'_>, state: StateId, set: ByteSet) -> Ending {
        // Under `\b` the action depends on what follows. It is taken from something that often does.
        let usual: Option<&u8> = b" \n,a".iter().find(|&&byte| !set.contains(byte));
        let accept: Accept = dfa.accept_before(state, usual.map(|&byte| dfa.classes[usize::from(byte)]));
        let mut bytes: ByteSet = dfa.exits(state);
        if dfa.dfa.alphabet.contexts > 1 {
            bytes = bytes.union(dfa.may_start(|class| dfa.accept_before(state, Some(class)) != accept));
        }
        let exits = Neighbours { bytes: bytes.without(set), edge: dfa.accept_before(state, None) != accept };
        Ending { action: accept.action(), exits }
    }

    /// The action, if it holds whenever none of `checked` follows.
    pub fn action_unless(self, checked: Neighbours) -> Option<usize> {
        self.action.filter(|_| self.exits.is_subset(checked))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct NodeId(usize);

/// Folded bytes that the DFA treats alike.
struct Letter {
    /// The classes of their spellings.
    classes: Vec<ClassId>,
    /// Empty for the letter that is all of non-ASCII.
    bytes: Vec<u8>,
    is_narrow: bool,
}

struct Node {
    states: Vec<StateId>,
    is_narrow: bool,
    ending: Ending,
    /// By letter. Empty until it is needed.
    next: Vec<NodeId>,
}

pub(super) struct RunGraph<'a> {
    dfa: &'a ByteDfa<'a>,
    set: ByteSet,
    letters: Vec<Letter>,
    nodes: Vec<Node>,
    /// By state, and by whether the run is narrow.
    of_state: Vec<[Option<NodeId>; 2]>,
    of_states: HashMap<(Vec<StateId>, bool), NodeId>,
}

impl<'a> RunGraph<'a> {
    pub fn new(dfa: &'a ByteDfa<'a>, Shape { set, narrow, fold, .. }: Shape) -> Self {
        debug_assert!(narrow.is_empty() || fold == 0 && narrow.is_subset(ByteSet::ASCII));
        let mut letters: Vec<Letter> = Vec::new();
        for byte in set.intersection(ByteSet::ASCII).bytes() {
            let spellings: ByteSet = spellings(byte, fold).intersection(set);
            if spellings.bytes().next() != Some(byte) {
                continue;
            }
            let classes: Vec<ClassId> = spellings.bytes().map(|byte| dfa.classes[usize::from(byte)]).collect();
            let is_narrow: bool = narrow.contains(byte);
            match letters.iter_mut().find(|letter| letter.classes == classes && letter.is_narrow == is_narrow) {
                Some(letter) => letter.bytes.push(byte | fold),
                None => letters.push(Letter { classes, bytes: vec![byte | fold], is_narrow }),
            }
        }
        if set.meets(ByteSet::HIGH) {
            debug_assert!(ByteSet::HIGH.is_subset(set));
            letters.push(Letter { classes: dfa.high_classes.clone(), bytes: Vec::new(), is_narrow: false });
        }
        RunGraph {
            dfa,
            set,
            letters,
            nodes: Vec::new(),
            of_state: vec![[None; 2]; dfa.dfa.len()],
            of_states: HashMap::new(),
        }
    }

    pub fn node(&mut self, mut states: Vec<StateId>, is_narrow: bool) -> NodeId {
        states.sort_unstable();
        states.dedup();
        // Once one spelling is no token, nothing longer can be said of them all.
        if states.len() == 1 || states[0] == StateId::DEAD {
            return self.single(states[0], is_narrow);
        }
        if let Some(&known) = self.of_states.get(&(states.clone(), is_narrow)) {
            return known;
        }
        let node: NodeId = self.add(states.clone(), is_narrow);
        self.of_states.insert((states, is_narrow), node);
        node
    }

    fn single(&mut self, state: StateId, is_narrow: bool) -> NodeId {
        if let Some(known) = self.of_state[state.index()][usize::from(is_narrow)] {
            return known;
        }
        let node: NodeId = self.add(vec![state], is_narrow);
        self.of_state[state.index()][usize::from(is_narrow)] = Some(node);
        node
    }

    fn add(&mut self, states: Vec<StateId>, is_narrow: bool) -> NodeId {
        let mut ending: Ending = Ending::of(self.dfa, states[0], self.set);
        for &state in &states[1..] {
            let other: Ending = Ending::of(self.dfa, state, self.set);
            ending.action = ending.action.filter(|_| other.action == ending.action);
            ending.exits = ending.exits.union(other.exits);
        }
        self.nodes.push(Node { states, is_narrow, ending, next: Vec::new() });
        NodeId(self.nodes.len() - 1)
    }

    pub fn ending(&self, node: NodeId) -> Ending {
        self.nodes[node.0].ending
    }

    pub fn is_narrow(&self, node: NodeId) -> bool {
        self.nodes[node.0].is_narrow
    }

    /// One of the states of `node`.
    pub fn state(&self, node: NodeId) -> StateId {
        self.nodes[node.0].states[0]
    }

    /// Finds the edges of `node`, if they are not known yet.
    pub fn explore(&mut self, node: NodeId) {
        if !self.nodes[node.0].next.is_empty() {
            return;
        }
        let (dfa, states) = (self.dfa.dfa, self.nodes[node.0].states.clone());
        let mut next: Vec<NodeId> = Vec::with_capacity(self.letters.len());
        for letter in 0..self.letters.len() {
            let is_narrow: bool = self.nodes[node.0].is_narrow && self.letters[letter].is_narrow;
            // The derive runs this unoptimised, so the common cases allocate nothing.
            next.push(match (&states[..], &self.letters[letter].classes[..]) {
                (&[state], &[class]) => self.single(dfa.step(state, class), is_narrow),
                (&[state], &[a, b]) if dfa.step(state, a) == dfa.step(state, b) => {
                    self.single(dfa.step(state, a), is_narrow)
                }
                (_, classes) => {
                    let after = |&state: &StateId| classes.iter().map(move |&class| dfa.step(state, class));
                    self.node(states.iter().flat_map(after).collect(), is_narrow)
                }
            });
        }
        self.nodes[node.0].next = next;
    }

    /// The edges of a node that has been explored.
    pub fn edges(&self, node: NodeId) -> impl Iterator<Item = Edge<'_>> {
        self.nodes[node.0].next.iter().zip(&self.letters).map(|(&target, letter)| Edge { target, bytes: &letter.bytes })
    }
}

pub(super) struct Edge<'g> {
    pub target: NodeId,
    /// Folded bytes, or none for all of non-ASCII.
    pub bytes: &'g [u8],
}

impl Edge<'_> {
    /// The number of words of one symbol that take it.
    pub fn words(&self) -> u64 {
        if self.bytes.is_empty() { COUNTLESS } else { self.bytes.len() as u64 }
    }
}

/// The bytes that fold to the same one as `byte`.
pub(super) fn spellings(byte: u8, fold: u8) -> ByteSet {
    ByteSet::of(&[byte, byte ^ fold])
}
