//! Compares two lexers whose corresponding rules are known, and says in words what each does where
//! they differ.
//!
//! In each lexical state it looks at the end of input, then at the tokens (`tokenization`), and
//! then at how named groups divide those (`group_search`). Of all differences, the one with the
//! shortest input is reported.

use lexgen_runtime::engine::cursor::{Cursor, Step};

use super::difference::Difference;
use super::group_search::{self, GroupedRule};
use super::tokenization::{Tokenizer, first_difference};
use crate::automata::example::Example;
use crate::automata::groups::Purpose;
use crate::back::interpreted::automaton::Interpreted;
use crate::compiled::Compiled;
use crate::diagnostic::{Diagnostic, shorten};
use crate::model::effect::ActionForm;
use crate::model::grammar::{Grammar, RuleId};

/// `effects` has a number for each rule of each lexer, which corresponding rules share.
pub(super) fn compare_lexers(
    lexers: [&Compiled; 2],
    effects: [Vec<u32>; 2],
) -> Result<Option<Difference>, Diagnostic> {
    let grammars = lexers.map(Compiled::grammar);
    if let Some(difference) = different_settings(grammars) {
        return Ok(Some(difference));
    }
    let tokenizer = |side: usize| {
        Tokenizer::new(
            grammars[side],
            &lexers[side].minimal,
            effects[side].iter().copied(),
        )
    };
    let tokenizers = [&tokenizer(0)?, &tokenizer(1)?];

    let mut differences: Vec<Difference> = (0..grammars[1].states.len())
        .filter_map(|state| counterpart(grammars, 1, state).err())
        .collect();
    for (own, state) in grammars[0].states.iter().enumerate() {
        let lexical_states = match counterpart(grammars, 0, own) {
            Ok(other) => [own, other],
            Err(missing) => {
                differences.push(missing);
                continue;
            }
        };
        let found = if let Some(difference) = different_ends(grammars, lexical_states) {
            vec![difference]
        } else if let Some(difference) = different_tokens(lexers, tokenizers, lexical_states)? {
            vec![difference]
        } else {
            different_groups(lexers, lexical_states, &effects)?
        };
        differences.extend(found.into_iter().map(|difference| Difference {
            state: Some(state.name.clone()),
            ..difference
        }));
    }
    let length =
        |difference: &Difference| difference.input.as_ref().map_or(usize::MAX, Example::len);
    Ok(differences.into_iter().min_by_key(length))
}

/// A difference that needs no input to show: in the token size limit, or in which state is the
/// initial one.
fn different_settings(grammars: [&Grammar; 2]) -> Option<Difference> {
    let limit = |grammar: &Grammar| match grammar.token_limit {
        Some(limit) => format!("limits tokens to {limit} bytes"),
        None => "has no token size limit".to_owned(),
    };
    let is_reordered = |side: usize| {
        let initial = &grammars[side].states[0].name;
        grammars[1 - side]
            .states()
            .skip(1)
            .any(|name| name == initial)
    };
    let outcomes = if grammars[0].token_limit != grammars[1].token_limit {
        grammars.map(limit)
    } else if is_reordered(0) || is_reordered(1) {
        grammars.map(|grammar| format!("starts in the state `{}`", grammar.states[0].name))
    } else {
        return None;
    };
    Some(Difference {
        state: None,
        input: None,
        outcomes,
    })
}

/// The lexical state of the other side that corresponds to `state` of `side`.
fn counterpart(grammars: [&Grammar; 2], side: usize, state: usize) -> Result<usize, Difference> {
    // The initial states correspond whatever their names.
    if state == 0 {
        return Ok(0);
    }
    let name = &grammars[side].states[state].name;
    grammars[1 - side].find_state(name).ok_or_else(|| {
        let mut outcomes = ["has no such state"; 2];
        outcomes[side] = "has this state";
        Difference {
            state: Some(name.clone()),
            input: None,
            outcomes: outcomes.map(str::to_owned),
        }
    })
}

/// The difference in what happens at the end of input in these lexical states.
fn different_ends(grammars: [&Grammar; 2], lexical_states: [usize; 2]) -> Option<Difference> {
    let actions = [0, 1].map(|side| {
        grammars[side].states[lexical_states[side]]
            .end_action
            .as_ref()
    });
    let key = |side: usize| {
        let action = actions[side]?;
        Some((
            action.effect.key(grammars[1 - side].action_form),
            grammars[side].describe(&action.moves),
        ))
    };
    let outcome = |side: usize| match actions[side] {
        Some(action) => {
            let text = action.effect.text().to_owned() + &grammars[side].describe(&action.moves);
            format!("ends with {}", shorten(&text))
        }
        None => "has no action for the end of input".to_owned(),
    };
    (key(0) != key(1)).then(|| Difference {
        state: None,
        input: Some(Example::new(&[], true)),
        outcomes: [0, 1].map(outcome),
    })
}

