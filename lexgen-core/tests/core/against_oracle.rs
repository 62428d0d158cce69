//! Seeded lexers, interpreted, give the oracle's tokens: whole and streamed, with and without their skipped rules.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use lexgen_core::internal::{Optimizations, tuned};
use lexgen_core::{Compiled, Match, RuleId, ScanErrorKind, Subject};
use test_kit::check::{assert_passes, compare};
use test_kit::inputs::{inputs, pieces};
use test_kit::lexers::{operators, realistic};
use test_kit::oracle::{self, Outcome, Token, without_skipped};
use test_kit::{Description, Form};

/// A lexer, and its rules that do nothing but skip.
pub fn interpreted(lexer: &Description) -> (Compiled, Vec<RuleId>) {
    let compiled = Subject::spec(lexer.form.file_name(), &lexer.source)
        .and_then(|subject| subject.compile())
        .unwrap_or_else(|report| panic!("{}\n{report}", lexer.source));
    let skips = lexer
        .rules
        .iter()
        .enumerate()
        .filter(|(_, rule)| rule.skipped && rule.change.is_none());
    let skipped = skips
        .map(|(index, _)| compiled.grammar().rule_id(index).unwrap())
        .collect();
    (compiled, skipped)
}

/// The tokens of an input that is fed in these pieces.
pub fn scan(lexer: &Description, compiled: &Compiled, pieces: &[&[u8]]) -> Vec<Token> {
    let token = |found: Match<'_>| match found.rule {
        Ok(rule) => (Outcome::of(&lexer.rules[rule.index()]), found.span),
        Err(ScanErrorKind::Unmatched) => (Outcome::Unmatched, found.span),
        Err(ScanErrorKind::TokenTooLong) => (Outcome::TooLong, found.span),
        Err(other) => panic!("{other:?} at {:?}", found.span),
    };
    // A scan that makes no progress is to fail, not to hang.
    let most_tokens = pieces.iter().map(|piece| piece.len()).sum::<usize>() + 1;
    let (mut scan, mut tokens) = (compiled.scanner(), Vec::new());
    for (index, piece) in pieces.iter().enumerate() {
        scan.feed(piece);
        if index + 1 == pieces.len() {
            scan.finish();
        }
        tokens.extend(scan.by_ref().take(most_tokens).map(token));
    }
    tokens
}

fn assert_agree_with_the_oracle(form: Form, seeds: Range<u64>) {
    for seed in seeds {
        let lexer = &realistic::lexer(seed, form);
        let (reporting, skipped) = interpreted(lexer);
        let skipping = catch_unwind(AssertUnwindSafe(|| {
            tuned(&reporting, Optimizations::default(), &skipped)
        }))
        .unwrap_or_else(|_| panic!("no tables for\n{}", lexer.source));
        let rng = &mut Rng::with_seed(seed);
        for input in inputs(lexer, rng) {
            let cuts = rng.u64(..);
            assert_passes(lexer, &input, |input| {
                let expected = oracle::tokens(lexer, input);
                for (way, pieces) in [("whole", vec![input]), ("streamed", pieces(input, cuts))] {
                    compare(way, &scan(lexer, &reporting, &pieces), &expected)?;
                    let found = without_skipped(&scan(lexer, &skipping, &pieces));
                    compare(
                        &format!("{way}, skipping"),
                        &found,
                        &without_skipped(&expected),
                    )?;
                }
                Ok(())
            });
        }
    }
}

/// The seeds that run by default, or with `LEXGEN_SEEDS=1000..5000` those.
fn seeds(default: Range<u64>) -> Range<u64> {
    let Ok(range) = std::env::var("LEXGEN_SEEDS") else {
        return default;
    };
    let (start, end) = range.split_once("..").expect("LEXGEN_SEEDS is a range");
    start.parse().unwrap()..end.parse().unwrap()
}

#[test]
fn enums_give_the_tokens_of_the_oracle() {
    assert_agree_with_the_oracle(Form::Enum, seeds(0..160));
}

#[test]
fn specs_give_the_tokens_of_the_oracle() {
    assert_agree_with_the_oracle(Form::Spec, seeds(0..140));
}

#[test]
fn nested_operators_give_the_tokens_of_the_oracle() {
    let mut rng = Rng::with_seed(7);
    for seed in seeds(0..400) {
        let lexer = &operators::lexer(seed);
        let (compiled, _) = interpreted(lexer);
        for _ in 0..8 {
            let input = operators::input(&mut |bound| rng.usize(..bound));
            assert_passes(lexer, input.as_bytes(), |input| {
                let found = scan(lexer, &compiled, &[input]);
                compare("whole", &found, &oracle::tokens(lexer, input))
            });
        }
    }
}
