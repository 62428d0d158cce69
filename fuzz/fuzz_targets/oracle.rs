//! Patterns with complement, up-to and context go through the whole pipeline, against brute force.
#![no_main]

#[allow(dead_code)]
#[path = "../../tests/compiled/src/model.rs"]
mod model;

use lexgen_core::{Limits, Subject};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut bytes = data.iter();
    let choose = &mut |bound: usize| bytes.next().map_or(0, |&byte| usize::from(byte) % bound);
    let rules = model::rules(choose);
    let spec = model::spec(&rules);
    let mut limits = Limits::default();
    limits.set("dfa_states", 3000).unwrap();
    let Ok(lexer) = Subject::read("fuzz.lex", spec.as_bytes(), limits)
        .unwrap()
        .compile()
    else {
        return;
    };
    for _ in 0..3 {
        let input = model::input(choose);
        let found: Vec<model::Token> = lexer
            .scan(&input)
            .map(|found| (found.rule.ok().map(|rule| rule.index()), found.span))
            .collect();
        assert_eq!(found, model::tokens(&rules, &input), "{spec} on {input:?}");
    }
});
