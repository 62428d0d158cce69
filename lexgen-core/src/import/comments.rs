//! Comments of C and Java as comments of Rust, and code as a comment.

use crate::diagnostic::printable;
use crate::syntax::code::{CodeSyntax, Kind};

pub(super) fn has_code(text: &str) -> bool {
    CodeSyntax::CAndJava
        .tokens(text)
        .any(|token| token.kind != Kind::Comment)
}

/// One comment, changed so that Rust neither nests it nor takes it for documentation, and no line
/// of it ends a section.
pub(super) fn comment(text: &str) -> String {
    let text = harmless(text);
    if let Some(line) = text.strip_prefix("//") {
        return format!(
            "//{}{}",
            if line.starts_with(['/', '!']) {
                " "
            } else {
                ""
            },
            line.trim_end()
        );
    }
    let inner = text[2..].strip_suffix("*/").unwrap_or(&text[2..]);
    let inner = if inner.starts_with("**") {
        inner
    } else {
        inner.trim_start_matches(['*', '!'])
    };
    format!(
        "/*{}{}*/",
        inner.replace("/*", "/ *").replace("\n%%", "\n %%"),
        if inner.ends_with('/') { " " } else { "" }
    )
}

/// Text that has comments alone, with the space between them.
pub(super) fn comments(text: &str) -> String {
    let mut kept = String::new();
    let mut copied = 0;
    for token in CodeSyntax::CAndJava.tokens(text) {
        kept += &text[copied..token.range.start];
        copied = token.range.end;
        kept += &comment(token.text);
    }
    kept.trim().to_owned()
}

/// The lines of `code` as `//` comments, without the indentation that they share. Its first line
/// may start in mid-line.
pub(super) fn commented_lines(code: &str) -> Vec<String> {
    let code = harmless(code.trim_end());
    let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let shared = code
        .lines()
        .skip(1)
        .filter(|line| !line.trim().is_empty())
        .map(indentation)
        .min()
        .unwrap_or(0);
    let lines = code
        .lines()
        .enumerate()
        .skip_while(|(_, line)| line.trim().is_empty());
    let unindented = lines.map(|(index, line)| {
        if index == 0 {
            line.trim_start()
        } else {
            &line[indentation(line).min(shared)..]
        }
    });
    unindented
        .map(|line| format!("// {line}").trim_end().to_owned())
        .collect()
}

/// Escapes what rustc refuses in a comment, such as marks of direction.
fn harmless(text: &str) -> String {
    let shown = |piece: &str| {
        let body = piece.trim_end_matches(['\n', '\t']);
        printable(body) + &piece[body.len()..]
    };
    text.replace('\x0C', "")
        .split_inclusive(['\n', '\t'])
        .map(shown)
        .collect()
}
