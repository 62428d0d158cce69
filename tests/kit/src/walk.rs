//! Seeded sequences of calls that move a lexer between its tokens, and what the oracle says that they give.

use std::ops::Range;

use fastrand::Rng;

use crate::oracle::{Outcome, Place, States, Token};
use crate::random::pick;
use crate::{Description, Form};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Call {
    Next,
    Begin(usize),
    /// `yypushback` or `unbump`.
    PushBack(usize),
    // Only for enums.
    Peek,
    Bump(usize),
    Checkpoint,
    /// Goes to the checkpoint of this number, which may lie before or after the current token.
    Restore(usize),
    /// Goes on with a clone.
    Clone,
    /// Morphs to the same enum.
    Morph,
    // Only for specs.
    More,
}

/// A call, the item that it gives if any, and the lexer's span after it.
pub type Record = (Call, Option<Outcome>, Range<usize>);

/// Moves past skipped matches to the next item.
fn next_item(place: &mut Place, lexer: &Description, input: &[u8]) -> Option<Outcome> {
    std::iter::from_fn(|| place.advance(lexer, input)).find(|outcome| *outcome != Outcome::Skipped)
}

/// What a lexer in memory can tell of an outcome: an enum has the same error for both causes.
fn in_memory(form: Form, outcome: Outcome) -> Outcome {
    if form == Form::Enum && outcome == Outcome::TooLong {
        Outcome::Unmatched
    } else {
        outcome
    }
}

pub fn tokens_in_memory(form: Form, tokens: &[Token]) -> Vec<Token> {
    tokens
        .iter()
        .map(|(outcome, span)| (in_memory(form, *outcome), span.clone()))
        .collect()
}

/// The walk of a seed through `input`.
pub fn walk(lexer: &Description, input: &[u8], seed: u64) -> Vec<Record> {
    let rng = &mut Rng::with_seed(seed);
    let form = lexer.form;
    let next_percent = pick(rng, &[50, 75, 90]);
    let mut place = Place::default();
    let mut checkpoints = Vec::new();
    let mut records = Vec::new();
    for _ in 0..20 + input.len() / 3 {
        let call = if rng.usize(..100) < next_percent {
            Call::Next
        } else {
            other_call(lexer, input, &place.span, checkpoints.len(), rng)
        };
        let mut item = None;
        match call {
            Call::Next => item = next_item(&mut place, lexer, input),
            Call::Begin(state) => place.states.current = state,
            Call::Peek => item = next_item(&mut place.clone(), lexer, input),
            Call::Bump(length) => place.span.end += length,
            Call::Checkpoint => checkpoints.push(place.clone()),
            Call::Restore(index) => place = checkpoints[index].clone(),
            Call::Clone => {}
            Call::Morph => place.states = States::default(),
            Call::PushBack(length) => place.span.end -= length,
            Call::More => place.extends = true,
        }
        records.push((
            call,
            item.map(|outcome| in_memory(form, outcome)),
            place.span.clone(),
        ));
    }
    records
}

/// A call other than `next` that is valid at the token `span`.
fn other_call(
    lexer: &Description,
    input: &[u8],
    span: &Range<usize>,
    checkpoints: usize,
    rng: &mut Rng,
) -> Call {
    match (lexer.form, rng.usize(..14)) {
        (_, 0 | 1) => Call::Begin(rng.usize(..lexer.state_count)),
        (Form::Enum, 2) => Call::Peek,
        (Form::Enum, 3) => Call::Clone,
        (Form::Enum, 4) => Call::Morph,
        (Form::Enum, 5..=7) => {
            let most = pick(rng, &[1, 3, 10, 100]);
            Call::Bump(lexer.next_boundary(input, span.end + rng.usize(..=most)) - span.end)
        }
        (Form::Enum, 8 | 9) if checkpoints > 0 => {
            // Recent checkpoints are the more likely to lie in text that the lexer has just looked at.
            let first = if rng.usize(..4) == 0 {
                0
            } else {
                checkpoints.saturating_sub(3)
            };
            Call::Restore(rng.usize(first..checkpoints))
        }
        (Form::Enum, 8..=11) => Call::Checkpoint,
        (Form::Spec | Form::Flex, 2..=5) => Call::More,
        _ => {
            let ends: Vec<_> = (span.start..=span.end)
                .filter(|&end| lexer.is_boundary(input, end))
                .collect();
            Call::PushBack(span.end - pick(rng, &ends))
        }
    }
}
