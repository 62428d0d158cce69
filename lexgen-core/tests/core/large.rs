//! Large alphabets and large lexers.

use std::collections::BTreeSet;

use fastrand::Rng;
use lexgen_core::Subject;

use crate::scanning::{spec, tokens};

fn chinese_words(count: usize) -> Vec<String> {
    let (rng, mut words) = (&mut Rng::with_seed(15), BTreeSet::new());
    while words.len() < count {
        words.insert(
            (0..rng.usize(2..=4))
                .map(|_| rng.char('\u{4E00}'..'\u{5DA0}'))
                .collect::<String>(),
        );
    }
    words.into_iter().collect()
}

#[test]
fn the_tables_of_thousands_of_chinese_words_follow_their_edges() {
    let words = chinese_words(5000);
    let rules: String = words
        .iter()
        .enumerate()
        .map(|(index, word)| format!("{word} {{ return {index}; }}\n"))
        .collect();
    let lexer = spec("", &(rules + "\\p{L}+ { return -1; }\n\" \" { }"));
    assert!(
        lexer.stats().classes > 3000 && lexer.stats().table_bytes < 400_000,
        "{:?}",
        lexer.stats().table_bytes
    );
    let found = tokens(
        &lexer,
        words
            .iter()
            .map(|word| format!("{word} {word}x "))
            .collect::<String>(),
    );
    assert!(
        found.iter().map(|token| token.0).eq((0..5000)
            .flat_map(|index| [index, 5001, 5000, 5001])
            .map(Some))
    );
}

#[test]
fn a_refusal_blames_no_single_word_for_many() {
    let rules: String = chinese_words(500)
        .iter()
        .map(|word| format!("{word} {{ }}\n"))
        .collect();
    let error = Subject::spec(
        "test.lex",
        &format!("%%\n%limit dfa_states 900\n%%\n{rules}"),
    )
    .unwrap()
    .compile()
    .unwrap_err();
    assert_eq!(
        error.diagnostics()[0].message(),
        "the rules together make the DFA too large: the limit `dfa_states` is 900"
    );
}

#[test]
fn a_thousand_rules_with_trailing_context_are_compared() {
    let rules: Vec<String> = (0..1000)
        .map(|index| format!("k{index} / \" \"* \":\" {{ return {index}; }}\n"))
        .collect();
    let reversed: String = rules.iter().rev().cloned().collect();
    let lexer = spec("", &rules.concat());
    assert_eq!(
        [
            lexer.compare(&lexer).unwrap(),
            lexer.compare(&spec("", &reversed)).unwrap()
        ],
        [None, None]
    );
}
