//! Seeded lexers, compiled, give the oracle's tokens: in memory, from a reader, on partial input, and when moved about.

use fastrand::Rng;

use crate::runners::{ENUMS, Pieces, Runner, SPECS};
use crate::seeded::description::Form;
use crate::seeded::inputs::{inputs, pieces};
use crate::seeded::lexers::lexer;
use crate::seeded::matcher::next_boundary;
use crate::seeded::oracle::{Oracle, Token, without_skipped};
use crate::seeded::shrink::{Verdict, assert_passes, compare};
use crate::walk::{Call, tokens_in_memory, walk};

/// How many sets of inputs each lexer gets.
const ROUNDS: usize = 5;

/// Runs `check` on each lexer with each of its inputs, and a seed for any further choices.
fn assert_all_pass(check: impl Fn(&Runner, &Oracle, &[u8], u64) -> Verdict, rng: &mut Rng) {
    for (form, runners) in [(Form::Enum, ENUMS), (Form::Spec, SPECS)] {
        for (runner, seed) in runners.iter().zip(0..) {
            let oracle = Oracle::new(lexer(seed, form));
            for _ in 0..ROUNDS {
                for input in inputs(&oracle, rng) {
                    let choices = rng.u64(..);
                    assert_passes(&oracle.lexer, &input, |input| {
                        check(runner, &oracle, input, choices)
                    });
                }
            }
        }
    }
}

#[test]
fn lexers_in_memory_give_the_tokens_of_the_oracle() {
    let check = |runner: &Runner, oracle: &Oracle, input: &[u8], _| {
        let expected = tokens_in_memory(oracle.lexer.form, &without_skipped(&oracle.tokens(input)));
        let steps = (runner.walk)(input, &vec![Call::Next; expected.len() + 2]);
        let found: Vec<Token> = steps
            .into_iter()
            .filter_map(|(_, item, span)| Some((item?, span)))
            .collect();
        compare("in memory", &found, &expected)
    };
    assert_all_pass(check, &mut Rng::with_seed(1));
}

#[test]
fn a_debug_build_finds_the_same_matches() {
    let check = |runner: &Runner, _: &Oracle, input: &[u8], _| {
        let Some([optimized, debug]) = runner.in_both_builds.map(|scan| scan(input)) else {
            return Ok(());
        };
        compare("in a debug build", &debug, &optimized)
    };
    assert_all_pass(check, &mut Rng::with_seed(5));
}

#[test]
fn lexers_on_a_reader_give_the_tokens_of_the_oracle() {
    let check = |runner: &Runner, oracle: &Oracle, input: &[u8], cuts| {
        let expected = without_skipped(&oracle.tokens(input));
        compare(
            "in one read",
            &(runner.from_reader)(Pieces([input].into())),
            &expected,
        )?;
        compare(
            "in many reads",
            &(runner.from_reader)(Pieces(pieces(input, cuts).into())),
            &expected,
        )
    };
    assert_all_pass(check, &mut Rng::with_seed(2));
}

#[test]
fn a_partial_lexer_gives_only_tokens_that_more_input_cannot_change() {
    let check = |runner: &Runner, oracle: &Oracle, input: &[u8], cuts| {
        let Some(partial) = runner.partial else {
            return Ok(());
        };
        let expected = tokens_in_memory(oracle.lexer.form, &without_skipped(&oracle.tokens(input)));
        let rng = &mut Rng::with_seed(cuts);
        for _ in 0..6 {
            let cut = next_boundary(&oracle.lexer, input, rng.usize(..=input.len()));
            compare(&format!("cut at {cut}"), &partial(input, cut), &expected)?;
        }
        Ok(())
    };
    assert_all_pass(check, &mut Rng::with_seed(3));
}

#[test]
fn a_lexer_that_is_moved_between_tokens_goes_on_as_if_it_had_started_there() {
    let check = |runner: &Runner, oracle: &Oracle, input: &[u8], seed| {
        let expected = walk(oracle, input, seed);
        let calls: Vec<Call> = expected.iter().map(|(call, ..)| *call).collect();
        let found = (runner.walk)(input, &calls);
        let agreed = found
            .iter()
            .zip(&expected)
            .take_while(|(found, expected)| found == expected)
            .count();
        compare(&format!("after {:?}", &calls[..agreed]), &found, &expected)
    };
    assert_all_pass(check, &mut Rng::with_seed(4));
}
