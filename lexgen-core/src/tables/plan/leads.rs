//! Proves what the candidates are that start with each byte.
//!
//! The runs that start with one byte are counted by length, and by the node of the `RunGraph` that they lead to. For
//! `i`, with the keywords `if` and `int`:
//!
//! ```text
//! length 1   after "i": 1
//! length 2   after "if": 1    after "in": 1    in a name: 61
//! length 3                    after "int": 1   in a name: 3,968
//! length 4                                     in a name: 250,047
//! length 5   the same nodes as before, and so for ever
//! ```
//!
//! The action that most runs have becomes that of the lead. The runs that have another are listed as keywords, as long
//! as they are few. Operators need nothing more: most runs of punctuation are no token, and those that are get listed.

use std::collections::{BTreeMap, HashMap, HashSet};

use lexgen_runtime::plan::LONGEST_CANDIDATE;

use super::super::byte_dfa::ByteDfa;
use super::super::byteset::ByteSet;
use super::graph::{Ending, Neighbours, NodeId, RunGraph, Shape, spellings};
use crate::automata::StateId;

/// The longest key.
const LONGEST_KEYWORD: usize = 16;
/// The length at which the runs vote on the action of their lead, and up to which runs that may be left out are listed.
const TYPICAL_LENGTH: usize = 8;
/// A lead that is proved only for shorter runs than this is not worth its keywords.
const SHORTEST_PROOF: usize = 5;
/// Keywords form a tree, with a node or more for each. A list that is much longer than that is a pattern spelled out.
const SPARE_KEYWORDS: u64 = 200;
/// Only letters have as many spellings as that.
const SPARE_KEYWORDS_WITHOUT_LETTERS: u64 = 12;
const KEYWORDS_PER_NODE: u64 = 4;
/// Bounds the work on one lead.
const MOST_NODES: usize = 50_000;
/// The exits of a node that more runs than this lead to are checked for the whole lead.
const FEW_RUNS: u64 = 4;
/// These seldom follow a word that they do not continue, as `"` continues `r`. So checking them costs the other words
/// of the lead nothing, and keeps prefixes out of the keywords.
const RARE_FOLLOWERS: ByteSet = ByteSet::HIGH.union(ByteSet::of(b"\"#'"));

/// What holds for the candidates that start with one byte.
#[derive(Clone, Debug, Default)]
pub(in super::super) struct Lead {
    /// The action of those that are no keywords. Without one they are walked.
    pub action: Option<usize>,
    /// The same for those that hold only bytes of the narrow set.
    pub narrow_action: Option<usize>,
    /// Whether the byte alone has an action.
    pub is_token: bool,
    /// Whether some keyword starts with it.
    pub has_keywords: bool,
    /// What may follow one without ending the match.
    pub after: Neighbours,
    /// What gives the match another start if it comes before.
    pub before: Neighbours,
    /// The length up to which all this is proved, which may be 0.
    pub longest: usize,
    /// If its runs differ too much to be proved up to a typical length: a state of the commonest, and one of the others.
    pub rivals: Option<[StateId; 2]>,
}

impl Lead {
    /// Whether the plan decides none of its candidates.
    pub fn always_walks(&self) -> bool {
        self.action.is_none() && self.narrow_action.is_none() && !self.has_keywords
    }

    fn action_of(&self, is_narrow: bool) -> Option<usize> {
        if is_narrow { self.narrow_action } else { self.action }
    }
}

/// A candidate whose action is not that of its lead. One of several bytes is folded.
#[derive(Clone, Debug)]
pub(in super::super) struct Keyword {
    pub text: Vec<u8>,
    /// Without one it is walked.
    pub action: Option<usize>,
}

/// What holds for the candidates of one shape.
#[derive(Clone, Debug)]
pub(in super::super) struct Run {
    pub shape: Shape,
    pub leads: Vec<(u8, Lead)>,
    pub keywords: Vec<Keyword>,
    /// Whether several keywords lead to one state, as the spellings of a caseless one do.
    pub has_spellings: bool,
}

/// The number of runs of one length that lead to each node.
type Layer = BTreeMap<NodeId, u64>;

/// What holds for the runs that lead to one node with their first byte.
#[derive(Clone, Default)]
struct Proof {
    lead: Lead,
    /// Keywords of several bytes, without their first.
    keywords: Vec<Keyword>,
    has_spellings: bool,
}

/// What holds for a byte that is a candidate by itself.
pub(super) fn single_byte(dfa: &ByteDfa<'_>, entry: usize, byte: u8) -> Lead {
    if !dfa.symbols().contains(byte) {
        return Lead::default();
    }
    let Ending { action, exits } = Ending::of(dfa, dfa.step(dfa.usual_start(entry), byte), ByteSet::EMPTY);
    let before: Neighbours = other_starts(dfa, entry, byte);
    Lead { action, is_token: action.is_some(), after: exits, before, longest: LONGEST_CANDIDATE, ..Lead::default() }
}

