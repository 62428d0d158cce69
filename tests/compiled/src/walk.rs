//! Seeded sequences of calls that move a lexer between its tokens, and what the oracle says that they give.

use std::ops::Range;

use fastrand::Rng;

use crate::seeded::description::Form;
use crate::seeded::matcher::{is_boundary, next_boundary};
use crate::seeded::oracle::{Oracle, Outcome, States, Token};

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
pub type Step = (Call, Option<Outcome>, Range<usize>);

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
    fn next(&mut self, oracle: &Oracle, input: &[u8]) -> Option<Outcome> {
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
            let (outcome, end) = oracle.token_at(input, at, &mut states);
            self.span = start..end;
            if outcome != Outcome::Unmatched
                && oracle
                    .lexer
                    .token_limit
                    .is_some_and(|limit| end - start > limit)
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
pub fn walk(oracle: &Oracle, input: &[u8], seed: u64) -> Vec<Step> {
    let rng = &mut Rng::with_seed(seed);
    let form = oracle.lexer.form;
    let next_percent = [50, 75, 90][rng.usize(..3)];
    let mut place = Place::default();
    let mut checkpoints: Vec<Place> = Vec::new();
    let mut steps = Vec::new();
    for _ in 0..20 + input.len() / 3 {
        let call = match rng.usize(..100) < next_percent {
            true => Call::Next,
            false => other_call(oracle, input, &place.span, checkpoints.len(), rng),
        };
        let mut item = None;
        match call {
            Call::Next => item = place.next(oracle, input),
            Call::Begin(state) => place.states.current = state,
            Call::Peek => item = place.clone().next(oracle, input),
            Call::Bump(length) => place.span.end += length,
            Call::Checkpoint => checkpoints.push(place.clone()),
            Call::Restore(index) => place = checkpoints[index].clone(),
            Call::Clone => {}
            Call::Morph => place.states = States::default(),
            Call::PushBack(length) => place.span.end -= length,
            Call::More => place.extends = true,
        }
        steps.push((
            call,
            item.map(|outcome| in_memory(form, outcome)),
            place.span.clone(),
        ));
    }
    steps
}

/// A call other than `next` that is valid at the token `span`.
fn other_call(
    oracle: &Oracle,
    input: &[u8],
    span: &Range<usize>,
    checkpoints: usize,
    rng: &mut Rng,
) -> Call {
    let lexer = &oracle.lexer;
    match (lexer.form, rng.usize(..12)) {
        (_, 0 | 1) => Call::Begin(rng.usize(..lexer.state_count)),
        (Form::Enum, 2) => Call::Peek,
        (Form::Enum, 3) => Call::Clone,
        (Form::Enum, 4) => Call::Morph,
        (Form::Enum, 5..=7) => {
            let most = [1, 3, 10, 100][rng.usize(..4)];
            Call::Bump(next_boundary(lexer, input, span.end + rng.usize(..=most)) - span.end)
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
        (Form::Spec, 2..=5) => Call::More,
        (Form::Spec, _) => {
            let ends: Vec<usize> = (span.start..=span.end)
                .filter(|&end| is_boundary(lexer, input, end))
                .collect();
            Call::PushBack(span.end - ends[rng.usize(..ends.len())])
        }
    }
}
