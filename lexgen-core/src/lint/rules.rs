//! The rules that tie with another, never win, or match the empty string.
//!
//! Rules that never win are read off the subset construction, which notes each rule that loses a
//! state to another.

use std::cell::LazyCell;
use std::ops::Range;

use lexgen_runtime::engine::tables::EDGE;

use super::nothing::can_take_nothing;
use crate::automata::dfa::Dfa;
use crate::automata::example::{Example, Paths};
use crate::compiled::Compiled;
use crate::diagnostic::{Diagnostic, Lint, Remedy, merged, shorten};
use crate::model::effect::Movement;
use crate::model::grammar::{Ambiguity, Grammar, Rule, RuleId};

/// The most rivals that the message about one rule names.
const MOST_RIVALS: usize = 5;

/// The rules that tie with another, never win, or match the empty string.
pub(super) fn faulty_rules(compiled: &Compiled) -> Vec<Diagnostic> {
    let grammar = &compiled.grammar;
    let dfa = &compiled.subset;
    let refuses = grammar.ambiguity == Ambiguity::Refused;
    // Most grammars have no fault, and so need no example.
    let paths = LazyCell::new(|| Paths::new(dfa, 0..grammar.states.len(), dfa.alphabet.contexts));
    let wins = winning_rules(compiled);
    let contexts = dfa.alphabet.contexts;
    let can_be_empty = empty_matches(compiled, 0..contexts);
    // Without assertions, the end of input has no context of its own.
    let is_empty_before_text = LazyCell::new(|| empty_matches(compiled, EDGE + 1..contexts));
    let is_empty_at_end_only =
        |id: RuleId| contexts > 1 && can_be_empty[id.index()] && !is_empty_before_text[id.index()];

    let mut found = Vec::new();
    // The rules that lose only to rules which do the same share one warning.
    let mut repeats = Vec::new();
    for (rule, id) in grammar.rules.iter().zip((0..).map(RuleId)) {
        let ties = |rival: &Rule| refuses && rival.priority == rule.priority;
        let rivals: Vec<(&Rule, Example)> = dfa
            .losses_of(id)
            .map(|(rival, place)| (&grammar.rules[rival.index()], place))
            .filter(|(rival, _)| ties(rival) || !wins[id.index()])
            .take(MOST_RIVALS)
            .map(|(rival, (state, after))| (rival, paths.example(state, after)))
            .collect();

        let mut faults: Vec<Diagnostic> = rivals
            .iter()
            .filter(|(rival, _)| ties(rival))
            .map(|(rival, both)| tie(rule, rival, both))
            .collect();
        if rule.is_fallback {
            faults.extend(idle_fallback(&compiled.minimal, rule));
        } else if faults.is_empty() && !wins[id.index()] {
            faults.push(never_wins(rule, &rivals));
        }
        // Where an empty match is allowed, it does harm only if the scan makes no progress by it.
        let stalls =
            || rule.movement == Movement::Stays && can_win_empty(&compiled.minimal, rule, id);
        let is_refused = refuses && !rule.may_match_empty();
        if can_be_empty[id.index()] && (is_refused || stalls()) {
            faults.push(empty_match(grammar, rule));
        } else if !refuses && is_empty_at_end_only(id) {
            faults.extend(idle_end(grammar, rule));
        }

        let does_the_same =
            |(rival, _): &(&Rule, Example)| rival.effect.text() == rule.effect.text();
        let is_repeat = !refuses && !rivals.is_empty() && rivals.iter().all(does_the_same);
        faults.retain(|fault| !fault.is_among(&rule.allowed));
        for fault in faults {
            if is_repeat && fault.lint == Some(Lint::NeverMatch) {
                repeats.push(fault.at(rule.span));
            } else {
                found.push(fault.at(rule.span));
            }
        }
    }
    found.extend(merged(repeats));
    found
}

/// For each rule, whether it wins on some text in some lexical state.
fn winning_rules(compiled: &Compiled) -> Vec<bool> {
    let dfa = &compiled.subset;
    let mut wins = vec![false; compiled.grammar.rules.len()];
    for state in dfa.reachable_in(compiled.grammar.states.len()) {
        for rule in dfa.rules_of(state) {
            wins[rule.index()] = true;
        }
    }
    wins
}

/// Whether some input gives no longer match than the empty one of `rule`.
fn can_win_empty(dfa: &Dfa, rule: &Rule, id: RuleId) -> bool {
    rule.trailing.is_some() || can_take_nothing(dfa, rule, Some(id))
}