/// What may come before `byte` so that a match does not begin as it usually does.
fn other_starts(dfa: &ByteDfa<'_>, entry: usize, byte: u8) -> Neighbours {
    if dfa.dfa.alphabet.contexts == 1 {
        return Neighbours::default();
    }
    let usual: StateId = dfa.usual_start(entry);
    let differs = |start: StateId| {
        dfa.classes_of(byte).iter().any(|&class| dfa.dfa.step(start, class) != dfa.dfa.step(usual, class))
    };
    let bytes: ByteSet = dfa.may_start(|class| differs(dfa.start_after(entry, Some(class))));
    Neighbours { bytes, edge: differs(dfa.start_after(entry, None)) }
}

impl Run {
    pub fn new(dfa: &ByteDfa<'_>, entry: usize, shape: Shape) -> Run {
        let Shape { first, set, narrow, fold } = shape;
        let (start, mut graph) = (dfa.usual_start(entry), RunGraph::new(dfa, shape));
        let mut run = Run { shape, leads: Vec::new(), keywords: Vec::new(), has_spellings: false };
        let mut proofs: HashMap<NodeId, Proof> = HashMap::new();
        for byte in first.bytes() {
            let group: ByteSet = spellings(byte, fold).intersection(first);
            let classes = group.bytes().flat_map(|byte| dfa.classes_of(byte));
            let node: NodeId =
                graph.node(classes.map(|&class| dfa.dfa.step(start, class)).collect(), narrow.contains(byte));
            let spare: u64 = if byte.is_ascii_alphabetic() || byte == b'_' {
                SPARE_KEYWORDS
            } else {
                SPARE_KEYWORDS_WITHOUT_LETTERS
            };
            let proof: &Proof = proofs.entry(node).or_insert_with(|| prove(&mut graph, node, spare));
            let mut lead = Lead { before: other_starts(dfa, entry, byte), ..proof.lead.clone() };
            let alone: Ending = match dfa.symbols().contains(byte) {
                true => Ending::of(dfa, dfa.step(start, byte), set),
                false => graph.ending(node),
            };
            let action_alone: Option<usize> = alone.action_unless(lead.after).filter(|_| lead.longest > 0);
            let mut keywords: Vec<Keyword> = Vec::new();
            if action_alone != lead.action_of(narrow.contains(byte)) {
                keywords.push(Keyword { text: vec![byte], action: action_alone });
            }
            lead.is_token = action_alone.is_some();
            lead.has_keywords = !keywords.is_empty() || !proof.keywords.is_empty();
            if group.bytes().next() == Some(byte) {
                let whole = |rest: &Keyword| Keyword { text: [&[byte | fold], &rest.text[..]].concat(), ..*rest };
                keywords.extend(proof.keywords.iter().map(whole));
            }
            // Keys are ASCII.
            if byte.is_ascii() {
                run.keywords.extend(keywords);
            } else if lead.has_keywords {
                lead = Lead::default();
            }
            run.has_spellings |= proof.has_spellings;
            run.leads.push((byte, lead));
        }
        run
    }
}

/// Counts the runs from `first` on by length. Also returns whether all longer ones lead to the nodes of the last layer.
fn layers(graph: &mut RunGraph<'_>, first: NodeId) -> (Vec<Layer>, bool) {
    let mut layers: Vec<Layer> = vec![[(first, 1)].into()];
    let mut nodes: usize = 1;
    while layers.len() < LONGEST_CANDIDATE && nodes < MOST_NODES {
        let (last, mut next): (&Layer, Layer) = (&layers[layers.len() - 1], Layer::new());
        for (&node, &runs) in last {
            graph.explore(node);
            // Most edges of a node have one target, so they are added up before the map is touched.
            let mut targets: Vec<(NodeId, u64)> = Vec::new();
            for edge in graph.edges(node) {
                match targets.last_mut() {
                    Some((target, words)) if *target == edge.target => *words += edge.words(),
                    _ => targets.push((edge.target, edge.words())),
                }
            }
            for (target, words) in targets {
                let count: &mut u64 = next.entry(target).or_default();
                *count = count.saturating_add(runs.saturating_mul(words));
            }
        }
        let repeats: bool = next.keys().eq(last.keys());
        nodes += next.len();
        layers.push(next);
        if repeats {
            return (layers, true);
        }
    }
    (layers, false)
}

