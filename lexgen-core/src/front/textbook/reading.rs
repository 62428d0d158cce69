//! How a subject is read: its limits, its alphabet and its notation.

use super::findings::Findings;
use super::notation::{Place, alternatives};
use super::slips::{Doubt, notation_warning, spelled_epsilons};
use super::words::{joined, lines};
use crate::diagnostic::{Diagnostic, Span};
use crate::files::sources::Sources;
use crate::front::spec::parse_pattern;
use crate::model::charset::CharSet;
use crate::model::grammar::Rule;
use crate::model::limits::Limits;
use crate::model::pattern::{Node, Pattern};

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
    /// The findings before anything is read.
    pub(crate) fn findings(&self) -> Findings {
        Findings::new(self.alphabet.as_deref().map(alphabet))
    }

    /// The rule of a pattern that is all of `file`.
    pub(crate) fn lone_pattern(
        &self,
        sources: &Sources,
        file: usize,
    ) -> Result<(Rule, Findings), Vec<Diagnostic>> {
        let text = &sources.files[file].text;
        let span = Span {
            file,
            start: 0,
            end: text.len(),
        };
        let words = lines(sources, file).concat();
        let mut findings = self.findings();
        let rule = if self.textbook {
            let parts = alternatives(sources, span, self.limits, Place::Pattern, &mut findings)
                .map_err(|error| vec![error])?;
            for word in spelled_epsilons(sources, &words) {
                findings.doubt(word, Doubt::SpelledEpsilon);
            }
            Rule {
                span: Some(span),
                ..Rule::new(text, Pattern::union(parts))
            }
        } else {
            let warning = notation_warning(sources, &words, false);
            findings.diagnostics.extend(warning);
            parse_pattern(sources, span, self.limits, true)?
        };
        for pattern in [&rule.pattern].into_iter().chain(&rule.trailing) {
            findings.patterns.push((span, pattern.clone()));
        }
        Ok((rule, findings))
    }

    /// The alternatives of the label that `words` make up, each of which gets an edge.
    pub(super) fn label(
        &self,
        sources: &Sources,
        words: &[Span],
        findings: &mut Findings,
    ) -> Vec<Pattern> {
        let Some(span) = joined(words) else {
            return vec![Pattern::literal([])];
        };
        for word in spelled_epsilons(sources, words) {
            findings.doubt(word, Doubt::SpelledEpsilon);
        }
        let read = if self.textbook {
            alternatives(sources, span, self.limits, Place::Label, findings)
                .map(|parts| parts.iter().flat_map(members).collect())
                .map_err(|error| vec![error])
        } else {
            let warning = notation_warning(sources, words, true);
            findings.diagnostics.extend(warning);
            parse_pattern(sources, span, self.limits, false).map(|rule| vec![rule.pattern])
        };
        let patterns = read
            .map_err(|errors| findings.diagnostics.extend(errors))
            .unwrap_or_default();
        findings
            .patterns
            .extend(patterns.iter().map(|pattern| (span, pattern.clone())));
        patterns
    }
}

/// The members of a set such as `{0,1}`, or else the pattern itself.
fn members(pattern: &Pattern) -> Vec<Pattern> {
    match pattern.node() {
        Node::Union(members) => members.clone(),
        _ => vec![pattern.clone()],
    }
}
