//! Seeded lexers, compiled, give the oracle's tokens: in memory, from a reader, on partial input, when moved about,
//! and after an edit.

use fastrand::Rng;
use test_kit::check::{Verdict, assert_passes, compare};
use test_kit::inputs::{inputs, pieces};
use test_kit::lexers::{dense, operators, realistic};
use test_kit::oracle::{self, Token, without_skipped};
use test_kit::random::pick;
use test_kit::walk::{Call, tokens_in_memory, walk};
use test_kit::{Description, Form};

use crate::runners::{DENSE_ENUMS, DENSE_SPECS, ENUMS, OPERATOR_SPECS, Pieces, Runner, SPECS};

/// How many sets of inputs each lexer gets.
const ROUNDS: usize = 5;

type Inputs = fn(&Description, &mut Rng) -> Vec<Vec<u8>>;

/// Runs `check` on each lexer with each of its inputs, and a seed for any further choices.
fn assert_all_pass(check: impl Fn(&Runner, &Description, &[u8], u64) -> Verdict, rng: &mut Rng) {
    let mut run = |runners: &[Runner], lexer_of: &dyn Fn(u64) -> Description, inputs: Inputs| {
        for (runner, seed) in runners.iter().zip(0..) {
            let lexer = &lexer_of(seed);
            for _ in 0..ROUNDS {
                for input in inputs(lexer, rng) {
                    let choices = rng.u64(..);
                    assert_passes(lexer, &input, |input| check(runner, lexer, input, choices));
                }
            }
        }
    };
    run(ENUMS, &|seed| realistic::lexer(seed, Form::Enum), inputs);
    run(SPECS, &|seed| realistic::lexer(seed, Form::Spec), inputs);
    run(
        DENSE_ENUMS,
        &|seed| dense::lexer(seed, Form::Enum),
        dense::inputs,
    );
    run(
        DENSE_SPECS,
        &|seed| dense::lexer(seed, Form::Spec),
        dense::inputs,
    );
}

fn check_in_memory(runner: &Runner, lexer: &Description, input: &[u8]) -> Verdict {
    let expected = tokens_in_memory(lexer.form, &without_skipped(&oracle::tokens(lexer, input)));
    // Two more calls show that the lexer ends, and stays at its end.
    let records = (runner.walk)(input, &vec![Call::Next; expected.len() + 2]);
    let found: Vec<Token> = records
        .into_iter()
        .filter_map(|(_, item, span)| Some((item?, span)))
        .collect();
    compare("in memory", &found, &expected)
}

#[test]
fn lexers_in_memory_give_the_tokens_of_the_oracle() {
    let check = |runner: &Runner, lexer: &Description, input: &[u8], _| {
        check_in_memory(runner, lexer, input)
    };
    assert_all_pass(check, &mut Rng::with_seed(1));
}

#[test]
fn a_debug_build_finds_the_same_matches() {
    let check = |runner: &Runner, _: &Description, input: &[u8], _| {
        let Some([optimized, debug]) = runner.in_both_builds.map(|scan| scan(input)) else {
            return Ok(());
        };
        compare("in a debug build", &debug, &optimized)
    };
    assert_all_pass(check, &mut Rng::with_seed(5));
}

#[test]
fn lexers_on_a_reader_give_the_tokens_of_the_oracle() {
    let check = |runner: &Runner, lexer: &Description, input: &[u8], cuts| {
        let expected = without_skipped(&oracle::tokens(lexer, input));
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
    let check = |runner: &Runner, lexer: &Description, input: &[u8], cuts| {
        let Some(partial) = runner.partial else {
            return Ok(());
        };
        let expected =
            tokens_in_memory(lexer.form, &without_skipped(&oracle::tokens(lexer, input)));
        let rng = &mut Rng::with_seed(cuts);
        for _ in 0..6 {
            let cut = lexer.next_boundary(input, rng.usize(..=input.len()));
            compare(&format!("cut at {cut}"), &partial(input, cut), &expected)?;
        }
        Ok(())
    };
    assert_all_pass(check, &mut Rng::with_seed(3));
}

#[test]
fn a_lexer_that_is_moved_between_tokens_goes_on_as_if_it_had_started_there() {
    let check = |runner: &Runner, lexer: &Description, input: &[u8], seed| {
        let expected = walk(lexer, input, seed);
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

#[test]
fn tokens_after_an_edit_are_those_of_the_oracle() {
    let check = |runner: &Runner, lexer: &Description, input: &[u8], seed| {
        let Some(edited) = runner.edited else {
            return Ok(());
        };
        let expected =
            tokens_in_memory(lexer.form, &without_skipped(&oracle::tokens(lexer, input)));
        let rng = &mut Rng::with_seed(seed);
        let mut stretch = || {
            let start = lexer.next_boundary(input, rng.usize(..=input.len()));
            let most = pick(rng, &[0, 1, 4, 40]);
            start..lexer.next_boundary(input, start + rng.usize(..=most))
        };
        for _ in 0..12 {
            // The old text has a copy of some other stretch of the input in place of the new one.
            let (new, old) = (stretch(), &input[stretch()]);
            let before = [&input[..new.start], old, &input[new.end..]].concat();
            let found = edited(
                [&before, input],
                new.start..new.start + old.len(),
                new.len(),
            );
            compare(&format!("with {new:?} for {old:?}"), &found, &expected)?;
        }
        Ok(())
    };
    assert_all_pass(check, &mut Rng::with_seed(6));
}

#[test]
fn scanners_with_nested_operators_give_the_tokens_of_the_oracle() {
    let mut rng = Rng::with_seed(8);
    for (runner, seed) in OPERATOR_SPECS.iter().zip(0..) {
        let lexer = &operators::lexer(seed);
        for _ in 0..60 {
            let input = operators::input(&mut |bound| rng.usize(..bound));
            assert_passes(lexer, input.as_bytes(), |input| {
                check_in_memory(runner, lexer, input)?;
                let found = (runner.from_reader)(Pieces(input.chunks(1).collect()));
                compare("a byte at a time", &found, &oracle::tokens(lexer, input))
            });
        }
    }
}
