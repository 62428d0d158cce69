//! Tells a lexer's author which tier of the scan takes each rule, and what keeps rules out of a faster one.

use std::collections::{BTreeMap, BTreeSet};

use super::byte_dfa::{Accept, ByteDfa};
use super::byteset::ByteSet;
use super::fast::{FastTiers, StateTiers};
use super::options::{Actions, Optimizations};
use super::plan::choice::Plan;
use super::plan::cost::chance_decided;
use crate::automata::StateId;
use crate::automata::dfa::Dfa;
use crate::model::grammar::{Grammar, RuleId};

/// A lead whose candidates are decided less often than this is worth a word.
const SELDOM_DECIDED: f64 = 0.45;

/// A way in which a scanner finds tokens, fastest first. See [`Tiers`].
///
/// ```
/// assert_eq!(lexgen_core::Tier::StraightCode.to_string(), "straight code");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Tier {
    /// Whitespace that is passed over on the way to the next token.
    Skipped,
    /// Found by bit masks of 64 bytes and a look-up, without a branch on the text.
    Window,
    /// Found by code that was generated for the first states of the DFA.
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
    /// What keeps matches out of a faster tier.
    pub obstacles: Vec<Obstacle>,
}

/// A rule that keeps some matches of another out of a tier. See [`Compiled::tiers`](crate::Compiled::tiers).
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
    let skipped: Vec<usize> = rules.clone().filter(|&rule| grammar.rules[rule].does_nothing).collect();
    let actions = Actions { of_rule: rules.clone().collect(), skip: None, skipped };
    let accept =
        |rule: usize| if grammar.rules[rule].trailing.is_some() { Accept::Trailing } else { Accept::Action(rule) };
    let bytes = ByteDfa::new(dfa, rules.map(accept).collect(), &actions.skipped, grammar.token_limit.is_some());
    let columns: Vec<usize> = (0..dfa.alphabet.len()).collect();
    let fast = FastTiers::new(&bytes, &columns, grammar.states.len(), &actions, Optimizations::default());
    let of_state = |entry: usize| Tiers {
        rules: fastest_tiers(&bytes, entry, fast.states.get(entry)),
        obstacles: fast.states.get(entry).map(|state| obstacles(&bytes, entry, &state.plan)).unwrap_or_default(),
    };
    (0..grammar.states.len()).map(of_state).collect()
}

fn rules_of(dfa: &Dfa, state: StateId) -> impl Iterator<Item = RuleId> {
    dfa.accepts_of(state).iter().flatten().copied()
}

fn fastest_tiers(bytes: &ByteDfa<'_>, entry: usize, fast: Option<&StateTiers>) -> Vec<(RuleId, Tier)> {
    let states: Vec<StateId> = bytes.dfa.reachable(bytes.dfa.starts_of(entry).iter().copied());
    let mut tiers: BTreeMap<RuleId, Tier> =
        states.iter().flat_map(|&state| rules_of(bytes.dfa, state)).map(|rule| (rule, Tier::Table)).collect();
    if let Some(StateTiers { plan, straight, .. }) = fast {
        let coded = straight.nodes.iter().flat_map(|node| &node.arms).filter_map(|arm| arm.accept.action());
        let planned = plan
            .leads
            .iter()
            .flat_map(|lead| [lead.action, lead.narrow_action])
            .chain(plan.keywords.iter().map(|keyword| keyword.action));
        let blank =
            plan.blanks.bytes.bytes().filter_map(|byte| bytes.always(bytes.step(bytes.usual_start(entry), byte)));
        // A faster tier comes later, and replaces a slower one.
        let mut set = |action: usize, tier: Tier| _ = tiers.insert(RuleId(action as u32), tier);
        coded.for_each(|action| set(action, Tier::StraightCode));
        planned.flatten().filter(|_| !plan.runs.is_empty()).for_each(|action| set(action, Tier::Window));
        blank.for_each(|action| set(action, Tier::Skipped));
    }
    tiers.into_iter().collect()
}

fn obstacles(bytes: &ByteDfa<'_>, entry: usize, plan: &Plan) -> Vec<Obstacle> {
    let (dfa, start) = (bytes.dfa, bytes.usual_start(entry));
    // The nearest rule, other than `slowed`, that some of `states` may go on to.
    let other_rule = |states: Vec<StateId>, slowed: RuleId| {
        dfa.reachable(states).into_iter().flat_map(|state| rules_of(dfa, state)).find(|&rule| rule != slowed)
    };
    let mut found: BTreeMap<(RuleId, RuleId, Tier), ByteSet> = BTreeMap::new();
    for byte in ByteSet::ASCII.without(plan.blanks.bytes).bytes() {
        let (lead, first) = (&plan.leads[usize::from(byte)], bytes.step(start, byte));
        let after = |state: StateId, exits: ByteSet| -> Vec<StateId> {
            exits.intersection(ByteSet::ASCII).bytes().map(|byte| bytes.step(state, byte)).collect()
        };
        let (usual, in_the_way, tier): (StateId, Vec<StateId>, Tier) =
            if bytes.skips(first) && ByteSet::WHITESPACE.contains(byte) {
                let other_starts = dfa.starts_of(entry).iter().map(|&start| bytes.step(start, byte));
                (first, other_starts.collect(), Tier::Skipped)
            } else if let Some([usual, rival]) = lead.rivals {
                (usual, vec![rival], Tier::Window)
            } else if !plan.runs.is_empty() && chance_decided(byte, lead, plan.run_of(byte)) < SELDOM_DECIDED {
                let exits: ByteSet = if lead.action.is_some() { lead.after.bytes } else { bytes.exits(first) };
                (first, after(first, exits), Tier::Window)
            } else {
                continue;
            };
        let slowed: BTreeSet<RuleId> = rules_of(dfa, usual).collect();
        if let Some((rule, slowed)) = slowed.first().and_then(|&slowed| Some((other_rule(in_the_way, slowed)?, slowed)))
        {
            found.entry((rule, slowed, tier)).or_default().insert(byte);
        }
    }
    let obstacle = |((rule, slowed, tier), first): ((RuleId, RuleId, Tier), ByteSet)| Obstacle {
        rule,
        slowed,
        tier,
        first_bytes: format!("{first:?}"),
    };
    found.into_iter().map(obstacle).collect()
}
