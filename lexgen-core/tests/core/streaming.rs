//! However the input is cut, the matches and their positions are those of the whole input.

use fastrand::Rng;
use lexgen_core::internal::tuned;
use lexgen_core::{Compiled, Match, ScanErrorKind};
use test_kit::Form;
use test_kit::inputs::inputs;
use test_kit::lexers::realistic;
use test_kit::random::text;

use crate::against_oracle::interpreted;
use crate::scanning::spec;

type Found<'c> = (Match<'c>, Vec<u8>, (usize, usize));

fn cut<'c>(
    lexer: &'c Compiled,
    mut input: &[u8],
    mut length: impl FnMut() -> usize,
) -> Vec<Found<'c>> {
    let (mut scan, mut found) = (lexer.scanner(), Vec::new());
    loop {
        let (piece, rest) = input.split_at(length().min(input.len()));
        scan.feed(piece);
        input = rest;
        if input.is_empty() {
            scan.finish();
        }
        found.extend(std::iter::from_fn(|| {
            Some((scan.next()?, scan.text().to_vec(), scan.line_col()))
        }));
        if input.is_empty() {
            return found;
        }
    }
}

#[track_caller]
fn assert_cuts_do_not_matter(lexer: &Compiled, input: &[u8], rng: &mut Rng) {
    let whole = cut(lexer, input, || usize::MAX);
    for most in [1, 3, 100] {
        assert_eq!(
            cut(lexer, input, || rng
                .usize(most / 3..=most)
                .max(usize::from(most == 1))),
            whole,
            "{}",
            input.escape_ascii()
        );
    }
}

#[test]
fn seeded_lexers() {
    let rng = &mut Rng::with_seed(12);
    for seed in 200..230 {
        let description = realistic::lexer(seed, Form::Spec);
        let (lexer, skipped) = interpreted(&description);
        let lexer = tuned(&lexer, Default::default(), &skipped);
        inputs(&description, rng)
            .iter()
            .for_each(|input| assert_cuts_do_not_matter(&lexer, input, rng));
    }
}

#[test]
fn context_states_line_ends_limits_and_invalid_bytes() {
    let rules = "^a+ { }\na+$ { }\na+ / b* é { yybegin(S); }\n<S> b+ { yybegin(YYINITIAL); }\n\"(\" ~\")\" { }\n[ab\\r\\n] { }";
    let rng = &mut Rng::with_seed(13);
    for declarations in [
        "%s S",
        "%s S\n%token_size_limit 4",
        "%s S\n%token_size_limit 70",
        "%s S\n%bytes",
    ] {
        let lexer = spec(declarations, rules);
        for _ in 0..100 {
            let mut input = text(
                rng,
                &[
                    "a",
                    "a",
                    "b",
                    "é",
                    "\r",
                    "\n",
                    "\r\n",
                    "\u{2028}",
                    "😀",
                    "(",
                    "(",
                    "aaaaaaaaaaaaaaaaaaaa",
                ],
                80,
            )
            .into_bytes();
            for _ in 0..rng.usize(..3).min(input.len()) {
                let at = rng.usize(..input.len());
                input[at] = [0xFF, 0x80, 0xE2, b')'][rng.usize(..4)];
            }
            assert_cuts_do_not_matter(&lexer, &input, rng);
        }
    }
}

#[test]
fn invalid_utf8_is_an_error_at_its_offset_between_the_tokens_around_it() {
    let lexer = spec("", "[a-z]+ { }");
    let found: Vec<_> = lexer
        .scan(b"ab\xFFc\xE2\x82d\xF0\x9F")
        .map(|found| (found.rule.err(), found.span))
        .collect();
    let invalid = Some(ScanErrorKind::InvalidUtf8);
    assert_eq!(
        found,
        [
            (None, 0..2),
            (invalid, 2..3),
            (None, 3..4),
            (invalid, 4..6),
            (None, 6..7),
            (invalid, 7..9)
        ]
    );
}

#[test]
fn a_token_comes_as_soon_as_it_is_certain() {
    let lexer = spec("", "[a-z]+ { }\n; { }");
    let mut scan = lexer.scanner();
    scan.feed("ab;");
    assert_eq!(
        scan.map(|found| found.span).collect::<Vec<_>>(),
        [0..2, 2..3]
    );
}

#[test]
fn a_fallback_that_waits_for_input_starts_afresh_in_another_state() {
    let lexer = spec("%x S", "\"{{\" { }\n<S> b { }\n<<OTHER>> { }");
    let mut scan = lexer.scanner();
    // A walk is kept once it has had to wait twice.
    for piece in ["a", "b", "c", "{"] {
        scan.feed(piece);
        assert_eq!(scan.next(), None);
    }
    scan.begin("S").unwrap();
    scan.finish();
    let spans: Vec<_> = scan.map(|found| found.span).collect();
    assert_eq!(spans, [0..1, 1..2, 2..4]);
}
