//! From an enum's attributes to a `Grammar`, with one rule for each `token`, `regex` and `skip`, in order.

use syn::Ident;

use super::Context;
use super::attributes::{Callback, Change, Definition, RuleAttribute};
use super::patterns::Patterns;
use crate::diagnostic::{Diagnostic, Lint};
use crate::model::grammar::{Grammar, LexicalState, MAX_LEXICAL_STATES, Move, Rule};
use crate::model::look::{Look, Side};
use crate::model::pattern::Pattern;
use crate::model::regex::single_symbol;

pub(super) fn grammar(definition: &Definition, context: &mut Context<'_>) -> Grammar {
    let Definition { token_limit, limits, .. } = *definition;
    let allowed = definition.allowed.clone();
    let mut grammar = Grammar { long_errors: true, strict: true, token_limit, limits, allowed, ..Grammar::default() };
    if definition.bytes {
        grammar.use_bytes();
    }
    for (index, name) in definition.states.iter().enumerate() {
        if index == MAX_LEXICAL_STATES {
            context.error(format!("a lexer can have at most {MAX_LEXICAL_STATES} lexical states"), name.span());
        } else if definition.states[..index].contains(name) {
            context.error(format!("the state `{name}` is declared twice"), name.span());
        }
        grammar.states.truncate(index);
        grammar.states.push(LexicalState::new(&name.to_string(), Some((context.locate)(name.span()))));
    }
    let patterns = Patterns::new(definition, context);
    grammar.rules = definition.rules.iter().map(|attribute| rule(attribute, definition, &patterns, context)).collect();
    if !grammar.allowed.contains(&Lint::UnenteredState) {
        context.diagnostics.extend(unentered_states(definition, &grammar));
    }
    grammar
}

fn rule(attribute: &RuleAttribute, definition: &Definition, patterns: &Patterns, context: &mut Context<'_>) -> Rule {
    let (mut pattern, priority) = patterns.read(&attribute.pattern, attribute.is_regex, attribute.ignore_case, context);
    let mut regex = |literal| patterns.read(literal, true, attribute.ignore_case, context).0;
    if let Some(except) = &attribute.except {
        pattern = pattern.except(regex(except));
    }
    let trailing = attribute.followed_by.as_ref().map(&mut regex);
    if let Some(literal) = &attribute.not_followed_by {
        match single_symbol(&regex(literal)) {
            Some(set) => {
                pattern = Pattern::concat(vec![
                    pattern,
                    Pattern::look(Look::new("not followed by", [(Side::any(), Side::of(set).not())])),
                ])
            }
            None => context.report(
                Diagnostic::error(
                    "`not_followed_by` takes a pattern of one character (of one byte with `utf8 = false`)",
                )
                .help(
                    "write a character or a class; for longer context, add a rule with `followed_by` that wins there",
                ),
                literal.span,
            ),
        }
    }

    let mut state = |name: &Ident| state_number(name, definition, context);
    let mut states: Vec<usize> =
        if attribute.states.is_empty() { vec![0] } else { attribute.states.iter().filter_map(&mut state).collect() };
    states.sort_unstable();
    states.dedup();
    let change = |change: &Change| match change {
        Change::Begin(name) => state(name).map(Move::Begin),
        Change::Push(name) => state(name).map(Move::Push),
        Change::Pop(name) if definition.states.is_empty() => state(name).map(|_| Move::Pop),
        Change::Pop(_) => Some(Move::Pop),
    };
    let moves: Vec<Move> = attribute.changes.iter().filter_map(change).collect();

    let name = attribute.variant.as_ref().map_or("skip".to_owned(), |variant| variant.name.to_string());
    let effect = if attribute.is_plain_skip() { "skip".to_owned() } else { name.clone() };
    let callback = attribute.callback.as_ref().filter(|_| !attribute.is_plain_skip());
    let callback = callback.map(|(Callback::Closure(code) | Callback::Path(code))| code.to_string());
    let span = Some((context.locate)(attribute.pattern.span));
    Rule {
        trailing,
        priority: attribute.priority.unwrap_or(priority),
        states,
        effect,
        does_nothing: attribute.is_plain_skip() || attribute.doubtful_skip().is_some(),
        callback,
        moves,
        span,
        ..Rule::new(name, pattern)
    }
}

impl RuleAttribute {
    /// Whether a match is skipped and nothing else happens.
    pub(super) fn is_plain_skip(&self) -> bool {
        let skips = match &self.callback {
            None => self.variant.is_none(),
            Some(Callback::Path(path)) => path.to_string().replace(' ', "").trim_start_matches("::") == "lexgen::skip",
            Some(Callback::Closure(_)) => false,
        };
        skips && self.changes.is_empty()
    }
}

fn state_number(name: &Ident, definition: &Definition, context: &mut Context<'_>) -> Option<usize> {
    let number = definition.states.iter().position(|state| state == name);
    if number.is_none() {
        let known: Vec<String> = definition.states.iter().map(Ident::to_string).collect();
        let error = match known.is_empty() {
            true => Diagnostic::error("this lexer has no lexical states")
                .help("declare them on the enum: `#[lexer(states(Code, Text))]`"),
            false => Diagnostic::unknown("state", &name.to_string(), known.iter().map(String::as_str)),
        };
        context.report(error, name.span());
    }
    number
}

/// Warns of the states that no attribute leads to from the first, unless a callback might.
fn unentered_states(definition: &Definition, grammar: &Grammar) -> Vec<Diagnostic> {
    let mut entered: Vec<bool> = vec![false; grammar.states.len()];
    let mut pending: Vec<usize> = vec![0];
    while let Some(state) = pending.pop().filter(|_| grammar.states.len() > 1) {
        if std::mem::replace(&mut entered[state], true) {
            continue;
        }
        for (rule, attribute) in
            grammar.rules.iter().zip(&definition.rules).filter(|pair| pair.0.states.contains(&state))
        {
            pending.extend(
                rule.moves
                    .iter()
                    .filter_map(|change| if let Move::Begin(to) | Move::Push(to) = change { Some(*to) } else { None }),
            );
            match &attribute.callback {
                Some(Callback::Path(_)) if !attribute.is_plain_skip() => return Vec::new(),
                Some(Callback::Closure(code)) if may_change_state(&code.to_string()) => return Vec::new(),
                _ => {}
            }
        }
    }
    let warning = |state: &LexicalState| {
        Diagnostic::warning(Lint::UnenteredState, format!("the state `{}` is never entered", state.name))
            .at(state.span)
            .help(format!("add `begin = {0}` or `push = {0}` to a rule", state.name))
    };
    grammar.states.iter().zip(entered).skip(1).filter(|pair| !pair.1).map(|pair| warning(pair.0)).collect()
}

/// Whether a closure changes the state, or hands its lexer to code that might.
fn may_change_state(closure: &str) -> bool {
    let mut parts = closure.splitn(3, '|').skip(1);
    let (parameter, body) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
    let lexer = parameter.split(':').next().unwrap_or_default().trim();
    let is_part = |c: char| c.is_alphanumeric() || c == '_';
    let hands_over = |(at, _): (usize, &str)| {
        let after = &body[at + lexer.len()..];
        !body[..at].ends_with(is_part) && !after.starts_with(is_part) && !after.trim_start().starts_with('.')
    };
    body.contains("begin") || body.contains("push_state") || lexer != "_" && body.match_indices(lexer).any(hands_over)
}
