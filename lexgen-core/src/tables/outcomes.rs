//! From the rules to what the table holds for a state that accepts one: an action, or a way to
//! split off trailing context.

use std::collections::HashMap;

use lexgen_runtime::engine::tables::{Split, Trailing};

use super::byte_dfa::Accept;
use super::options::Actions;
use crate::automata::dfa::Dfa;
use crate::automata::groups::{GroupDfa, Purpose};
use crate::automata::nfa::Accepted;
use crate::model::grammar::{Grammar, RuleId};

/// What the table holds for each rule.
pub(super) struct Outcomes {
    /// By rule: its action, or the number of actions plus its index in `trailing`.
    of_rule: Vec<usize>,
    /// The same for each match that is accepted after its end.
    delayed: HashMap<Accepted, usize>,
    /// The number of actions.
    pub actions: usize,
    pub trailing: Vec<Trailing>,
    /// The most threads that the search for the start of a tail can need.
    pub threads: usize,
}

impl Outcomes {
    pub fn new(
        grammar: &Grammar,
        dfa: &Dfa,
        groups: Option<&GroupDfa>,
        actions: &Actions,
    ) -> Outcomes {
        let mut outcomes = Outcomes {
            of_rule: actions.of_rule.clone(),
            delayed: HashMap::new(),
            actions: actions.of_rule.iter().max().map_or(0, |last| last + 1),
            trailing: Vec::new(),
            threads: 0,
        };
        // `thompson` has added a lexical state for the head and one for the tail of each rule that
        // needs a search.
        let mut head_state = grammar.states.len();
        for (rule, id) in grammar.rules.iter().zip((0..).map(RuleId)) {
            let Some(tail) = &rule.trailing else { continue };
            // The cheapest way to split comes first.
            let split = if let Some(length) = tail.fixed_length() {
                Split::Tail(length)
            } else if let Some(length) = rule.pattern.fixed_length() {
                Split::Head(length)
            } else if let Some(group_set) =
                groups.and_then(|groups| groups.group_set(id, Purpose::Split))
            {
                Split::Group(group_set)
            } else {
                debug_assert!(rule.needs_search());
                let tail_state = head_state + 1;
                // No two threads are in the same state of the tail's automaton, and one more is
                // about to start.
                let tail_size = dfa
                    .reachable(dfa.starts_of(tail_state).iter().copied())
                    .len();
                outcomes.threads = outcomes.threads.max(tail_size + 1);
                let search = Split::Search(head_state, tail_state);
                head_state += 2;
                search
            };
            outcomes.of_rule[id.index()] = outcomes.actions + outcomes.trailing.len();
            outcomes.trailing.push(Trailing {
                action: actions.of_rule[id.index()],
                ahead: 0,
                split,
            });
        }
        for &accepted in dfa.accept.iter().flatten() {
            if accepted.ahead > 0 && !outcomes.delayed.contains_key(&accepted) {
                outcomes.add_delayed(accepted, actions);
            }
        }
        outcomes
    }

    fn add_delayed(&mut self, accepted: Accepted, actions: &Actions) {
        let rule = accepted.rule.index();
        let own = self.of_rule[rule].checked_sub(self.actions);
        let split = own.map_or(Split::Tail(0), |index| self.trailing[index].split);
        self.delayed
            .insert(accepted, self.actions + self.trailing.len());
        self.trailing.push(Trailing {
            action: actions.of_rule[rule],
            ahead: accepted.ahead as usize,
            split,
        });
    }

    /// What the table holds for a state that accepts this.
    pub fn of(&self, accepted: Accepted) -> usize {
        match accepted.ahead {
            0 => self.of_rule[accepted.rule.index()],
            _ => self.delayed[&accepted],
        }
    }

    /// What the fast tiers make of each rule.
    pub fn accepts(&self) -> Vec<Accept> {
        let accept = |&outcome: &usize| {
            if outcome < self.actions {
                Accept::Action(outcome)
            } else {
                Accept::Trailing
            }
        };
        self.of_rule.iter().map(accept).collect()
    }
}
