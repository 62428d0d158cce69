//! What an editor shows of a subject's text. It works while the text has errors.
//!
//! The front ends say where code, directives and rules are, since only they can tell an action from
//! a macro. `code` and `patterns` then paint each piece, and accept any text.

mod canvas;
mod code;
mod patterns;
pub(crate) mod samples;
mod sections;
mod textbook;

use std::ops::Range;
use std::path::Path;

use quote::ToTokens;

use self::canvas::Canvas;
pub use self::canvas::{Highlight, Style};
use self::patterns::Notation;
use crate::deep_stack::with_deep_stack;
use crate::diagnostic::{Diagnostic, Span};
use crate::files::sources::Sources;
use crate::front::flex::{self, Dialect};
use crate::front::textbook::reading::Reading;
use crate::model::grammar::Rule;
use crate::subject::{FileKind, enums, file_and_enum};
use crate::syntax::code::CodeSyntax;

/// The styled pieces of a file, in order. Its kind is told as by [`Reading::read`]. Offsets count
/// as in diagnostics: without a byte-order mark, and with one byte for each line end.
pub fn highlight(reading: &Reading, path: &Path, text: &str) -> Vec<Highlight> {
    let (path, _) = file_and_enum(path);
    let mut sources = Sources::default();
    let file = sources.add(path, text);
    let source = sources.files[file].clone();
    let mut canvas = Canvas::new(&source.text);
    match FileKind::of(path) {
        FileKind::Enum => canvas.code(0..source.text.len(), CodeSyntax::Rust),
        FileKind::Automaton => canvas.automaton(&sources, Notation::of(reading)),
        FileKind::Grammar => canvas.grammar(&sources, Notation::of(reading)),
        FileKind::Sections => {
            with_deep_stack(
                || match flex::read(&mut sources, file, reading.limits, false) {
                    Dialect::Spec(spec) => canvas.spec(&spec),
                    Dialect::Flex(flex) => canvas.flex(&flex),
                },
            )
        }
    }
    canvas.finish()
}

/// The same for what [`Reading::pattern`] reads.
pub fn highlight_pattern(reading: &Reading, pattern: &str) -> Vec<Highlight> {
    let mut sources = Sources::default();
    let file = sources.add(Path::new(""), pattern);
    let text = &sources.files[file].text;
    let mut canvas = Canvas::new(text);
    canvas.pattern(0..text.len(), Notation::of(reading));
    canvas.finish()
}

/// The bytes of a rule's pattern, unless it is in an included file.
pub fn rule_place(rule: &Rule) -> Option<Range<usize>> {
    in_first_file(rule.span?)
}

/// The same for what a diagnostic is about.
pub fn diagnostic_place(diagnostic: &Diagnostic) -> Option<Range<usize>> {
    in_first_file(diagnostic.span?)
}

/// The other places that have a part in a diagnostic, each with its label.
pub fn related_places(diagnostic: &Diagnostic) -> impl Iterator<Item = (Range<usize>, &str)> {
    let labels = diagnostic.labels.iter();
    labels.filter_map(|(span, label)| Some((in_first_file(*span)?, label.as_str())))
}

fn in_first_file(span: Span) -> Option<Range<usize>> {
    (span.file == 0).then_some(span.start..span.end)
}

/// The code that the derive writes for the token enum in a Rust file, on one line.
pub fn expansion(path: &Path, text: &str) -> Result<String, Diagnostic> {
    let (path, name) = file_and_enum(path);
    let mut sources = Sources::default();
    let file = sources.add(path, text);
    with_deep_stack(|| {
        let found = enums::find(&sources, file, name)?;
        Ok(crate::back::derive::expand(found.item.to_token_stream(), found.flavor).to_string())
    })
}
