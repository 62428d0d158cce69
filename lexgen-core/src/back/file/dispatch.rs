//! From all actions of a spec to methods, and to the numbers by which the tables call them.

use std::collections::HashMap;

use super::action::{Action, Tokens, read_action};
use super::declarations::Declarations;
use super::slips::Slips;
use super::template::Template;
use crate::Compiled;
use crate::diagnostic::{Diagnostic, Span, clip};
use crate::files::sources::Sources;
use crate::front::spec::Spec;

pub(super) struct Actions {
    pub numbers: crate::tables::Actions,
    /// The match arms of the actions that are a constant token. They have the lowest numbers.
    constants: Vec<String>,
    arms: Vec<String>,
    /// The actions of the rules with groups, which come after all others.
    grouped: Vec<GroupedAction>,
    end_arms: Vec<String>,
    methods: Vec<String>,
}

/// An action that notes the groups of a rule, and then runs what the rule says.
struct GroupedAction {
    number: usize,
    rule: usize,
    call: String,
}

impl Actions {
    pub fn new(
        spec: &Spec,
        sources: &Sources,
        declarations: &Declarations,
        errors: &mut Vec<Diagnostic>,
    ) -> Actions {
        let tokens = match &declarations.token_type {
            Some(_) => Tokens::Kept,
            None if spec.options.standalone.is_some() => Tokens::Dropped,
            None => Tokens::Undeclared,
        };
        let slips = Slips::new(spec, sources, declarations);
        let mut read = |span: Span| {
            read_action(sources, span, tokens, &slips)
                .map_err(|error| errors.push(error))
                .unwrap_or(Action::Skip)
        };

        // Each distinct action, with the names of its rules.
        let mut actions: Vec<(Action, Vec<String>)> = Vec::new();
        let mut known: HashMap<Span, usize> = HashMap::new();
        let mut of_rule: Vec<Option<usize>> = Vec::new();
        for (rule, code) in spec.grammar.rules.iter().zip(&spec.code) {
            of_rule.push(code.action.map(|span| {
                let index = *known.entry(span).or_insert_with(|| {
                    actions.push((read(span), Vec::new()));
                    actions.len() - 1
                });
                actions[index].1.push(rule.label());
                index
            }));
        }

        let skip = actions
            .iter()
            .filter(|action| matches!(action.0, Action::Constant(..)))
            .count();
        let (mut constants, mut arms, mut methods): (Vec<String>, Vec<String>, Vec<String>) =
            (Vec::new(), Vec::new(), Vec::new());
        let mut number = |(action, comments): &(Action, Vec<String>)| match action {
            Action::Skip => skip,
            Action::Constant(token, place) => {
                let pattern = if constants.len() + 1 == skip {
                    "_".to_owned()
                } else {
                    constants.len().to_string()
                };
                constants.push(format!(
                    "            {pattern} => {token}, // {place}: {}",
                    clip(&comments.join(" | "), 60)
                ));
                constants.len() - 1
            }
            Action::Code(body) => {
                let number = skip + 1 + arms.len();
                arms.push(format!(
                    "            {number} => self.yy_action_{number}(),"
                ));
                methods.push(method(&format!("yy_action_{number}"), comments, body));
                number
            }
        };
        let numbers: Vec<usize> = actions.iter().map(&mut number).collect();

        let mut end_method = |name: &str, what: &str, span: Span| {
            let body = match read(span) {
                Action::Skip => String::new(),
                Action::Constant(token, place) => {
                    format!("        return yy::Ok(yy::Some({token})); // {place}")
                }
                Action::Code(body) => body,
            };
            methods.push(method(name, &[what.to_owned()], &body));
        };
        let mut end_arms: Vec<String> = Vec::new();
        for (index, &span) in spec.options.eof.iter().enumerate() {
            end_method(&format!("yy_eof_{index}"), "%eof", span);
            end_arms.push(format!(
                "                _ if self.yy_first_end({}) => self.yy_eof_{index}(),",
                end_arms.len()
            ));
        }
        for (index, rule) in spec.end_rules.iter().enumerate() {
            end_method(&format!("yy_end_{index}"), "<<EOF>>", rule.code);
            let states: Vec<String> = rule
                .states
                .iter()
                .map(|&state| format!("yy::LexicalState::{}", spec.grammar.states[state].name))
                .collect();
            end_arms.push(format!(
                "                {} if self.yy_first_end({}) => self.yy_end_{index}(),",
                states.join(" | "),
                end_arms.len()
            ));
        }
        let mut of_rule: Vec<usize> = of_rule
            .into_iter()
            .map(|action| action.map_or(skip, |action| numbers[action]))
            .collect();
        let mut grouped: Vec<GroupedAction> = Vec::new();
        for (rule, action) in of_rule.iter_mut().enumerate() {
            if !spec.grammar.rules[rule].groups.is_empty() && *action != skip {
                let call: String = if *action < skip {
                    format!("yy::Ok(Self::yy_constant({action}))")
                } else {
                    format!("self.yy_action_{action}()")
                };
                *action = skip + 1 + arms.len() + grouped.len();
                grouped.push(GroupedAction {
                    number: *action,
                    rule,
                    call,
                });
            }
        }
        Actions {
            numbers: crate::tables::Actions::with_skip(of_rule, skip),
            constants,
            arms,
            grouped,
            end_arms,
            methods,
        }
    }

    pub fn fill(&self, template: &mut Template, compiled: &Compiled) {
        let arm = |GroupedAction { number, rule, call }: &GroupedAction| {
            let division: usize = compiled.group_set(*rule)?;
            Some(format!(
                "            {number} => {{ self.yy_cursor.note_groups({division}); {call} }}"
            ))
        };
        let arms: Vec<String> = self
            .arms
            .iter()
            .cloned()
            .chain(self.grouped.iter().filter_map(arm))
            .collect();
        template.flag("groups", !self.grouped.is_empty());
        template
            .flag("constants", !self.constants.is_empty())
            .set("constants", self.constants.join("\n"));
        template
            .set("skip", self.constants.len().to_string())
            .set("arms", arms.join("\n"));
        template
            .flag("ends", !self.end_arms.is_empty())
            .set("end_arms", self.end_arms.join("\n"))
            .set("end_count", self.end_arms.len().to_string());
        template
            .flag("actions", !self.methods.is_empty())
            .set("actions", self.methods.join("\n\n"));
    }
}

fn method(name: &str, comments: &[String], body: &str) -> String {
    let (comments, body) = (
        comments.join("\n    // "),
        if body.is_empty() {
            String::new()
        } else {
            format!("{body}\n")
        },
    );
    format!(
        "    // {comments}\n    #[inline]\n    fn {name}(&mut self) -> YyOutcome<'s> {{\n{body}        yy::Ok(yy::None)\n    }}"
    )
}
