//! The macros of the preprocessor, and what the use of one can do to the action around it.

use std::collections::HashMap;

use super::words::{Word, bracketed_length, find, is_assignment, texts, words_of_macro};
use crate::diagnostic::Span;

pub(in crate::import) struct Macro<'c> {
    /// Absent if it has no parentheses.
    pub parameters: Option<Vec<&'c str>>,
    pub body: Vec<Word<'c>>,
    /// The place of the body.
    pub span: Span,
    /// Whether its use is a statement even without a `;`.
    pub ends_statement: bool,
    /// Whether it is more than one statement, or an `if` that an `else` could go on with.
    pub needs_braces: bool,
    pub exit: Exit,
    /// Whether this definition may not hold: it has an `#if` or an `#undef`, or there is another.
    pub is_ambiguous: bool,
}

/// Whether some code leaves the action.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::import) enum Exit {
    Never,
    AlwaysReturns,
    MayReturn,
    /// By a jump, or it is no whole statement.
    Otherwise,
}

/// The `#if`s that are open. Each `#ifndef NAME` has that name, until its `#else`.
#[derive(Default)]
pub(super) struct Conditions<'c>(Vec<Option<&'c str>>);

/// Does what `directive` says. It is at `span`.
pub(super) fn follow<'c>(
    macros: &mut HashMap<&'c str, Macro<'c>>,
    Conditions(open): &mut Conditions<'c>,
    directive: &'c str,
    span: Span,
) {
    let words = words_of_macro(directive);
    match texts(&words)[1..] {
        ["ifndef", name, ..] => open.push(Some(name)),
        ["if" | "ifdef", ..] => open.push(None),
        ["else" | "elif", ..] => _ = open.last_mut().map(Option::take),
        ["endif", ..] => _ = open.pop(),
        ["undef", name, ..] => _ = macros.get_mut(name).map(|own| own.is_ambiguous = true),
        ["define", name, ..] => {
            // `#ifndef LIMIT` before `#define LIMIT 4` only lets a build choose another.
            let is_ambiguous = open.iter().any(|&absent| absent != Some(name));
            define(macros, &words[2], &words[3..], span, is_ambiguous);
        }
        _ => {}
    }
}

/// Adds the macro `name`, from the `rest` of its directive.
fn define<'c>(
    macros: &mut HashMap<&'c str, Macro<'c>>,
    name: &Word<'c>,
    rest: &[Word<'c>],
    span: Span,
    is_ambiguous: bool,
) {
    let has_parameters = rest
        .first()
        .is_some_and(|word| word.text == "(" && word.start == name.end());
    let length = has_parameters.then(|| bracketed_length(rest)).flatten();
    let (parameters, body) = rest.split_at(length.unwrap_or(0));
    let names = parameters.iter().filter(|word| word.is_name());
    let start = body
        .first()
        .map_or(span.end, |word| span.start + word.start);
    let mut new = Macro {
        parameters: length.map(|_| names.map(|word| word.text).collect()),
        body: body.to_vec(),
        span: Span { start, ..span },
        ends_statement: body
            .last()
            .is_some_and(|last| matches!(last.text, ";" | "}")),
        needs_braces: needs_braces(body),
        exit: exit(body),
        is_ambiguous,
    };
    if let Some(old) = macros.remove(name.text) {
        new.is_ambiguous |= old.is_ambiguous || texts(&old.body) != texts(body);
        new.ends_statement |= old.ends_statement;
        new.needs_braces |= old.needs_braces;
        if old.exit != new.exit {
            new.exit = old.exit.max(new.exit).max(Exit::MayReturn);
        }
    }
    macros.insert(name.text, new);
}

/// Passes on to each macro what the macros in its body can do.
pub(super) fn follow_uses(macros: &mut HashMap<&str, Macro<'_>>) {
    let mut users: HashMap<&str, Vec<&str>> = HashMap::new();
    for (&name, user) in macros.iter() {
        for word in user
            .body
            .iter()
            .filter(|word| macros.contains_key(word.text))
        {
            users.entry(word.text).or_default().push(name);
        }
    }
    let mut pending: Vec<&str> = macros.keys().copied().collect();
    while let Some(name) = pending.pop() {
        let (exit, needs_braces) = (macros[name].exit, macros[name].needs_braces);
        for &user_name in users.get(name).into_iter().flatten() {
            let Some(user) = macros.get_mut(user_name) else {
                continue;
            };
            let before = (user.exit, user.needs_braces);
            if exit != Exit::Never {
                user.exit = user.exit.max(exit).max(Exit::MayReturn);
            }
            user.needs_braces |= needs_braces && user.body[0].text == name;
            if before != (user.exit, user.needs_braces) {
                pending.push(user_name);
            }
        }
    }
}

impl Macro<'_> {
    /// Whether it may change the variable that it gets as its argument at `index`.
    pub fn may_change(&self, index: usize) -> bool {
        let Some(parameter) = self.parameters.iter().flatten().nth(index) else {
            return false;
        };
        let mut words = texts(&self.body);
        words.retain(|word| !matches!(*word, "(" | ")"));
        words.windows(2).any(|pair| {
            pair[0] == *parameter && is_assignment(pair[1])
                || pair[1] == *parameter && matches!(pair[0], "++" | "--" | "&")
        })
    }
}

fn needs_braces(body: &[Word<'_>]) -> bool {
    let ends_early = |end: usize| end + 1 < body.len();
    match body.first().map(|word| word.text) {
        Some("if") => true,
        Some("{") => bracketed_length(body).is_some_and(ends_early),
        _ => find(body, &[";"]).is_some_and(ends_early),
    }
}

fn exit(body: &[Word<'_>]) -> Exit {
    let words = texts(body);
    let count = |wanted: &[&str]| words.iter().filter(|word| wanted.contains(word)).count();
    let is_once = words.windows(4).any(|end| end == ["while", "(", "0", ")"]);
    let loops = count(&["for", "while", "switch"]) - usize::from(is_once);
    let is_balanced = count(&["{", "("]) == count(&["}", ")"]);
    // As in `#define IF_DEBUG if (debug)`.
    let ends_with_head = (0..body.len()).rfind(|&at| matches!(words[at], "if" | "for" | "else"));
    let is_open = ends_with_head.is_some_and(|at| {
        let head = bracketed_length(&body[at + 1..]).filter(|_| words[at] != "else");
        at + 1 + head.unwrap_or(0) == body.len()
    });
    let breaks = count(&["break", "continue"]) > 0 && loops == 0 && !is_once;
    if !is_balanced || is_open || breaks || count(&["goto", "REJECT", "YY_BREAK"]) > 0 {
        Exit::Otherwise
    } else if count(&["return", "yyterminate"]) == 0 {
        Exit::Never
    } else if count(&["if", "break", "yyterminate"]) + loops == 0 {
        Exit::AlwaysReturns
    } else {
        Exit::MayReturn
    }
}
