//! The name of a macro without its braces, as in `Digit+`, which matches the letters of the name.

use std::collections::HashSet;

use crate::diagnostic::{Diagnostic, Lint, Remedy, Span, shorten};
use crate::files::sources::Sources;
use crate::front::spec::parser::Parser;

/// The pattern of a rule or of a macro.
pub(super) struct WrittenPattern<'s> {
    /// Its runs of characters that stand for themselves without quotes or escapes.
    pub plain: &'s [Span],
    /// The macro that it defines, if any.
    pub macro_name: Option<&'s str>,
    /// The warnings that are suppressed for it.
    pub allowed: &'s [Lint],
}

/// A warning for each word of `pattern` that seems meant as a macro. `unused` has the definitions of
/// the macros that no rule uses.
pub(super) fn unbraced(
    parser: &Parser<'_>,
    pattern: &WrittenPattern<'_>,
    unused: &HashSet<Span>,
) -> Vec<Diagnostic> {
    let sources = &*parser.sources;
    let mut found = Vec::new();
    for word in pattern.plain.iter().flat_map(|&run| words(sources, run)) {
        let name = sources.text(word);
        let Some(definition) = parser.macros.get(name) else {
            continue;
        };
        // In `NULL = NULL | null`, the word cannot be the macro.
        if pattern.macro_name == Some(name) {
            continue;
        }
        if !unused.contains(&definition.name) && may_be_text(sources, word) {
            continue;
        }
        let name = shorten(name);
        let message = format!("`{name}` matches these very characters, not the macro of that name");
        let help = format!("write `{{{name}}}` for the macro, or `\"{name}\"` for the text");
        found.push(
            Diagnostic::warning(Lint::UnbracedMacro, message)
                .at(word)
                .help(help)
                .remedy(Remedy::Surround("{", "}"))
                .remedy(Remedy::Surround("\"", "\"")),
        );
    }
    found
}

/// The parts of `run` that consist of the characters of names.
fn words(sources: &Sources, run: Span) -> Vec<Span> {
    let mut words: Vec<Span> = Vec::new();
    for (offset, c) in sources.text(run).char_indices() {
        if c.is_alphanumeric() || c == '_' {
            let start = run.start + offset;
            let end = start + c.len_utf8();
            match words.last_mut() {
                Some(word) if word.end == start => word.end = end,
                _ => words.push(Span { start, end, ..run }),
            }
        }
    }
    words
}

/// Whether `word` reads well as text: one letter, as in `L? \"`, or a keyword, as in `int | float`.
fn may_be_text(sources: &Sources, word: Span) -> bool {
    let name = sources.text(word);
    let after = &sources.files[word.file].text[word.end..];
    let repeats = after
        .trim_start_matches([' ', '\t'])
        .starts_with(['*', '+']);
    let has_one_case = name.chars().all(char::is_lowercase) || name.chars().all(char::is_uppercase);
    has_one_case && !repeats
}
