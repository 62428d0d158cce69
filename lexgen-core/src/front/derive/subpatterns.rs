//! Expands `(?&name)`: to a group, or inside a class to a class.

use std::collections::HashMap;

use regex_syntax::hir::{Class, HirKind};

use super::values::Literal;
use crate::diagnostic::Diagnostic;
use crate::model::limits::Limit;
use crate::model::regex::RegexOptions;
use crate::model::regex_text::piece_length;

/// It matches nothing. In place of a faulty subpattern, it keeps the uses of that from being
/// reported too.
const NOTHING: &str = "[a&&b]";

pub(super) struct Subpatterns {
    options: RegexOptions,
    known: HashMap<String, Subpattern>,
}

struct Subpattern {
    /// Its text, expanded.
    text: String,
    unicode: bool,
}

impl Subpatterns {
    pub fn new(options: RegexOptions) -> Subpatterns {
        Subpatterns {
            options,
            known: HashMap::new(),
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.known.contains_key(name)
    }

    /// Defines `name`, even if its pattern is faulty.
    pub fn define(&mut self, name: &str, literal: &Literal) -> Result<(), Diagnostic> {
        let options = RegexOptions {
            unicode: literal.is_text,
            ..self.options
        };
        let checked = self
            .expand(literal)
            .and_then(|text| options.parse(&text).map(|_| text));
        let text = checked.clone().unwrap_or(NOTHING.to_owned());
        self.known.insert(
            name.to_owned(),
            Subpattern {
                text,
                unicode: literal.is_text,
            },
        );
        checked.map(drop)
    }

    /// The regex in a literal, with each `(?&name)` replaced.
    pub fn expand(&self, literal: &Literal) -> Result<String, Diagnostic> {
        let escape = |&byte: &u8| {
            if byte.is_ascii() {
                char::from(byte).to_string()
            } else {
                format!("\\x{byte:02X}")
            }
        };
        let source: String = if literal.is_text {
            String::from_utf8_lossy(&literal.bytes).into_owned()
        } else {
            literal.bytes.iter().map(escape).collect()
        };
        let mut text = String::new();
        let mut rest = source.as_str();
        let mut open_classes = 0usize;
        while !rest.is_empty() {
            if let Some((name, after)) = reference(rest) {
                text += &self.replacement(name, open_classes > 0)?;
                rest = after;
                let limits = &self.options.limits;
                if text.len() > limits.of(Limit::NfaStates) / 8 {
                    return Err(limits.exceeded(
                        Limit::NfaStates,
                        "the pattern is too large once its subpatterns are expanded",
                    ));
                }
                continue;
            }
            let (piece, after) = rest.split_at(piece_length(rest));
            if piece.starts_with('[') {
                open_classes += 1;
            } else if piece == "]" {
                open_classes = open_classes.saturating_sub(1);
            }
            text += piece;
            rest = after;
        }
        Ok(text)
    }

    fn replacement(&self, name: &str, in_class: bool) -> Result<String, Diagnostic> {
        let Some(subpattern) = self.known.get(name) else {
            let mut known: Vec<&str> = self.known.keys().map(String::as_str).collect();
            known.sort_unstable();
            return Err(Diagnostic::unknown("subpattern", name, known).help(format!(
                "define it before its use: `#[lexer(subpattern {name} = \"..\")]`"
            )));
        };
        if !in_class {
            return Ok(format!(
                "(?{}u:{})",
                if subpattern.unicode { "" } else { "-" },
                subpattern.text
            ));
        }
        self.as_class(subpattern).ok_or_else(|| {
            Diagnostic::error(format!(
                "the subpattern `{name}` is neither a class nor the contents of one, \
                 so it cannot stand in `[..]`"
            ))
            .help("use it outside the brackets, joined with `|`")
        })
    }

    /// The subpattern as a class that can stand inside another, if it is one or reads as the
    /// contents of one.
    fn as_class(&self, Subpattern { text, unicode }: &Subpattern) -> Option<String> {
        let class = |regex: &str| {
            let hir = RegexOptions {
                unicode: *unicode,
                ..self.options
            }
            .parse(regex)
            .ok()?;
            let ranges: Vec<String> = match hir.kind() {
                HirKind::Class(Class::Unicode(class)) => class
                    .iter()
                    .map(|range| {
                        format!(
                            "\\x{{{:X}}}-\\x{{{:X}}}",
                            u32::from(range.start()),
                            u32::from(range.end())
                        )
                    })
                    .collect(),
                HirKind::Class(Class::Bytes(class)) => class
                    .iter()
                    .map(|range| format!("\\x{:02X}-\\x{:02X}", range.start(), range.end()))
                    .collect(),
                _ => return None,
            };
            Some(if ranges.is_empty() {
                NOTHING.to_owned()
            } else {
                format!("[{}]", ranges.concat())
            })
        };
        // An operator in it shows that it was meant as a pattern.
        let mut rest = text.as_str();
        let mut pieces = std::iter::from_fn(|| {
            let (piece, after) = rest.split_at(piece_length(rest));
            rest = after;
            Some(piece).filter(|piece| !piece.is_empty())
        });
        let is_contents = !text.is_empty()
            && !text.starts_with('^')
            && (text.chars().count() == 1
                || pieces.all(|piece| !piece.starts_with(['[', '(', '|', '*', '+', '?', '{'])));
        class(text).or_else(|| is_contents.then(|| format!("[{text}]")))
    }
}

/// The name in the `(?&name)` at the start of `regex`, and what follows.
fn reference(regex: &str) -> Option<(&str, &str)> {
    let is_name =
        |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    regex
        .strip_prefix("(?&")?
        .split_once(')')
        .filter(|(name, _)| is_name(name))
}
