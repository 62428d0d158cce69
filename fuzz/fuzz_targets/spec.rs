//! Any bytes as a spec give a scanner or a report, and never a panic or a hang.
#![no_main]

use lexgen_core::{Build, Limits, Subject};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // Low limits keep each run short, unless the spec raises them again.
    let mut limits = Limits::default();
    for (name, value) in [("dfa_states", 300), ("nfa_states", 3000), ("repeat", 50)] {
        limits.set(name, value).unwrap();
    }
    // An include would open whatever file the fuzzer makes up.
    if data.contains(&0)
        || [&b"%include"[..], b"%limit"]
            .iter()
            .any(|word| data.windows(word.len()).any(|window| window == *word))
    {
        return;
    }
    match Subject::read("fuzz.lex", data, limits)
        .and_then(|subject| Ok((subject.compile()?, subject)))
    {
        Ok((compiled, subject)) => {
            subject.check(&compiled).render(true);
            let ends: Vec<usize> = compiled.scan(data).map(|found| found.span.end).collect();
            assert!(ends.is_sorted() && ends.last() == Some(&data.len()));
        }
        Err(report) => assert!(report.has_errors() && !report.render(true).is_empty()),
    }
    if let Err(report) = Build::new("fuzz.lex").limits(limits).generate_from(data) {
        assert!(report.has_errors() && !report.render(false).is_empty());
    }
});