fn prove(graph: &mut RunGraph<'_>, first: NodeId, spare_keywords: u64) -> Proof {
    let (layers, repeats): (Vec<Layer>, bool) = layers(graph, first);
    let typical: &Layer = &layers[layers.len().min(TYPICAL_LENGTH) - 1];
    let commonest_of = |is_narrow: bool| {
        let nodes = typical.iter().filter(|(node, _)| graph.is_narrow(**node) == is_narrow);
        nodes.max_by_key(|(_, runs)| **runs).map(|(&node, _)| node)
    };
    let commonest: NodeId = commonest_of(false).unwrap_or(first);
    let narrow_action: Option<usize> = commonest_of(true).and_then(|node| graph.ending(node).action);
    let lead = Lead { action: graph.ending(commonest).action, narrow_action, ..Lead::default() };
    let has_action: bool = !lead.always_walks();
    let usual_action = |node: NodeId| lead.action_of(graph.is_narrow(node));

    let mut after: Neighbours = graph.ending(first).exits;
    for (&node, &runs) in layers.iter().flatten() {
        let ending: Ending = graph.ending(node);
        if ending.action.is_some() {
            let is_usual: bool = ending.action == usual_action(node) && (node == commonest || runs > FEW_RUNS);
            let rare = Neighbours { bytes: ending.exits.bytes.intersection(RARE_FOLLOWERS), ..ending.exits };
            after = after.union(if is_usual { ending.exits } else { rare });
        }
    }
    let is_odd = |node: NodeId| graph.ending(node).action_unless(after) != usual_action(node);

    // Lengthens the list of keywords until it has them all, or would be too long.
    let most_length: usize = if has_action { LONGEST_KEYWORD } else { TYPICAL_LENGTH };
    let (mut listed, mut allowance): (usize, u64) = (1, spare_keywords);
    let mut has_spellings: bool = false;
    for layer in &layers[1..] {
        let odd_runs = layer.iter().filter(|(node, _)| is_odd(**node)).map(|(_, &runs)| runs);
        has_spellings |= odd_runs.clone().any(|runs| runs > 1);
        let count: u64 = odd_runs.fold(0, u64::saturating_add);
        allowance += KEYWORDS_PER_NODE * layer.len() as u64;
        if count > allowance || count > 0 && listed >= most_length {
            break;
        }
        allowance -= count;
        listed += 1;
    }
    let first_unlisted: Option<NodeId> =
        layers[listed.min(layers.len() - 1)].keys().copied().find(|&node| is_odd(node));
    let is_complete: bool = listed == layers.len() && repeats && first_unlisted.is_none();
    // A run that is not listed is walked, if the lead has no action.
    let longest: usize = if is_complete || !has_action { LONGEST_CANDIDATE } else { listed };
    let rival: Option<NodeId> = first_unlisted.filter(|_| longest < TYPICAL_LENGTH);
    let rivals: Option<[StateId; 2]> = rival.map(|rival| [graph.state(commonest), graph.state(rival)]);
    if longest < SHORTEST_PROOF {
        return Proof { lead: Lead { rivals, ..Lead::default() }, keywords: Vec::new(), has_spellings };
    }
    let odd_runs: Vec<(Vec<u8>, NodeId)> = list(graph, &layers[..listed], &is_odd);
    let keyword = |(text, node): (Vec<u8>, NodeId)| Keyword { text, action: graph.ending(node).action_unless(after) };
    let lead = Lead { after, longest, rivals, ..lead.clone() };
    Proof { lead, keywords: odd_runs.into_iter().map(keyword).collect(), has_spellings }
}

/// The runs of two bytes or more that end in a wanted node of `layers`, each without its first byte.
fn list(graph: &RunGraph<'_>, layers: &[Layer], is_wanted: &dyn Fn(NodeId) -> bool) -> Vec<(Vec<u8>, NodeId)> {
    // First backwards, to find the nodes of each layer from which there is a way to a wanted one.
    let mut useful: Vec<HashSet<NodeId>> = vec![HashSet::new(); layers.len() + 1];
    for (index, layer) in layers.iter().enumerate().rev() {
        let later: &HashSet<NodeId> = &useful[index + 1];
        let leads_on = |node: NodeId| !later.is_empty() && graph.edges(node).any(|edge| later.contains(&edge.target));
        useful[index] = layer.keys().copied().filter(|&node| is_wanted(node) || leads_on(node)).collect();
    }
    let mut found: Vec<(Vec<u8>, NodeId)> = Vec::new();
    let mut open: Vec<(Vec<u8>, NodeId)> = layers[0].keys().map(|&first| (Vec::new(), first)).collect();
    while let Some((text, node)) = open.pop() {
        for edge in graph.edges(node).filter(|edge| useful[text.len() + 1].contains(&edge.target)) {
            debug_assert!(!edge.bytes.is_empty(), "the runs with non-ASCII text are too many to list");
            open.extend(edge.bytes.iter().map(|&byte| ([&text[..], &[byte]].concat(), edge.target)));
        }
        if !text.is_empty() && is_wanted(node) {
            found.push((text, node));
        }
    }
    found
}
