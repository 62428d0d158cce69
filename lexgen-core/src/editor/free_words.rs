//! The words of some code that would mean a lexical state if one had their name.
//!
//! With a state `S`, those are in `yybegin(S)`, `LexicalState::S` and `println!("{S:?}")`. They are
//! not in `Token::S`, `sym.S`, `enum Token { S }` or `"{S}"`.

use std::ops::Range;

use super::document::CodeLanguage;
use super::patterns::length_while;
use crate::syntax::code::{Kind, Token};

/// The macros of Rust, and of its crates for logging, whose strings can name a value.
const FORMATTING: &str = "format format_args print println eprint eprintln write writeln panic \
    todo unreachable assert assert_eq assert_ne debug_assert debug_assert_eq debug_assert_ne \
    error warn info debug trace";

/// What a bracket starts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Inside {
    Variants,
    FormatArguments,
    Other,
}

/// `class` is the name of the scanner, of which Java's states are members.
pub(super) fn free_words(code: &str, language: CodeLanguage, class: &str) -> Vec<Range<usize>> {
    let tokens = language.code_syntax().tokens(code);
    let tokens: Vec<Token<'_>> = tokens.filter(|token| token.kind != Kind::Comment).collect();
    let texts: Vec<&str> = tokens.iter().map(|token| token.text).collect();
    let mut words = Vec::new();
    let mut open: Vec<Inside> = Vec::new();
    let mut is_in_head_of_enum = false;
    for (index, token) in tokens.iter().enumerate() {
        let before = &texts[..index];
        let inside = open.last().copied().unwrap_or(Inside::Other);
        match (token.kind, token.text) {
            (_, "enum") => is_in_head_of_enum = true,
            // As in C's `enum color c;`.
            (_, ";") => is_in_head_of_enum = false,
            (_, "{" | "(" | "[") => {
                let starts_enum = std::mem::take(&mut is_in_head_of_enum) && token.text == "{";
                open.push(match before {
                    _ if starts_enum || inside == Inside::Variants => Inside::Variants,
                    [.., name, "!"] if is_formatting(name) => Inside::FormatArguments,
                    _ => Inside::Other,
                });
            }
            (_, "}" | ")" | "]") => _ = open.pop(),
            (Kind::Literal, _) if inside == Inside::FormatArguments => {
                words.extend(placeholders(token));
            }
            (Kind::Word, _) if inside != Inside::Variants && is_free(before, language, class) => {
                words.push(token.range.clone());
            }
            _ => {}
        }
    }
    words
}

fn is_formatting(name: &str) -> bool {
    FORMATTING.split_whitespace().any(|known| known == name)
}

/// Whether a word after the tokens `before` is no member of something else.
fn is_free(before: &[&str], language: CodeLanguage, class: &str) -> bool {
    match *before {
        [.., ".", "."] => true,
        [.., owner, ":", ":"] | [.., owner, "."] => {
            ["LexicalState", "this", class].contains(&owner)
        }
        [.., "-", ">"] => language != CodeLanguage::C,
        _ => true,
    }
}

/// The names in `"{a} {b:?}"`. In `"{{c}}"` the braces are text.
fn placeholders(literal: &Token<'_>) -> Vec<Range<usize>> {
    let mut names = Vec::new();
    let mut rest = literal.text;
    while let Some((_, after)) = rest.split_once('{') {
        let length = length_while(after, |c| c.is_alphanumeric() || c == '_');
        if length > 0 && after[length..].starts_with([':', '}']) {
            let start = literal.range.end - after.len();
            names.push(start..start + length);
        }
        rest = after.strip_prefix('{').unwrap_or(after);
    }
    names
}
