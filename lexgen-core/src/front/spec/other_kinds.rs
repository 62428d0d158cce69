//! Recognizes an automaton or a grammar that is read as a spec, since only its ending tells.

use crate::diagnostic::Diagnostic;
use crate::files::sources::SourceFile;

/// The error for a file without `%%` that has lines such as `p -> q : a` or `S → 0A`.
pub(super) fn automaton_or_grammar(source: &SourceFile) -> Option<Diagnostic> {
    let lines = || source.text.lines().map(str::trim);
    let has_list = lines().any(|line| line.starts_with("start ") || line.starts_with("accept "));
    // What follows each arrow that has one name before it, unlike that of `fn f() -> u8`.
    let mut right_sides = lines()
        .filter_map(|line| line.split_once("->").or(line.split_once('→')))
        .filter(|(left, _)| {
            let is_word = left
                .trim()
                .chars()
                .all(|c| c.is_alphanumeric() || "_'".contains(c));
            is_word && !left.is_empty() || left.starts_with(['{', '('])
        })
        .map(|(_, right)| right)
        .peekable();
    right_sides.peek()?;
    let (kind, ending) = if has_list || right_sides.all(|right| right.contains(':')) {
        ("an automaton", "fsm")
    } else {
        ("a grammar", "grammar")
    };
    let help = if source.path.extension().is_some_and(|own| own == ending) {
        "`lexgen graph`, `regex`, `equiv` and `match` read it, but it gives no scanner".to_owned()
    } else {
        format!("lexgen reads it from a file whose name ends in `.{ending}`")
    };
    Some(Diagnostic::error(format!("this looks like {kind}, not like a spec")).help(help))
}
