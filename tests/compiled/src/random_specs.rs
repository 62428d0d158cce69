//! Random specs with `!`, `~`, `/`, `^` and `$` against the brute-force model.

use fastrand::Rng;
use lexgen_core::Subject;

use crate::model::{self, Token};

/// Scans in memory, and from a reader that gives one byte at a time.
type Runner = fn(&str) -> [Vec<Token>; 2];

macro_rules! runner {
    ($module:ident) => {
        |input| {
            macro_rules! collect {
                ($new:expr) => {{
                    let mut scanner = $new;
                    std::iter::from_fn(|| {
                        Some((
                            scanner.next()?.ok().map(|rule| rule as usize),
                            scanner.span(),
                        ))
                    })
                    .collect()
                }};
            }
            [
                collect!($module::Scanner::new(input)),
                collect!($module::Scanner::from_reader(Trickle(input.as_bytes()))),
            ]
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/random_specs.rs"));

pub struct Trickle<'a>(pub &'a [u8]);

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

#[test]
fn scan_agrees_with_brute_force() {
    let mut rng = Rng::with_seed(7);
    for seed in 0..400 {
        let rules = model::random_rules(seed);
        let spec = model::spec(&rules);
        let lexer = Subject::spec("random.lex", &spec)
            .unwrap()
            .compile()
            .unwrap();
        for _ in 0..8 {
            let input = model::input(&mut |bound| rng.usize(..bound));
            let found: Vec<Token> = lexer
                .scan(&input)
                .map(|found| (found.rule.ok().map(|rule| rule.index()), found.span))
                .collect();
            assert_eq!(found, model::tokens(&rules, &input), "{spec} on {input:?}");
        }
    }
}

#[test]
fn compiled_scanners_agree_with_brute_force() {
    let mut rng = Rng::with_seed(8);
    for (runner, seed) in RUNNERS.iter().zip(0..) {
        let rules = model::random_rules(seed);
        for _ in 0..60 {
            let input = model::input(&mut |bound| rng.usize(..bound));
            let expected = model::tokens(&rules, &input);
            assert_eq!(
                runner(&input),
                [expected.clone(), expected],
                "{} on {input:?}",
                model::spec(&rules)
            );
        }
    }
}
