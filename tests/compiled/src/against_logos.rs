//! Random enums give the same items and spans under lexgen and logos, in whole and in partial input.

use fastrand::Rng;

type Items = fn(&str, bool) -> Vec<String>;

macro_rules! items {
    ($library:ident, $module:ident) => {
        |input, partial| {
            let new = if partial {
                $library::Lexer::<$module::Token>::new_partial
            } else {
                $library::Lexer::new
            };
            new(input)
                .spanned()
                .map(|item| format!("{item:?}"))
                .collect()
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/logos_pairs.rs"));

#[test]
fn random_enums_give_the_same_stream() {
    let mut rng = Rng::with_seed(9);
    // No two share a first byte, where logos would end an error one character later.
    let pieces = ["a", "a", "b", "b", "c", "B", "é", "€", " ", "?"];
    for (source, ours, theirs) in PAIRS {
        for _ in 0..200 {
            let input: String = (0..rng.usize(..30))
                .map(|_| pieces[rng.usize(..pieces.len())])
                .collect();
            let whole = ours(&input, false);
            assert_eq!(whole, theirs(&input, false), "{source} on {input:?}");
            let cut = input
                .char_indices()
                .nth(rng.usize(..30))
                .map_or(input.len(), |(at, _)| at);
            assert!(
                whole.starts_with(&ours(&input[..cut], true)),
                "{source} on {input:?} cut at {cut}"
            );
        }
    }
}
