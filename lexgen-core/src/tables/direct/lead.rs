//! The short cuts at the start of a match, which spare most tokens the jump through a table of
//! first bytes.
//!
//! Such a jump is mispredicted about every other time. So a space is passed after one test, a name
//! is told by another, and all tokens of one byte share a third.

use lexgen_runtime::engine::scan::direct as runtime;

use super::graph::{Graph, Target};
use super::keywords::Keywords;
use crate::tables::byte_dfa::ByteDfa;
use crate::tables::byteset::ByteSet;
use crate::tables::numbers::Numbers;
use crate::tables::sets::{SetId, Sets};

/// An edge whose bytes have this share among those of a text gets a test of its own.
const COMMON: f64 = 0.2;

/// With fewer tokens of one byte than this, their table is no quicker than their branches.
const FEWEST_SINGLES: usize = 3;

/// The bit of `Singles::exits` for the set of all bytes.
const ALWAYS: u8 = 1;

/// The short cuts of one lexical state, in the order in which the code tries them.
#[derive(Clone, Debug, Default)]
pub(in crate::tables) struct Lead {
    pub space: Option<Space>,
    /// The bytes of the commonest edge from the start, and its node.
    pub common: Option<(SetId, usize)>,
    pub singles: Option<Singles>,
}

/// A space that can be dropped before a match.
#[derive(Clone, Copy, Debug)]
pub(in crate::tables) struct Space {
    /// The action that skips it.
    pub action: usize,
    /// The next bytes before which it cannot, since the match goes on, as with another space under
    /// `\s+`.
    pub exits: Option<SetId>,
}

/// See the runtime's `Singles`.
#[derive(Clone, Debug)]
pub(in crate::tables) struct Singles {
    actions: Numbers,
    exits: [u8; 256],
    follows: Option<[u8; 256]>,
}

impl Lead {
    pub(super) fn new(
        dfa: &ByteDfa<'_>,
        lexical_state: usize,
        graph: &Graph,
        keywords: &Keywords,
        sets: &mut Sets,
    ) -> Lead {
        let edges = graph.nodes[0]
            .arms
            .iter()
            .filter_map(|arm| match arm.target {
                Target::Node(node) => Some((arm.bytes.intersection(dfa.symbols()), node)),
                _ => None,
            });
        // Whitespace does not count, or a lexer that skips it would take its blanks for names.
        let common = edges
            .map(|(bytes, node)| (bytes.without(ByteSet::WHITESPACE).frequency(), bytes, node))
            .filter(|&(frequency, ..)| frequency >= COMMON)
            .max_by(|(a, ..), (b, ..)| a.total_cmp(b));
        // Without names it is no source code but data, which is regular enough for branches to be
        // predicted.
        let Some((_, bytes, node)) = common else {
            return Lead::default();
        };
        Lead {
            space: Space::find(dfa, lexical_state, sets),
            common: Some((sets.add(bytes), node)),
            singles: Singles::find(dfa, graph, keywords),
        }
    }

    /// Whether the lexical state has no names, and so is taken to read regular data.
    pub fn is_data(&self) -> bool {
        self.common.is_none()
    }

    pub(super) fn bytes(&self) -> usize {
        let of_singles =
            |singles: &Singles| singles.actions.bytes() + 256 + singles.follows.map_or(0, |_| 256);
        self.singles.as_ref().map_or(0, of_singles)
    }
}

impl Space {
    fn find(dfa: &ByteDfa<'_>, lexical_state: usize, sets: &mut Sets) -> Option<Space> {
        let start = dfa.usual_start(lexical_state);
        let state = dfa.step(start, b' ');
        // The short cut does not look at what came before the space.
        let is_same_everywhere = dfa
            .dfa
            .starts_of(lexical_state)
            .iter()
            .all(|&start| dfa.step(start, b' ') == state);
        if !is_same_everywhere || !dfa.skips(state) {
            return None;
        }
        let action = dfa.always(state)?;
        let exits = dfa.exits(state);
        Some(Space {
            action,
            exits: (!exits.is_empty()).then(|| sets.add(exits)),
        })
    }
}

impl Singles {
    /// The table of the bytes that are a whole token unless certain bytes follow, if there are
    /// enough of them.
    fn find(dfa: &ByteDfa<'_>, graph: &Graph, keywords: &Keywords) -> Option<Singles> {
        // A byte is a token if its `exits` and the `follows` of the next byte have no bit in
        // common. A byte that is no such token keeps `ALWAYS`, which every next byte has.
        let mut actions = [0; 256];
        let mut exits = [ALWAYS; 256];
        let mut follows = [ALWAYS; 256];
        let mut count = 0;
        let mut exit_sets = Vec::new();
        for arm in &graph.nodes[0].arms {
            let (action, next_bytes) = match arm.target {
                Target::Last(action) => (Some(action), ByteSet::EMPTY),
                Target::Node(node) => {
                    let state = graph.nodes[node].state;
                    // Its token may be a keyword, and so needs the look-up.
                    if keywords.stand_in(state).is_some() {
                        continue;
                    }
                    (dfa.always(state), dfa.exits(state))
                }
                _ => continue,
            };
            // A number or a name of one byte is best left to the code of the longer ones. But
            // blanks are mostly one space.
            let is_word = arm.bytes.intersection(dfa.symbols()).is_subset(next_bytes)
                && arm.bytes.len() > 1
                && !arm.bytes.contains(b' ');
            let Some(action) = action.filter(|action| !dfa.skipped.contains(action) && !is_word)
            else {
                continue;
            };
            let mut bit = 0;
            if !next_bytes.is_empty() {
                if !exit_sets.contains(&next_bytes) {
                    exit_sets.push(next_bytes);
                }
                // Sets that share a bit only send more tokens the long way.
                bit = 2 << (exit_sets.iter().position(|&set| set == next_bytes)? % 7);
                for byte in next_bytes.bytes() {
                    follows[usize::from(byte)] |= bit;
                }
            }
            for byte in arm.bytes.intersection(dfa.symbols()).bytes() {
                actions[usize::from(byte)] = action;
                exits[usize::from(byte)] = bit;
            }
            count += 1;
        }
        let follows = (!exit_sets.is_empty()).then_some(follows);
        (count >= FEWEST_SINGLES).then(|| Singles {
            actions: Numbers::new(actions),
            exits,
            follows,
        })
    }

    pub fn view(&self) -> runtime::Singles<'_> {
        runtime::Singles {
            actions: self.actions.view(),
            exits: &self.exits,
            follows: self.follows.as_ref(),
        }
    }
}
