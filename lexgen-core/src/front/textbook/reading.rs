//! How a subject is read: its limits, its alphabet and its notation.

use super::notation;
use crate::diagnostic::{Diagnostic, Lint, Span, shorten};
use crate::files::sources::Sources;
use crate::model::charset::{CharSet, MAX_CHAR};
use crate::model::limits::Limits;
use crate::model::pattern::Pattern;

/// The options with which a [`Subject`](crate::Subject) is read.
///
/// ```
/// let mut reading = lexgen_core::Reading::default();
/// (reading.alphabet, reading.textbook) = (Some("ab".to_owned()), true);
/// let subject = reading.pattern("Σ*a + ε")?;
/// assert!(subject.compile()?.language(None, None)?.contains("ba"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// The limits.
    pub limits: Limits,
    /// All symbols, as `ab` or `a, b`. Complement, completion and `[^]` then know no others.
    pub alphabet: Option<String>,
    /// Whether patterns, labels and grammars are read, and patterns printed, as textbooks write
    /// them.
    pub textbook: bool,
}

/// What a pattern, an automaton or a grammar says besides its rule.
#[derive(Default)]
pub(crate) struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    /// The symbols of the line `alphabet`.
    pub alphabet: Option<CharSet>,
    /// Each pattern in it, with its place.
    pub patterns: Vec<(Span, Pattern)>,
}

/// The symbols of `ab` or of `a, b`.
pub(crate) fn alphabet(text: &str) -> CharSet {
    let list = text
        .trim()
        .strip_prefix('{')
        .and_then(|list| list.strip_suffix('}'))
        .unwrap_or(text);
    let is_list = list.contains(',')
        && list
            .split(',')
            .all(|member| member.trim().chars().count() == 1);
    let symbols: String = if is_list {
        list.split(',').map(str::trim).collect()
    } else {
        text.to_owned()
    };
    CharSet::new(symbols.chars().map(|c| (c.into(), c.into())))
}

impl Reading {
    /// The alternatives of the label at `span`, each of which gets an edge.
    pub(crate) fn label(
        &self,
        sources: &Sources,
        span: Span,
        findings: &mut Findings,
    ) -> Vec<Pattern> {
        let read = if self.textbook {
            notation::alternatives(sources, span, self.limits, true).map_err(|error| vec![error])
        } else {
            crate::front::spec::parse_pattern(sources, span, self.limits, false)
                .map(|rule| vec![rule.pattern])
        };
        let patterns = read
            .map_err(|errors| findings.diagnostics.extend(errors))
            .unwrap_or_default();
        findings
            .patterns
            .extend(patterns.iter().map(|pattern| (span, pattern.clone())));
        patterns
    }

    /// The symbols that the subject is over, if they are not all characters. Reports each pattern
    /// with another.
    pub(crate) fn universe(&self, findings: &mut Findings) -> Option<CharSet> {
        let declared = self
            .alphabet
            .as_deref()
            .map(alphabet)
            .or(findings.alphabet.take());
        for (span, pattern) in &findings.patterns {
            let stray = declared.as_ref().and_then(|known| {
                let strays = pattern.literal_symbols().difference(known);
                char::from_u32(strays.symbols().next()?)
            });
            if let Some(stray) = stray {
                findings
                    .diagnostics
                    .push(Diagnostic::error(format!("{stray:?} is not in the alphabet")).at(*span));
            } else if self.textbook && declared.is_none() && pattern.symbols().contains(MAX_CHAR) {
                let help = "pass `--alphabet ab`, or write the line `alphabet ab`";
                findings.diagnostics.push(
                    Diagnostic::error("`Σ`, `!` and `[^..]` need an alphabet")
                        .at(*span)
                        .help(help),
                );
            }
        }
        // A textbook takes the symbols that occur.
        let occurring = || {
            CharSet::new(
                findings
                    .patterns
                    .iter()
                    .flat_map(|(_, pattern)| pattern.symbols().ranges().to_vec()),
            )
        };
        declared.or_else(|| self.textbook.then(occurring))
    }
}

/// A warning if the pattern of these words, in the syntax of specs, looks like one from a textbook.
pub(crate) fn notation_warning(
    sources: &Sources,
    words: &[Span],
    is_label: bool,
) -> Option<Diagnostic> {
    let text = |word: &Span| sources.text(*word);
    let is_sign = |word: &&Span| {
        !text(word).starts_with(['"', '[', '\\']) && text(word).contains(['ε', 'ϵ', '∅'])
    };
    // A comma in a count such as `{2,3}` is no list.
    let is_list = is_label && words.len() > 2 && !words.iter().any(|word| text(word) == "{");
    let comma = words
        .iter()
        .skip(1)
        .take(words.len().saturating_sub(2))
        .find(|word| is_list && text(word) == ",");
    let (place, message, help) = match (words.iter().find(is_sign), comma) {
        (Some(word), _) => (
            *word,
            format!("`{}` is plain text here", shorten(text(word))),
            "write `\"\"` for the empty string and `[]` for no string",
        ),
        (None, Some(comma)) => (
            *comma,
            "this label is one string with a comma in it, not a list".to_owned(),
            "write `a | b` for either symbol",
        ),
        (None, None) => return None,
    };
    Some(
        Diagnostic::warning(Lint::TextbookNotation, message)
            .at(place)
            .help(format!("{help}, or pass `--textbook`")),
    )
}
