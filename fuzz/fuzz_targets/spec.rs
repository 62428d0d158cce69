//! Any bytes as a spec give a scanner or a report, and never a panic or a hang.
#![no_main]

use lexgen_core::{Build, Subject};
use lexgen_fuzz::{assert_scans_to_the_end, is_off_limits, low_limits};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // With NULs it may be UTF-16, in which `is_off_limits` would miss the directives.
    if data.contains(&0) || is_off_limits(data) {
        return;
    }
    let limits = low_limits();
    match Subject::read("fuzz.lex", data, limits)
        .and_then(|subject| Ok((subject.compile()?, subject)))
    {
        Ok((compiled, subject)) => {
            subject.check(&compiled).render(true);
            assert_scans_to_the_end(&compiled, data);
        }
        Err(report) => assert!(report.has_errors() && !report.render(true).is_empty()),
    }
    if let Err(report) = Build::new("fuzz.lex").limits(limits).generate_from(data) {
        assert!(report.has_errors() && !report.render(false).is_empty());
    }
});
