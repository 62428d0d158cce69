//! What an editor shows of a subject's text, for the language server and the playground. It works
//! while the text has errors.
//!
//! A `document` is a spec or a flex file with its includes. Its `layout` says where code, patterns
//! and directives are. `code` and `patterns` paint those, and `names` finds macros and states in
//! them. `completion`, `hover`, `outline` and `fixes` each answer one kind of question.

mod canvas;
mod code;
pub(crate) mod completion;
pub(crate) mod document;
pub(crate) mod fixes;
mod free_words;
pub(crate) mod hover;
mod layout;
pub(crate) mod names;
pub(crate) mod outline;
mod patterns;
pub(crate) mod samples;
mod textbook;
mod vocabulary;

use std::ops::Range;
use std::path::Path;

use quote::ToTokens;

use self::canvas::Canvas;
pub use self::canvas::{Highlight, Style};
use self::document::Document;
use self::patterns::Notation;
use crate::deep_stack::with_deep_stack;
use crate::diagnostic::{Diagnostic, Lint, Span};
use crate::files::sources::Sources;
use crate::front::textbook::reading::Reading;
use crate::model::grammar::Rule;
use crate::subject::{FileKind, enums, file_and_enum};
use crate::syntax::code::CodeSyntax;

/// The styled pieces of a file, in order. Its kind is told as by [`Reading::read`]. Offsets count
/// as in diagnostics: without a byte-order mark, and with one byte for each line end.
pub fn highlight(reading: &Reading, path: &Path, text: &str) -> Vec<Highlight> {
    let (path, _) = file_and_enum(path);
    let paint: fn(&mut Canvas<'_>, &Sources, Notation) = match FileKind::of(path) {
        FileKind::Sections => return Document::read(path, text, reading.limits).highlights(0),
        FileKind::Enum => |canvas, _, _| canvas.code(0..canvas.text.len(), CodeSyntax::Rust),
        FileKind::Automaton => |canvas, sources, notation| canvas.automaton(sources, notation),
        FileKind::Grammar => |canvas, sources, notation| canvas.grammar(sources, notation),
    };
    let mut sources = Sources::default();
    let file = sources.add(path, text);
    let mut canvas = Canvas::new(&sources.files[file].text);
    paint(&mut canvas, &sources, Notation::of(reading));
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

/// What a diagnostic is about, and the other places that have a part in it, in any file.
pub fn places(diagnostic: &Diagnostic) -> (Option<Span>, &[(Span, String)]) {
    (diagnostic.span, &diagnostic.labels)
}

/// The [`Diagnostic::warning_name`] of each warning that `--allow name` leaves out.
pub fn warnings_named(name: &str) -> Result<Vec<&'static str>, Diagnostic> {
    let lints = Lint::named(name)?.into_iter();
    Ok(lints.map(|lint| Lint::ALL[lint as usize].1).collect())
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
