//! From the states nearest to the start to straight code, which the scanner runs before it turns to the table.
//!
//! In code, each state has branches of its own for the processor to learn, and its loop has constant ranges. The code
//! is a tree of `match`es, where an edge back to an enclosing state is a `continue`. Its size is fixed, whatever the
//! size of the DFA: at any edge that did not fit, and at any non-ASCII character, the table loop takes over.

use std::collections::{BTreeMap, BinaryHeap};

use super::byteset::{ByteMoves, ByteSet};
use super::shortcut::PlainAction;
use crate::automata::StateId;

/// The most states that get code, not counting those where a token ends for certain.
const BUDGET: usize = 48;

/// Runs of a set this small, such as digits, are mostly short.
const FEW_BYTES: u32 = 12;
/// Runs that only one or two bytes end, such as comments, are mostly long.
const MANY_BYTES: u32 = 254;

#[derive(Clone, Debug, Default)]
pub(super) struct Straight {
    nodes: Vec<Node>,
    /// Each lexical state that has code, and its root.
    roots: Vec<(usize, usize)>,
}

#[derive(Clone, Debug)]
struct Node {
    /// The number of the state in the tables.
    state: usize,
    action: Option<usize>,
    /// The ranges of bytes that are skipped first.
    looping: Vec<(u8, u8)>,
    edges: Vec<(ByteSet, Target)>,
    /// The bytes on which the token may go on and that have no edge here.
    others: ByteSet,
    is_continued: bool,
}

#[derive(Clone, Copy, Debug)]
enum Target {
    Child(usize),
    Ancestor(usize),
}

struct Planner<'a> {
    moves: &'a ByteMoves<'a>,
    action: PlainAction<'a>,
    number: &'a [usize],
    nodes: Vec<Node>,
    /// The state and the parent of each node.
    origins: Vec<(StateId, Option<usize>)>,
    /// Edges without code: how likely a scan is to take each, its node, its target and its bytes.
    open: BinaryHeap<(u64, std::cmp::Reverse<usize>, StateId, ByteSet)>,
}

impl Straight {
    /// `decided` gives, for a lexical state, the first bytes that hardly ever get past its shortcut.
    pub fn new(
        moves: &ByteMoves<'_>,
        action: PlainAction<'_>,
        number: &[usize],
        lexical_states: usize,
        decided: impl Fn(usize) -> ByteSet,
    ) -> Straight {
        let mut planner =
            Planner { moves, action, number, nodes: Vec::new(), origins: Vec::new(), open: BinaryHeap::new() };
        let mut roots: Vec<(usize, usize)> = Vec::new();
        for entry in (0..lexical_states).take(BUDGET / 4) {
            if let [start, others @ ..] = moves.dfa.starts_of(entry)
                && others.iter().all(|other| other == start)
            {
                roots.push((entry, planner.add(*start, None, 1 << 48, decided(entry))));
            }
        }
        let mut budget = BUDGET - roots.len();
        while let Some((weight, std::cmp::Reverse(parent), state, bytes)) = planner.open.pop() {
            let mut ancestors = std::iter::successors(Some(parent), |&node| planner.origins[node].1);
            // A root is not a place to come back to: it does not accept, and it skips no loop.
            let target = match ancestors
                .find(|&node| planner.origins[node].0 == state && planner.origins[node].1.is_some())
            {
                Some(ancestor) => {
                    planner.nodes[ancestor].is_continued = true;
                    Target::Ancestor(ancestor)
                }
                None => {
                    let Some(left) = budget.checked_sub(usize::from(!moves.exits(state).is_empty())) else { continue };
                    budget = left;
                    Target::Child(planner.add(state, Some(parent), weight, ByteSet::default()))
                }
            };
            let parent = &mut planner.nodes[parent];
            parent.edges.push((bytes, target));
            parent.others = parent.others.without(bytes);
        }
        Straight { nodes: planner.nodes, roots }
    }

