//! Chooses the states that get direct code, the likeliest first, and says what each does at each
//! byte.
//!
//! A state has at most one node, besides those that a match starts in.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap};

use super::keywords::Keywords;
use crate::automata::StateId;
use crate::tables::byte_dfa::{Accept, ByteDfa};
use crate::tables::byteset::ByteSet;
use crate::tables::sets::{SetId, Sets};

/// The code that skips a run is as long as that of this many edges.
const SIZE_OF_RUN: usize = 8;

/// Each node is one more level of nested blocks, which takes the compiler's stack.
const MOST_NODES: usize = 160;

/// The most ranges by which a run is skipped. The other bytes of its loop are edges.
const MOST_RANGES: usize = 6;

/// The weight of an edge that every scan takes.
const CERTAIN: u64 = 1 << 48;

/// The direct code of a lexical state. A match starts in the first node.
#[derive(Clone, Debug)]
pub(in crate::tables) struct Graph {
    pub nodes: Vec<Node>,
    /// About how much code it takes: 1 for each edge, and more for each run.
    pub size: usize,
}

#[derive(Clone, Debug)]
pub(in crate::tables) struct Node {
    pub state: StateId,
    pub role: Role,
    /// Whether it accepts whatever follows.
    pub always_accepts: bool,
    /// Whether the end of input ends a token, as its arm with `Target::Stop` does. Else it is left
    /// to the table loop.
    pub stops_at_end: bool,
    /// The bytes that are skipped first.
    pub run: Option<SetId>,
    /// What happens at the next byte. A byte that has no arm is left to the table loop.
    pub arms: Vec<Arm>,
}

/// What is known of the DFA while the code is in a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tables) enum Role {
    /// It has read nothing yet.
    Start,
    /// It is in the node's state.
    Exact,
    /// It is in the node's state, or in one that spells a keyword.
    StandIn,
}

#[derive(Clone, Debug)]
pub(in crate::tables) struct Arm {
    pub bytes: ByteSet,
    /// What the state accepts before them.
    pub accept: Accept,
    pub target: Target,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::tables) enum Target {
    /// No rule goes on.
    Stop,
    /// The symbol ends a token with this action, whatever follows.
    Last(usize),
    /// The symbol leads to this node.
    Node(usize),
    /// The symbol leads the DFA to a state that has no node.
    Table,
    /// As `Table` if the state goes on with the character, and else as `Stop`.
    TableOrStop,
    /// A match starts with a character beyond ASCII, for the runtime's `wide::word`.
    Word,
    /// One of these start nodes takes the byte, depending on what came before it.
    Starts(Vec<usize>),
}

impl Node {
    /// The nodes that it may jump to.
    pub fn successors(&self) -> impl Iterator<Item = usize> {
        let of_arm = |arm: &Arm| match &arm.target {
            Target::Node(node) => vec![*node],
            Target::Starts(nodes) => nodes.clone(),
            Target::Stop | Target::Last(_) | Target::Table => Vec::new(),
            Target::TableOrStop | Target::Word => Vec::new(),
        };
        self.arms.iter().flat_map(of_arm)
    }
}

/// An edge that has no arm yet. The greatest is the likeliest, and then that of the earliest node.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct OpenEdge {
    weight: u64,
    node: Reverse<usize>,
    target: StateId,
    accept: Accept,
    bytes: ByteSet,
}

/// Grows a graph along its likeliest open edge, until none is left.
struct Builder<'a> {
    dfa: &'a ByteDfa<'a>,
    keywords: &'a Keywords,
    sets: &'a mut Sets,
    graph: Graph,
    /// The node of each state. Those of the starts are left out, since a start accepts nothing.
    node_of: HashMap<StateId, usize>,
    open: BinaryHeap<OpenEdge>,
}

impl Graph {
    /// The graph of a lexical state. Once its size reaches `budget`, further edges are left to the
    /// table.
    pub(super) fn new(
        dfa: &ByteDfa<'_>,
        lexical_state: usize,
        keywords: &Keywords,
        sets: &mut Sets,
        budget: usize,
    ) -> Graph {
        let graph = Graph {
            nodes: Vec::new(),
            size: 0,
        };
        let mut builder = Builder {
            dfa,
            keywords,
            sets,
            graph,
            node_of: HashMap::new(),
            open: BinaryHeap::new(),
        };
        builder.add_starts(lexical_state);
        while let Some(edge) = builder.open.pop() {
            let target = builder.target_of(&edge, budget);
            builder.graph.nodes[edge.node.0].arms.push(Arm {
                bytes: edge.bytes,
                accept: edge.accept,
                target,
            });
        }
        builder.graph
    }
}

