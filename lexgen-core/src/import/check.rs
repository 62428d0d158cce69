//! Reads a draft back as any spec is read, and compares its patterns with the old file's.

use std::path::Path;

use super::draft::Draft;
use crate::analysis::port::compare_patterns;
use crate::back::file::{Code, Target};
use crate::diagnostic::Diagnostic;
use crate::files::report::Report;
use crate::files::sources::Sources;
use crate::model::grammar::Grammar;
use crate::model::limits::Limits;

/// The grammar of `draft`. Fails if the draft would not generate.
pub(super) fn read_back(draft: &Draft, limits: Limits) -> Result<Grammar, Diagnostic> {
    let mut sources = Sources::default();
    let file = sources.add(Path::new("spec"), &draft.text);
    let spec = crate::front::spec::parse(&mut sources, file, limits);
    let code_errors = Code::new(&spec, &sources, Target::default()).err();
    let mut all = spec.diagnostics.iter().chain(code_errors.iter().flatten());
    match all.find(|found| found.is_error()) {
        // Its place is in the draft, so the message has to show it.
        Some(error) => Err(refusal(Report::new(&sources, [error.clone()]))),
        None => Ok(spec.grammar),
    }
}

/// Fails unless each rule of the new grammar provably matches what that of the old one does.
pub(super) fn prove(old: &Grammar, new: &Grammar) -> Result<(), Diagnostic> {
    match compare_patterns([old, new]).map_err(refusal)? {
        Some(difference) => Err(refusal(difference)),
        None => Ok(()),
    }
}

fn refusal(fault: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!(
        "the new spec did not pass its check, so it is not written: {fault}"
    ))
}
