//! Seeded lexers, interpreted, give the oracle's tokens: whole and streamed, with and without their skipped rules.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use lexgen_core::internal::{Optimizations, tuned};
use lexgen_core::{Compiled, Match, RuleId, ScanErrorKind, Subject};
use test_kit::check::{assert_passes, compare};
use test_kit::inputs::{inputs, pieces};
use test_kit::lexers::{dense, operators, realistic};
use test_kit::oracle::{self, Outcome, Token, without_skipped};
use test_kit::{Description, Form, Rule};

/// A lexer, and its rules that do nothing but skip.
pub fn interpreted(lexer: &Description) -> (Compiled, Vec<RuleId>) {
    let compiled = Subject::spec(lexer.form.file_name(), &lexer.source)
        .and_then(|subject| subject.compile())
        .unwrap_or_else(|report| panic!("{}\n{report}", lexer.source));
    let skips = lexer
        .rules
        .iter()
        .enumerate()
        .filter(|(_, rule)| rule.skipped && rule.change.is_none() && !rule.keeps_text);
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
    let most_tokens = 2 * pieces.iter().map(|piece| piece.len()).sum::<usize>() + 1;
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

fn assert_agree_with_the_oracle(
    seeds: Range<u64>,
    lexer_of: impl Fn(u64) -> Description,
    inputs: fn(&Description, &mut Rng) -> Vec<Vec<u8>>,
) {
    for seed in seeds {
        let lexer = &lexer_of(seed);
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
pub fn seeds(default: Range<u64>) -> Range<u64> {
    let Ok(range) = std::env::var("LEXGEN_SEEDS") else {
        return default;
    };
    let (start, end) = range.split_once("..").expect("LEXGEN_SEEDS is a range");
    start.parse().unwrap()..end.parse().unwrap()
}

#[test]
fn enums_give_the_tokens_of_the_oracle() {
    assert_agree_with_the_oracle(
        seeds(0..160),
        |seed| realistic::lexer(seed, Form::Enum),
        inputs,
    );
}

#[test]
fn specs_give_the_tokens_of_the_oracle() {
    assert_agree_with_the_oracle(
        seeds(0..140),
        |seed| realistic::lexer(seed, Form::Spec),
        inputs,
    );
}

#[test]
fn dense_enums_give_the_tokens_of_the_oracle() {
    assert_agree_with_the_oracle(
        seeds(0..120),
        |seed| dense::lexer(seed, Form::Enum),
        dense::inputs,
    );
}

#[test]
fn dense_specs_give_the_tokens_of_the_oracle() {
    assert_agree_with_the_oracle(
        seeds(0..120),
        |seed| dense::lexer(seed, Form::Spec),
        dense::inputs,
    );
}

/// For each form of rule, how many of the lexers would give other tokens without it.
fn decided_by_each_form(
    lexers: impl Iterator<Item = Description>,
    inputs: fn(&Description, &mut Rng) -> Vec<Vec<u8>>,
) -> [(&'static str, usize); 7] {
    type Removal = fn(&mut Description);
    fn each(lexer: &mut Description, change: fn(&mut Rule)) {
        lexer.rules.iter_mut().for_each(change);
    }
    let removals: [(&str, Removal); 7] = [
        ("lookahead", |lexer| {
            each(lexer, |rule| rule.not_followed_by = None)
        }),
        ("preceded_by", |lexer| {
            each(lexer, |rule| rule.preceded_by = None)
        }),
        ("not_preceded_by", |lexer| {
            each(lexer, |rule| rule.not_preceded_by = None)
        }),
        ("beats_longer", |lexer| {
            each(lexer, |rule| rule.beats_longer = false)
        }),
        ("more", |lexer| each(lexer, |rule| rule.keeps_text = false)),
        ("fallback", |lexer| {
            lexer.rules.retain(|rule| !rule.is_fallback)
        }),
        ("inheritance", |lexer| lexer.parents.clear()),
    ];
    let mut counts = removals.map(|(name, _)| (name, 0));
    for lexer in lexers {
        let input = inputs(&lexer, &mut Rng::with_seed(9)).concat();
        let tokens = oracle::tokens(&lexer, &input);
        for ((_, count), (_, remove)) in counts.iter_mut().zip(removals) {
            let mut without = lexer.clone();
            remove(&mut without);
            *count += usize::from(oracle::tokens(&without, &input) != tokens);
        }
    }
    counts
}

#[test]
fn each_form_of_rule_decides_tokens_of_the_seeded_lexers() {
    for form in [Form::Enum, Form::Spec] {
        let dense = (0..100).map(|seed| dense::lexer(seed, form));
        let realistic = (2..140).step_by(4).map(|seed| realistic::lexer(seed, form));
        for (counts, least) in [
            (decided_by_each_form(dense, dense::inputs), 5),
            (decided_by_each_form(realistic, inputs), 3),
        ] {
            println!("{counts:?}");
            let is_enough = |&(name, count): &(&str, usize)| {
                count >= least || (form, name) == (Form::Spec, "inheritance")
            };
            assert!(counts.iter().all(is_enough), "{form:?}: {counts:?}");
        }
    }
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