impl Builder<'_> {
    /// Adds the first node. Where `^` or the like makes a byte depend on the one before, it adds
    /// one for each context.
    fn add_starts(&mut self, lexical_state: usize) {
        let dfa = self.dfa;
        let usual = self.dfa.usual_start(lexical_state);
        let starts: BTreeSet<StateId> = dfa.dfa.starts_of(lexical_state).iter().copied().collect();
        let differs = |class| {
            starts
                .iter()
                .any(|&start| dfa.dfa.step(start, class) != dfa.dfa.step(usual, class))
        };
        let by_context = dfa.may_start(differs);
        self.add(
            usual,
            Role::Start,
            CERTAIN,
            ByteSet::ALL.without(by_context),
        );
        if !by_context.is_empty() {
            let nodes = starts
                .iter()
                .map(|&start| self.add(start, Role::Start, CERTAIN, by_context))
                .collect();
            let arm = Arm {
                bytes: by_context,
                accept: Accept::Nothing,
                target: Target::Starts(nodes),
            };
            self.graph.nodes[0].arms.push(arm);
        }
    }

    /// Where an edge leads. It adds a node for the state if that has none, and there is room.
    fn target_of(&mut self, edge: &OpenEdge, budget: usize) -> Target {
        let dfa = self.dfa;
        let state = edge.target;
        if let Some(&node) = self.node_of.get(&state) {
            return Target::Node(node);
        }
        let role = if self.keywords.stand_in(state).is_some() {
            Role::StandIn
        } else {
            Role::Exact
        };
        // A state without moves needs no node, unless its token may be a keyword.
        if let Some(action) = dfa.always(state)
            && role == Role::Exact
            && dfa.dfa.runs(state).is_empty()
        {
            return Target::Last(action);
        }
        // The table loop cannot take over within a keyword, since the code does not know the state
        // of the DFA.
        let is_needed =
            role == Role::StandIn && self.graph.nodes[edge.node.0].role == Role::StandIn;
        if !is_needed && (self.graph.size >= budget || self.graph.nodes.len() >= MOST_NODES) {
            return Target::Table;
        }
        let node = self.add(state, role, edge.weight, ByteSet::ALL);
        self.node_of.insert(state, node);
        Target::Node(node)
    }

    /// The bytes of `state`, by the state that the code enters on them and by what is accepted
    /// before them. A high byte is in several groups if the characters that start with it go
    /// different ways.
    fn byte_groups(&self, state: StateId, role: Role) -> BTreeMap<(StateId, Accept), ByteSet> {
        let dfa = self.dfa;
        let mut groups: BTreeMap<(StateId, Accept), ByteSet> = BTreeMap::new();
        for (&bytes, class) in dfa.first_bytes.iter().zip(0..) {
            let accept = match role {
                // An empty match is left to the exact tier.
                Role::Start => Accept::Nothing,
                Role::Exact | Role::StandIn => dfa.accept_before(state, Some(class)),
            };
            let mut add = |target: StateId, bytes: ByteSet| {
                let group = groups.entry((target, accept)).or_default();
                *group = group.union(bytes);
            };
            let target = dfa.dfa.step(state, class);
            let narrow = bytes.intersection(dfa.symbols());
            add(self.keywords.in_code(target), narrow);
            // No key holds a character beyond ASCII, so nothing may stand in for the state after
            // one.
            add(target, bytes.without(narrow));
        }
        groups
    }

    /// Adds a node that handles the bytes in `wanted`, and opens its edges.
    fn add(&mut self, state: StateId, role: Role, weight: u64, mut wanted: ByteSet) -> usize {
        let dfa = self.dfa;
        let index = self.graph.nodes.len();
        let mut groups = self.byte_groups(state, role);
        let high_groups = groups
            .values()
            .filter(|bytes| bytes.meets(ByteSet::HIGH))
            .count();
        let mut arms = Vec::new();
        let stand_in = self
            .keywords
            .stand_in(state)
            .filter(|_| role == Role::StandIn);
        if stand_in.is_some_and(|stand_in| stand_in.differs_beyond_ascii) {
            // The code does not know which state the DFA is in, so such a character gets no arm.
            wanted = wanted.without(ByteSet::HIGH);
        } else if dfa.is_utf8() && high_groups > 1 {
            // Only the table can tell the characters beyond ASCII apart.
            if role == Role::Start && wanted.meets(ByteSet::HIGH) && self.starts_words(state) {
                arms.push(Arm {
                    bytes: ByteSet::HIGH,
                    accept: Accept::Nothing,
                    target: Target::Word,
                });
            }
            // But it must not end a keyword.
            wanted = wanted.without(ByteSet::HIGH);
            let accept = dfa.accept_before(state, None);
            arms.extend(stand_in.map(|_| Arm {
                bytes: ByteSet::HIGH,
                accept,
                target: Target::TableOrStop,
            }));
        }

        let run = if role == Role::Start {
            ByteSet::EMPTY
        } else {
            self.run_of(state, &groups, wanted)
        };
        // After the run, the next byte is none of its own.
        for bytes in groups.values_mut() {
            *bytes = bytes.intersection(wanted).without(run);
        }
        groups.retain(|_, bytes| !bytes.is_empty());

        let edges = groups
            .keys()
            .filter(|(target, _)| *target != StateId::DEAD)
            .count();
        for ((target, accept), bytes) in groups {
            if target == StateId::DEAD {
                arms.push(Arm {
                    bytes,
                    accept,
                    target: Target::Stop,
                });
                continue;
            }
            // Any kind of token may be the common one. Within a token, each step makes the rest
            // less likely.
            let weight = match role {
                Role::Start if bytes.len() > 2 => weight,
                Role::Start => weight / 2,
                // Half of a chain, such as that of a date, would be of no use.
                _ if accept == Accept::Nothing && edges == 1 => weight - weight / 16,
                _ if bytes.len() > 2 => weight / 2,
                _ => weight / 4,
            };
            self.open.push(OpenEdge {
                weight,
                node: Reverse(index),
                target,
                accept,
                bytes,
            });
        }
        self.graph.size += edges + if run.is_empty() { 0 } else { SIZE_OF_RUN };
        let run = (!run.is_empty()).then(|| self.sets.add(run));
        let always_accepts = !dfa.dfa.accepts_of(state).contains(&None);
        let is_reported = |action: usize| !dfa.skipped.contains(&action);
        let ends_token =
            |arm: &Arm| arm.target == Target::Stop && arm.accept.action().is_some_and(is_reported);
        // With assertions, the end of input is a context of its own.
        let stops_at_end = dfa.dfa.alphabet.contexts == 1 && arms.iter().any(ends_token);
        self.graph.nodes.push(Node {
            state,
            role,
            always_accepts,
            stops_at_end,
            run,
            arms,
        });
        index
    }

    /// Whether characters beyond ASCII mostly lead from `start` into loops, as under `\p{L}+`. A
    /// loop that is skipped, as that of `\s+`, is not worth the code.
    fn starts_words(&self, start: StateId) -> bool {
        let dfa = self.dfa;
        let targets: BTreeSet<StateId> = (dfa.high_classes.iter())
            .map(|&class| dfa.dfa.step(start, class))
            .filter(|&next| !dfa.dfa.runs(next).is_empty() && !dfa.skips(next))
            .collect();
        let is_loop = |state: StateId| dfa.dfa.targets(state).any(|next| next == state);
        let loops = targets.iter().filter(|&&state| is_loop(state)).count();
        // Keywords in Chinese or Russian give each first letter a state that is no loop. Most words
        // would then be handed on after that letter.
        loops > 0 && 2 * loops >= targets.len()
    }

    /// The bytes among `wanted` whose run in `state` can be passed without a look at each.
    fn run_of(
        &self,
        state: StateId,
        groups: &BTreeMap<(StateId, Accept), ByteSet>,
        wanted: ByteSet,
    ) -> ByteSet {
        // A match inside the run must not be the last one, as it could be under `\B`.
        let accepts_at_any_end = !self.dfa.dfa.accepts_of(state).contains(&None);
        let mut bytes = ByteSet::EMPTY;
        for (&(target, accept), &group) in groups {
            if target == state && (accepts_at_any_end || accept == Accept::Nothing) {
                bytes = bytes.union(group.intersection(wanted));
            }
        }
        if bytes.wrapping_ranges().len() > MOST_RANGES {
            bytes = ByteSet::of_ranges(&bytes.likeliest_ranges(MOST_RANGES));
        }
        // A loop on one byte that is rare, as on the stars of a comment, is not worth the code.
        if bytes.len() == 1 && !bytes.meets(ByteSet::WHITESPACE) {
            ByteSet::EMPTY
        } else {
            bytes
        }
    }
}
