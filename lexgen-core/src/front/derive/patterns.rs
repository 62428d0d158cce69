//! From the literals in attributes to patterns and their default priorities.

use regex_syntax::hir::{Hir, HirKind};

use super::ascii_case::ignore_ascii_case;
use super::attributes::Definition;
use super::slips::with_token_help;
use super::subpattern_list::SubpatternList;
use super::subpatterns::Subpatterns;
use super::values::{Case, Literal};
use super::{Context, Flavor};
use crate::diagnostic::{Diagnostic, Lint};
use crate::model::charset::{CharSet, symbols_of};
use crate::model::pattern::Pattern;
use crate::model::regex::RegexOptions;

pub(super) struct Patterns {
    options: RegexOptions,
    subpatterns: Subpatterns,
}

impl Patterns {
    pub fn new(definition: &Definition, context: &mut Context<'_>) -> Patterns {
        let greedy = definition.flavor == Flavor::Logos;
        let options = RegexOptions {
            utf8: !definition.bytes,
            greedy,
            limits: definition.limits,
            ..RegexOptions::default()
        };
        let list = SubpatternList::new(&definition.subpatterns, &definition.limits, context);
        let subpatterns = Subpatterns::new(&list, options, context);
        if !definition.allowed.contains(&Lint::UnclearSubpattern) {
            for entry in &list.entries {
                if let Some(warning) = entry.slip() {
                    context.report(warning, entry.name_span);
                }
            }
        }
        Patterns {
            options,
            subpatterns,
        }
    }

    /// The pattern of a literal, and its default priority. A faulty one is reported and matches
    /// nothing.
    pub fn read(
        &self,
        literal: &Literal,
        is_regex: bool,
        case: Option<Case>,
        context: &mut Context<'_>,
    ) -> (Pattern, usize) {
        let options = RegexOptions {
            unicode: literal.is_text,
            ignore_case: case == Some(Case::Unicode),
            ..self.options
        };
        let read = || -> Result<(Pattern, usize), Diagnostic> {
            let token_priority = 2 * literal.bytes.len();
            let text: String = match std::str::from_utf8(&literal.bytes) {
                _ if is_regex => self.subpatterns.expand(literal)?,
                Ok(text) if case.is_none() => {
                    return Ok((
                        Pattern::literal(symbols_of(text, options.utf8)),
                        token_priority,
                    ));
                }
                Ok(text) if literal.is_text => regex_syntax::escape(text),
                _ => literal
                    .bytes
                    .iter()
                    .map(|byte| format!("\\x{byte:02X}"))
                    .collect(),
            };
            let parsed = options.parse(&text);
            let mut hir = parsed.map_err(|error| with_token_help(error, literal))?;
            let priority = if is_regex {
                priority(&hir)
            } else {
                token_priority
            };
            if case == Some(Case::Ascii) {
                hir = options.parse(&ignore_ascii_case(&text))?;
            }
            Ok((options.pattern(&hir)?, priority))
        };
        read()
            .map_err(|error| context.report(error, literal.span))
            .unwrap_or((Pattern::class(CharSet::default()), 0))
    }
}

/// Two for each character or class that every match holds, which is how logos ranks patterns.
fn priority(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            2 * std::str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Capture(capture) => priority(&capture.sub),
        HirKind::Repetition(repetition) => {
            priority(&repetition.sub).saturating_mul(repetition.min as usize)
        }
        HirKind::Concat(parts) => parts.iter().map(priority).fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(priority).min().unwrap_or(0),
    }
}
