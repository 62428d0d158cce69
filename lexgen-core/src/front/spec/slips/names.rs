//! A call that names a state or a group which the spec does not have, and a misspelt `<<EOF>>`.

use std::collections::HashSet;

use super::calls::{ENTERING, Piece};
use crate::diagnostic::{Diagnostic, Lint, Remedy, Span};
use crate::files::sources::Sources;
use crate::front::spec::parsed::Spec;
use crate::model::grammar::Rule;
use crate::syntax::code::Kind;

/// Each warning costs a search for the nearest name, and a report shows no more than these.
const MOST_WARNINGS: usize = 100;

/// A warning for each unknown state or group in the calls that the scanner makes on itself.
pub(super) fn unknown_names(spec: &Spec, pieces: &[Piece<'_>]) -> Vec<Diagnostic> {
    let grammar = &spec.grammar;
    let states: Vec<&str> = grammar.states().collect();
    let groups = grammar.rules.iter().flat_map(|rule| &rule.groups);
    let mut groups: Vec<&str> = groups.map(String::as_str).collect();
    groups.sort_unstable();
    groups.dedup();
    let mut values = other_words(pieces);
    values.extend(&states);
    let knows_all_values = !may_import_names(spec, pieces);

    let mut found = Vec::new();
    for piece in pieces {
        let is_allowed = |rule: &Rule| rule.allowed.contains(&Lint::UnknownName);
        // The first section may have other types with such methods.
        if Some(piece.span) == spec.user_code || piece.rules.iter().any(is_allowed) {
            continue;
        }
        for argument in own_arguments(piece, &ENTERING) {
            let name = piece.text(argument);
            let is_name = piece.tokens[argument].kind == Kind::Word
                && !name.starts_with(|c: char| c.is_ascii_digit());
            if is_name && knows_all_values && !values.contains(name) {
                found.push(("state", name, &states, piece.place(argument)));
            }
        }
        for argument in own_arguments(piece, &["yygroup"]) {
            if let Some(name) = plain_string(piece.text(argument))
                && groups.binary_search(&name).is_err()
            {
                found.push(("group", name, &groups, piece.place(argument)));
            }
        }
    }
    found.truncate(MOST_WARNINGS);
    let warnings = found.into_iter();
    warnings
        .map(|(what, name, known, place)| warning(what, name, known, place))
        .collect()
}

/// A warning for each of the `plain` runs of a pattern that has something like `<EOF>` or `<<eof>>`.
pub(super) fn misspelt_ends(sources: &Sources, plain: &[Span]) -> Vec<Diagnostic> {
    let is_like_end = |run: &&Span| sources.text(**run).to_lowercase().contains("<eof>");
    let warning = |&run: &Span| {
        Diagnostic::warning(Lint::UnknownName, "this matches these very characters")
            .at(run)
            .help("for the end of input, write `<<EOF>>`; for the text, put it in quotes")
            .remedy(Remedy::Write("<<EOF>>".to_owned()))
            .remedy(Remedy::Surround("\"", "\""))
    };
    plain.iter().filter(is_like_end).map(warning).collect()
}

fn warning(what: &str, name: &str, known: &[&str], place: Span) -> Diagnostic {
    let mut warning = Diagnostic::unknown(what, name, known.iter().copied()).at(place);
    warning.lint = Some(Lint::UnknownName);
    // There is always a state, so only groups can be missing altogether.
    if known.is_empty() {
        return warning.help("no rule has a group; one is written `(?<name> pattern)`");
    }
    warning
}

/// The index of the plain last argument in each call of one of `methods` on the scanner itself.
fn own_arguments(piece: &Piece<'_>, methods: &[&str]) -> Vec<usize> {
    let calls = piece.mentions(methods).into_iter();
    calls
        .filter(|&call| piece.is_own_call(call))
        .filter_map(|call| piece.plain_argument(call))
        .collect()
}

/// The text of a string literal without escapes.
fn plain_string(literal: &str) -> Option<&str> {
    let text = literal.strip_prefix('"')?.strip_suffix('"')?;
    (!text.contains('\\')).then_some(text)
}

/// The words that the code has other than as the state of a call. It might define any of them.
fn other_words<'s>(pieces: &[Piece<'s>]) -> HashSet<&'s str> {
    let mut words = HashSet::new();
    for piece in pieces {
        let arguments: HashSet<usize> = own_arguments(piece, &ENTERING).into_iter().collect();
        let others = (0..piece.tokens.len()).filter(|index| !arguments.contains(index));
        words.extend(others.map(|index| piece.text(index)));
    }
    words
}

/// Whether the code can see constants that it does not spell out.
fn may_import_names(spec: &Spec, pieces: &[Piece<'_>]) -> bool {
    let mut directives = spec.options.directives.iter();
    let inherits = directives.any(|found| matches!(&*found.name, "extends" | "implements"));
    let imports = |piece: &Piece<'_>| {
        let words: Vec<&str> = piece.tokens.iter().map(|token| token.text).collect();
        (0..words.len()).any(|start| match words[start..] {
            // The variants of an enum, as in `use Token::*`, are no states.
            [parent, ":", ":", "*", ..] => !parent.starts_with(char::is_uppercase),
            ["{" | ",", "*", "}" | ",", ..] => true,
            ["include", "!", ..] | ["import", "static", ..] => true,
            _ => false,
        })
    };
    inherits || pieces.iter().any(imports)
}
