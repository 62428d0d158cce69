//! Tells a lexer's author which tier of the scan takes each rule.

use std::collections::BTreeMap;

use super::byte_dfa::{Accept, ByteDfa};
use super::direct::graph::Target;
use super::direct::{DirectCode, StateCode};
use crate::automata::dfa::Dfa;
use crate::model::grammar::{Grammar, RuleId};

/// A way in which a scanner finds tokens, fastest first. See [`Tiers`].
///
/// ```
/// assert_eq!(lexgen_core::Tier::StraightCode.to_string(), "straight code");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Tier {
    /// Whitespace or a comment that is passed over on the way to the next token.
    Skipped,
    /// Found by bit masks of 64 bytes. No scanner of this release does that.
    #[doc(hidden)]
    Window,
    /// Found by direct code, which is generated for the likeliest states of the DFA.
    StraightCode,
    /// Found by the loop over the DFA's table.
    Table,
}

impl std::fmt::Display for Tier {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Tier::Skipped => "skipped",
            Tier::Window => "window",
            Tier::StraightCode => "straight code",
            Tier::Table => "table",
        })
    }
}

/// How one lexical state is scanned. See [`Compiled::tiers`](crate::Compiled::tiers).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tiers {
    /// Each rule that can win in it, with the fastest tier that finds some of its matches.
    pub rules: Vec<(RuleId, Tier)>,
    /// The rules that keep matches of others out of a faster tier. In this release none does, so
    /// this is empty.
    #[doc(hidden)]
    pub obstacles: Vec<Obstacle>,
}

/// A rule that keeps some matches of another out of a tier. See
/// [`Compiled::tiers`](crate::Compiled::tiers).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Obstacle {
    /// The rule that is in the way.
    pub rule: RuleId,
    /// The rule that is kept out.
    pub slowed: RuleId,
    /// The tier that it is kept out of.
    pub tier: Tier,
    /// The bytes with which those matches start, as a character class.
    pub first_bytes: String,
}

/// The tiers of each lexical state, as a generated scanner has them.
pub(crate) fn tiers(grammar: &Grammar, dfa: &Dfa) -> Vec<Tiers> {
    // Each rule is its own action here, so that an action names its rule.
    let rules = 0..grammar.rules.len();
    let skipped: Vec<usize> = rules
        .clone()
        .filter(|&rule| grammar.rules[rule].does_nothing)
        .collect();
    let accept = |rule: usize| {
        if grammar.rules[rule].trailing.is_some() {
            Accept::Trailing
        } else {
            Accept::Action(rule)
        }
    };
    let bytes = ByteDfa::new(dfa, rules.map(accept).collect(), &skipped);
    let direct = DirectCode::new(&bytes, grammar.states.len());
    let of_state = |lexical_state: usize| {
        let code = direct.states.get(lexical_state);
        let mut tiers = fastest_tiers(&bytes, lexical_state, code);
        let of_fallback = code.map_or(Tier::Table, |_| Tier::StraightCode);
        tiers.extend(
            grammar
                .fallback_of(lexical_state)
                .map(|rule| (rule, of_fallback)),
        );
        Tiers {
            rules: tiers.into_iter().collect(),
            obstacles: Vec::new(),
        }
    };
    (0..grammar.states.len()).map(of_state).collect()
}

fn fastest_tiers(
    bytes: &ByteDfa<'_>,
    lexical_state: usize,
    code: Option<&StateCode>,
) -> BTreeMap<RuleId, Tier> {
    // The table has every rule that can win. Those that some arm of the code ends are faster.
    let states = bytes
        .dfa
        .reachable(bytes.dfa.starts_of(lexical_state).iter().copied());
    let mut tiers: BTreeMap<RuleId, Tier> = states
        .iter()
        .flat_map(|&state| bytes.dfa.rules_of(state))
        .map(|rule| (rule, Tier::Table))
        .collect();
    if let Some(StateCode {
        graph, keywords, ..
    }) = code
    {
        let arms = graph.nodes.iter().flat_map(|node| &node.arms);
        let ended = arms.filter_map(|arm| match arm.target {
            Target::Last(action) => Some(action),
            _ => arm.accept.action(),
        });
        for action in ended.chain(keywords.actions()) {
            let tier = if bytes.skipped.contains(&action) {
                Tier::Skipped
            } else {
                Tier::StraightCode
            };
            tiers.insert(RuleId(action as u32), tier);
        }
    }
    tiers
}
