//! Finds the states that only spell keywords, so that direct code can do without them.
//!
//! Under the rules `if` and `[a-z]+`, the state after `i` differs from that of a name in one way
//! only: the text `if` gets another action. So the code may go to the state of a name on `i` too,
//! if it looks the token up afterwards. That state then *stands in* for the other.
//!
//! ```text
//! the DFA                        the code
//! start -i-> 1 -f-> 2: If        start -[a-z]-> 3: Name, unless the text is in {if: If}
//!   all other letters -> 3: Name
//! ```
//!
//! A state can have a stand-in if the two end each match at the same place, and the texts on which
//! their actions differ are few and short. This is read off the DFA, so it does not matter how the
//! rules are spelled.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use lexgen_runtime::engine::scan::direct::LONGEST_KEYWORD;
use lexgen_runtime::engine::scan::keywords as runtime;

use super::hash::{Keyword, KeywordTable};
use crate::automata::StateId;
use crate::tables::byte_dfa::{Accept, ByteDfa};
use crate::tables::byteset::ByteSet;

/// A stand-in goes on with at least this many bytes, as a name does. An operator is no reason for a
/// look-up.
const BYTES_OF_NAME: u32 = 10;

/// Every stand-in needs code, so this bounds the size of that.
const MOST_STAND_INS: usize = 48;

/// The keywords of a lexical state. The default has none.
#[derive(Clone, Debug, Default)]
pub(in crate::tables) struct Keywords {
    /// The state that the code enters in place of each of these.
    replaced: HashMap<StateId, StateId>,
    /// The states in which the code may be while the DFA is in another.
    stand_ins: BTreeMap<StateId, StandIn>,
    table: Option<KeywordTable>,
}

/// How the states that one stands in for differ from it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct StandIn {
    /// One has another action.
    pub ends_keyword: bool,
    /// One may do something else at a character beyond ASCII, as the state after `a` does at `ſ`
    /// under a caseless `as`.
    pub differs_beyond_ascii: bool,
}

/// The state of the DFA, and that of the code.
type Pair = (StateId, StateId);

impl Keywords {
    /// The keywords, unless there are none or they do not fit into a table.
    pub(super) fn find(dfa: &ByteDfa<'_>, lexical_state: usize) -> Option<Keywords> {
        let first_steps = dfa.edges_by(|class| {
            dfa.first_step(lexical_state, class)
                .filter(|&state| state != StateId::DEAD)
        });
        // A keyword has a state of its own, so a set of texts far larger than the DFA is a pattern
        // and no list of words.
        let most_texts = 64 + 4 * dfa.dfa.len();
        let mut search = Search {
            dfa,
            most_texts,
            short: short_states(dfa, lexical_state, &first_steps, most_texts),
            differences: HashMap::new(),
            leads_to_keywords: HashMap::new(),
            chosen: HashSet::new(),
            found: Keywords::default(),
            texts: Vec::new(),
            spare_texts: 4 * most_texts,
        };
        // The first pass chooses the stand-ins, and the second lists the texts on which they have
        // the wrong action.
        if !search.replace_successors(&first_steps) {
            return None;
        }
        let first_pairs = first_steps
            .iter()
            .map(|(&state, &bytes)| ((state, state), bytes))
            .collect();
        search.list_successors(&first_pairs, &mut Keyword::default())?;
        let Search { found, texts, .. } = search;
        let table = if texts.is_empty() {
            None
        } else {
            Some(KeywordTable::new(&texts, dfa.is_utf8())?)
        };
        (found.stand_ins.len() <= MOST_STAND_INS).then_some(Keywords { table, ..found })
    }

    /// The state that the code enters in place of `state`.
    pub(super) fn in_code(&self, state: StateId) -> StateId {
        self.replaced.get(&state).copied().unwrap_or(state)
    }

    /// How the states that `state` stands in for differ from it, if there are any.
    pub(super) fn stand_in(&self, state: StateId) -> Option<StandIn> {
        self.stand_ins.get(&state).copied()
    }

    /// Whether a match that the code ends in `state` may be a keyword, and so has to be looked up.
    pub(super) fn ends_in(&self, state: StateId) -> bool {
        self.stand_in(state)
            .is_some_and(|stand_in| stand_in.ends_keyword)
    }

