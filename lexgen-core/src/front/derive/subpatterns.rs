//! Expands `(?&name)`: to a group, or inside a class to a class.

use std::collections::{HashMap, VecDeque};

use regex_syntax::hir::{Class, HirKind};

use super::Context;
use super::subpattern_list::{NamedPattern, SubpatternList, is_name};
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
    /// Whether an unknown name may be that of an entry which could not be read.
    has_gaps: bool,
}

struct Subpattern {
    /// Its text, expanded.
    text: String,
    unicode: bool,
}

impl Subpatterns {
    /// Defines each subpattern of `list`, even if it is faulty, and reports those that are.
    pub fn new(list: &SubpatternList, options: RegexOptions, context: &mut Context<'_>) -> Self {
        let mut subpatterns = Subpatterns {
            options,
            known: HashMap::new(),
            has_gaps: list.has_gaps,
        };
        for entry in &list.entries {
            let NamedPattern { name, pattern, .. } = entry;
            if subpatterns.known.contains_key(name) {
                let error = Diagnostic::error(format!("the subpattern `{name}` is defined twice"));
                context.report(entry.placed(error), entry.name_span);
            }
            let text = subpatterns.checked(entry, list).unwrap_or_else(|error| {
                context.report(entry.placed(error), pattern.span);
                NOTHING.to_owned()
            });
            let unicode = pattern.is_text;
            subpatterns
                .known
                .insert(name.clone(), Subpattern { text, unicode });
        }
        subpatterns
    }

    /// The expanded text of `entry`, which is the next of `list` to be defined.
    fn checked(&self, entry: &NamedPattern, list: &SubpatternList) -> Result<String, Diagnostic> {
        let is_still_to_come = |name: &&String| {
            !self.known.contains_key(*name) && list.entries.iter().any(|other| other.name == **name)
        };
        if let Some(later) = references(&entry.pattern).iter().find(is_still_to_come) {
            let name = &entry.name;
            return match circle(name, list) {
                None => Err(early_use(name, later)),
                // A circle is reported at the first of its subpatterns.
                Some(others) if others.iter().any(|other| self.known.contains_key(other)) => {
                    Ok(NOTHING.to_owned())
                }
                Some(others) => Err(recursion(name, &others)),
            };
        }
        let options = RegexOptions {
            unicode: entry.pattern.is_text,
            // Lexers of text and of bytes may share a file. A rule that uses the entry checks this.
            utf8: self.options.utf8 && entry.place.is_none(),
            ..self.options
        };
        let text = self.expand(&entry.pattern)?;
        options.parse(&text).map(|_| text)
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
            if self.has_gaps {
                return Ok(NOTHING.to_owned());
            }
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

fn early_use(user: &str, later: &str) -> Diagnostic {
    Diagnostic::error(format!(
        "the subpattern `{later}` is used before its definition"
    ))
    .help(format!("move it before `{user}`"))
}

/// The error for a subpattern that uses itself by way of `others`.
fn recursion(name: &str, others: &[String]) -> Diagnostic {
    let chain: String = others
        .iter()
        .map(|other| format!("`{other}`, which uses "))
        .collect();
    Diagnostic::error(format!(
        "the subpattern `{name}` is recursive: it uses {chain}`{name}`"
    ))
    .help("to repeat, write `*` or `+`; to nest, use a lexical state with `push` and `pop`")
}

/// The other subpatterns on a shortest way from `start` back to itself, if there is one.
fn circle(start: &str, list: &SubpatternList) -> Option<Vec<String>> {
    let patterns: HashMap<&str, &Literal> = (list.entries.iter())
        .map(|entry| (entry.name.as_str(), &entry.pattern))
        .collect();
    // For each name that is reached, the subpattern in which it was found first.
    let mut users: HashMap<String, String> = HashMap::new();
    let mut pending = VecDeque::from([start.to_owned()]);
    while let Some(user) = pending.pop_front() {
        let Some(pattern) = patterns.get(user.as_str()) else {
            continue;
        };
        for used in references(pattern) {
            if !users.contains_key(&used) {
                users.insert(used.clone(), user.clone());
                pending.push_back(used);
            }
        }
    }
    let mut others = Vec::new();
    let mut user = users.get(start)?;
    while user != start {
        others.push(user.clone());
        user = &users[user];
    }
    others.reverse();
    Some(others)
}

/// The name in each `(?&name)` of a pattern.
fn references(pattern: &Literal) -> Vec<String> {
    let source = String::from_utf8_lossy(&pattern.bytes);
    let mut rest = &*source;
    let mut names = Vec::new();
    while !rest.is_empty() {
        names.extend(reference(rest).map(|(name, _)| name.to_owned()));
        rest = &rest[piece_length(rest)..];
    }
    names
}

/// The name in the `(?&name)` at the start of `regex`, and what follows.
fn reference(regex: &str) -> Option<(&str, &str)> {
    regex
        .strip_prefix("(?&")?
        .split_once(')')
        .filter(|(name, _)| is_name(name))
}
