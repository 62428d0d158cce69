//! The properties that `regex-syntax` has data for, and those that can be made of them.

use crate::model::charset::CharSet;
use crate::model::regex::class_of;

/// Classes that `regex-syntax` has no name for, in its syntax: Java's two, those of UTS #18, annex
/// C, and a few more.
const DEFINED: [(&str, &str); 13] = [
    ("jletter", r"[\pL\p{Nl}\p{Sc}\p{Pc}]"),
    (
        "jletterdigit",
        r"[\pL\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}\x00-\x08\x0E-\x1B\x7F-\x9F]",
    ),
    ("word", r"\w"),
    ("alnum", r"[\p{Alphabetic}\d]"),
    ("blank", r"[\p{Zs}\t]"),
    ("graph", r"[^\s\p{Cc}\p{Cn}]"),
    ("print", r"[[^\s\p{Cc}\p{Cn}]\p{Zs}]"),
    ("xdigit", r"[\d\p{Hex_Digit}]"),
    ("cs", r"[^\s\S]"),
    ("surrogate", r"[^\s\S]"),
    ("unknown", r"[\p{Cn}\p{Co}]"),
    ("zzzz", r"[\p{Cn}\p{Co}]"),
    ("l&", r"\p{LC}"),
];

/// `name` without what does not count in it: case, blanks, `-` and `_`.
pub(super) fn loose(name: &str) -> String {
    name.chars()
        .filter(|&c| !c.is_whitespace() && c != '-' && c != '_')
        .collect::<String>()
        .to_lowercase()
}

/// The property whose name, made `loose`, is `name`.
pub(super) fn named(name: &str) -> Option<CharSet> {
    match DEFINED.iter().find(|(defined, _)| *defined == name) {
        Some((_, regex)) => class_of(regex),
        None => unicode(name),
    }
}

/// What `regex-syntax` makes of `\p{query}`.
pub(super) fn unicode(query: &str) -> Option<CharSet> {
    // Any other character could close the braces, and go on as a regex.
    if !query
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || c == '=' || c == '.')
    {
        return None;
    }
    class_of(&format!(r"\p{{{query}}}"))
}