    pub fn view(&self) -> Option<runtime::Keywords<'_>> {
        self.table.as_ref().map(KeywordTable::view)
    }

    /// The actions of the keywords.
    #[cfg(feature = "analysis")]
    pub fn actions(&self) -> impl Iterator<Item = usize> {
        self.table
            .iter()
            .flat_map(|table| table.used_actions.iter().copied())
    }

    pub(super) fn bytes(&self) -> usize {
        self.table.as_ref().map_or(0, KeywordTable::bytes)
    }
}

/// The states to which only few and short texts lead, with the number of those. Only they can do
/// with a stand-in.
fn short_states(
    dfa: &ByteDfa<'_>,
    lexical_state: usize,
    first_steps: &BTreeMap<StateId, ByteSet>,
    most_texts: usize,
) -> HashMap<StateId, usize> {
    // A key shows neither what came before its text, nor a character beyond ASCII.
    let mut long = Vec::new();
    for &start in dfa.dfa.starts_of(lexical_state) {
        let by_context = |class| {
            dfa.first_step(lexical_state, class)
                .is_none()
                .then(|| dfa.dfa.step(start, class))
        };
        long.extend(dfa.edges_by(by_context).keys());
        long.extend(dfa.wide_step(start));
    }
    let mut texts: HashMap<StateId, usize> = HashMap::new();
    // For each state, the texts of one length that lead to it.
    let mut layer: BTreeMap<StateId, usize> = first_steps
        .iter()
        .map(|(&state, bytes)| (state, bytes.caseless_len()))
        .collect();
    for _ in 0..LONGEST_KEYWORD {
        let mut next_layer: BTreeMap<StateId, usize> = BTreeMap::new();
        for (state, count) in layer {
            let all = texts.entry(state).or_default();
            *all += count;
            if *all > most_texts {
                long.push(state);
                continue;
            }
            long.extend(dfa.wide_step(state));
            for (target, bytes) in dfa.edges(state) {
                *next_layer.entry(target).or_default() += count * bytes.caseless_len();
            }
        }
        layer = next_layer;
    }
    // What is left is longer than a keyword can be. And whatever follows a state that is not short
    // is not short either.
    long.extend(layer.keys());
    for state in dfa.dfa.reachable(long).iter() {
        texts.remove(state);
    }
    texts
}

struct Search<'a> {
    dfa: &'a ByteDfa<'a>,
    /// The most texts that one state may add to the table.
    most_texts: usize,
    /// The answer of `short_states`.
    short: HashMap<StateId, usize>,
    /// The answers of `count_differences`.
    differences: HashMap<Pair, Option<usize>>,
    /// For the short states that were looked at, whether they or a later one are replaced.
    leads_to_keywords: HashMap<StateId, bool>,
    /// The states that replace others, and so have to stay.
    chosen: HashSet<StateId>,
    found: Keywords,
    texts: Vec<Keyword>,
    /// How many more texts may be looked at.
    spare_texts: usize,
}

