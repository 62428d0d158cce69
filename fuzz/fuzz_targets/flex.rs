//! Any bytes as a flex file give a report or a lexer, and each lexer can be imported.
#![no_main]

use lexgen_core::{Import, Limits, Subject};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut limits = Limits::default();
    for (name, value) in [("dfa_states", 300), ("nfa_states", 3000), ("repeat", 50)] {
        limits.set(name, value).unwrap();
    }
    // The file is tried as a spec first, where these would open files and raise the limits.
    if [&b"%include"[..], b"%limit"]
        .iter()
        .any(|word| data.windows(word.len()).any(|window| window == *word))
    {
        return;
    }
    let Ok(compiled) = Subject::read("fuzz.l", data, limits).and_then(|subject| subject.compile())
    else {
        return;
    };
    let ends: Vec<usize> = compiled.scan(data).map(|found| found.span.end).collect();
    assert!(ends.is_sorted() && ends.last() == Some(&data.len()));
    if let Err(report) = Import::read("fuzz.l", data, limits) {
        let text: String = report.render(false);
        assert!(
            text.contains("the limit") || text.contains("a lexgen spec already"),
            "{text}"
        );
    }
});
