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
    tokens_with(code, true)
}

fn tokens_with(code: &str, mut comments_nest: bool) -> impl Iterator<Item = Token<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = code[at..].trim_start();
        let start = code.len() - rest.len();
        let first = rest.chars().next()?;
        let word = |from: usize| {
            rest[from..]
                .find(|c: char| !c.is_alphanumeric() && c != '_')
                .map_or(rest.len(), |end| from + end)
        };
        let (kind, length) = match first {
            '/' if rest.starts_with("//") => (Kind::Comment, rest.find('\n')),
            '/' if rest.starts_with("/*") => {
                // Java's comments do not nest, which shows when a nested reading finds no end.
                let nested = comments_nest.then(|| nested_comment_length(rest)).flatten();
                comments_nest = nested.is_some();
                (
                    Kind::Comment,
                    nested.or_else(|| Some(rest[2..].find("*/")? + 4)),
                )
            }
            '"' if rest.starts_with("\"\"\"\n") => {
                (Kind::Literal, rest[3..].find("\"\"\"").map(|end| end + 6))
            }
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
                        after[hashes + 1..]
                            .find(&closing)
                            .map(|end| prefix.len() + end + 2 * closing.len()),
                    )
                } else {
                    (Kind::Word, Some(prefix.len()))
                }
            }
        };
        at = start + length.unwrap_or(rest.len());
        Some(Token {
            kind,
            text: &code[start..at],
            range: start..at,
        })
    })
}

/// The tokens of `code` that mean something.
pub(crate) fn words(code: &str) -> Vec<&str> {
    tokens(code)
        .filter(|token| token.kind != Kind::Comment)
        .map(|token| token.text)
        .collect()
}

fn quoted_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 1;
    while *bytes.get(at)? != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

/// The length of the comment at the start of `text`, unless it is never closed.
pub(crate) fn nested_comment_length(text: &str) -> Option<usize> {
    let mut depth = 1;
    let mut at = 2;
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
pub(crate) fn block_length(text: &str, comments_nest: bool) -> Option<usize> {
    let mut depth = 0;
    let closing = tokens_with(text, comments_nest).find(|token| {
        depth += i32::from(token.text == "{") - i32::from(token.text == "}");
        depth == 0
    });
    closing.map(|token| token.range.end)
}

/// The calls `name()` and `name(argument)` that a block makes whenever it runs, in order. They may be on `self` or
/// `this`, and their argument may be qualified.
pub(crate) fn unconditional_calls<'c>(block: &[&'c str]) -> Vec<(&'c str, &'c str)> {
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
                .take_while(|word| {
                    word.starts_with(|c: char| c.is_alphabetic() || "_.:".contains(c))
                })
                .count();
            if let [")", ";" | "}", ..] = rest[length..] {
                calls.push((name, rest[..length].last().copied().unwrap_or_default()));
            }
        }
    }
    calls
}

/// `code` with the `/*` taken out of each comment that does not nest, so that Rust reads it alike. No offset changes.
pub(crate) fn unnested(code: &str) -> String {
    let mut plain = code.to_owned();
    for Token { text, range, .. } in
        tokens(code).filter(|token| token.kind == Kind::Comment && token.text.starts_with("/*"))
    {
        if nested_comment_length(text).is_none() && text.len() >= 4 && text.ends_with("*/") {
            let inner = text[2..text.len() - 1].replace("/*", "|*");
            plain.replace_range(range.start + 2..range.end - 1, &inner);
        }
    }
    plain
}

/// The offset of the `;` in the first statement of a block that only makes a value, as `Token::Key(text);` does.
pub(crate) fn dropped_token(block: &str) -> Option<usize> {
    let tokens: Vec<Token<'_>> = tokens(block)
        .filter(|token| token.kind != Kind::Comment)
        .collect();
    // The index after each bracket's counterpart.
    let mut after_closing = vec![tokens.len(); tokens.len()];
    let mut open: Vec<usize> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match token.text {
            "(" | "{" | "[" => open.push(index),
            ")" | "}" | "]" => open
                .pop()
                .into_iter()
                .for_each(|opening| after_closing[opening] = index + 1),
            _ => {}
        }
    }
    (1..tokens.len())
        .filter(|&start| matches!(tokens[start - 1].text, "{" | "}" | ";"))
        .find_map(|start| {
            let mut last = start;
            while let [
                _,
                Token { text: ":", .. },
                Token { text: ":", .. },
                Token {
                    kind: Kind::Word, ..
                },
                ..,
            ] = tokens[last..]
            {
                last += 3;
            }
            let name = tokens[last].text;
            let is_value = name.starts_with(|c: char| c.is_uppercase() || c.is_ascii_digit())
                && !matches!(name, "ECHO" | "REJECT");
            // Without a path, a call may be one of a Java method.
            let has_fields = last > start
                && tokens
                    .get(last + 1)
                    .is_some_and(|next| matches!(next.text, "(" | "{"));
            let end = tokens.get(if has_fields {
                after_closing[last + 1]
            } else {
                last + 1
            })?;
            (is_value && end.text == ";").then_some(end.range.start)
        })
}

/// An action without its layout and comments, and with `{ return x; }` as `{ x }`.
pub(crate) fn effect(code: &[&str]) -> String {
    let inner = if let ["{", inner @ .., "}"] = code {
        inner
    } else {
        code
    };
    let value = match inner {
        ["return", value @ .., ";"] | ["return", value @ ..] if !value.contains(&";") => value,
        _ => inner,
    };
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut text = String::from("{ ");
    for word in value {
        text +=
            if text.ends_with([';', ',']) || text.ends_with(is_word) && word.starts_with(is_word) {
                " "
            } else {
                ""
            };
        text += word;
    }
    text.trim_end().to_owned() + " }"
}
