//! From code in Rust, C or Java to its tokens: just enough to find where an action ends and what it
//! plainly does.
//!
//! Any text has tokens, and they cover all of it but its whitespace. Finding faults is left to the
//! compiler.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A name, a keyword or a number.
    Word,
    Lifetime,
    /// A string or a character.
    Literal,
    Comment,
    /// Any other character. `::` is two of these.
    Punctuation,
}

#[derive(Clone, Debug)]
pub(crate) struct Token<'c> {
    pub kind: Kind,
    pub text: &'c str,
    pub range: Range<usize>,
}

/// The rules by which code is cut into tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CodeSyntax {
    /// Rust, which serves for most Java too. Comments nest until one finds no end that way.
    Rust,
    /// Rust in which a comment ends at its first `*/`, as in Java.
    RustWithFlatComments,
    /// C and Java. A name may hold `$`, there are no lifetimes or raw strings, and a line ends any
    /// literal.
    CAndJava,
}

impl CodeSyntax {
    /// The tokens of `code`, comments included. One that is never closed takes all the rest.
    pub fn tokens(mut self, code: &str) -> impl Iterator<Item = Token<'_>> {
        let mut end = 0;
        std::iter::from_fn(move || {
            let rest = code[end..].trim_start();
            let start = code.len() - rest.len();
            let (kind, length) = self.first_token(rest.chars().next()?, rest);
            end = start + length.unwrap_or(rest.len());
            Some(Token {
                kind,
                text: &code[start..end],
                range: start..end,
            })
        })
    }

    /// The text of each token of `code` that is no comment.
    pub fn words(self, code: &str) -> Vec<&str> {
        self.tokens(code)
            .filter(|token| token.kind != Kind::Comment)
            .map(|token| token.text)
            .collect()
    }

    /// The length of the block in braces at the start of `text`, unless it is never closed.
    pub fn block_length(self, text: &str) -> Option<usize> {
        let mut depth = 0;
        let closing = self.tokens(text).find(|token| {
            depth += i32::from(token.text == "{") - i32::from(token.text == "}");
            depth == 0
        });
        closing.map(|token| token.range.end)
    }

    /// The token at the start of `text`, whose first character is `first`. It has no length if it
    /// is never closed.
    fn first_token(&mut self, first: char, text: &str) -> (Kind, Option<usize>) {
        const TEXT_BLOCK: &str = "\"\"\"";
        let is_rust = *self != CodeSyntax::CAndJava;
        match first {
            '/' if text.starts_with("//") => (Kind::Comment, text.find('\n')),
            '/' if text.starts_with("/*") => (Kind::Comment, self.comment_length(text)),
            '"' if text.starts_with("\"\"\"\n") => (
                Kind::Literal,
                delimited_length(text, TEXT_BLOCK.len(), TEXT_BLOCK),
            ),
            // `'a'` and `'\n'` are characters, and `'a` is not.
            '\'' if is_rust
                && !text[1..].starts_with('\\')
                && text.chars().nth(2) != Some('\'') =>
            {
                (Kind::Lifetime, Some(1 + self.word_length(&text[1..])))
            }
            '"' | '\'' => (Kind::Literal, self.quoted_length(text)),
            _ => match self.word_length(text) {
                0 => (Kind::Punctuation, Some(first.len_utf8())),
                length => {
                    let (word, after) = text.split_at(length);
                    let hashes = after.len() - after.trim_start_matches('#').len();
                    if is_rust
                        && matches!(word, "r" | "br" | "cr")
                        && after[hashes..].starts_with('"')
                    {
                        let closing = format!("\"{}", &after[..hashes]);
                        (
                            Kind::Literal,
                            delimited_length(text, length + closing.len(), &closing),
                        )
                    } else {
                        (Kind::Word, Some(length))
                    }
                }
            },
        }
    }

    fn word_length(self, text: &str) -> usize {
        let is_in_word =
            |c: char| c.is_alphanumeric() || c == '_' || c == '$' && self == CodeSyntax::CAndJava;
        text.find(|c| !is_in_word(c)).unwrap_or(text.len())
    }

    fn comment_length(&mut self, text: &str) -> Option<usize> {
        if *self == CodeSyntax::Rust {
            if let Some(length) = nested_comment_length(text) {
                return Some(length);
            }
            // The code is taken to be Java from here on, so that no later comment is searched to
            // the end again.
            *self = CodeSyntax::RustWithFlatComments;
        }
        delimited_length(text, "/*".len(), "*/")
    }

    /// The length of the string or character literal at the start of `text`.
    fn quoted_length(self, text: &str) -> Option<usize> {
        let bytes = text.as_bytes();
        let mut at = 1;
        loop {
            match *bytes.get(at)? {
                b'\n' if self == CodeSyntax::CAndJava => return Some(at),
                b'\\' => at += 2,
                byte if byte == bytes[0] => return Some(at + 1),
                _ => at += 1,
            }
        }
    }
}

/// The tokens of Rust `code`, comments included.
pub(crate) fn tokens(code: &str) -> impl Iterator<Item = Token<'_>> {
    CodeSyntax::Rust.tokens(code)
}

/// The text of each token of Rust `code` that is no comment.
pub(crate) fn words(code: &str) -> Vec<&str> {
    CodeSyntax::Rust.words(code)
}

/// The length of `text` up to the end of the first `closing` that follows its opening.
fn delimited_length(text: &str, opening_length: usize, closing: &str) -> Option<usize> {
    let inner_length = text[opening_length..].find(closing)?;
    Some(opening_length + inner_length + closing.len())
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

/// `code` with the `/*` taken out of each comment that does not nest, so that Rust reads it alike.
/// No offset changes.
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

/// The value and the length of the escape of C or Java that `text` starts with, after its
/// backslash, unless it is a plain character.
pub(crate) fn escape(text: &str) -> Option<(u32, usize)> {
    let number = |digits: &str, radix: u32, most: usize| -> Option<(u32, usize)> {
        let count = digits
            .chars()
            .take(most)
            .take_while(|c| c.is_digit(radix))
            .count();
        Some((u32::from_str_radix(&digits[..count], radix).ok()?, count))
    };
    match text.chars().next()? {
        '0'..='7' => number(text, 8, 3),
        'x' => number(&text[1..], 16, 2).map(|(value, count)| (value, count + 1)),
        // These stand for the codes 7 to 13.
        letter => "abtnvfr".find(letter).map(|index| (7 + index as u32, 1)),
    }
}
