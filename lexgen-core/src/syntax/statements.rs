//! From code in C or Java to its changes of lexical state.
//!
//! The code is only cut at brackets and separators. What has another form than the plain ones here
//! gives `None`.

use super::code::{CodeSyntax, Kind, Token};

/// The words of each statement of `code` and of the plain blocks in it, without the `;`. A branch
/// or a loop is one statement with all that it holds.
///
/// `{ a(); if (b) { c(); } else d(); }` has `a()`, `if (b) { c(); }` and `else d()`.
fn statements(code: &str) -> Vec<Vec<&str>> {
    let mut found: Vec<Vec<&str>> = Vec::new();
    // Whether the last statement goes on.
    let mut is_open = false;
    let mut depth = 0usize;
    let tokens = CodeSyntax::CAndJava.tokens(code);
    for Token { text, .. } in tokens.filter(|token| token.kind != Kind::Comment) {
        if depth == 0 && (matches!(text, ";" | "}") || text == "{" && !is_open) {
            is_open = false;
            continue;
        }
        match found.last_mut() {
            Some(statement) if is_open => statement.push(text),
            _ => found.push(vec![text]),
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
fn unwrapped<'w, 'c>(mut words: &'w [&'c str]) -> &'w [&'c str] {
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
fn split<'w, 'c>(words: &'w [&'c str], separator: &str) -> Option<Vec<&'w [&'c str]>> {
    let mut parts: Vec<&[&str]> = Vec::new();
    let mut start = 0;
    let mut depth = 0usize;
    for (index, &word) in words.iter().enumerate() {
        match word {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.checked_sub(1)?,
            _ if word == separator && depth == 0 => {
                parts.push(&words[start..index]);
                start = index + 1;
            }
            _ => {}
        }
    }
    if !words.is_empty() {
        parts.push(&words[start..]);
    }
    (depth == 0).then_some(parts)
}

/// The last name of a path such as `sym.PLUS` or `yy::token::PLUS`.
fn last_name<'c>(words: &[&'c str]) -> Option<&'c str> {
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
struct Call<'w, 'c> {
    /// All before the parenthesis, without `new`.
    callee: &'w [&'c str],
    name: &'c str,
    arguments: Vec<&'w [&'c str]>,
}

fn call<'w, 'c>(words: &'w [&'c str]) -> Option<Call<'w, 'c>> {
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
pub(crate) enum StateChange<'c> {
    Begin(&'c str),
    Push(&'c str),
    Pop,
}

/// The change of state that a statement is.
fn change<'c>(words: &[&'c str]) -> Option<StateChange<'c>> {
    let state = |words: &[&'c str]| -> Option<&'c str> {
        if let ["0"] = unwrapped(words) {
            Some("INITIAL")
        } else {
            last_name(unwrapped(words))
        }
    };
    if let ["BEGIN", rest @ ..] = words {
        return state(rest).map(StateChange::Begin);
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
        ("yybegin", [target]) => state(target).map(StateChange::Begin),
        ("yy_push_state", [target] | [target, _]) => state(target).map(StateChange::Push),
        ("yy_pop_state", [] | [_]) => Some(StateChange::Pop),
        _ => None,
    }
}

/// The changes of state that `code` makes whenever it runs, in order.
pub(crate) fn unconditional_changes(code: &str) -> Vec<StateChange<'_>> {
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
        .take_while(|statement| !may_leave(statement));
    reached.filter_map(|statement| change(&statement)).collect()
}
