//! Finds a regex that is written in a `#[token]`, and plain text that is written in a `#[regex]`.

use super::Context;
use super::attributes::Definition;
use super::rule_attribute::RuleAttribute;
use super::values::Literal;
use crate::diagnostic::{Diagnostic, Lint, shorten};
use crate::model::charset::CharSet;
use crate::model::grammar::{Grammar, Rule};
use crate::model::pattern::Pattern;
use crate::model::regex_text::piece_length;

/// Reports the rules that are likely to have the wrong one of the two attributes.
pub(super) fn check(definition: &Definition, grammar: &mut Grammar, context: &mut Context<'_>) {
    let warns = !grammar.allowed.contains(&Lint::RegexInToken);
    for (attribute, rule) in definition.rules.iter().zip(&mut grammar.rules) {
        let text = String::from_utf8_lossy(&attribute.pattern.bytes);
        if warns && !attribute.is_regex && looks_like_regex(&text) {
            let message = format!(
                "this `#[token]` matches only the exact text `{}`",
                shorten(&text)
            );
            let warning = Diagnostic::warning(Lint::RegexInToken, message)
                .help("for a pattern, write `#[regex]`");
            context.report(warning, attribute.pattern.span);
        } else if is_empty_operator(attribute, rule) {
            let message = format!("as a regex, `{text}` can match the empty string");
            let error = with_token_help(Diagnostic::error(message), &attribute.pattern);
            context.report(error, attribute.pattern.span);
            // Like any faulty rule, it matches nothing, and so is not reported again.
            rule.pattern = Pattern::class(CharSet::default());
        }
    }
}

/// The error about a regex, with advice for the case that it is an operator such as `+` or `(`.
pub(super) fn with_token_help(error: Diagnostic, regex: &Literal) -> Diagnostic {
    if !is_operator(regex) {
        return error;
    }
    let text = String::from_utf8_lossy(&regex.bytes);
    let escaped = regex_syntax::escape(&text);
    error.help(format!(
        "to match this text itself, write `#[token({text:?})]`, or the regex `{escaped}`"
    ))
}

fn is_operator(literal: &Literal) -> bool {
    (1..=4).contains(&literal.bytes.len()) && literal.bytes.iter().all(u8::is_ascii_punctuation)
}

/// Whether a variant has a `#[regex]` such as `||` or `^`, which is valid but can match the empty
/// string. One with a repetition, such as `.*`, is meant as a regex.
fn is_empty_operator(attribute: &RuleAttribute, rule: &Rule) -> bool {
    let repeats = attribute
        .pattern
        .bytes
        .iter()
        .any(|byte| b"*?".contains(byte));
    attribute.variant.is_some()
        && attribute.except.is_none()
        && rule.trailing.is_none()
        && is_operator(&attribute.pattern)
        && !repeats
        && rule.pattern.may_be_empty()
}

/// Whether the text of a `#[token]` has a part that is common in regexes and unheard of in tokens.
///
/// Punctuation alone shows nothing: `[]`, `.*` and `(?` are all tokens of some language. Nor does a
/// lone escape, since `\d` is one in TeX.
fn looks_like_regex(text: &str) -> bool {
    let is_word =
        |part: &str| part.len() > 1 && part.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_choice_of_words = text.contains('|') && text.split('|').all(is_word);
    let is_line_comment = ["//", "#", "--", ";", "%"]
        .iter()
        .any(|start| text.strip_prefix(start) == Some(".*"));
    if is_choice_of_words || is_line_comment {
        return true;
    }
    let mut rest = text;
    while !rest.is_empty() {
        if starts_with_class(rest) || starts_with_escape(rest) || starts_with_group(rest) {
            return true;
        }
        rest = &rest[piece_length(rest)..];
    }
    false
}

/// As `[a-z]`, `[^"]*` or `[01]+`, and unlike `[]`, `[x]` or `[*]`.
fn starts_with_class(text: &str) -> bool {
    let Some((members, after)) = text.strip_prefix('[').and_then(|rest| rest.split_once(']'))
    else {
        return false;
    };
    let is_range = |three: &[u8]| {
        let kinds = [
            u8::is_ascii_digit,
            u8::is_ascii_lowercase,
            u8::is_ascii_uppercase,
        ];
        let ends_are_alike = kinds.iter().any(|kind| kind(&three[0]) && kind(&three[2]));
        three[1] == b'-' && ends_are_alike && three[0] < three[2]
    };
    // `[end-if]` is two words in brackets, and no class with the range `d-i`.
    let has_word = (members.split(|c: char| !c.is_ascii_lowercase())).any(|run| run.len() > 2);
    let has_range = members.as_bytes().windows(3).any(is_range) && !has_word;
    let is_negated = members.len() > 1 && members.starts_with('^');
    let is_repeated = members.len() > 1 && after.starts_with(['+', '*']);
    has_range || is_negated || is_repeated
}

/// As `\d+`, `\w{2}` or `\p{L}`.
fn starts_with_escape(text: &str) -> bool {
    match text.as_bytes() {
        [b'\\', b'd' | b's' | b'w' | b'D' | b'S' | b'W', after @ ..] => {
            matches!(after, [b'+' | b'*', ..] | [b'{', b'0'..=b'9', ..])
        }
        [b'\\', b'p' | b'P', b'{', b'A'..=b'Z', ..] => true,
        _ => false,
    }
}

/// As `(?&digit)` or `(?i)select`.
fn starts_with_group(text: &str) -> bool {
    let starts = ["(?&", "(?i)", "(?:"];
    (starts.iter().filter_map(|start| text.strip_prefix(start)))
        .any(|rest| rest.starts_with(char::is_alphanumeric))
}
