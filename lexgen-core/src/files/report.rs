//! Diagnostics together with their sources, and the one place where they are rendered.

use std::fmt;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::sources::{Sources, shown};
use crate::diagnostic::{Diagnostic, Span, printable};

/// More than this many diagnostics are counted, not shown.
const MOST_SHOWN: usize = 100;
/// The characters shown on each side of a place in a long line.
const MARGIN: usize = 100;

/// Errors and warnings about some files. It displays, and debug-prints, in the style of rustc.
///
/// ```
/// let report = lexgen_core::Subject::spec("demo.lex", "%%\n%%\n{Digit} { }").unwrap_err();
/// assert!(report.to_string().contains("demo.lex:3:1"));
/// assert_eq!(report.location(&report.diagnostics()[0]).unwrap().end, (3, 8));
/// ```
#[derive(Clone, Default)]
pub struct Report {
    diagnostics: Vec<Diagnostic>,
    sources: Sources,
}

/// Where a diagnostic points. See [`Report::location`].
///
/// ```
/// let report = lexgen_core::Subject::pattern("ab [z-a]", Default::default()).unwrap_err();
/// assert_eq!(report.location(&report.diagnostics()[0]).unwrap().start, (1, 5));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location<'r> {
    /// The file.
    pub path: &'r Path,
    /// The line and column of the first character, both from 1. Columns count characters.
    pub start: (usize, usize),
    /// The same for the place after the last character.
    pub end: (usize, usize),
}

impl Report {
    pub(crate) fn new(
        sources: &Sources,
        diagnostics: impl IntoIterator<Item = Diagnostic>,
    ) -> Report {
        let mut diagnostics: Vec<Diagnostic> = diagnostics.into_iter().collect();
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        diagnostics.dedup();
        Report {
            diagnostics,
            sources: sources.clone(),
        }
    }

    pub(crate) fn io(message: String) -> Report {
        Report::new(
            &Sources {
                unreadable: true,
                ..Sources::default()
            },
            [Diagnostic::error(message)],
        )
    }

    /// The files that were read, the first one first.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.sources.files.iter().map(|file| &*file.path)
    }

    /// The diagnostics, in the order of their places.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Whether the trouble is a file that cannot be read or written, rather than what a file says.
    #[doc(hidden)]
    pub fn is_io(&self) -> bool {
        self.sources.unreadable
    }

    /// Where one of this report's diagnostics points.
    pub fn location(&self, diagnostic: &Diagnostic) -> Option<Location<'_>> {
        let span = diagnostic.span.filter(|&span| self.covers(span))?;
        let file = &self.sources.files[span.file];
        Some(Location {
            path: &file.path,
            start: file.line_column(span.start),
            end: file.line_column(span.end),
        })
    }

    /// The report as text, with ANSI colours or without.
    pub fn render(&self, color: bool) -> String {
        let renderer = if color {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        // Warnings must not crowd out errors.
        let errors = self
            .diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.is_error())
            .count();
        let mut room_for_errors = MOST_SHOWN;
        let mut room_for_warnings = MOST_SHOWN.saturating_sub(errors);
        let mut text = String::new();
        for diagnostic in &self.diagnostics {
            let room = if diagnostic.is_error() {
                &mut room_for_errors
            } else {
                &mut room_for_warnings
            };
            if *room > 0 {
                *room -= 1;
                text += &(renderer.render(&[self.group(diagnostic)]) + "\n\n");
            }
        }
        if self.diagnostics.len() > MOST_SHOWN {
            text += &format!("and {} more\n", self.diagnostics.len() - MOST_SHOWN);
        }
        text
    }

    /// Whether `span` lies in these sources. A caller may hand in a diagnostic about another
    /// subject.
    fn covers(&self, span: Span) -> bool {
        self.sources
            .files
            .get(span.file)
            .is_some_and(|file| file.text.get(span.start..span.end).is_some())
    }

    /// One diagnostic in the renderer's terms, with a line of source for each of its places.
    fn group<'a>(&'a self, diagnostic: &'a Diagnostic) -> Group<'a> {
        let title = match diagnostic.warning_name() {
            Some(name) => Level::WARNING.primary_title(diagnostic.message()).id(name),
            None => Level::ERROR.primary_title(diagnostic.message()),
        };
        let primary = diagnostic.span.map(|span| (span, None));
        let places = primary.into_iter().chain(
            diagnostic
                .labels
                .iter()
                .map(|(span, label)| (*span, Some(label.as_str()))),
        );
        let mut group = Group::with_title(title);
        for (span, label) in places.filter(|place| self.covers(place.0)) {
            let file = &self.sources.files[span.file];
            let (line, line_start) = file.line(span.start);
            let line_end = file.text[span.start..]
                .find('\n')
                .map_or(file.text.len(), |length| span.start + length);
            let cut = |from: usize, to: usize| {
                file.text[from..to]
                    .char_indices()
                    .nth(MARGIN)
                    .map_or(to, |(at, _)| from + at)
            };
            let end = cut(span.start, span.end.min(line_end));
            // The renderer hides the start of a long line itself, and needs it to work out the
            // column.
            let shown_text: String = file.text[line_start..cut(end, line_end)]
                .chars()
                .map(harmless)
                .collect();
            let offset = |at: usize| -> usize {
                file.text[line_start..at]
                    .chars()
                    .map(|c| harmless(c).len_utf8())
                    .sum()
            };
            let kind = if label.is_some() {
                AnnotationKind::Context
            } else {
                AnnotationKind::Primary
            };
            let annotation = kind.span(offset(span.start)..offset(end)).label(label);
            group = group.element(
                Snippet::source(shown_text)
                    .line_start(line)
                    .path(shown(&file.path))
                    .annotation(annotation),
            );
        }
        group.elements(
            diagnostic
                .advice()
                .iter()
                .map(|help| Level::HELP.message(printable(help))),
        )
    }
}

/// Replaces what the renderer would pass on to the terminal, or would not count toward the width of
/// a line.
fn harmless(c: char) -> char {
    if matches!(c, '\u{80}'..='\u{9F}' | '\u{200B}'..='\u{200F}' | '\u{2028}' | '\u{2029}') {
        '\u{FFFD}'
    } else {
        c
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.render(false).trim_end())
    }
}

// A `main` that returns an error prints this form, after "Error: ".
impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "lexgen found problems\n{self}")
    }
}

impl std::error::Error for Report {}
