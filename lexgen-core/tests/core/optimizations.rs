//! No optimisation changes a token.

use fastrand::Rng;
use lexgen_core::Compiled;
use lexgen_core::internal::{Optimizations, tuned};
use test_kit::check::{assert_passes, compare};
use test_kit::inputs::inputs;
use test_kit::lexers::realistic;
use test_kit::oracle::{self, without_skipped};
use test_kit::{Description, Form, Pattern};

use crate::against_oracle::{interpreted, scan};
use crate::scanning::{lexer, oracle_tokens, tokens};

fn settings() -> Vec<Optimizations> {
    let all = Optimizations::default();
    vec![
        all,
        Optimizations {
            finals: false,
            ..all
        },
        Optimizations {
            loops: false,
            ..all
        },
        Optimizations {
            direct: false,
            ..all
        },
        Optimizations {
            plain_rows: false,
            direct: false,
            ..all
        },
        Optimizations {
            finals: false,
            loops: false,
            direct: false,
            ..all
        },
    ]
}

#[test]
fn each_optimisation_on_and_off_gives_the_same_tokens() {
    let rng = &mut Rng::with_seed(5);
    for seed in 200..230 {
        let description = realistic::lexer(seed, Form::Enum);
        let (lexer, skipped) = interpreted(&description);
        let tuned: Vec<Compiled> = settings()
            .into_iter()
            .map(|setting| tuned(&lexer, setting, &skipped))
            .collect();
        for input in inputs(&description, rng) {
            assert_passes(&description, &input, |input| {
                let expected = without_skipped(&oracle::tokens(&description, input));
                for (setting, tuned) in settings().iter().zip(&tuned) {
                    let found = without_skipped(&scan(&description, tuned, &[input]));
                    compare(&format!("{setting:?}"), &found, &expected)?;
                }
                Ok(())
            });
        }
    }
}

#[test]
fn tokens_end_at_every_offset_of_a_vector_and_at_the_end_of_input() {
    let lexer = lexer(&["if", r"[a-zé]+", r#""[^"]*""#, "[0-9]+", " +"]);
    for (open, body, close, rule) in [
        ("a", "b", "", 1),
        ("é", "é", "", 1),
        ("\"", "x", "\"", 2),
        ("\"", "€", "\"", 2),
        ("1", "2", "", 3),
    ] {
        for (margin, length) in [1, 15, 62, 63]
            .into_iter()
            .flat_map(|margin| (0..135).map(move |length| (margin, length)))
        {
            let input = format!("{}{open}{}{close}", " ".repeat(margin), body.repeat(length));
            let mut expected = vec![(Some(4), 0..margin), (Some(rule), margin..input.len())];
            assert_eq!(tokens(&lexer, &input), expected);
            expected.extend([
                (Some(4), input.len()..input.len() + 1),
                (Some(0), input.len() + 1..input.len() + 3),
            ]);
            assert_eq!(tokens(&lexer, input + " if"), expected);
        }
    }
}

#[test]
fn thousands_of_keywords_are_told_apart() {
    let rng = &mut Rng::with_seed(6);
    let word = |rng: &mut Rng| {
        (0..rng.usize(1..20))
            .map(|_| rng.char('a'..='e'))
            .collect::<String>()
    };
    let mut keywords: Vec<String> = (0..2000).map(|_| word(rng)).collect();
    keywords.sort();
    keywords.dedup();
    let lexer = lexer(&[&keywords[..], &["[a-z]+".to_owned(), " ".to_owned()]].concat());
    let words: Vec<String> = keywords
        .iter()
        .cloned()
        .chain((0..2000).map(|_| word(rng)))
        .collect();
    let found: Vec<_> = tokens(&lexer, words.join(" "))
        .into_iter()
        .step_by(2)
        .map(|token| token.0.unwrap())
        .collect();
    assert_eq!(
        found,
        words
            .iter()
            .map(|word| keywords.binary_search(word).unwrap_or(keywords.len()))
            .collect::<Vec<_>>()
    );
}

#[test]
fn loops_over_non_ascii_text_stop_right_with_more_classes_than_a_mask_has_bits() {
    let rng = &mut Rng::with_seed(23);
    let (taken, others) = (
        ('а'..='я').chain('ぁ'..='ゖ'),
        ('α'..='ω').chain('ァ'..='ヺ'),
    );
    let symbols: Vec<char> = taken
        .clone()
        .chain(taken.clone())
        .chain(others.clone().step_by(3))
        .collect();
    let singles = taken.step_by(2).chain(others).map(String::from);
    let rules: Vec<_> = singles.chain(["[aа-яぁ-ゖ]+".to_owned()]).collect();
    let description = Description::of_patterns(rules.iter().map(|rule| Pattern::regex(rule)));
    let input: String = (0..20_000)
        .map(|_| symbols[rng.usize(..symbols.len())])
        .collect();
    assert_eq!(
        tokens(&lexer(&rules), &input),
        oracle_tokens(&description, &input)
    );
}
