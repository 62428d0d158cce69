//! Decides among the matches that one walk has found.
//!
//! Usually they all end where the walk is, and the best rule wins. Two things make it harder. A
//! rule with a negative lookahead is known to match only some symbols after its end. And a rule
//! with `beats_longer` puts longer matches of lower rules out of the contest.
//!
//! ```text
//! 1: "a" (?! "bcd")   with beats_longer
//! 2: "ab"
//!
//! a b      rule 2 matches, and leads
//! a b x    rule 1 turns out to have matched 2 symbols back, and wins although it is shorter
//! ```

use std::cmp::Reverse;

use super::nfa::{Accepted, Nfa};
use crate::model::grammar::{Ambiguity, RuleId};

/// The result of `judge`. Its lists are kept from one call to the next, to spare allocations.
#[derive(Default)]
pub(crate) struct Contest {
    /// The best match of each length that is still in the contest, the shortest first.
    pub leaders: Vec<Accepted>,
    /// Each rule that has lost to one of the same length, and that one.
    pub losses: Vec<(RuleId, RuleId)>,
    /// The highest of the rules with `beats_longer` that have matched.
    stopper: Option<RuleId>,
    rivals: Vec<RuleId>,
}

impl Contest {
    /// Judges `matches`, which all have the same start.
    pub fn judge(&mut self, nfa: &Nfa, matches: &mut [Accepted]) {
        self.leaders.clear();
        self.losses.clear();
        self.stopper = None;
        matches.sort_unstable_by_key(|found| Reverse(found.ahead));
        for same_length in matches.chunk_by(|a, b| a.ahead == b.ahead) {
            self.rivals.clear();
            for found in same_length {
                if self.stopper_of(nfa, found.rule).is_none() {
                    self.rivals.push(found.rule);
                }
            }
            // A rule beats longer matches even where another takes its own.
            let stoppers = self.rivals.iter().copied();
            let stoppers = stoppers.filter(|rule| nfa.rules[rule.index()].beats_longer);
            self.stopper = best(nfa, stoppers.chain(self.stopper));
            drop_overridden(nfa, &mut self.rivals);
            let Some(rule) = best(nfa, self.rivals.iter().copied()) else {
                continue;
            };
            let ahead = same_length[0].ahead;
            self.leaders.push(Accepted { rule, ahead });
            let losers = self.rivals.iter().filter(|&&rival| rival != rule);
            self.losses.extend(losers.map(|&loser| (loser, rule)));
        }
    }

    /// The longest match that is left.
    pub fn winner(&self) -> Option<Accepted> {
        self.leaders.last().copied()
    }

    /// The rule with `beats_longer` that has matched, if `rule` is too low to win by going on.
    #[inline]
    pub fn stopper_of(&self, nfa: &Nfa, rule: RuleId) -> Option<RuleId> {
        let stopper = self.stopper?;
        let is_lower = match nfa.ambiguity {
            Ambiguity::SettledByOrder => rank(nfa, rule) < rank(nfa, stopper),
            Ambiguity::Refused => rank(nfa, rule).0 < rank(nfa, stopper).0,
        };
        is_lower.then_some(stopper)
    }
}

/// Removes from rules that match the same text each that another of them overrides.
fn drop_overridden(nfa: &Nfa, rules: &mut Vec<RuleId>) {
    let overriders = |rule: &RuleId| &nfa.rules[rule.index()].overridden_by;
    if rules.iter().any(|rule| !overriders(rule).is_empty()) {
        let all = rules.clone();
        rules.retain(|rule| !overriders(rule).iter().any(|other| all.contains(other)));
    }
}

fn best(nfa: &Nfa, rules: impl Iterator<Item = RuleId>) -> Option<RuleId> {
    rules.max_by_key(|&rule| rank(nfa, rule))
}

/// The higher priority is the better, and then the earlier rule.
fn rank(nfa: &Nfa, rule: RuleId) -> (usize, Reverse<RuleId>) {
    (nfa.rules[rule.index()].priority, Reverse(rule))
}
