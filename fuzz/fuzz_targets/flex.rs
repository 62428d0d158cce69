//! Any bytes as a flex file give a report or a lexer, and each lexer can be imported.
#![no_main]

use lexgen_core::{Import, Subject};
use lexgen_fuzz::{assert_scans_to_the_end, is_off_limits, low_limits};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // The file is tried as a spec first.
    if is_off_limits(data) {
        return;
    }
    let limits = low_limits();
    let Ok(compiled) = Subject::read("fuzz.l", data, limits).and_then(|subject| subject.compile())
    else {
        return;
    };
    assert_scans_to_the_end(&compiled, data);
    if let Err(report) = Import::read("fuzz.l", data, limits) {
        let text = report.render(false);
        assert!(
            text.contains("the limit") || text.contains("a lexgen spec already"),
            "{text}"
        );
    }
});
