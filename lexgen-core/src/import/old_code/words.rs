//! Code as words: its tokens without comments, with each operator, number and line of the
//! preprocessor in one piece.

use crate::syntax::code::{CodeSyntax, Kind};

/// The operators of several characters. Each starts with another, or with a single character.
const OPERATORS: &str =
    "++ -- -> :: << >> >>> <= >= == != && || += -= *= /= %= &= |= ^= <<= >>= ##";

#[derive(Clone, Copy, Debug)]
pub(in crate::import) struct Word<'c> {
    pub text: &'c str,
    /// Its offset in the code.
    pub start: usize,
}

impl Word<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// Whether it is a name or a keyword.
    pub fn is_name(&self) -> bool {
        let starts_name = |c: char| c.is_alphabetic() || c == '_' || c == '$';
        self.text.starts_with(starts_name)
    }

    /// Whether it is a whole line of the preprocessor, with the lines that continue it.
    pub fn is_directive(&self) -> bool {
        self.text.starts_with('#')
    }
}

/// The words of `code`. A `#` starts a directive.
pub(in crate::import) fn words(code: &str) -> Vec<Word<'_>> {
    joined(code, true)
}

/// The words of `code`, in which `#` is an operator.
pub(in crate::import) fn words_of_macro(code: &str) -> Vec<Word<'_>> {
    joined(code, false)
}

fn joined(code: &str, has_directives: bool) -> Vec<Word<'_>> {
    let mut words: Vec<Word<'_>> = Vec::new();
    let mut is_in_directive = false;
    // The end of the last token, and whether that is a `\`.
    let (mut end, mut continues) = (0, false);
    for token in CodeSyntax::CAndJava.tokens(code) {
        is_in_directive &= continues || !code[end..token.range.start].contains('\n');
        (end, continues) = (token.range.end, token.text == "\\");
        if token.kind == Kind::Comment || continues {
            continue;
        }
        let touches = |last: &Word<'_>| last.end() == token.range.start;
        match words.last_mut() {
            Some(last) if is_in_directive || touches(last) && goes_on(last.text, token.text) => {
                last.text = &code[last.start..end];
            }
            _ => {
                is_in_directive = has_directives && token.text == "#";
                words.push(Word {
                    text: token.text,
                    start: token.range.start,
                });
            }
        }
    }
    words
}

/// Whether `next` belongs to `word`, which it follows without a space. The tokens of `1.5e-3` are
/// `1`, `.`, `5e`, `-` and `3`.
fn goes_on(word: &str, next: &str) -> bool {
    if word.starts_with(|c: char| c.is_ascii_digit()) {
        let has_exponent = word.ends_with(['e', 'E']) && !word.contains(['x', 'X']);
        let is_word = next.starts_with(char::is_alphanumeric);
        return next == "." || is_word || has_exponent && matches!(next, "+" | "-");
    }
    let is_both = |operator: &str| operator.strip_prefix(word) == Some(next);
    OPERATORS.split(' ').any(is_both)
}

/// The number of words up to and including the bracket that closes the first one.
pub(in crate::import) fn bracketed_length(words: &[Word<'_>]) -> Option<usize> {
    let mut depth = 0usize;
    for (index, word) in words.iter().enumerate() {
        match word.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.checked_sub(1)?,
            _ => {}
        }
        if depth == 0 {
            return Some(index + 1);
        }
    }
    None
}

/// The index of the first of `wanted` outside brackets. An opening bracket is itself outside.
pub(in crate::import) fn find(words: &[Word<'_>], wanted: &[&str]) -> Option<usize> {
    let mut at = 0;
    while !wanted.contains(&words.get(at)?.text) {
        at += bracketed_length(&words[at..])?;
    }
    Some(at)
}

/// The parts between the commas outside brackets.
pub(in crate::import) fn list<'w, 'c>(mut words: &'w [Word<'c>]) -> Vec<&'w [Word<'c>]> {
    let mut parts = Vec::new();
    while let Some(comma) = find(words, &[","]) {
        parts.push(&words[..comma]);
        words = &words[comma + 1..];
    }
    parts.extend(Some(words).filter(|last| !last.is_empty()));
    parts
}

pub(in crate::import) fn texts<'c>(words: &[Word<'c>]) -> Vec<&'c str> {
    words.iter().map(|word| word.text).collect()
}

/// Whether `word` is an operator that changes a variable.
pub(in crate::import) fn is_assignment(word: &str) -> bool {
    let compares = matches!(word, "==" | "!=" | "<=" | ">=");
    let is_operator = !word.starts_with(['"', '\'', '#']);
    word.ends_with('=') && is_operator && !compares || matches!(word, "++" | "--")
}
