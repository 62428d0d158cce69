//! From an enum's attributes to a `Grammar`, with one rule for each `token`, `regex` and `skip`, in
//! order.

use std::collections::HashSet;

use syn::Ident;

use super::attributes::Definition;
use super::callback::changes_state;
use super::patterns::Patterns;
use super::rule_attribute::{Callback, Change, RuleAttribute};
use super::values::{Case, Literal};
use super::{Context, Flavor, fields};
use crate::diagnostic::{Diagnostic, Lint};
use crate::model::effect::{ActionForm, Effect, EndAction, Movement, Yield};
use crate::model::grammar::{Ambiguity, Grammar, LexicalState, MAX_LEXICAL_STATES, Move, Rule};
use crate::model::look::{Look, Side};
use crate::model::pattern::Pattern;
use crate::model::regex::single_symbol;

/// Each has a bit in `States::ended`.
const MOST_ENDS: usize = 32;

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
    for (index, name) in definition.states.iter().enumerate() {
        if index == MAX_LEXICAL_STATES {
            context.error(
                format!("a lexer can have at most {MAX_LEXICAL_STATES} lexical states"),
                name.span(),
            );
        } else if definition.states[..index].contains(name) {
            context.error(format!("the state `{name}` is declared twice"), name.span());
        }
        // The first declared state replaces the default one.
        grammar.states.truncate(index);
        grammar.states.push(LexicalState::new(
            &name.to_string(),
            Some((context.locate)(name.span())),
        ));
    }
    let patterns = Patterns::new(definition, context);
    grammar.rules = definition
        .rules
        .iter()
        .map(|attribute| rule(attribute, definition, &patterns, context))
        .collect();
    add_ends(definition, &mut grammar, context);
    // A faulty pattern has no groups, which would be reported for each field.
    if context.diagnostics.is_empty() {
        fields::check(definition, &grammar, context);
    }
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
            .extend(unentered_states(definition, &grammar));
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
    rule.states = states(attribute, definition, context);
    if attribute.states.is_empty() {
        rule.states.push(0);
    }
    let is_plain_skip = attribute.is_plain_skip();
    let callback = attribute
        .callback
        .as_ref()
        .filter(|_| !is_plain_skip)
        .map(|callback| callback.code().to_string());
    let moves = moves(attribute, definition, context);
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

/// The lexical states that an attribute names.
fn states(
    attribute: &RuleAttribute,
    definition: &Definition,
    context: &mut Context<'_>,
) -> Vec<usize> {
    let mut states: Vec<usize> = attribute
        .states
        .iter()
        .filter_map(|name| state_number(name, definition, context))
        .collect();
    states.sort_unstable();
    states.dedup();
    states
}

fn moves(
    attribute: &RuleAttribute,
    definition: &Definition,
    context: &mut Context<'_>,
) -> Vec<Move> {
    let mut state = |name: &Ident| state_number(name, definition, context);
    let change = |change: &Change| match change {
        Change::Begin(name) => state(name).map(Move::Begin),
        Change::Push(name) => state(name).map(Move::Push),
        Change::Pop(name) if definition.states.is_empty() => state(name).map(|_| Move::Pop),
        Change::Pop(_) => Some(Move::Pop),
    };
    attribute.changes.iter().filter_map(change).collect()
}

/// Gives each lexical state its rule for the end of input: its own, or else the one that names no
/// state.
fn add_ends(definition: &Definition, grammar: &mut Grammar, context: &mut Context<'_>) {
    // A rule without a list of states takes `None`.
    let mut taken: HashSet<Option<usize>> = HashSet::new();
    for (index, attribute) in definition.ends.iter().enumerate() {
        let named = states(attribute, definition, context);
        let mut keys = named
            .iter()
            .copied()
            .map(Some)
            .chain(attribute.states.is_empty().then_some(None));
        if !keys.all(|key| taken.insert(key)) {
            let error = Diagnostic::error("an earlier `end` takes the end of input here");
            context.report(
                error.help("to give several tokens, call `lex.emit` in its callback"),
                attribute.pattern.span,
            );
        } else if index == MOST_ENDS {
            context.error(
                format!("a lexer can have at most {MOST_ENDS} `end` rules"),
                attribute.pattern.span,
            );
        }
        let effect = match (&attribute.variant, &attribute.callback) {
            (Some(variant), _) => Effect::Declared(Yield::Token(variant.name.to_string())),
            (None, Some(callback)) => Effect::opaque(callback.code().to_string()),
            (None, None) => Effect::Declared(Yield::Skip),
        };
        let action = EndAction {
            effect,
            moves: moves(attribute, definition, context),
        };
        for (number, state) in grammar.states.iter_mut().enumerate() {
            if definition.end_of(number) == Some(index) {
                state.end_action = Some(action.clone());
            }
        }
    }
}

impl Definition {
    /// The index of the rule for the end of input in a lexical state.
    pub(crate) fn end_of(&self, state: usize) -> Option<usize> {
        let own = self.ends.iter().position(|end| {
            self.states
                .get(state)
                .is_some_and(|name| end.states.contains(name))
        });
        own.or_else(|| self.ends.iter().position(|end| end.states.is_empty()))
    }
}

fn state_number(name: &Ident, definition: &Definition, context: &mut Context<'_>) -> Option<usize> {
    let number = definition.states.iter().position(|state| state == name);
    if number.is_none() {
        let known: Vec<String> = definition.states.iter().map(Ident::to_string).collect();
        let error = if known.is_empty() {
            Diagnostic::error("this lexer has no lexical states")
                .help("declare them on the enum: `#[lexer(states(Code, Text))]`")
        } else {
            Diagnostic::unknown("state", &name.to_string(), known.iter().map(String::as_str))
        };
        context.report(error, name.span());
    }
    number
}

/// Warns of the states that no attribute leads to from the first, unless a callback might.
fn unentered_states(definition: &Definition, grammar: &Grammar) -> Vec<Diagnostic> {
    if grammar.states.len() == 1 {
        return Vec::new();
    }
    let mut entered = vec![false; grammar.states.len()];
    let mut pending = vec![0];
    while let Some(state) = pending.pop() {
        if std::mem::replace(&mut entered[state], true) {
            continue;
        }
        for (rule, attribute) in grammar
            .rules
            .iter()
            .zip(&definition.rules)
            .filter(|(rule, _)| rule.states.contains(&state))
        {
            for &change in &rule.moves {
                if let Move::Begin(target) | Move::Push(target) = change {
                    pending.push(target);
                }
            }
            match &attribute.callback {
                Some(Callback::Path(_)) if !attribute.is_plain_skip() => return Vec::new(),
                Some(closure @ Callback::Closure(_))
                    if closure.may_call(&["begin", "push_state"]) =>
                {
                    return Vec::new();
                }
                _ => {}
            }
        }
    }
    let warning = |state: &LexicalState| {
        Diagnostic::warning(
            Lint::UnenteredState,
            format!("the state `{}` is never entered", state.name),
        )
        .at(state.span)
        .help(format!(
            "add `begin = {0}` or `push = {0}` to a rule",
            state.name
        ))
    };
    grammar
        .states
        .iter()
        .zip(entered)
        .skip(1)
        .filter(|&(_, is_entered)| !is_entered)
        .map(|(state, _)| warning(state))
        .collect()
}
