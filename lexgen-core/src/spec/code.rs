//! Just enough of the tokens of Rust and Java to find where an action ends and what it plainly does.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Word,
    Lifetime,
    Literal,
    Comment,
    Punctuation,
}

#[derive(Clone, Debug)]
pub(crate) struct Token<'c> {
    pub kind: Kind,
    pub text: &'c str,
    pub range: Range<usize>,
}

/// The tokens of `code`, comments included. A literal that is never closed takes all the rest.
pub(crate) fn tokens(code: &str) -> impl Iterator<Item = Token<'_>> {
    let (mut at, mut comments_nest) = (0, true);
    std::iter::from_fn(move || {
        let rest = code[at..].trim_start();
        let start = code.len() - rest.len();
        let first = rest.chars().next()?;
        let word = |from: usize| {
            rest[from..].find(|c: char| !c.is_alphanumeric() && c != '_').map_or(rest.len(), |end| from + end)
        };
        let (kind, length) = match first {
            '/' if rest.starts_with("//") => (Kind::Comment, rest.find('\n')),
            '/' if rest.starts_with("/*") => {
                // Java's comments do not nest, which shows when a nested reading finds no end.
                let nested = comments_nest.then(|| nested_comment_length(rest)).flatten();
                comments_nest = nested.is_some();
                (Kind::Comment, nested.or_else(|| Some(rest[2..].find("*/")? + 4)))
            }
            '"' if rest.starts_with("\"\"\"\n") => (Kind::Literal, rest[3..].find("\"\"\"").map(|end| end + 6)),
            '"' => (Kind::Literal, quoted_length(rest)),
            '\'' if rest[1..].starts_with('\\') || rest.chars().nth(2) == Some('\'') => {
                (Kind::Literal, quoted_length(rest))
            }
            '\'' => (Kind::Lifetime, Some(word(1))),
            _ if word(0) == 0 => (Kind::Punctuation, Some(first.len_utf8())),
            _ => {
                let (prefix, after) = rest.split_at(word(0));
                let hashes = after.len() - after.trim_start_matches('#').len();
                if matches!(prefix, "r" | "br" | "cr") && after[hashes..].starts_with('"') {
                    let closing = format!("\"{}", &after[..hashes]);
                    (
                        Kind::Literal,
                        after[hashes + 1..].find(&closing).map(|end| prefix.len() + end + 2 * closing.len()),
                    )
                } else {
                    (Kind::Word, Some(prefix.len()))
                }
            }
        };
        at = start + length.unwrap_or(rest.len());
        Some(Token { kind, text: &code[start..at], range: start..at })
    })
}

/// The tokens of `code` that mean something.
pub(crate) fn words(code: &str) -> Vec<&str> {
    tokens(code).filter(|token| token.kind != Kind::Comment).map(|token| token.text).collect()
}

fn quoted_length(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while *bytes.get(at)? != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

/// The length of the comment at the start of `text`, unless it is never closed.
pub(super) fn nested_comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}

/// The length of the block in braces at the start of `text`, unless it is never closed.
pub(super) fn block_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closing = tokens(text).find(|token| {
        depth += i32::from(token.text == "{") - i32::from(token.text == "}");
        depth == 0
    });
    closing.map(|token| token.range.end)
}

/// The calls `name()` and `name(argument)` that a block makes whenever it runs, in order. They may be on `self` or
/// `this`, and their argument may be qualified.
pub(super) fn unconditional_calls<'c>(block: &[&'c str]) -> Vec<(&'c str, &'c str)> {
    let mut calls: Vec<(&str, &str)> = Vec::new();
    let mut depth = 0;
    for (index, &word) in block.iter().enumerate() {
        match word {
            "return" | "throw" => break,
            "{" | "(" | "[" => depth += 1,
            "}" | ")" | "]" => depth -= 1,
            _ => {}
        }
        if depth != 1 || !matches!(word, "{" | "}" | ";") {
            continue;
        }
        let statement = match &block[index + 1..] {
            ["self" | "this", ".", rest @ ..] => rest,
            rest => rest,
        };
        if let [name, "(", rest @ ..] = statement {
            let length = rest
                .iter()
                .take_while(|word| word.starts_with(|c: char| c.is_alphabetic() || "_.:".contains(c)))
                .count();
            if let [")", ";" | "}", ..] = rest[length..] {
                calls.push((name, rest[..length].last().copied().unwrap_or_default()));
            }
        }
    }
    calls
}
