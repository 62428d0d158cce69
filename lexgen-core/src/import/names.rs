//! The names in the new spec. That of a state or a macro changes only where it has to, and those of
//! fields, methods and constants follow the style that rustc asks for.

use std::collections::{HashMap, HashSet};

use crate::model::grammar::Grammar;

/// Names that the spec, its actions or Rust's prelude use for something else.
const TAKEN: [&str; 11] = [
    "std",
    "Constant",
    "Token",
    "Scanner",
    "Ok",
    "Err",
    "Some",
    "None",
    "String",
    "LexicalState",
    "ScanError",
];

/// The methods that a scanner has or that `import` writes, and those of `Iterator` that a method of
/// the same name would hide.
const METHODS: &str = "new next span triples stream from_reader feed finish bytes_of_first \
    bytes_of_last all any by_ref find find_map nth position size_hint try_fold try_for_each";

/// Whether an item of the generated file can have this name.
pub(super) fn is_free(name: &str) -> bool {
    is_identifier(name)
        && !TAKEN.contains(&name)
        && !name.starts_with("yy")
        && !name.starts_with("Yy")
}

pub(super) fn is_identifier(name: &str) -> bool {
    name != "gen" && syn::parse_str::<syn::Ident>(name).is_ok()
}

/// The name of each lexical state.
pub(super) fn states(grammar: &Grammar) -> Vec<String> {
    let mut used: HashSet<String> = grammar.states().map(str::to_owned).collect();
    let rename = |(index, name): (usize, &str)| match name {
        _ if index == 0 => "YYINITIAL".to_owned(),
        _ if is_free(name) && name != "YYINITIAL" => name.to_owned(),
        _ => fresh(
            format!("IN_{}", name.replace(['-', '$'], "_").to_uppercase()),
            &mut used,
        ),
    };
    grammar.states().enumerate().map(rename).collect()
}

/// The macro for each definition of a flex file, whose names may hold `-`.
pub(super) fn macros<'n>(names: &[&'n str]) -> HashMap<&'n str, String> {
    let mut used: HashSet<String> = names.iter().map(|&name| name.to_owned()).collect();
    let mut rename = |name: &str| {
        if name.contains('-') {
            fresh(name.replace('-', "_"), &mut used)
        } else {
            name.to_owned()
        }
    };
    names.iter().map(|&name| (name, rename(name))).collect()
}

/// The field or parameter for the variable `old`, which is none of `used` and joins them.
pub(super) fn field(old: &str, used: &mut HashSet<String>) -> String {
    numbered(usable(snake_case(old)), used)
}

/// The same for the method for a function or macro.
pub(super) fn method(old: &str, used: &mut HashSet<String>) -> String {
    let name = usable(snake_case(old));
    match METHODS.split_whitespace().any(|taken| taken == name) {
        true => numbered(format!("own_{name}"), used),
        false => numbered(name, used),
    }
}

/// The same for a constant.
pub(super) fn constant(old: &str, used: &mut HashSet<String>) -> String {
    numbered(usable(snake_case(old)).to_uppercase(), used)
}

/// `addXMLToken` as `add_xml_token`. What is no ASCII letter or digit only parts two words.
fn snake_case(old: &str) -> String {
    let letters: Vec<char> = old.chars().collect();
    let mut spaced = String::new();
    for (index, &c) in letters.iter().enumerate() {
        let follows_lower = index > 0 && letters[index - 1].is_ascii_lowercase();
        let precedes_lower = letters.get(index + 1).is_some_and(char::is_ascii_lowercase);
        if c.is_ascii_uppercase() && (follows_lower || precedes_lower) {
            spaced.push(' ');
        }
        spaced.push(if c.is_ascii_alphanumeric() {
            c.to_ascii_lowercase()
        } else {
            ' '
        });
    }
    spaced.split_whitespace().collect::<Vec<&str>>().join("_")
}

/// `name`, with a word before it if it is a keyword, is reserved, or starts with a digit.
fn usable(name: String) -> String {
    if is_free(&name) {
        name
    } else {
        format!("own_{name}")
    }
}

/// `name`, or else `name_2` and so on.
fn numbered(name: String, used: &mut HashSet<String>) -> String {
    let (mut candidate, mut number) = (name.clone(), 1);
    while !used.insert(candidate.clone()) {
        number += 1;
        candidate = format!("{}_{number}", name.trim_end_matches('_'));
    }
    candidate
}

pub(super) fn fresh(mut name: String, used: &mut HashSet<String>) -> String {
    while !used.insert(name.clone()) {
        name.push('_');
    }
    name
}
