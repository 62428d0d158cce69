//! Gives the types of a spec the lifetime of the input, which the user may leave out.

use crate::syntax::code::{Kind, Token, tokens};

/// A type with `'s` for each lifetime that it leaves out: `Vec<&str>` becomes `Vec<&'s str>`.
pub(super) fn with_input_lifetime(type_: &str) -> String {
    let tokens: Vec<_> = tokens(type_).collect();
    let mut text = type_.to_owned();
    // From the end, so that the ranges of the earlier tokens stay right.
    for index in outside_functions(&tokens).into_iter().rev() {
        let token = &tokens[index];
        let lacks_lifetime = tokens
            .get(index + 1)
            .is_some_and(|next| next.kind != Kind::Lifetime);
        if token.text == "'_" {
            text.replace_range(token.range.clone(), "'s");
        } else if token.text == "&" && lacks_lifetime {
            text.insert_str(token.range.end, "'s ");
        }
    }
    text
}

/// The indices of the tokens that are in no function type. The references in one of those have
/// lifetimes of their own.
fn outside_functions(tokens: &[Token<'_>]) -> Vec<usize> {
    let mut depth = 0isize;
    let mut function_depth = None;
    let mut outside = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match token.text {
            "fn" | "Fn" | "FnMut" | "FnOnce" => _ = function_depth.get_or_insert(depth),
            "(" | "[" | "<" => depth += 1,
            ">" if index > 0 && tokens[index - 1].text == "-" => {}
            ")" | "]" | ">" => depth -= 1,
            _ => {}
        }
        // A function type ends with the list that it is a member of, or at that list's next
        // separator.
        let is_separator = matches!(token.text, "," | ";");
        function_depth.take_if(|own| depth < *own || depth == *own && is_separator);
        if function_depth.is_none() {
            outside.push(index);
        }
    }
    outside
}