/// A shortest input on which the lexers take different first tokens in these lexical states.
fn different_tokens(
    lexers: [&Compiled; 2],
    tokenizers: [&Tokenizer<'_>; 2],
    lexical_states: [usize; 2],
) -> Result<Option<Difference>, Diagnostic> {
    let grammar = &lexers[0].grammar;
    let Some((before, symbols)) = first_difference(tokenizers, lexical_states, &grammar.limits)?
    else {
        return Ok(None);
    };
    let tokens =
        [0, 1].map(|side| first_token(lexers[side], lexical_states[side], before, &symbols));
    // The search counts two such rules as different, though the scanners show that they agree on
    // this input.
    if tokens[0].taken == tokens[1].taken && tokens[0].splits_by_group != tokens[1].splits_by_group
    {
        let message = "cannot compare a lazy pattern before trailing context of varying length \
            with a rule of another form";
        return Err(Diagnostic::error(message));
    }
    Ok(Some(Difference {
        state: None,
        input: Some(Example::new(&symbols, grammar.utf8).between(before, None)),
        outcomes: tokens.map(|token| token.outcome),
    }))
}

struct FirstToken<'c> {
    /// What the lexer does, in words.
    outcome: String,
    /// The length of the token, and the effect of its rule.
    taken: Option<(usize, &'c str)>,
    splits_by_group: bool,
}

/// What the scanner itself does first with `symbols`, after the symbol `before`.
fn first_token<'c>(
    lexer: &'c Compiled,
    lexical_state: usize,
    before: Option<u32>,
    symbols: &[u32],
) -> FirstToken<'c> {
    let grammar = &lexer.grammar;
    let before = Example::new(before.as_slice(), grammar.utf8);
    let input = Example::new(symbols, grammar.utf8);
    let text = [before.bytes(), input.bytes()].concat();
    let mut cursor = Cursor::new(Interpreted::new(lexer.tables()));
    cursor.begin(lexical_state);
    cursor.set_span(before.bytes().len(), before.bytes().len());
    let Step::Match(index) = cursor.advance(&text) else {
        return FirstToken {
            outcome: "matches no rule".to_owned(),
            taken: None,
            splits_by_group: false,
        };
    };

    let rule = &grammar.rules[index];
    let effect = match grammar.action_form {
        // The label of the rule is its variant already.
        ActionForm::Variants => {
            let callback = rule
                .callback
                .as_ref()
                .map(|code| format!(", {}", shorten(code)));
            let more = if rule.keeps_text { ", more" } else { "" };
            callback.unwrap_or_default() + more + &grammar.describe(&rule.moves)
        }
        ActionForm::Code if rule.effect.text() == rule.name => String::new(),
        ActionForm::Code => format!(" {}", shorten(rule.effect.text())),
    };
    let span = cursor.start..cursor.end;
    let length = span.len();
    let groups = lexer
        .group_set(index)
        .map(|own| group_search::describe(lexer, own, &text, span))
        .unwrap_or_default();
    FirstToken {
        outcome: format!(
            "takes {} by rule {}: {}{effect}{groups}",
            input.prefix(length),
            index + 1,
            rule.label()
        ),
        taken: Some((length, rule.effect.text())),
        splits_by_group: rule.splits_by_group(),
    }
}

/// For lexers that take the same tokens in these lexical states, a difference for each two
/// corresponding rules that divide some token differently.
fn different_groups(
    lexers: [&Compiled; 2],
    lexical_states: [usize; 2],
    effects: &[Vec<u32>; 2],
) -> Result<Vec<Difference>, Diagnostic> {
    let mut differences = Vec::new();
    for purpose in [Purpose::Split, Purpose::Groups] {
        let [firsts, seconds] = [0, 1].map(|side| {
            let rules = (0..effects[side].len() as u32).map(RuleId);
            rules
                .filter_map(|rule| {
                    GroupedRule::new(lexers[side], lexical_states[side], rule, purpose)
                })
                .collect::<Vec<_>>()
        });
        for first in &firsts {
            let effect = effects[0][first.rule.index()];
            for second in seconds
                .iter()
                .filter(|second| effects[1][second.rule.index()] == effect)
            {
                let Some(found) = group_search::first_difference([first, second])? else {
                    continue;
                };
                let input = Example::new(&found.symbols, lexers[0].grammar.utf8)
                    .between(found.before, found.after);
                differences.push(Difference {
                    state: None,
                    input: Some(input),
                    outcomes: [first, second].map(|side| found.outcome(side)),
                });
            }
        }
    }
    Ok(differences)
}
