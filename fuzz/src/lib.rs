//! What the targets that take any bytes as a source file have in common.

use lexgen_core::{Compiled, Limits};

/// Limits that keep each run short.
pub fn low_limits() -> Limits {
    let mut limits = Limits::default();
    for (name, value) in [("dfa_states", 300), ("nfa_states", 3000), ("repeat", 50)] {
        limits.set(name, value).unwrap();
    }
    limits
}

/// Whether `source`, read as a spec, might raise the limits again, or open whatever file the fuzzer has made up.
pub fn is_off_limits(source: &[u8]) -> bool {
    let has = |word: &[u8]| source.windows(word.len()).any(|window| window == word);
    has(b"%include") || has(b"%limit")
}

/// Panics unless a scan moves forward through `input`, and reaches its end.
pub fn assert_scans_to_the_end(lexer: &Compiled, input: &[u8]) {
    let ends: Vec<_> = lexer.scan(input).map(|found| found.span.end).collect();
    assert!(ends.is_sorted() && ends.last() == Some(&input.len()));
}
