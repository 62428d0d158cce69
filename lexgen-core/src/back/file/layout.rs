//! Lays code out without changing what it means.

use std::ops::Range;

use crate::diagnostic::Span;
use crate::files::sources::Sources;
use crate::syntax::code::{Kind, tokens, unnested};

/// Indents generated code, which has no literal that a line break is part of.
pub(super) fn indent(code: &str, levels: usize) -> String {
    let margin = "    ".repeat(levels);
    code.lines()
        .map(|line| {
            if line.is_empty() {
                String::new()
            } else {
                format!("{margin}{line}")
            }
        })
        .collect::<Vec<_>>()
        .join("\n")
}

/// Moves the user's code to `levels` of indentation, and ends each line with its place in the spec,
/// which rustc then shows. Literals stay as they are. `code` has the lines of `span`.
pub(super) fn placed(code: &str, span: Span, sources: &Sources, levels: usize) -> String {
    let pieces: Vec<(Kind, Range<usize>)> = tokens(code)
        .filter(|token| matches!(token.kind, Kind::Literal | Kind::Comment))
        .map(|token| (token.kind, token.range))
        .collect();
    let piece_at = |at: usize| {
        pieces
            .get(pieces.partition_point(|piece| piece.1.end <= at))
            .filter(|piece| piece.1.start <= at)
    };
    let file = &sources.files[span.file];
    // Lines that a literal joins count as one. Each comes with the comment for its end.
    let mut lines: Vec<(&str, String)> = Vec::new();
    let mut start: usize = 0;
    let ends = code
        .match_indices('\n')
        .map(|(at, _)| at)
        .chain([code.len()]);
    for (end, number) in ends.zip(file.line(span.start).0..) {
        if piece_at(end).is_some_and(|piece| piece.0 == Kind::Literal) {
            continue;
        }
        let line: &str = code[start..end].trim_end();
        // A place would become part of a doc comment, and is of no use on a line that has only a
        // comment.
        let last_comment = piece_at((start + line.len()).saturating_sub(1))
            .filter(|piece| piece.0 == Kind::Comment);
        let first: usize = start + line.len() - line.trim_start().len();
        let is_bare = |piece: &(Kind, Range<usize>)| {
            piece.1.start <= first || piece.1.end > end || code[piece.1.start..].starts_with("///")
        };
        lines.push((
            line,
            if last_comment.is_some_and(is_bare) {
                String::new()
            } else {
                format!(" // {}:{number}", file.name())
            },
        ));
        start = end + 1;
    }
    let margin_of = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    // The first line may follow an opening brace, so its own margin says nothing.
    let margin: usize = lines[1..]
        .iter()
        .filter(|line| !line.0.is_empty())
        .map(|line| margin_of(line.0))
        .min()
        .unwrap_or(0);
    let place = |(index, (line, comment)): (usize, &(&str, String))| match line.is_empty() {
        true => String::new(),
        false => {
            "    ".repeat(levels)
                + &line[if index == 0 { margin_of(line) } else { margin }..]
                + comment
        }
    };
    lines
        .iter()
        .enumerate()
        .map(place)
        .collect::<Vec<_>>()
        .join("\n")
        .trim_matches('\n')
        .to_owned()
}

/// The first section, in which rustfmt is to change nothing, and the comments after its last item.
pub(super) fn first_section(file: &syn::File, span: Span, sources: &Sources) -> (String, String) {
    use syn::spanned::Spanned;
    let code: String = unnested(sources.text(span));
    let part = |bytes: Range<usize>| {
        placed(
            &code[bytes.clone()],
            Span {
                start: span.start + bytes.start,
                ..span
            },
            sources,
            0,
        )
    };
    // A comment on the same line belongs to what it follows.
    let with_comment = |end: usize| match code[end..].lines().next() {
        Some(rest)
            if rest.trim_start().starts_with("//") && !rest.trim_start().starts_with("///") =>
        {
            end + rest.len()
        }
        _ => end,
    };
    let mut done: usize = file
        .attrs
        .last()
        .map_or(0, |last| with_comment(last.span().byte_range().end));
    let mut parts: Vec<String> = (done > 0).then(|| part(0..done)).into_iter().collect();
    for item in &file.items {
        let end: usize = with_comment(item.span().byte_range().end);
        // Comments that an empty line sets apart stay above the attribute.
        let before: &str = &code[done..item.span().byte_range().start];
        let apart: usize = done
            + tokens(before)
                .map(|comment| comment.range.end)
                .filter(|&end| before[end..].starts_with("\n\n"))
                .last()
                .unwrap_or(0);
        parts.extend(Some(part(done..apart)).filter(|comments| !comments.is_empty()));
        parts.push(format!("#[rustfmt::skip]\n{}", part(apart..end)));
        done = end;
    }
    (parts.join("\n\n"), part(done..code.len()))
}
