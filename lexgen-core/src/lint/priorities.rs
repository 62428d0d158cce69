//! The rules that lose to a longer match although their author has asked for them to win, by
//! `priority` or by `beats_longer`.

use std::collections::{HashSet, VecDeque};

use crate::compiled::Compiled;
use crate::diagnostic::{Diagnostic, Lint};
use crate::model::grammar::{Ambiguity, Rule, RuleId};

/// Each rule of an enum that has `priority = ..`, with a lower rule that takes text from it by being
/// longer, if there is one.
pub fn longer_winners(lexer: &Compiled) -> Vec<(RuleId, RuleId)> {
    let rules = &lexer.grammar.rules;
    let with_winner = |(rule, id): (&Rule, RuleId)| {
        let is_lower = |other: &RuleId| rules[other.index()].priority < rule.priority;
        Some((id, longer_winner(lexer, id, is_lower)?))
    };
    (rules.iter().zip((0..).map(RuleId)))
        .filter(|(rule, _)| rule.has_own_priority)
        .filter_map(with_winner)
        .collect()
}

/// A warning for each rule whose `beats_longer` stops no rule, while a higher one is longer.
pub(super) fn nothing_beaten(lexer: &Compiled) -> Vec<Diagnostic> {
    let (grammar, subsets) = (&lexer.grammar, lexer.subset.subsets.as_ref());
    let warning = |(rule, id): (&Rule, RuleId)| {
        // After a lookahead, a rule may also beat a longer match that has ended already.
        let has_effect = rule.forbidden.is_some() || subsets?.stops_others[id.index()];
        if has_effect || rule.allowed.contains(&Lint::NothingBeaten) {
            return None;
        }
        let winner = &grammar.rules[longer_winner(lexer, id, |&other| other != id)?.index()];
        let message = format!(
            "`beats_longer` does nothing for `{}`: the longer `{}` still wins",
            rule.label(),
            winner.label()
        );
        let help = match grammar.ambiguity {
            Ambiguity::SettledByOrder => "it beats only later rules, so move it up".to_owned(),
            Ambiguity::Refused => format!(
                "it beats only rules of lower priority, so add `priority = {}`",
                winner.priority.saturating_add(1)
            ),
        };
        let warning = Diagnostic::warning(Lint::NothingBeaten, message);
        Some(warning.at(rule.span).help(help))
    };
    (grammar.rules.iter().zip((0..).map(RuleId)))
        .filter(|(rule, _)| rule.beats_longer)
        .filter_map(warning)
        .collect()
}

/// The wanted rule that wins soonest after a match of `rule`.
fn longer_winner(
    lexer: &Compiled,
    rule: RuleId,
    is_wanted: impl Fn(&RuleId) -> bool,
) -> Option<RuleId> {
    let dfa = &lexer.minimal;
    let mut open = VecDeque::from(dfa.reachable_in(lexer.grammar.states.len()));
    open.retain(|&state| dfa.rules_of(state).any(|winner| winner == rule));
    let mut seen = HashSet::new();
    while let Some(state) = open.pop_front() {
        for target in dfa.targets(state).filter(|&target| seen.insert(target)) {
            if let Some(rule) = dfa.rules_of(target).find(&is_wanted) {
                return Some(rule);
            }
            open.push_back(target);
        }
    }
    None
}
