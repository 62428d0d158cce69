//! Finds the words of a lexer: tokens that are a whole run of some set of ASCII bytes, as identifiers are.
//!
//! From the start, such runs pass through a finite tree of states, the keywords and their prefixes, and then settle
//! in a state that loops on the set. Listing the tree shows exactly which words do not get that state's action.

use std::collections::HashSet;

use lexgen_runtime::shortcut::WALK;

use super::byteset::{ByteMoves, ByteSet};
use super::shortcut::{Lead, PlainAction, all_exits, common_action};
use crate::automata::StateId;

/// A smaller set is digits or the like. Its runs are not frequent enough to pay for the window.
const FEWEST_WORD_BYTES: u32 = 20;
const MOST_RANGES: usize = 6;
const MOST_SETS: usize = 64;
const MOST_CANDIDATES: usize = 4;
/// A branch deeper than this is taken for a cycle.
const DEEPEST: usize = 64;
/// A tree reaches each state once. Many more visits mean many spellings, too many to list.
const MOST_REVISITS: usize = 200;

#[derive(Default)]
pub(super) struct Words {
    pub ranges: Vec<(u8, u8)>,
    /// Word bytes that start no word, and of which a run is a token of its own.
    pub digit: Vec<(u8, u8)>,
    /// The folded words whose action is not that of their first byte.
    pub keywords: Vec<(Vec<u8>, usize)>,
    /// Bits that are set in each byte of a word before it is looked up.
    pub fold: u8,
    /// What holds for each byte that the words have a say in.
    leads: Vec<(u8, Lead)>,
}

impl Words {
    pub fn applied_to(self, leads: &mut [Lead]) -> Words {
        self.leads.iter().for_each(|&(byte, lead)| leads[usize::from(byte)] = lead);
        self
    }

    fn decided_leads(&self) -> usize {
        self.leads.iter().filter(|lead| lead.1.is_some()).count()
    }
}

/// Of the sets on which an accepting state loops, takes the one that decides the most first bytes.
pub(super) fn find_words(
    moves: &ByteMoves<'_>,
    starts: &[StateId],
    action: PlainAction<'_>,
    skip: Option<usize>,
    with_digits: bool,
) -> Option<Words> {
    let dfa = moves.dfa;
    let mut sets: Vec<ByteSet> = Vec::new();
    for state in dfa.reachable(starts.iter().copied()) {
        if action(state).is_some_and(|action| Some(action) != skip) && dfa.row(state).contains(&state) {
            let set = ByteSet::of_ranges(&moves.looping(state).without(ByteSet::HIGH).likeliest_ranges(MOST_RANGES));
            // Runs that take in blanks are text, and would often outgrow the window.
            if !set.is_empty() && !set.contains(b' ') && !sets.contains(&set) && sets.len() < MOST_SETS {
                sets.push(set);
            }
        }
    }
    sets.sort_by_key(|set| std::cmp::Reverse(set.len()));
    let search =
        |set: ByteSet| Search { moves, action, set, fold: 0, groups: Vec::new(), seen: HashSet::new(), revisits: 0 };
    let with_fold = |set: &ByteSet| {
        let mut search = search(*set);
        let exact = Some(search.words(starts));
        search.fold = 0x20;
        let folded = (search.revisits > 0).then(|| search.words(starts));
        [folded, exact]
    };
    let candidates = sets.iter().filter(|set| set.len() >= FEWEST_WORD_BYTES).take(MOST_CANDIDATES).flat_map(with_fold);
    let mut words = candidates
        .flatten()
        .max_by_key(Words::decided_leads)
        .filter(|words| words.decided_leads() >= FEWEST_WORD_BYTES as usize / 2)?;

    let mut spare = ByteSet::of_ranges(&words.ranges);
    words
        .leads
        .iter()
        .filter(|lead| lead.1.is_some())
        .for_each(|&(byte, _)| spare = spare.without(ByteSet::of_ranges(&[(byte, byte)])));
    let narrower =
        sets.iter().filter(|set| set.without(spare).is_empty() && set.ranges().len() == 1).take(MOST_CANDIDATES);
    let runs =
        narrower.map(|&set| Words { ranges: set.ranges(), leads: search(set).plain_runs(starts), ..Words::default() });
    if let Some(digits) =
        runs.max_by_key(Words::decided_leads).filter(|digits| with_digits && digits.decided_leads() > 0)
    {
        words.digit = digits.ranges;
        words.leads.extend(digits.leads);
    }
    Some(words)
}

struct Search<'a> {
    moves: &'a ByteMoves<'a>,
    action: PlainAction<'a>,
    set: ByteSet,
    /// Bits that are set in each byte before it is compared. With 0x20, a word stands for all its spellings.
    fold: u8,
    /// The bytes of the set, grouped by their folded form.
    groups: Vec<Vec<u8>>,
    seen: HashSet<StateId>,
    revisits: usize,
}

