//! From the words of an action to what the model says of it: its `Effect`, and whether it leaves
//! the lexical state.

use crate::model::effect::{Effect, EndAction, Move, Movement, Yield};
use crate::model::grammar::Rule;

/// `rule` with the action that has these `words`. Of its `calls` that change the state, it always
/// makes `moves`.
pub(crate) fn with_action(rule: Rule, words: &[&str], moves: Vec<Move>, calls: usize) -> Rule {
    let movement = match moves[..] {
        _ if calls > moves.len() => Movement::Hidden,
        _ if calls == 0 => Movement::Stays,
        [Move::Begin(state)] if rule.states.contains(&state) => Movement::Stays,
        _ => Movement::Known,
    };
    Rule {
        effect: effect(words),
        does_nothing: words.iter().all(|word| matches!(*word, "{" | "}" | ";")),
        moves,
        movement,
        ..rule
    }
}

/// The action for the end of input that has these `words`.
pub(crate) fn end_action(words: &[&str]) -> EndAction {
    EndAction {
        effect: effect(words),
        moves: Vec::new(),
    }
}

fn effect(words: &[&str]) -> Effect {
    let block = match words {
        ["{", block @ .., "}"] => block,
        _ => words,
    };
    // `{ return x; }` means what `{ x }` does.
    let body = match block {
        ["return", value @ .., ";"] | ["return", value @ ..] if !value.contains(&";") => value,
        _ => block,
    };
    let yields = plain_yield(body);
    let last_word = body.iter().rfind(|word| !matches!(**word, ";" | "}"));
    let ends_with_token = match (&yields, last_word) {
        (Some(Yield::Token(name)), Some(word)) => word.ends_with(name),
        _ => false,
    };
    Effect::Code {
        text: as_block(body),
        yields,
        ends_with_token,
    }
}

/// The words in braces, with a space only where two would merge and after `;` and `,`.
fn as_block(words: &[&str]) -> String {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut text = String::from("{ ");
    for word in words {
        let would_merge = text.ends_with(is_in_word) && word.starts_with(is_in_word);
        if would_merge || text.ends_with([';', ',']) {
            text.push(' ');
        }
        text += word;
    }
    text.trim_end().to_owned() + " }"
}

/// What the statements of a block give, if their last one alone decides that.
fn plain_yield(body: &[&str]) -> Option<Yield> {
    // Without `return`, a last `;` leaves an empty last statement, which gives no token.
    let body = match body {
        [rest @ .., ";"] if body.contains(&"return") => rest,
        _ => body,
    };
    let last = body.rsplit(|&word| word == ";").next()?;
    let earlier = &body[..body.len() - last.len()];
    if body.contains(&"{") || earlier.contains(&"return") {
        return None;
    }
    let value = last.strip_prefix(&["return"]).unwrap_or(last);
    let path = value.split(|&word| word == "(").next()?;
    match *path {
        [] | [.., "yybegin" | "yypush_state" | "yypop_state" | "yymore"] => Some(Yield::Skip),
        [.., name] if name.starts_with(char::is_uppercase) => Some(Yield::Token(name.to_owned())),
        _ => None,
    }
}
