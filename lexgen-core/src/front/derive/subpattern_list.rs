//! From an enum's `subpattern` and `subpatterns` options to one list of named patterns, in order.

use std::io::Read;
use std::path::Path;

use proc_macro2::Span;
use syn::{Ident, LitStr};

use super::Context;
use super::values::Literal;
use crate::diagnostic::{Diagnostic, Lint, printable, shorten};
use crate::model::limits::{Limit, Limits};

/// One option of the enum.
pub(crate) enum SubpatternOption {
    /// `subpattern name = "pattern"`
    One(Ident, Literal),
    /// `subpatterns = "file"`
    File(LitStr),
}

/// A pattern with its name. For a line of a file, both spans are that of the file's name.
pub(super) struct NamedPattern {
    pub name: String,
    pub name_span: Span,
    pub pattern: Literal,
    /// Its line, as `patterns.txt:3`, if it comes from a file.
    pub place: Option<String>,
}

impl NamedPattern {
    /// The warning for a line of a file that is written as an option of the enum would be.
    pub fn slip(&self) -> Option<Diagnostic> {
        let text = str::from_utf8(&self.pattern.bytes).ok()?;
        let raw = text.strip_prefix('r').map(|rest| rest.trim_matches('#'));
        let quoted = raw.unwrap_or(text).strip_prefix('"');
        // A pattern for a string literal has a further quote, or takes any character.
        let is_quoted = (quoted.and_then(|rest| rest.strip_suffix('"')))
            .is_some_and(|inner| !inner.contains('"') && !inner.starts_with('.'));
        let (message, help) = if is_quoted {
            ("its quotes", "take them away, or write `[\"]` for a quote")
        } else if text.contains(" # ") || text.contains(" // ") {
            (
                "its comment",
                "give that a line of its own, or write `[ ]` for a space",
            )
        } else {
            return None;
        };
        let message = format!("the subpattern `{}` also matches {message}", self.name);
        let warning = Diagnostic::warning(Lint::UnclearSubpattern, message).help(help);
        Some(at_place(self.place.as_ref()?, warning))
    }

    /// `error`, with the file and the line in front if there are any.
    pub fn placed(&self, error: Diagnostic) -> Diagnostic {
        match &self.place {
            Some(place) => at_place(place, error),
            None => error,
        }
    }
}

pub(super) struct SubpatternList {
    pub entries: Vec<NamedPattern>,
    /// Whether a file or one of its lines could not be read, which has been reported.
    pub has_gaps: bool,
}

impl SubpatternList {
    pub fn new(options: &[SubpatternOption], limits: &Limits, context: &mut Context<'_>) -> Self {
        let earlier_errors = context.diagnostics.len();
        let mut entries = Vec::new();
        for option in options {
            match option {
                SubpatternOption::One(name, pattern) => entries.push(NamedPattern {
                    name: name.to_string(),
                    name_span: name.span(),
                    pattern: pattern.clone(),
                    place: None,
                }),
                SubpatternOption::File(file) => entries.extend(read_file(file, limits, context)),
            }
        }
        let has_gaps = context.diagnostics.len() > earlier_errors;
        SubpatternList { entries, has_gaps }
    }
}

/// The entries of a file, without those of its faulty lines.
fn read_file(file: &LitStr, limits: &Limits, context: &mut Context<'_>) -> Vec<NamedPattern> {
    let span = file.span();
    let shown = printable(&file.value());
    let path = context.crate_root.join(file.value());
    let bytes = match contents(&path, limits) {
        Ok(bytes) => bytes,
        Err(cause) => {
            let root = printable(&context.crate_root.to_string_lossy());
            let error = Diagnostic::error(format!("cannot read `{shown}`: {cause}")).help(format!(
                "the path is relative to the crate's root, `{root}`"
            ));
            context.report(error, span);
            return Vec::new();
        }
    };
    context.files_read.push(path);

    let without_mark = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&bytes);
    let mut entries = Vec::new();
    let line_end = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
    for (line, number) in without_mark.split(|&byte| byte == line_end).zip(1usize..) {
        let place = format!("{shown}:{number}");
        let Ok(line) = std::str::from_utf8(line) else {
            // Many more lines are likely to have the same fault.
            context.error(format!("{place}: this file is not UTF-8"), span);
            break;
        };
        let line = line.trim_ascii();
        if line.is_empty() || line.starts_with('#') || line.starts_with("//") {
            continue;
        }
        match name_and_pattern(line) {
            Ok((name, pattern)) => entries.push(NamedPattern {
                name: name.to_owned(),
                name_span: span,
                pattern: Literal {
                    bytes: pattern.into(),
                    is_text: true,
                    span,
                },
                place: Some(place),
            }),
            Err(error) => context.report(at_place(&place, error), span),
        }
    }
    entries
}

fn contents(path: &Path, limits: &Limits) -> std::io::Result<Vec<u8>> {
    // To open a pipe could block the build for good.
    if !path.metadata()?.is_file() {
        return Err(std::io::Error::other("it is not a regular file"));
    }
    let most = limits.of(Limit::SpecBytes);
    let mut bytes = Vec::new();
    let file = std::fs::File::open(path)?;
    if file.take(most as u64 + 1).read_to_end(&mut bytes)? > most {
        return Err(std::io::Error::other(format!(
            "it has more than {most} bytes"
        )));
    }
    Ok(bytes)
}

/// The two sides of `name = pattern`.
fn name_and_pattern(line: &str) -> Result<(&str, &str), Diagnostic> {
    let sides = line
        .split_once('=')
        .map(|(name, pattern)| (name.trim_ascii(), pattern.trim_ascii()));
    match sides.filter(|(name, _)| is_name(name)) {
        Some((name, "")) => Err(Diagnostic::error(format!("`{name}` has no pattern"))
            .help("to match a space, write `[ ]`")),
        Some(sides) => Ok(sides),
        None => Err(Diagnostic::error(format!(
            "expected `name = pattern`, found `{}`",
            shorten(line)
        ))
        .help("a name has letters, digits and `_`; a comment starts with `#`")),
    }
}

/// Whether `(?&name)` can refer to it.
pub(super) fn is_name(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_')
}

fn at_place(place: &str, error: Diagnostic) -> Diagnostic {
    let message = format!("{place}: {}", error.message());
    error.reworded(message)
}
