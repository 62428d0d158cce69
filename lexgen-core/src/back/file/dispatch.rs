//! Numbers the actions of a spec. The tables give those numbers, and the scanner matches on them.
//!
//! The constants come first, so that one comparison finds them all. Next is the one number of all
//! actions that do nothing. Then come the actions with code, the rules with groups, and the actions
//! for the end of input.

use std::collections::HashMap;

use super::action::{Action, Tokens, read_action};
use super::declarations::Declarations;
use super::slips::Slips;
use crate::diagnostic::{Diagnostic, Span, clip};
use crate::files::sources::Sources;
use crate::front::spec::Spec;

/// All actions of a spec, by kind.
pub(super) struct Actions {
    /// The number of each rule's action.
    pub numbers: crate::tables::Actions,
    /// By number.
    pub constants: Vec<Constant>,
    pub methods: Vec<ActionMethod>,
    pub grouped: Vec<GroupedAction>,
    /// In the order in which they are tried.
    pub ends: Vec<EndMethod>,
    /// The body of a method for each block of `%each`. The action of each rule calls them first.
    pub preludes: Vec<String>,
}

/// An action that only names its token.
pub(super) struct Constant {
    pub token: String,
    /// Its place in the spec, and its rules.
    pub comment: String,
}

/// An action with code, which becomes a method of the scanner.
pub(super) struct ActionMethod {
    pub number: usize,
    /// The names of the rules that share it.
    pub rules: Vec<String>,
    pub body: String,
}

/// An action that notes the groups of a rule, and then runs what the rule says. Rules that share
/// their code do not share this.
pub(super) struct GroupedAction {
    pub number: usize,
    pub rule: usize,
    pub call: Call,
}

/// What a rule with groups says, by the number of that action.
#[derive(Clone, Copy)]
pub(super) enum Call {
    Constant(usize),
    Method(usize),
}

/// A method that runs once at the end of input.
pub(super) struct EndMethod {
    pub number: usize,
    /// The lexical states that it is for. Absent for `%eof`, which is for all.
    pub states: Option<Vec<usize>>,
}

/// An action, and the indices of the rules that share it by `|`.
type Shared = (Action, Vec<usize>);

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
            read_action(sources, span, tokens, &slips).unwrap_or_else(|error| {
                errors.push(error);
                Action::Skip
            })
        };

        let mut shared = distinct_actions(spec, &mut read);
        let preludes: Vec<Action> = spec.options.each.iter().map(|&code| read(code)).collect();
        if !preludes.is_empty() {
            for (action, _) in &mut shared {
                let body = std::mem::replace(action, Action::Skip).into_body();
                *action = Action::Code(prelude_calls(preludes.len()) + &body);
            }
        }
        let is_constant = |(action, _): &&Shared| matches!(action, Action::Constant(..));
        let skip = shared.iter().filter(is_constant).count();
        let mut of_rule = vec![skip; spec.grammar.rules.len()];
        let (mut constants, mut methods) = (Vec::new(), Vec::new());
        for (action, indices) in shared {
            let label = |&index: &usize| spec.grammar.rules[index].label();
            let rules: Vec<String> = indices.iter().map(label).collect();
            let number = match action {
                Action::Skip => skip,
                Action::Constant(token, place) => {
                    let comment = format!("{place}: {}", clip(&rules.join(" | "), 60));
                    constants.push(Constant { token, comment });
                    constants.len() - 1
                }
                Action::Code(body) => {
                    let number = skip + 1 + methods.len();
                    methods.push(ActionMethod {
                        number,
                        rules,
                        body,
                    });
                    number
                }
            };
            for index in indices {
                of_rule[index] = number;
            }
        }

        let first_grouped = skip + 1 + methods.len();
        let grouped = number_groups(spec, &mut of_rule, skip, first_grouped);

        let blocks = spec.options.eof.iter().map(|&code| ("%eof", code, None));
        let rules = spec.end_rules.iter();
        let rules = rules.map(|rule| ("<<EOF>>", rule.code, Some(rule.states.clone())));
        let mut ends = Vec::new();
        for (number, (name, code, states)) in
            (first_grouped + grouped.len()..).zip(blocks.chain(rules))
        {
            let (rules, body) = (vec![name.to_owned()], read(code).into_body());
            methods.push(ActionMethod {
                number,
                rules,
                body,
            });
            ends.push(EndMethod { number, states });
        }

        Actions {
            numbers: crate::tables::Actions::with_skip(of_rule, skip),
            constants,
            methods,
            grouped,
            ends,
            preludes: preludes.into_iter().map(Action::into_body).collect(),
        }
    }

    /// Whether some action can ask for a group.
    pub fn has_groups(&self) -> bool {
        !self.grouped.is_empty()
    }
}

/// The lines that run the blocks of `%each`. A token or an error of one ends the action.
fn prelude_calls(count: usize) -> String {
    let call = |index: usize| {
        format!(
            "        if let yy_outcome @ (yy::Ok(yy::Some(_)) | yy::Err(_)) = self.yy_each_{index}() \
             {{ return yy_outcome; }}\n"
        )
    };
    (0..count).map(call).collect()
}

/// Reads each action of the rules once, in the order of the spec.
fn distinct_actions(spec: &Spec, read: &mut impl FnMut(Span) -> Action) -> Vec<Shared> {
    let mut shared: Vec<Shared> = Vec::new();
    let mut index_of = HashMap::new();
    for (rule, code) in spec.code.iter().enumerate() {
        let Some(span) = code.action else { continue };
        let index = *index_of.entry(span).or_insert_with(|| {
            shared.push((read(span), Vec::new()));
            shared.len() - 1
        });
        shared[index].1.push(rule);
    }
    shared
}

/// Gives each rule with groups an action of its own in `of_rule`, numbered from `first`.
fn number_groups(
    spec: &Spec,
    of_rule: &mut [usize],
    skip: usize,
    first: usize,
) -> Vec<GroupedAction> {
    let mut grouped = Vec::new();
    for (rule, action) in of_rule.iter_mut().enumerate() {
        // Nobody can ask for the groups of a skipped match.
        if spec.grammar.rules[rule].groups.is_empty() || *action == skip {
            continue;
        }
        let call = if *action < skip {
            Call::Constant(*action)
        } else {
            Call::Method(*action)
        };
        let number = first + grouped.len();
        *action = number;
        grouped.push(GroupedAction { number, rule, call });
    }
    grouped
}
