//! From an enum's attributes to a `Grammar`, with one rule for each `token`, `regex`, `skip` and
//! `fallback`, in order.

use super::attributes::Definition;
use super::callback::changes_state;
use super::patterns::Patterns;
use super::rule_attribute::RuleAttribute;
use super::values::{Case, Literal};
use super::{Context, Flavor, fields, slips, states};
use crate::diagnostic::{Diagnostic, Lint};
use crate::model::effect::{ActionForm, Effect, Movement, Yield};
use crate::model::grammar::{Ambiguity, Grammar, Rule};
use crate::model::surroundings::{Surroundings, lookbehind};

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
    states::share_out_fallbacks(definition, &mut grammar.rules, context);
    states::add_ends(definition, &mut grammar, context);
    // A faulty pattern has no groups, which would be reported for each field.
    if !context.diagnostics.iter().any(Diagnostic::is_error) {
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
        keeps_text: attribute.keeps_text(),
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
    let name = attribute
        .variant
        .as_ref()
        .map_or("skip".to_owned(), |variant| variant.name.to_string());
    if attribute.is_fallback {
        return Rule::fallback(name);
    }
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
    let mut surroundings = Surroundings {
        before: Vec::new(),
        except: regex(&attribute.except),
        followed_by: regex(&attribute.followed_by),
        not_followed_by: regex(&attribute.not_followed_by),
    };
    let lookbehinds = [
        (&attribute.preceded_by, false),
        (&attribute.not_preceded_by, true),
    ];
    for (literal, is_negated) in lookbehinds {
        let Some(literal) = literal else { continue };
        match lookbehind(&patterns.read(literal, true, case, context).0, is_negated) {
            Ok(look) => surroundings.before.push(look),
            Err(error) => context.report(error, literal.span),
        }
    }
    let (mut rule, fault) = surroundings.rule(name, &pattern);
    if let Some((fault, literal)) = fault.zip(attribute.not_followed_by.as_ref()) {
        context.report(fault, literal.span);
    }
    if attribute.is_plain_skip() {
        rule.groups.clear();
    }
    let can_lose_groups = attribute
        .variant
        .as_ref()
        .is_none_or(|variant| variant.named.is_none());
    Rule {
        can_lose_groups,
        beats_longer: attribute.beats_longer == Some(true),
        has_own_priority: attribute.priority.is_some(),
        priority: attribute.priority.unwrap_or(priority),
        ..rule
    }
}
