//! From the syntax of a flex file to the rules of a grammar over bytes.

use super::syntax::Flex;
use super::syntax::{Class, Expr, Item, RulePattern};
use crate::diagnostic::{Diagnostic, Lint, Span};
use crate::files::sources::Sources;
use crate::model::charset::CharSet;
use crate::model::grammar::{Grammar, Move, Rule};
use crate::model::limits::Limit;
use crate::model::look::Look;
use crate::model::pattern::Pattern;
use crate::syntax::action::{end_action, with_action};
use crate::syntax::code::CodeSyntax;
use crate::syntax::statements::{self, StateChange};

const LINE_FEED: u32 = 0x0A;

impl Class {
    pub fn bytes(&self) -> CharSet {
        match self {
            Class::Members { is_negated, ranges } => {
                let members =
                    CharSet::new(ranges.iter().map(|&(low, high)| (low.into(), high.into())));
                if *is_negated {
                    CharSet::up_to(0xFF).difference(&members)
                } else {
                    members
                }
            }
            Class::Difference(left, right) => left.bytes().difference(&right.bytes()),
            Class::Union(left, right) => left.bytes().union(&right.bytes()),
        }
    }
}

impl Expr {
    pub fn lower(&self) -> Pattern {
        let cases = |byte: &u8| {
            CharSet::of(&[
                byte.to_ascii_lowercase().into(),
                byte.to_ascii_uppercase().into(),
            ])
        };
        match self {
            Expr::Text {
                bytes,
                caseless: true,
                ..
            } => Pattern::concat(bytes.iter().map(cases).map(Pattern::class).collect()),
            Expr::Text { bytes, .. } => Pattern::literal(bytes.iter().map(|&byte| byte.into())),
            Expr::Class(class) => Pattern::class(class.bytes()),
            Expr::Dot {
                matches_line_feed: true,
            } => Pattern::class(CharSet::up_to(0xFF)),
            Expr::Dot { .. } => {
                Pattern::class(CharSet::up_to(0xFF).difference(&CharSet::of(&[LINE_FEED])))
            }
            Expr::Name(expansion) => expansion.pattern.clone(),
            Expr::Group(inner) => inner.lower(),
            Expr::Concat(parts) => Pattern::concat(parts.iter().map(Expr::lower).collect()),
            Expr::Union(parts) => Pattern::union(parts.iter().map(Expr::lower).collect()),
            Expr::Repeat(body, min, max) => body.lower().repeat(*min, *max),
        }
    }
}

impl RulePattern {
    fn lower(&self, name: &str) -> Rule {
        let mut pattern = self.head.lower();
        if self.line_start {
            pattern = Pattern::concat(vec![Pattern::look(Look::after_line_feed()), pattern]);
        }
        let trailing = self
            .tail
            .as_ref()
            .map(Expr::lower)
            .or(self.line_end.then(|| Pattern::literal([LINE_FEED])));
        Rule {
            trailing,
            ..Rule::new(name, pattern)
        }
    }
}

impl Flex {
    /// Fills in the rules of the grammar. An `<<EOF>>` rule keeps its number, as a rule that is
    /// active nowhere.
    pub(super) fn lower(&mut self, sources: &Sources) {
        let actions = self.actions();
        let written = self.lines.iter_mut().filter_map(|line| {
            if let Item::Rule(rule) = &mut line.item {
                Some(rule)
            } else {
                None
            }
        });
        for (written, action) in written.zip(actions) {
            if action.is_none() && self.diagnostics.is_empty() {
                let message = "the `|` of this rule stands for the action of the next rule, \
                    but no rule follows";
                self.diagnostics
                    .push(Diagnostic::error(message).at(written.span));
            }
            let code = action.map_or("", |span| sources.text(span));
            let words = CodeSyntax::CAndJava.words(code);
            // With `REJECT`, a rule that loses can still run.
            if words.contains(&"REJECT") && self.grammar.allowed.is_empty() {
                self.grammar.allowed.push(Lint::NeverMatch);
            }
            let rule = match &mut written.pattern {
                Some(pattern) => {
                    pattern.forbid_empty_match(self.grammar.limits.of(Limit::NfaStates));
                    let name: Vec<&str> =
                        sources.text(written.span).lines().map(str::trim).collect();
                    let rule = Rule {
                        states: written.states.clone(),
                        ..pattern.lower(&name.join(" "))
                    };
                    with_c_action(rule, code, &words, &self.grammar)
                }
                None => {
                    // Without a list, it is for the states that have no such rule so far.
                    if written.states.is_empty() {
                        written.states.extend(0..self.grammar.states.len());
                    }
                    for &state in &written.states {
                        self.grammar.states[state]
                            .end_action
                            .get_or_insert_with(|| end_action(&words));
                    }
                    Rule::end_of_input()
                }
            };
            self.grammar.rules.push(Rule {
                span: Some(written.span),
                ..rule
            });
        }
    }

    /// The code that each rule runs.
    pub fn actions(&self) -> Vec<Option<Span>> {
        let mut actions: Vec<Option<Span>> = self
            .rules()
            .map(|rule| (!rule.is_shared).then_some(rule.action))
            .collect();
        // A rule with `|` takes the action of the next, which is settled by then.
        for index in (1..actions.len()).rev() {
            actions[index - 1] = actions[index - 1].or(actions[index]);
        }
        actions
    }
}

fn with_c_action(rule: Rule, code: &str, words: &[&str], grammar: &Grammar) -> Rule {
    let known = |change: StateChange<'_>| match change {
        StateChange::Begin(name) => grammar.find_state(name).map(Move::Begin),
        StateChange::Push(name) => grammar.find_state(name).map(Move::Push),
        StateChange::Pop => Some(Move::Pop),
    };
    let moves: Vec<Move> = statements::unconditional_changes(code)
        .into_iter()
        .filter_map(known)
        .collect();
    let calls = words
        .iter()
        .filter(|word| matches!(**word, "BEGIN" | "yy_push_state" | "yy_pop_state"))
        .count();
    with_action(rule, words, moves, calls)
}
