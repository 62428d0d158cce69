//! From the text of an `.fsm` or `.grammar` file, or of a pattern, to lines of words without their
//! `#` comments.

use crate::diagnostic::Span;
use crate::files::sources::Sources;

/// The words of each line that has any. A word is a name, `->`, a string, a class, an escape or any
/// other character.
pub(crate) fn lines(sources: &Sources, file: usize) -> Vec<Vec<Span>> {
    let text = &sources.files[file].text;
    let mut lines: Vec<Vec<Span>> = vec![Vec::new()];
    let mut start = 0;
    while let Some(c) = text[start..].chars().next() {
        let rest = &text[start..];
        let line = lines.last_mut().filter(|_| c != '\n');
        // Right after `:`, or without a blank before it, `#` is part of a pattern.
        let is_comment = |line: &[Span]| {
            c == '#'
                && line
                    .last()
                    .is_none_or(|&last| last.end < start && sources.text(last) != ":")
        };
        start += match line {
            None => {
                lines.push(Vec::new());
                1
            }
            Some(_) if c.is_whitespace() => c.len_utf8(),
            Some(line) if is_comment(line) => rest.find('\n').unwrap_or(rest.len()),
            Some(line) => {
                line.push(Span {
                    file,
                    start,
                    end: start + word_length(rest),
                });
                word_length(rest)
            }
        };
    }
    lines.retain(|line| !line.is_empty());
    lines
}

/// All from the first of `words` to the last.
pub(crate) fn joined(words: &[Span]) -> Option<Span> {
    Some(Span {
        end: words.last()?.end,
        ..*words.first()?
    })
}

pub(crate) fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

/// The length of the word at the start of `text`. A string or a class that is never closed ends
/// with its line.
pub(crate) fn word_length(text: &str) -> usize {
    if text.starts_with(is_name_part) {
        return text.find(|c| !is_name_part(c)).unwrap_or(text.len());
    }
    if text.starts_with("->") {
        return 2;
    }
    let mut brackets = 0usize;
    let mut quoted = false;
    let mut escaped = false;
    for (at, c) in text.char_indices() {
        match c {
            '\n' => return at,
            _ if escaped => escaped = false,
            '\\' => escaped = true,
            '"' => quoted = !quoted,
            '[' if !quoted => brackets += 1,
            ']' if !quoted => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        if brackets == 0 && !quoted && !escaped {
            return at + c.len_utf8();
        }
    }
    text.len()
}

/// The character that a backslash before `text` stands for, and how many bytes of `text` spell it.
pub(super) fn escape(text: &str) -> Option<(char, usize)> {
    let Some(rest) = text.strip_prefix("u{") else {
        return text.chars().next().map(|c| (c, c.len_utf8()));
    };
    let length = rest.find(|c: char| !c.is_ascii_hexdigit())?;
    let code = u32::from_str_radix(&rest[..length], 16).ok()?;
    let c = char::from_u32(code).filter(|_| rest[length..].starts_with('}'))?;
    Some((c, "u{}".len() + length))
}
