//! The names of states and macros in the new spec. A name changes only where it has to.

use std::collections::{HashMap, HashSet};

use crate::model::grammar::Grammar;

/// Names that the spec, its actions or Rust's prelude use for something else.
const TAKEN: [&str; 10] = [
    "std",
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

fn fresh(mut name: String, used: &mut HashSet<String>) -> String {
    while !used.insert(name.clone()) {
        name.push('_');
    }
    name
}
