//! Indents code without changing what it means.

use crate::spec::code::{Kind, tokens};

/// Indents generated code, which has no literal that a line break is part of.
pub(super) fn indent(code: &str, levels: usize) -> String {
    let margin = "    ".repeat(levels);
    code.lines()
        .map(|line| if line.is_empty() { String::new() } else { format!("{margin}{line}") })
        .collect::<Vec<_>>()
        .join("\n")
}

/// Moves the user's code to `levels` of indentation and drops trailing blanks. Literals stay as they are.
pub(super) fn reindent(code: &str, levels: usize) -> String {
    let literals: Vec<std::ops::Range<usize>> =
        tokens(code).filter(|token| token.kind == Kind::Literal).map(|token| token.range).collect();
    let in_literal = |at: usize| {
        literals.get(literals.partition_point(|literal| literal.end <= at)).is_some_and(|literal| literal.start <= at)
    };
    // Lines that a literal joins count as one.
    let mut lines: Vec<&str> = Vec::new();
    let mut start = 0;
    for end in code.match_indices('\n').map(|(at, _)| at).filter(|&at| !in_literal(at)).chain([code.len()]) {
        lines.push(code[start..end].trim_end());
        start = end + 1;
    }
    let margin_of = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    // The first line follows an opening brace, so its own margin says nothing.
    let margin = lines[usize::from(levels > 0)..]
        .iter()
        .filter(|line| !line.is_empty())
        .map(|line| margin_of(line))
        .min()
        .unwrap_or(0);
    let place = |(index, line): (usize, &&str)| match line.is_empty() {
        true => String::new(),
        false => "    ".repeat(levels) + &line[if index == 0 { margin_of(line) } else { margin }..],
    };
    lines.iter().enumerate().map(place).collect::<Vec<_>>().join("\n").trim_matches('\n').to_owned()
}
