//! Just enough of C and Java to find where an action ends, what its statements are, and how it changes the state.

use crate::syntax::code::{Kind, Token};

/// The tokens of `code`, comments included. Comments do not nest, and a literal that is never closed ends with its line.
pub(crate) fn tokens(code: &str) -> impl Iterator<Item = Token<'_>> {
    let mut at = 0;
    let is_word = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
    std::iter::from_fn(move || {
        let rest = code[at..].trim_start();
        let start = code.len() - rest.len();
        let (kind, length) = match rest.chars().next()? {
            '/' if rest.starts_with("//") => (Kind::Comment, rest.find('\n')),
            '/' if rest.starts_with("/*") => {
                (Kind::Comment, rest[2..].find("*/").map(|end| end + 4))
            }
            '"' if rest.starts_with("\"\"\"\n") => {
                (Kind::Literal, rest[3..].find("\"\"\"").map(|end| end + 6))
            }
            '"' | '\'' => (Kind::Literal, quoted_length(rest)),
            first if is_word(first) => (Kind::Word, rest.find(|c: char| !is_word(c))),
            first => (Kind::Punctuation, Some(first.len_utf8())),
        };
        at = start + length.unwrap_or(rest.len());
        Some(Token {
            kind,
            text: &code[start..at],
            range: start..at,
        })
    })
}

fn quoted_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 1;
    loop {
        match *bytes.get(at)? {
            b'\n' => return Some(at),
            b'\\' => at += 2,
            byte if byte == bytes[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// The value and the length of the escape that `text` starts with, after its backslash, unless it is a plain character.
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

/// The words of one statement, without its `;`.
pub(crate) struct Statement<'c> {
    pub words: Vec<&'c str>,
    /// Its offset in the code.
    pub start: usize,
}

/// The statements of `code`, and those of plain blocks in it. A branch or a loop is one statement with all that it holds.
///
/// `{ a(); if (b) { c(); } else d(); }` has `a()`, `if (b) { c(); }` and `else d()`.
pub(crate) fn statements(code: &str) -> Vec<Statement<'_>> {
    let mut found: Vec<Statement<'_>> = Vec::new();
    let mut is_open = false;
    let mut depth = 0usize;
    for Token { text, range, .. } in tokens(code).filter(|token| token.kind != Kind::Comment) {
        if depth == 0 && (matches!(text, ";" | "}") || text == "{" && !is_open) {
            is_open = false;
            continue;
        }
        match found.last_mut().filter(|_| is_open) {
            Some(statement) => statement.words.push(text),
            None => found.push(Statement {
                words: vec![text],
                start: range.start,
            }),
        }
        match text {
            "{" | "(" | "[" => depth += 1,
            "}" | ")" | "]" => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_open = text != "}" || depth > 0;
    }
    found
}

/// `words` without the parentheses around all of them.
pub(crate) fn unwrapped<'w, 'c>(mut words: &'w [&'c str]) -> &'w [&'c str] {
    // Code is not limited in its depth, so the work has to be.
    for _ in 0..8 {
        match words {
            ["(", inner @ .., ")"] if split(inner, ",").is_some() => words = inner,
            _ => break,
        }
    }
    words
}

/// The parts of `words` between separators outside brackets, if the brackets are balanced.
pub(crate) fn split<'w, 'c>(words: &'w [&'c str], separator: &str) -> Option<Vec<&'w [&'c str]>> {
    let mut parts: Vec<&[&str]> = Vec::new();
    let mut start = 0;
    let mut depth = 0usize;
    for (index, &word) in words.iter().enumerate() {
        match word {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.checked_sub(1)?,
            _ if word == separator && depth == 0 => {
                parts.push(&words[std::mem::replace(&mut start, index + 1)..index])
            }
            _ => {}
        }
    }
    parts.extend((!words.is_empty()).then_some(&words[start..]));
    (depth == 0).then_some(parts)
}

/// The last name of a path such as `sym.PLUS` or `yy::token::PLUS`.
pub(crate) fn last_name<'c>(words: &[&'c str]) -> Option<&'c str> {
    let is_name = |word: &&str| word.starts_with(|c: char| c.is_alphabetic() || c == '_');
    let is_path = words
        .split(|word| matches!(*word, "." | ":"))
        .all(|part| part.len() < 2 && part.iter().all(is_name));
    words
        .last()
        .copied()
        .filter(|last| is_path && is_name(last))
}

/// A call of a function, a method or a constructor.
pub(crate) struct Call<'w, 'c> {
    /// All before the parenthesis, without `new`.
    pub callee: &'w [&'c str],
    pub name: &'c str,
    pub arguments: Vec<&'w [&'c str]>,
}

pub(crate) fn call<'w, 'c>(words: &'w [&'c str]) -> Option<Call<'w, 'c>> {
    let words = words.strip_prefix(&["new"]).unwrap_or(words);
    let (callee, rest) = words.split_at(words.iter().position(|&word| word == "(")?);
    let ["(", arguments @ .., ")"] = rest else {
        return None;
    };
    Some(Call {
        callee,
        name: last_name(callee)?,
        arguments: split(arguments, ",")?,
    })
}

/// A change of lexical state, with the name that the code has for the state.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Change<'c> {
    Begin(&'c str),
    Push(&'c str),
    Pop,
}

/// The change of state that a statement is.
pub(crate) fn change<'c>(words: &[&'c str]) -> Option<Change<'c>> {
    let state = |words: &[&'c str]| -> Option<&'c str> {
        if let ["0"] = unwrapped(words) {
            Some("INITIAL")
        } else {
            last_name(unwrapped(words))
        }
    };
    if let ["BEGIN", rest @ ..] = words {
        return state(rest).map(Change::Begin);
    }
    let Call {
        callee: [_] | ["this", ".", _],
        name,
        arguments,
    } = call(words)?
    else {
        return None;
    };
    // A reentrant scanner passes itself as one more argument.
    match (name, &arguments[..]) {
        ("yybegin", [target]) => state(target).map(Change::Begin),
        ("yy_push_state", [target] | [target, _]) => state(target).map(Change::Push),
        ("yy_pop_state", [] | [_]) => Some(Change::Pop),
        _ => None,
    }
}

/// The changes of state that `code` makes whenever it runs, in order.
pub(crate) fn unconditional_changes(code: &str) -> Vec<Change<'_>> {
    let may_leave = |words: &[&str]| {
        let is_loop = matches!(words[0], "for" | "while" | "do" | "switch");
        words.iter().any(|&word| {
            matches!(
                word,
                "return" | "goto" | "throw" | "yyterminate" | "REJECT" | "YY_BREAK" | "#"
            ) || matches!(word, "break" | "continue") && !is_loop
        })
    };
    let reached = statements(code)
        .into_iter()
        .take_while(|statement| !may_leave(&statement.words));
    reached
        .filter_map(|statement| change(&statement.words))
        .collect()
}
