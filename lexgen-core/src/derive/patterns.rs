//! From the literals in attributes to patterns and their default priorities.

use std::collections::HashMap;

use regex_syntax::hir::{Hir, HirKind};

use super::Context;
use super::attributes::{Definition, Literal};
use crate::diagnostic::Diagnostic;
use crate::model::charset::CharSet;
use crate::model::limits::Limit;
use crate::model::pattern::Pattern;
use crate::model::regex::Dialect;

pub(super) struct Patterns {
    dialect: Dialect,
    /// The text of each subpattern, expanded and in a group.
    subpatterns: HashMap<String, String>,
}

impl Patterns {
    pub fn new(definition: &Definition, context: &mut Context<'_>) -> Patterns {
        let dialect = Dialect { utf8: !definition.bytes, limits: definition.limits, ..Dialect::default() };
        let mut patterns = Patterns { dialect, subpatterns: HashMap::new() };
        for (name, literal) in &definition.subpatterns {
            let checked = patterns
                .expand(literal)
                .and_then(|text| Dialect { unicode: literal.is_text, ..dialect }.parse(&text).map(|_| text));
            // What stands in for a faulty one keeps its uses from being reported too.
            let text = checked.map_err(|error| context.report(error, literal.span)).unwrap_or("[a&&b]".to_owned());
            let group = format!("(?{}u:{text})", if literal.is_text { "" } else { "-" });
            if patterns.subpatterns.insert(name.to_string(), group).is_some() {
                context.error(format!("the subpattern `{name}` is defined twice"), name.span());
            }
        }
        patterns
    }

    /// The pattern of a literal, and its default priority. A faulty one is reported and matches nothing.
    pub fn read(
        &self,
        literal: &Literal,
        is_regex: bool,
        ignore_case: bool,
        context: &mut Context<'_>,
    ) -> (Pattern, usize) {
        let dialect = Dialect { unicode: literal.is_text, ignore_case, ..self.dialect };
        let read = || -> Result<(Pattern, usize), Diagnostic> {
            let token_priority = 2 * literal.bytes.len();
            let text = match std::str::from_utf8(&literal.bytes) {
                _ if is_regex => self.expand(literal)?,
                Ok(text) if !ignore_case => {
                    return Ok((
                        Pattern::literal(crate::automata::dfa::symbols_of(text, dialect.utf8)),
                        token_priority,
                    ));
                }
                Ok(text) if literal.is_text => regex_syntax::escape(text),
                _ => literal.bytes.iter().map(|byte| format!("\\x{byte:02X}")).collect(),
            };
            let hir = dialect.parse(&text)?;
            Ok((dialect.pattern(&hir)?, if is_regex { priority(&hir) } else { token_priority }))
        };
        read().map_err(|error| context.report(error, literal.span)).unwrap_or((Pattern::class(CharSet::default()), 0))
    }

    /// The regex in a literal, with each `(?&name)` replaced.
    fn expand(&self, literal: &Literal) -> Result<String, Diagnostic> {
        let escape = |&byte: &u8| if byte.is_ascii() { char::from(byte).to_string() } else { format!("\\x{byte:02X}") };
        let source = if literal.is_text {
            String::from_utf8_lossy(&literal.bytes).into_owned()
        } else {
            literal.bytes.iter().map(escape).collect()
        };
        let (mut text, mut rest) = (String::new(), source.as_str());
        while let Some((before, after)) = rest.split_once("(?&") {
            text += before;
            let is_escaped = before.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
            let is_name = |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
            let Some((name, after)) = after.split_once(')').filter(|(name, _)| !is_escaped && is_name(name)) else {
                (text, rest) = (text + "(?&", after);
                continue;
            };
            text += self.subpatterns.get(name).ok_or_else(|| {
                let mut known: Vec<&str> = self.subpatterns.keys().map(String::as_str).collect();
                known.sort_unstable();
                Diagnostic::unknown("subpattern", name, known)
                    .help(format!("define it before its use: `#[lexer(subpattern {name} = \"..\")]`"))
            })?;
            if text.len() > self.dialect.limits.of(Limit::NfaStates) / 8 {
                return Err(self
                    .dialect
                    .limits
                    .exceeded(Limit::NfaStates, "the pattern is too large once its subpatterns are expanded"));
            }
            rest = after;
        }
        Ok(text + rest)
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
        HirKind::Repetition(repetition) => priority(&repetition.sub).saturating_mul(repetition.min as usize),
        HirKind::Concat(parts) => parts.iter().map(priority).fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(priority).min().unwrap_or(0),
    }
}
