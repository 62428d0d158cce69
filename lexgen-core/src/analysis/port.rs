//! Compares a lexer with its port to another language.
//!
//! Code in two languages cannot be compared as text, so rules correspond by their positions. And a
//! port may scan text where the original scans bytes: the two are then compared as bytes, on all
//! input that is UTF-8.

use super::correspondence::correspondence;
use super::difference::Difference;
use super::lexers::compare_lexers;
use super::utf8::{over_bytes, valid_utf8};
use crate::compiled::Compiled;
use crate::diagnostic::Diagnostic;
use crate::model::effect::{Effect, Yield};
use crate::model::grammar::{Grammar, Rule};
use crate::model::look::Look;
use crate::model::pattern::Pattern;

/// Whether each rule matches what the rule in its position does, whatever their code.
pub(crate) fn compare_patterns(grammars: [&Grammar; 2]) -> Result<Option<Difference>, Diagnostic> {
    let [first, second] = comparable(grammars, true)?;
    compare_lexers(
        [&first, &second],
        positions([&first.grammar, &second.grammar], grammars),
    )
}

/// Compares a flex file with a spec or an enum: by the text of their code if that works, and else
/// by position.
pub(super) fn compare_with_flex(grammars: [&Grammar; 2]) -> Result<Option<Difference>, Diagnostic> {
    let [first, second] = comparable(grammars, false)?;
    let by_code = compare_lexers(
        [&first, &second],
        correspondence([&first.grammar, &second.grammar]),
    )?;
    if by_code.is_none() || grammars[0].rules.len() != grammars[1].rules.len() {
        return Ok(by_code);
    }
    let [first, second] = comparable(grammars, true)?;
    let mut effects = positions([&first.grammar, &second.grammar], grammars);
    let [flex, port] = if grammars[0].is_flex() {
        grammars
    } else {
        [grammars[1], grammars[0]]
    };
    let count = flex.rules.len() as u32;
    for (index, (old, new)) in flex.rules.iter().zip(&port.rules).enumerate() {
        // A number beyond all positions corresponds to no rule of the other side.
        if are_at_odds(old, new) {
            effects[1][index] += count;
        }
    }
    compare_lexers([&first, &second], effects)
}

/// Whether a rule of flex and its port plainly do different things, as `return PLUS;` and
/// `Token::MINUS` do.
fn are_at_odds(old: &Rule, new: &Rule) -> bool {
    // A macro in C can hide a `return`, so only a bare name or an empty action says what it gives.
    let old_yield = old.effect.yields().filter(|yields| match yields {
        Yield::Skip => old.does_nothing,
        Yield::Token(_) => matches!(
            old.effect,
            Effect::Code {
                ends_with_token: true,
                ..
            }
        ),
    });
    let letters = |yields: &Yield| yields.name().replace('_', "").to_lowercase();
    let yields_differ = old_yield
        .zip(new.effect.yields())
        .is_some_and(|(old, new)| letters(old) != letters(new));
    let are_moves_known = !old.has_hidden_moves() && !new.has_hidden_moves();
    let loses_moves = are_moves_known && !old.moves.is_empty() && old.moves != new.moves;
    yields_differ || loses_moves
}

/// Numbers the rules by position. The rule for invalid input, which `originals` lack, corresponds
/// to its like.
fn positions(grammars: [&Grammar; 2], originals: [&Grammar; 2]) -> [Vec<u32>; 2] {
    [0, 1].map(|side| {
        let number = |index: usize| {
            if index < originals[side].rules.len() {
                index as u32 + 1
            } else {
                u32::MAX
            }
        };
        (0..grammars[side].rules.len()).map(number).collect()
    })
}

/// Both lexers over the same symbols. With `by_position`, the names of states and the code for the
/// end of input do not count.
fn comparable(originals: [&Grammar; 2], by_position: bool) -> Result<[Compiled; 2], Diagnostic> {
    let prepared = |original: &Grammar| -> Result<Compiled, Diagnostic> {
        let mut grammar = original.clone();
        if originals[0].utf8 != originals[1].utf8 {
            grammar = over_bytes(grammar)?;
            // On input that is not UTF-8, this rule takes all of it in both lexers. It matches no
            // other input.
            let end = Pattern::look(Look::end_of_input());
            let invalid = Rule::new(
                "invalid UTF-8",
                Pattern::concat(vec![valid_utf8().not(), end]),
            );
            grammar.rules.push(Rule {
                states: (0..grammar.states.len()).collect(),
                ..invalid.priority(usize::MAX)
            });
        }
        if by_position {
            for state in &mut grammar.states {
                state.end_action = None;
            }
            if originals[0].states.len() == originals[1].states.len() {
                for (own, first) in grammar.states.iter_mut().zip(&originals[0].states) {
                    own.name.clone_from(&first.name);
                }
            }
        }
        crate::compile(grammar)
    };
    Ok([prepared(originals[0])?, prepared(originals[1])?])
}
