//! Seeded sequences of calls that move a lexer between its tokens, and what the oracle says that they give.

use std::ops::Range;

use fastrand::Rng;

use crate::oracle::{Outcome, States, Token, token_at};
use crate::random::pick;
use crate::{Description, Form};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Call {
    Next,
    Begin(usize),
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
    PushBack(usize),
    More,
}

/// A call, the item that it gives if any, and the lexer's span after it.
pub type Record = (Call, Option<Outcome>, Range<usize>);

/// All that decides the next token.
#[derive(Clone, Default)]
struct Place {
    span: Range<usize>,
    states: States,
    /// Whether the next match is to be added to the current one.
    extends: bool,
}

impl Place {
    /// Moves past skipped matches to the next item.
    fn next(&mut self, lexer: &Description, input: &[u8]) -> Option<Outcome> {
        loop {
            let at = self.span.end;
            let start = if std::mem::take(&mut self.extends) {
                self.span.start
            } else {
                at
            };
            if at == input.len() {
                self.span = start..at;
                return None;
            }
            let mut states = self.states.clone();
            let (outcome, end) = token_at(lexer, input, at, &mut states);
            self.span = start..end;
            // The limit also counts the text that `More` has kept.
            if outcome != Outcome::Unmatched
                && lexer.token_limit.is_some_and(|limit| end - start > limit)
            {
                return Some(Outcome::TooLong);
            }
            self.states = states;
            if outcome != Outcome::Skipped {
                return Some(outcome);
            }
        }
    }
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
            Call::Next => item = place.next(lexer, input),
            Call::Begin(state) => place.states.current = state,
            Call::Peek => item = place.clone().next(lexer, input),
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
    match (lexer.form, rng.usize(..12)) {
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
        (Form::Enum, _) => Call::Checkpoint,
        (Form::Spec | Form::Flex, 2..=5) => Call::More,
        (Form::Spec | Form::Flex, _) => {
            let ends: Vec<_> = (span.start..=span.end)
                .filter(|&end| lexer.is_boundary(input, end))
                .collect();
            Call::PushBack(span.end - pick(rng, &ends))
        }
    }
}
