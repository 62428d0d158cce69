//! The lexical states that have no rules, or whose rules leave some character unmatched.

use lexgen_runtime::engine::tables::EDGE;

use crate::automata::alphabet::ClassId;
use crate::automata::dfa::Dfa;
use crate::automata::example::Example;
use crate::compiled::Compiled;
use crate::diagnostic::{Diagnostic, Lint, Remedy, shorten};
use crate::model::effect::ActionForm;
use crate::model::grammar::Grammar;

/// A warning for each lexical state in which no rule is active.
pub(super) fn empty_states(grammar: &Grammar) -> Vec<Diagnostic> {
    // An enum that declares no states has none to warn of.
    if grammar.action_form == ActionForm::Variants && grammar.states.len() == 1 {
        return Vec::new();
    }
    let mut has_rules = vec![false; grammar.states.len()];
    for &state in grammar.rules.iter().flat_map(|rule| &rule.states) {
        has_rules[state] = true;
    }
    let first_rule = grammar.rules.first().and_then(|rule| rule.span);
    let mut found = Vec::new();
    for (state, has_rules) in grammar.states.iter().zip(has_rules) {
        if !has_rules {
            let name = shorten(&state.name);
            let fate = if grammar.is_flex() {
                "unmatched"
            } else {
                "an error"
            };
            let message = format!("the state `{name}` has no rules, so all input in it is {fate}");
            found
                .push(Diagnostic::warning(Lint::EmptyState, message).at(state.span.or(first_rule)));
        }
    }
    found
}

/// A warning for each lexical state in which some character alone matches no rule.
pub(super) fn unmatched_input(compiled: &Compiled) -> Vec<Diagnostic> {
    let grammar = &compiled.grammar;
    let mut found = Vec::new();
    for (lexical_state, state) in grammar.states.iter().enumerate() {
        if grammar.fallback_of(lexical_state).is_some() {
            continue;
        }
        // A state without rules has a warning of its own.
        let Some(first_rule) = grammar
            .rules
            .iter()
            .find(|rule| rule.states.contains(&lexical_state))
        else {
            continue;
        };
        let Some((example, count)) = unmatched_symbols(&compiled.minimal, lexical_state) else {
            continue;
        };
        let others = match count - 1 {
            0 => String::new(),
            1 => ", nor 1 other character".to_owned(),
            others => format!(", nor {others} other characters"),
        };
        let mut message = format!("no rule matches {example} alone{others}");
        if grammar.states.len() > 1 {
            message = format!("in the state `{}`, {message}", shorten(&state.name));
        }
        let fate = if grammar.is_flex() {
            "flex copies such input to the output, or stops under `nodefault`"
        } else {
            "such input gives an error item"
        };
        let help = format!("{fate}; a last rule for any one character would take it instead");
        let if_meant = match grammar.action_form {
            ActionForm::Variants => "if the error is meant, add `#[lexer(allow(unmatched_input))]`",
            ActionForm::Code if grammar.is_flex() => {
                "if that is meant, pass `--allow unmatched-input`"
            }
            ActionForm::Code => "if the error is meant, write `%suppress unmatched-input`",
        };
        found.push(
            Diagnostic::warning(Lint::UnmatchedInput, message)
                .at(state.span.or(first_rule.span))
                .help(help)
                .help(if_meant)
                .remedy(Remedy::Directive(
                    "%suppress unmatched-input".to_owned(),
                    None,
                )),
        );
    }
    found
}

/// One of the symbols that match no rule as the last of the input, and their number, in the first
/// context that has any.
fn unmatched_symbols(dfa: &Dfa, lexical_state: usize) -> Option<(Example, usize)> {
    let alphabet = &dfa.alphabet;
    let mut starts = dfa
        .starts_of(lexical_state)
        .iter()
        .zip(alphabet.context_symbols());
    // Where a start accepts, the empty match takes what nothing else does.
    starts.find_map(|(&start, before)| {
        let is_rejected = |&class: &ClassId| {
            dfa.accepts_of(start)[alphabet.context[class as usize]].is_none()
                && dfa.accepts_of(dfa.step(start, class))[EDGE].is_none()
        };
        let symbols = alphabet.symbols(alphabet.universe.iter().copied().filter(is_rejected));
        let (_, symbol) = symbols.most_readable()?;
        Some((
            Example::new(&[symbol], alphabet.utf8).between(before, None),
            symbols.len(),
        ))
    })
}
