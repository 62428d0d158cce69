//! The rules that a diagram shows, as a grammar of their own.

use super::diagram::DiagramOptions;
use crate::automata::nfa::Accepted;
use crate::diagnostic::{Diagnostic, clip};
use crate::model::grammar::{Grammar, Rule, RuleId};

pub(super) struct Selection {
    /// If one rule or one lexical state was asked for, it has a single lexical state.
    pub grammar: Grammar,
    /// For each rule, its number in the whole grammar and what its accepting states show.
    captions: Vec<(usize, String)>,
}

impl Selection {
    pub fn new(grammar: &Grammar, options: &DiagramOptions) -> Result<Selection, Diagnostic> {
        let state = options
            .state
            .as_deref()
            .map(|name| grammar.state_index(name))
            .transpose()?;
        let is_part = state.is_some() || options.rule.is_some();
        let mut part = grammar.without_rules();
        if is_part {
            part.states.truncate(1);
        }
        let mut captions = Vec::new();
        for (index, rule) in grammar.rules.iter().enumerate() {
            let is_wanted = options.rule.is_none_or(|wanted| wanted.index() == index);
            let is_active = state.map_or(!rule.states.is_empty(), |state| {
                rule.states.contains(&state)
            });
            if !is_wanted || !is_active {
                continue;
            }
            let states = if is_part {
                vec![0]
            } else {
                rule.states.clone()
            };
            part.rules.push(Rule {
                states,
                ..rule.clone()
            });
            let number = index + 1;
            let caption = match grammar.rules.len() {
                1 => String::new(),
                _ => format!("rule {number}: {}", clip(&rule.label(), 24)),
            };
            captions.push((number, caption));
        }
        // The rules that are left have new ids.
        let new_id = |old: &RuleId| {
            let index = captions
                .iter()
                .position(|(number, _)| *number == old.index() + 1)?;
            Some(RuleId(index as u32))
        };
        for rule in &mut part.rules {
            rule.overridden_by = rule.overridden_by.iter().filter_map(new_id).collect();
        }
        Ok(Selection {
            grammar: part,
            captions,
        })
    }

    /// Whether there are several rules, of which one beats longer matches.
    pub fn beats_longer(&self) -> bool {
        let rules = &self.grammar.rules;
        rules.len() > 1 && rules.iter().any(|rule| rule.beats_longer)
    }

    /// The id that one of its rules has in the whole grammar.
    pub fn whole_id(&self, rule: RuleId) -> RuleId {
        RuleId(self.captions[rule.index()].0 as u32 - 1)
    }

    /// The number of the rule that a state accepts, and what the state shows of that.
    pub fn caption(&self, accepted: Accepted, condition: &str) -> (usize, String) {
        let (number, rule) = &self.captions[accepted.rule.index()];
        let back = match accepted.ahead {
            0 => String::new(),
            ahead => format!(" (ended {ahead} back)"),
        };
        (
            *number,
            format!("{rule}{back}{condition}").trim().to_owned(),
        )
    }
}
