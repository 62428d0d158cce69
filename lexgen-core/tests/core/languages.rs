//! Operations on languages, and the way back to a pattern, against the regex crate on all short words.

use fastrand::Rng;
use lexgen_core::{Language, Limits, Method, Pattern, Subject};
use regex::Regex;
use test_kit::random::{ATOMS, GREEDY, regex};

const METHODS: [Method; 4] = [
    Method::Elimination,
    Method::Kleene,
    Method::Arden,
    Method::Brzozowski,
];
pub const SIMPLE_ATOMS: [&str; 6] = ["a", "b", "c", "ab", "[ab]", "[^a]"];

/// All words over `a`, `b`, `c` and `é` of up to `most` characters, the shorter first.
pub fn words(most: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(
            words
                .iter()
                .flat_map(|word| "abcé".chars().map(move |c| format!("{word}{c}")))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![String::new()]), longer)
        .take(most + 1)
        .flatten()
        .collect()
}

pub fn whole(regex: &str) -> Regex {
    Regex::new(&format!("^(?:{regex})$")).unwrap()
}

fn language(regex: &str) -> Language {
    Language::new(&Pattern::regex(regex).unwrap()).unwrap()
}

fn in_spec_syntax(pattern: &str) -> Language {
    Subject::pattern(pattern, Limits::default())
        .unwrap()
        .compile()
        .unwrap()
        .language(None, None)
        .unwrap()
}

#[test]
fn the_operations_are_those_on_sets() {
    let (rng, words) = (&mut Rng::with_seed(15), words(4));
    for _ in 0..60 {
        let regexes =
            [(); 2].map(|()| regex(rng, 3, &[&SIMPLE_ATOMS[..], &[r"\b"]].concat(), &GREEDY));
        let ([a, b], [in_a, in_b]) = (
            regexes.each_ref().map(|regex| language(regex)),
            regexes.each_ref().map(|regex| whole(regex)),
        );
        let results = [
            a.union(&b),
            a.intersection(&b),
            a.difference(&b),
            a.complement(),
        ]
        .map(Result::unwrap);
        for word in &words {
            let (x, y) = (in_a.is_match(word), in_b.is_match(word));
            assert_eq!(
                results.each_ref().map(|result| result.contains(word)),
                [x || y, x && y, x && !y, !x],
                "{regexes:?} on {word:?}"
            );
        }
        let shortest = results[2]
            .shortest()
            .map(|example| String::from_utf8(example.bytes().to_vec()).unwrap());
        assert_eq!(shortest.is_none(), results[2].is_empty());
        assert!(
            shortest
                .iter()
                .all(|word| in_a.is_match(word) && !in_b.is_match(word))
        );
        if let Some(found) = words
            .iter()
            .find(|word| in_a.is_match(word) && !in_b.is_match(word))
        {
            assert!(shortest.unwrap().chars().count() <= found.chars().count());
        }
    }
}

#[test]
fn every_method_gives_back_the_same_language() {
    let (rng, words) = (&mut Rng::with_seed(16), words(4));
    for round in 0..250 {
        let source = regex(
            rng,
            4,
            if round % 5 == 0 {
                &ATOMS
            } else {
                &SIMPLE_ATOMS
            },
            &GREEDY,
        );
        let (original, oracle) = (language(&source), whole(&source));
        for method in METHODS
            .into_iter()
            .filter(|_| original.dfa().state_count() < 12)
        {
            let pattern = original.to_pattern(method).unwrap();
            let back = in_spec_syntax(&pattern);
            assert_eq!(
                back.compare(&original).unwrap(),
                None,
                "{source} became {pattern} by {method:?}"
            );
            assert!(
                words
                    .iter()
                    .all(|word| back.dfa().winner(word).is_some() == oracle.is_match(word)),
                "{source} became {pattern}"
            );
        }
    }
}

#[test]
fn patterns_come_back_simple() {
    for pattern in [
        "a*ba*",
        "[]",
        "\"\"",
        "a+",
        "(ab)*",
        "a{2,40}",
        "hello",
        r"\p{XID_Start}\p{XID_Continue}*",
        r#"\"[^\"]*\""#,
        r"\d+\.?",
        ".*",
    ] {
        for method in METHODS {
            assert_eq!(
                in_spec_syntax(pattern).to_pattern(method).unwrap(),
                pattern,
                "{method:?}"
            );
        }
    }
    assert_eq!(
        in_spec_syntax("~a").to_pattern(Method::default()).unwrap(),
        "[^a]*a"
    );
    assert_eq!(
        in_spec_syntax("!([^]* b [^]*)")
            .to_pattern(Method::default())
            .unwrap(),
        "[^b]*"
    );
}

#[test]
fn every_character_is_printed_so_that_it_reads_back() {
    for c in ('\0'..'\u{100}').chain(['\u{2028}', '\u{D7FF}', char::MAX]) {
        let escape = format!("\\x{{{:X}}}", c as u32);
        let original = language(&format!("{escape}{escape}?[{escape}é]x[^{escape}]"));
        let pattern = original.to_pattern(Method::default()).unwrap();
        assert!(
            !pattern.contains(char::is_control)
                && in_spec_syntax(&pattern)
                    .compare(&original)
                    .unwrap()
                    .is_none(),
            "{pattern}"
        );
    }
}

#[test]
fn a_pattern_that_would_be_too_large_is_refused() {
    for method in METHODS {
        let message = language("[01]*1[01]{7}")
            .to_pattern(method)
            .unwrap_err()
            .to_string();
        assert!(
            message.contains("too large") && message.contains("regex_size"),
            "{message}"
        );
    }
}
