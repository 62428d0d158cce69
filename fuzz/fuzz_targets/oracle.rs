//! Patterns with complement, up-to and context go through the whole pipeline, against the oracle.
#![no_main]

use lexgen_core::{Limits, Match, Subject};
use test_kit::lexers::operators;
use test_kit::oracle::{self, Outcome};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // Each byte makes one choice, so a small mutation is a small change of the spec or of an input.
    let mut bytes = data.iter();
    let choose = &mut |bound: usize| bytes.next().map_or(0, |&byte| usize::from(byte) % bound);
    let lexer = operators::chosen_lexer(choose);
    let mut limits = Limits::default();
    limits.set("dfa_states", 3000).unwrap();
    let subject = Subject::read("fuzz.lex", lexer.source.as_bytes(), limits).unwrap();
    // Nested complements can pass the limit.
    let Ok(compiled) = subject.compile() else {
        return;
    };
    let token = |found: Match<'_>| match found.rule {
        Ok(rule) => (Outcome::Kind(rule.index()), found.span),
        Err(_) => (Outcome::Unmatched, found.span),
    };
    for _ in 0..3 {
        let input = operators::input(choose);
        let found: Vec<_> = compiled.scan(&input).map(token).collect();
        let expected = oracle::tokens(&lexer, input.as_bytes());
        assert_eq!(found, expected, "{} on {input:?}", lexer.source);
    }
});
