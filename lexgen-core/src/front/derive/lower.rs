//! From an enum's attributes to a `Grammar`, with one rule for each `token`, `regex` and `skip`, in
//! order.

use super::attributes::Definition;
use super::callback::changes_state;
use super::patterns::Patterns;
use super::rule_attribute::RuleAttribute;
use super::values::{Case, Literal};
use super::{Context, Flavor, fields, slips, states};
use crate::diagnostic::{Diagnostic, Lint};
use crate::model::effect::{ActionForm, Effect, Movement, Yield};
use crate::model::grammar::{Ambiguity, Grammar, Rule};
use crate::model::look::{Look, Side};
use crate::model::pattern::Pattern;
use crate::model::regex::single_symbol;

pub(crate) fn grammar(definition: &Definition, context: &mut Context<'_>) -> Grammar {
    let Definition {
        token_limit,
        limits,
        ..
    } = *definition;
    let mut allowed = definition.allowed.clone();
    if definition.flavor == Flavor::Logos {
        // What logos accepts in silence is no cause for a warning. It has no `group`, though.
        allowed.extend(
            Lint::ALL
                .map(|(lint, _)| lint)
                .into_iter()
                .filter(|&lint| lint != Lint::LargeGroups),
        );
    }
    let mut grammar = Grammar {
        long_errors: true,
        ambiguity: Ambiguity::Refused,
        action_form: ActionForm::Variants,
        token_limit,
        limits,
        allowed,
        ..Grammar::default()
    };
    if definition.bytes {
        grammar.use_bytes();
    }
    states::declare(definition, &mut grammar, context);
    let patterns = Patterns::new(definition, context);
    grammar.rules = definition
        .rules
        .iter()
        .map(|attribute| rule(attribute, definition, &patterns, context))
        .collect();
    states::inherit(definition, &mut grammar.rules);
    states::add_ends(definition, &mut grammar, context);
    // A faulty pattern has no groups, which would be reported for each field.
    if context.diagnostics.is_empty() {
        fields::check(definition, &grammar, context);
    }
    slips::check(definition, &mut grammar, context);
    if !grammar.allowed.contains(&Lint::UnclearCase) {
        let message = "the `ignore(case)` after this `skip` holds for it alone";
        let help = "for all rules, put it before the `skip`; for this one, \
            write `skip(\"..\", ignore(case))`";
        for &span in &definition.unclear_case {
            context.report(
                Diagnostic::warning(Lint::UnclearCase, message).help(help),
                span,
            );
        }
    }
    let ends_may_move = definition.ends.iter().any(|end| !end.changes.is_empty());
    if !grammar.allowed.contains(&Lint::UnenteredState) && !ends_may_move {
        context
            .diagnostics
            .extend(states::unentered(definition, &grammar));
    }
    grammar
}

fn rule(
    attribute: &RuleAttribute,
    definition: &Definition,
    patterns: &Patterns,
    context: &mut Context<'_>,
) -> Rule {
    let mut rule = matching(attribute, definition, patterns, context);
    rule.states = states::of_rule(attribute, definition, context);
    let is_plain_skip = attribute.is_plain_skip();
    let callback = attribute
        .callback
        .as_ref()
        .filter(|_| !is_plain_skip)
        .map(|callback| callback.code().to_string());
    let moves = states::moves(attribute, definition, context);
    let movement = match &callback {
        Some(code) if changes_state(code) => Movement::Hidden,
        _ if moves.is_empty() => Movement::Stays,
        _ => Movement::Known,
    };
    let yields = match &attribute.variant {
        Some(variant) if !is_plain_skip => Yield::Token(variant.name.to_string()),
        _ => Yield::Skip,
    };
    Rule {
        written: String::from_utf8_lossy(&attribute.pattern.bytes).into_owned(),
        effect: Effect::Declared(yields),
        does_nothing: is_plain_skip || attribute.doubtful_skip().is_some(),
        callback,
        moves,
        movement,
        span: Some((context.locate)(attribute.pattern.span)),
        ..rule
    }
}

/// The rule of an attribute, as far as it says what text is matched.
fn matching(
    attribute: &RuleAttribute,
    definition: &Definition,
    patterns: &Patterns,
    context: &mut Context<'_>,
) -> Rule {
    // logos takes `ignore(case)` on a skipped rule, and does nothing with it.
    let is_idle = |case: &Case| {
        definition.flavor == Flavor::Logos && attribute.variant.is_none() && *case == Case::Unicode
    };
    let case = attribute
        .case
        .filter(|case| !is_idle(case))
        .or(definition.case);
    let (pattern, priority) = patterns.read(&attribute.pattern, attribute.is_regex, case, context);
    let mut regex =
        |literal: &Option<Literal>| Some(patterns.read(literal.as_ref()?, true, case, context).0);
    let except = regex(&attribute.except);
    let tail = regex(&attribute.followed_by);
    let not_next = regex(&attribute.not_followed_by);

    // A lazy pattern is cut off only once its context is in place, since it has to go on until that
    // holds.
    let mut head = pattern.lazy_body().unwrap_or(&pattern).clone();
    if let (Some(not_next), Some(literal)) = (not_next, &attribute.not_followed_by) {
        let error = Diagnostic::error(
            "`not_followed_by` takes a pattern of one character (of one byte \
                with `utf8 = false`)",
        )
        .help(
            "write a character or a class; for longer context, \
                     add a rule with `followed_by` that wins there",
        );
        match single_symbol(&not_next) {
            Some(set) => {
                let look = Look::new("not followed by", [(Side::any(), Side::of(set).not())]);
                head = Pattern::concat(vec![head, Pattern::look(look)]);
            }
            None => context.report(error, literal.span),
        }
    }
    let name = attribute
        .variant
        .as_ref()
        .map_or("skip".to_owned(), |variant| variant.name.to_string());
    let mut rule = Rule::new(
        name,
        if pattern.lazy_body().is_some() {
            head.clone().first_match()
        } else {
            head.clone()
        },
    );
    if let Some(tail) = tail {
        rule = rule.followed_by(tail);
    }
    if let Some(except) = except {
        let with_tail = Pattern::concat(
            [except.clone()]
                .into_iter()
                .chain(rule.trailing.clone())
                .collect(),
        );
        rule.lazy_whole = rule.lazy_whole.map(|whole| whole.except(with_tail));
        rule.pattern = rule.pattern.except(except);
    }
    let groups = if attribute.is_plain_skip() {
        Vec::new()
    } else {
        head.group_names()
    };
    let can_lose_groups = attribute
        .variant
        .as_ref()
        .is_none_or(|variant| variant.named.is_none());
    Rule {
        groups,
        can_lose_groups,
        unrestricted: Some(head),
        priority: attribute.priority.unwrap_or(priority),
        ..rule
    }
}
