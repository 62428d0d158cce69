//! What the action of a spec plainly does, as far as its tokens show. It may be Rust or Java.

use crate::syntax::code::{Kind, Token, tokens};

/// The calls `name()` and `name(argument)` that a block makes whenever it runs, in order. They may
/// be on `self` or `this`, and their argument may be qualified.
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

/// The offset of the `;` in the first statement of a block that only makes a value, as
/// `Token::Key(text);` does.
pub(super) fn dropped_token(block: &str) -> Option<usize> {
    let tokens: Vec<Token<'_>> = tokens(block)
        .filter(|token| token.kind != Kind::Comment)
        .collect();
    let after_closing = after_closing_brackets(&tokens);
    let text = |index: usize| tokens.get(index).map_or("", |token| token.text);
    let is_word = |index: usize| {
        tokens
            .get(index)
            .is_some_and(|token| token.kind == Kind::Word)
    };

    let mut statements =
        (1..tokens.len()).filter(|&start| matches!(text(start - 1), "{" | "}" | ";"));
    statements.find_map(|start| {
        // The last name of a path such as `Token::Key`.
        let mut last = start;
        while text(last + 1) == ":" && text(last + 2) == ":" && is_word(last + 3) {
            last += 3;
        }
        let is_value = text(last).starts_with(|c: char| c.is_uppercase() || c.is_ascii_digit())
            && !matches!(text(last), "ECHO" | "REJECT");
        // Without a path, a call may be one of a Java method.
        let has_fields = last > start && matches!(text(last + 1), "(" | "{");
        let end = if has_fields {
            after_closing[last + 1]
        } else {
            last + 1
        };
        (is_value && text(end) == ";").then(|| tokens[end].range.start)
    })
}

/// For each opening bracket, the index after the one that closes it. For any other token, the
/// number of tokens.
fn after_closing_brackets(tokens: &[Token<'_>]) -> Vec<usize> {
    let mut after_closing = vec![tokens.len(); tokens.len()];
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match token.text {
            "(" | "{" | "[" => open.push(index),
            ")" | "}" | "]" => {
                if let Some(opening) = open.pop() {
                    after_closing[opening] = index + 1;
                }
            }
            _ => {}
        }
    }
    after_closing
}