/// For each rule, whether its token can be empty before one of the contexts `afters`.
fn empty_matches(compiled: &Compiled, afters: Range<usize>) -> Vec<bool> {
    let Compiled { grammar, nfa, .. } = compiled;
    let is_lazy_and_empty = |rule: &Rule| {
        rule.lazy_whole.is_some()
            && rule
                .unrestricted
                .as_ref()
                .unwrap_or(&rule.pattern)
                .may_be_empty()
    };
    let mut empty: Vec<bool> = grammar.rules.iter().map(is_lazy_and_empty).collect();
    let mut closure = Default::default();
    let contexts = nfa.alphabet.contexts;
    // The state between head and tail, or the end of the rule, is reached without reading.
    let starts: Vec<u32> = nfa.starts[..grammar.states.len()]
        .iter()
        .map(|start| start.0)
        .collect();
    for (before, after) in
        (0..contexts).flat_map(|before| afters.clone().map(move |after| (before, after)))
    {
        nfa.epsilon_closure(&starts, before, after, &mut closure);
        for &state in &closure.states {
            let owner = nfa.owner[state.index()].index();
            let ends_head = nfa
                .rules
                .get(owner)
                .is_some_and(|rule| rule.head_end == Some(state));
            if ends_head || nfa.accept[state.index()].is_some() {
                empty[owner] = true;
            }
        }
    }
    empty
}

fn tie(rule: &Rule, rival: &Rule, both: &Example) -> Diagnostic {
    let name = rule.label();
    let other = rival.label();
    let priority = rule.priority;
    let (rules, label) = if name == other {
        let [first, second] = [rival, rule].map(|rule| shorten(&rule.written));
        (
            format!("the rules `{first}` and `{second}` of `{name}`"),
            format!("this rule ties with `{second}`"),
        )
    } else {
        (
            format!("`{other}` and `{name}`"),
            format!("this rule of `{other}` ties with one of `{name}`"),
        )
    };
    Diagnostic::error(format!(
        "{rules} both match {both} with priority {priority}"
    ))
    .label(rival.span, label)
    .help(format!(
        "add `priority = {}` to the one that should win",
        priority.saturating_add(1)
    ))
}

fn never_wins(rule: &Rule, rivals: &[(&Rule, Example)]) -> Diagnostic {
    let name = rule.label();
    if rivals.is_empty() {
        return Diagnostic::warning(
            Lint::NeverMatch,
            format!("the rule `{name}` can never win: it matches nothing"),
        );
    }
    let takes = |(rival, example): &(&Rule, Example)| {
        let beats = if rival.beats_longer {
            " and beats longer matches"
        } else {
            ""
        };
        format!("`{}` takes {example}{beats}", rival.label())
    };
    let message = format!(
        "the rule `{name}` can never win: {}",
        rivals.iter().map(takes).collect::<Vec<_>>().join(", ")
    );
    let by_priority = rivals.iter().any(|rival| rival.0.priority > rule.priority);
    let warning = Diagnostic::warning(Lint::NeverMatch, message);
    let warning = warning.help(if by_priority {
        "give it a higher priority, or remove it"
    } else {
        "move it up, or remove it"
    });
    let warning = warning
        .remedy(Remedy::MoveRuleUp)
        .remedy(Remedy::RemoveRule);
    rivals.iter().fold(warning, |warning, (rival, example)| {
        warning.label(rival.span, format!("this rule wins on {example}"))
    })
}

/// The warning for a fallback that no text is left to.
fn idle_fallback(dfa: &Dfa, rule: &Rule) -> Option<Diagnostic> {
    let reason = match rule.states[..] {
        [] => "other fallbacks have all its states",
        _ if can_take_nothing(dfa, rule, None) => return None,
        _ => "some rule matches at every character",
    };
    let message = format!("the fallback `{}` can never win: {reason}", rule.label());
    Some(Diagnostic::warning(Lint::NeverMatch, message))
}

/// The warning for a rule such as `\n | <<EOF>>`, whose action is expected at the end of input.
fn idle_end(grammar: &Grammar, rule: &Rule) -> Option<Diagnostic> {
    let has_end_rule = |&state: &usize| grammar.states[state].end_action.is_some();
    if rule.does_nothing || rule.states.iter().any(has_end_rule) {
        return None;
    }
    let message = format!(
        "the rule `{}` never matches the end of input alone, since no rule is tried there",
        rule.label()
    );
    let help = "to run its action there too, put `<<EOF>> |` on the line before it";
    Some(Diagnostic::warning(Lint::EmptyMatch, message).help(help))
}

fn empty_match(grammar: &Grammar, rule: &Rule) -> Diagnostic {
    let message = format!(
        "the rule `{}` can match the empty string \"\"",
        rule.label()
    );
    let found = match grammar.ambiguity {
        Ambiguity::Refused => Diagnostic::error(message),
        Ambiguity::SettledByOrder => Diagnostic::warning(
            Lint::EmptyMatch,
            message + " and keep the state, which gives an error item",
        ),
    };
    let found =
        found.help("make it take at least one character, for example with `+` in place of `*`");
    match grammar.ambiguity {
        Ambiguity::Refused if grammar.states.len() > 1 => {
            found.help("only a `skip` with `begin`, `push` or `pop` may match nothing")
        }
        _ => found,
    }
}
