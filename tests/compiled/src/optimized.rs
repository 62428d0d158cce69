//! Derived lexers, which have straight code and every other optimisation, against the same enums interpreted with
//! none. They are scanned in memory and from a reader.

use fastrand::Rng;
use lexgen_core::{Optimizations, Subject};

#[path = "../../../lexgen-core/tests/core/realistic.rs"]
#[allow(dead_code)]
mod realistic;

type Items = Vec<(String, std::ops::Range<usize>)>;
type Runner = fn(&str, usize) -> [Items; 2];

macro_rules! runner {
    ($module:ident) => {
        |input, cut| {
            macro_rules! collect {
                ($new:expr) => {{
                    let mut lexer = $new;
                    std::iter::from_fn(|| {
                        Some((lexer.next()?.map_or("?".to_owned(), |token| format!("{token:?}")), lexer.span()))
                    })
                    .collect()
                }};
            }
            let (start, rest) = input.as_bytes().split_at(cut);
            [
                collect!($module::Token::lexer(input)),
                collect!($module::Token::from_reader(std::io::Read::chain(start, rest))),
            ]
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/realistic_enums.rs"));

#[test]
fn all_optimisations_together_change_no_token() {
    let rng = &mut Rng::with_seed(14);
    for (source, runner) in LEXERS {
        let none = Optimizations { finals: false, loops: false, shortcut: false, ..Default::default() };
        let plain = Subject::spec("realistic.rs", source).unwrap().compile().unwrap().tuned(none, &[]);
        for most_pieces in [600, 3, 10, 30, 100].repeat(12) {
            let input = realistic::text(rng, most_pieces);
            let name = |found: &lexgen_core::Match| {
                found.rule.map_or("?", |rule| plain.grammar().rules()[rule.index()].name()).to_owned()
            };
            let expected: Items =
                plain.scan(&input).map(|found| (name(&found), found.span)).filter(|item| item.0 != "skip").collect();
            assert_eq!(
                runner(&input, rng.usize(..=input.len())),
                [expected.clone(), expected],
                "{source} on {input:?}"
            );
        }
    }
}