    /// The body of `Automaton::straight`.
    pub fn source(&self, depth: usize) -> String {
        let margin = "    ".repeat(depth);
        let arms: String = self
            .roots
            .iter()
            .map(|&(entry, root)| format!("{margin}    {entry} => {},\n", self.node(root, depth + 1)))
            .collect();
        format!("match __entry {{\n{arms}{margin}    _ => Stretch::None,\n{margin}}}")
    }

    fn node(&self, index: usize, depth: usize) -> String {
        let Node { state, action, looping, edges, others, is_continued } = &self.nodes[index];
        let walk = format!("Stretch::Walk({state}, __at)");
        let stop = action.map_or(walk.clone(), |action| format!("Stretch::Token({action}, __at)"));
        if edges.is_empty() && others.is_empty() && looping.is_empty() {
            return stop;
        }
        let is_block = *is_continued || !looping.is_empty();
        let (margin, inner) = ("    ".repeat(depth), "    ".repeat(depth + usize::from(is_block)));
        let mut arms = String::new();
        for (bytes, target) in edges {
            let next = match *target {
                Target::Child(child) => self.node(child, depth + usize::from(is_block) + 1),
                Target::Ancestor(ancestor) => format!("continue 'state{ancestor}"),
            };
            arms += &format!("{inner}    {} => {{ __at += 1; {next} }}\n", pattern(*bytes));
        }
        if action.is_some() {
            let more = if others.is_empty() { String::new() } else { format!(" | {}", pattern(*others)) };
            arms += &format!("{inner}    END{more} => {walk},\n");
        }
        let choice = format!("match peek(__input, __at) {{\n{arms}{inner}    _ => {stop},\n{inner}}}");
        let skipper = match ByteSet::of_ranges(looping).len() {
            ..=FEW_BYTES => "skip_few",
            MANY_BYTES.. => "skip_many",
            _ => "skip_ranges",
        };
        let skip = if looping.is_empty() {
            String::new()
        } else {
            format!("{inner}__at = {skipper}(__input, __at, &{looping:?});\n")
        };
        match is_continued {
            true => format!("'state{index}: loop {{\n{skip}{inner}break 'state{index} {choice};\n{margin}}}"),
            false if is_block => format!("{{\n{skip}{inner}{choice}\n{margin}}}"),
            false => choice,
        }
    }
}

impl Planner<'_> {
    fn add(&mut self, state: StateId, parent: Option<usize>, weight: u64, left_out: ByteSet) -> usize {
        let (moves, index) = (self.moves, self.nodes.len());
        let mut looping = if parent.is_some() { moves.looping(state).likeliest_ranges(4) } else { Vec::new() };
        if looping == [(0, u8::MAX)] {
            looping = vec![(0, 0x7F), (0x80, u8::MAX)];
        }
        let others = moves.exits(state).without(ByteSet::of_ranges(&looping));
        let mut targets: BTreeMap<StateId, ByteSet> = BTreeMap::new();
        for byte in others.without(left_out).bytes().filter(|&byte| usize::from(byte) < moves.classes.len()) {
            targets.entry(moves.step(state, byte)).or_default().insert(byte);
        }
        let action = parent.and_then(|_| (self.action)(state));
        // Any token may be the common one. Within a token, each choice makes the rest less likely.
        let share = if parent.is_some() {
            weight / (targets.len() as u64 + u64::from(action.is_some())).max(1)
        } else {
            weight
        };
        self.open.extend(targets.into_iter().map(|(target, bytes)| (share, std::cmp::Reverse(index), target, bytes)));
        self.nodes.push(Node {
            state: self.number[state.index()],
            action,
            looping,
            edges: Vec::new(),
            others,
            is_continued: false,
        });
        self.origins.push((state, parent));
        index
    }
}

fn pattern(bytes: ByteSet) -> String {
    let range =
        |(low, high): (u8, u8)| if low == high { format!("{low:#04X}") } else { format!("{low:#04X}..={high:#04X}") };
    bytes.ranges().into_iter().map(range).collect::<Vec<_>>().join(" | ")
}