/// The words that start with one group of bytes.
#[derive(Default)]
struct Tree {
    /// The looping state in which all of them settle.
    host: Option<StateId>,
    /// Those that have not settled, with the states that they lead to.
    unsettled: Vec<(Vec<u8>, Vec<StateId>)>,
    revisits: usize,
}

impl Search<'_> {
    /// The tree of each group of first bytes that has one.
    fn trees(&mut self, starts: &[StateId]) -> Vec<(Vec<u8>, Option<Tree>)> {
        let mut bytes: Vec<u8> = self.set.bytes().collect();
        bytes.sort_by_key(|byte| byte | self.fold);
        self.groups = bytes.chunk_by(|a, b| a | self.fold == b | self.fold).map(<[u8]>::to_vec).collect();
        let groups = self.groups.clone();
        let tree = |group: Vec<u8>| {
            let mut tree = Tree::default();
            self.seen.clear();
            let grown = self.grow(&mut tree, &mut vec![group[0] | self.fold], self.after(starts, &group));
            self.revisits += tree.revisits;
            (group, grown.map(|()| tree))
        };
        groups.into_iter().map(tree).collect()
    }

    /// What holds for the first bytes whose runs all have one action, and so need no keywords.
    fn plain_runs(mut self, starts: &[StateId]) -> Vec<(u8, Lead)> {
        let trees = self.trees(starts);
        let lead = |tree: Tree| -> Lead {
            let states: Vec<StateId> = tree.unsettled.into_iter().flat_map(|word| word.1).chain([tree.host?]).collect();
            Some((common_action(&states, self.action)?, all_exits(self.moves, &states).without(self.set)))
        };
        trees.into_iter().map(|(group, tree)| (group[0], tree.and_then(lead))).collect()
    }

    fn words(&mut self, starts: &[StateId]) -> Words {
        let mut leads: Vec<(u8, Lead)> = Vec::new();
        let mut keywords: Vec<(Vec<u8>, usize)> = Vec::new();
        for (group, tree) in self.trees(starts) {
            let lead = tree.and_then(|tree| self.decide(tree, &mut keywords));
            leads.extend(group.iter().map(|&byte| (byte, lead)));
        }
        Words { ranges: self.set.likeliest_ranges(MOST_RANGES), digit: Vec::new(), keywords, fold: self.fold, leads }
    }

    fn after(&self, states: &[StateId], group: &[u8]) -> Vec<StateId> {
        let mut next: Vec<StateId> =
            states.iter().flat_map(|&state| group.iter().map(move |&byte| self.moves.step(state, byte))).collect();
        next.sort_unstable();
        next.dedup();
        next
    }

    /// Lists `word` and the words that start with it. Fails unless they form a small tree around one host.
    fn grow(&mut self, tree: &mut Tree, word: &mut Vec<u8>, states: Vec<StateId>) -> Option<()> {
        if let [state] = states[..]
            && state != StateId::DEAD
            && self.groups.iter().flatten().all(|&byte| self.moves.step(state, byte) == state)
        {
            return (*tree.host.get_or_insert(state) == state).then_some(());
        }
        tree.revisits += usize::from(!states.iter().fold(false, |new, &state| self.seen.insert(state) | new));
        if states.contains(&StateId::DEAD) || word.len() > DEEPEST || tree.revisits > MOST_REVISITS {
            return None;
        }
        for index in 0..self.groups.len() {
            let group = &self.groups[index];
            // Most bytes lead straight to the host.
            if states.iter().all(|&state| group.iter().all(|&byte| Some(self.moves.step(state, byte)) == tree.host)) {
                continue;
            }
            word.push(group[0] | self.fold);
            self.grow(tree, word, self.after(&states, group))?;
            word.pop();
        }
        tree.unsettled.push((word.clone(), states));
        Some(())
    }

    /// Adds the words of `tree` that differ from its host to `keywords`, and returns what holds for the others.
    fn decide(&self, tree: Tree, keywords: &mut Vec<(Vec<u8>, usize)>) -> Lead {
        let host = tree.host?;
        // A quote seldom follows a word unless that is its prefix, as in `r"..."`. Walking whenever one does keeps
        // prefixes out of the keywords.
        let unsettled: Vec<StateId> = tree.unsettled.iter().flat_map(|word| word.1.iter().copied()).collect();
        let prefixed = all_exits(self.moves, &unsettled);
        let quotes = prefixed.without(prefixed.without(ByteSet::of_ranges(&[(b'"', b'#'), (b'\'', b'\'')])));
        let (usual, exits) =
            ((self.action)(host)?, self.moves.exits(host).union(ByteSet::HIGH).union(quotes).without(self.set));
        for (word, states) in tree.unsettled {
            let ends_here = all_exits(self.moves, &states).without(self.set).without(exits).is_empty();
            let action = common_action(&states, self.action).filter(|_| ends_here).unwrap_or(WALK);
            if action != usual {
                keywords.push((word, action));
            }
        }
        Some((usual, exits))
    }
}