impl Search<'_> {
    /// Replaces each target of these edges, or else the first states after it that can be. Returns
    /// whether any was.
    fn replace_successors(&mut self, edges: &BTreeMap<StateId, ByteSet>) -> bool {
        let mut is_any_replaced = false;
        for &state in edges.keys() {
            if self.short.contains_key(&state) && !self.leads_to_keywords.contains_key(&state) {
                // A name with a loop is the commonest next state. One of bounded length is a
                // sibling.
                let own_edges = self.dfa.edges(state);
                let mut candidates = [commonest(&own_edges), commonest(edges)]
                    .into_iter()
                    .flatten();
                let leads = candidates.any(|name| self.replace(state, name))
                    || self.replace_successors(&own_edges);
                self.leads_to_keywords.insert(state, leads);
            }
            is_any_replaced |= self.leads_to_keywords.get(&state) == Some(&true);
        }
        is_any_replaced
    }

    /// Lets `name` stand in for `state`, if it can.
    fn replace(&mut self, state: StateId, name: StateId) -> bool {
        let name = self.found.in_code(name);
        let is_free = name != state && !self.chosen.contains(&state);
        let is_like_name = || {
            self.dfa
                .edges(name)
                .values()
                .any(|bytes| bytes.len() >= BYTES_OF_NAME)
        };
        if !is_free || !is_like_name() {
            return false;
        }
        // Each text that leads to the state can go on in each way that differs.
        let texts = self
            .count_differences((state, name))
            .map(|count| count.saturating_mul(self.short[&state]));
        if texts.is_none_or(|texts| texts > self.most_texts) {
            return false;
        }
        self.found.replaced.insert(state, name);
        self.chosen.insert(name);
        true
    }

    /// The number of texts that lead the two to different states, unless those differ in more than
    /// a keyword.
    fn count_differences(&mut self, pair: Pair) -> Option<usize> {
        let (state, name) = pair;
        if state == name {
            return Some(0);
        }
        // The recursion ends, since no path through short states is longer than a keyword.
        if !self.short.contains_key(&state) || name == StateId::DEAD {
            return None;
        }
        if let Some(&known) = self.differences.get(&pair) {
            return known;
        }
        let count = self.sum_differences(pair);
        self.differences.insert(pair, count);
        count
    }

    /// `count_differences` for a pair that is met for the first time.
    fn sum_differences(&mut self, pair: Pair) -> Option<usize> {
        self.keyword_action(pair)?;
        // The empty text is the first.
        let mut sum = 1usize;
        for (next, bytes) in self.successors(pair) {
            let texts = self
                .count_differences(next)?
                .saturating_mul(bytes.caseless_len());
            sum = sum.saturating_add(texts);
        }
        Some(sum)
    }

    /// The pairs that symbols of one byte lead to, the dead ones included.
    fn successors(&self, (state, name): Pair) -> BTreeMap<Pair, ByteSet> {
        self.dfa.edges_by(|class| {
            Some((
                self.dfa.dfa.step(state, class),
                self.dfa.dfa.step(name, class),
            ))
        })
    }

    /// The action that a text needs if it ends in this pair: `Some(None)` if that of the code is
    /// right, and `None` if no look-up can make it right.
    fn keyword_action(&self, (state, name): Pair) -> Option<Option<usize>> {
        let dfa = self.dfa;
        if dfa.dfa.accepts_of(state) == dfa.dfa.accepts_of(name) {
            return Some(None);
        }
        let mut actions = BTreeSet::new();
        for &(class, _) in &dfa.symbol_classes {
            match (
                dfa.accept_before(state, Some(class)),
                dfa.accept_before(name, Some(class)),
            ) {
                (Accept::Nothing, Accept::Nothing) => {}
                // Under `if\b`, the action before a letter is of no account, since the name goes
                // on.
                (Accept::Action(_), Accept::Action(_))
                    if dfa.always(dfa.dfa.step(state, class)).is_some() => {}
                (Accept::Action(action), Accept::Action(_)) => _ = actions.insert(action),
                // A look-up can change the action of a match, but not whether there is one.
                _ => return None,
            }
        }
        // A key has one action, whatever follows it.
        (actions.len() <= 1).then(|| actions.first().copied())
    }

    /// Follows the DFA and the code along these edges, after `text`, and lists the keywords on the
    /// way.
    fn list_successors(
        &mut self,
        edges: &BTreeMap<Pair, ByteSet>,
        text: &mut Keyword,
    ) -> Option<()> {
        for (&(state, next_in_code), &bytes) in edges {
            let name = self.found.in_code(next_in_code);
            let pair = (state, name);
            // The code is in the DFA's own state, and stays so from here on.
            if state == name && self.leads_to_keywords.get(&state) != Some(&true) {
                continue;
            }
            let action = self.keyword_action(pair)?;
            if state != name {
                self.note_stand_in(pair, action.is_some());
            }
            let successors = self.successors(pair);
            for (byte, is_caseless) in bytes.caseless_bytes() {
                self.spare_texts = self.spare_texts.checked_sub(1)?;
                text.bytes.push((byte, is_caseless));
                self.texts.extend(action.map(|action| Keyword {
                    action,
                    ..text.clone()
                }));
                self.list_successors(&successors, text)?;
                text.bytes.pop();
            }
        }
        Some(())
    }

    /// Notes that the code may be in `name` while the DFA is in `state`.
    fn note_stand_in(&mut self, (state, name): Pair, ends_keyword: bool) {
        let dfa = self.dfa;
        let differs = |&class| dfa.dfa.step(state, class) != dfa.dfa.step(name, class);
        let stand_in = self.found.stand_ins.entry(name).or_default();
        stand_in.ends_keyword |= ends_keyword;
        // `keyword_action` has not looked at the contexts that only such characters give.
        stand_in.differs_beyond_ascii |= dfa.is_utf8()
            && (dfa.dfa.alphabet.contexts > 1 || dfa.high_classes.iter().any(differs));
    }
}

/// The target that the most bytes lead to.
fn commonest(edges: &BTreeMap<StateId, ByteSet>) -> Option<StateId> {
    edges
        .iter()
        .max_by_key(|(_, bytes)| bytes.len())
        .map(|(&state, _)| state)
}
