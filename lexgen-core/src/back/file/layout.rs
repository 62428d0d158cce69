//! Lays code out without changing what it means.

use std::ops::Range;

use syn::spanned::Spanned;

use crate::diagnostic::Span;
use crate::files::sources::Sources;
use crate::syntax::code::{Kind, tokens, unnested};

/// Indents generated code, which has no literal that a line break is part of.
pub(super) fn indent(code: &str, levels: usize) -> String {
    let margin = "    ".repeat(levels);
    let indented = |line: &str| match line {
        "" => String::new(),
        _ => format!("{margin}{line}"),
    };
    code.lines().map(indented).collect::<Vec<_>>().join("\n")
}

/// A line of the user's code. Lines that a literal joins count as one.
struct Line<'c> {
    text: &'c str,
    /// The comment for its end, which names its place in the spec.
    place: String,
}

impl Line<'_> {
    fn margin(&self) -> usize {
        self.text.len() - self.text.trim_start_matches([' ', '\t']).len()
    }
}

/// Moves the user's code to `levels` of indentation, and ends each line with its place in the spec,
/// which rustc then shows. Literals stay as they are. `code` has the lines of `span`.
pub(super) fn placed(code: &str, span: Span, sources: &Sources, levels: usize) -> String {
    let lines = lines_with_places(code, span, sources);
    // The first line may follow an opening brace, so its own margin says nothing.
    let later = lines[1..].iter().filter(|line| !line.text.is_empty());
    let common_margin = later.map(Line::margin).min().unwrap_or(0);
    let new_margin = "    ".repeat(levels);
    let mut text = String::new();
    for (index, line) in lines.iter().enumerate() {
        if !line.text.is_empty() {
            let margin = if index == 0 {
                line.margin()
            } else {
                common_margin
            };
            text.extend([&new_margin, &line.text[margin..], &line.place]);
        }
        text.push('\n');
    }
    text.trim_matches('\n').to_owned()
}

fn lines_with_places<'c>(code: &'c str, span: Span, sources: &Sources) -> Vec<Line<'c>> {
    let tokens: Vec<_> = tokens(code).collect();
    let token_at = |at: usize, kind: Kind| {
        let token = tokens.get(tokens.partition_point(|token| token.range.end <= at))?;
        (token.range.start <= at && token.kind == kind).then_some(token)
    };
    let file = &sources.files[span.file];
    let breaks = code.match_indices('\n').map(|(at, _)| at);
    let mut lines = Vec::new();
    let mut start = 0;
    for (end, number) in breaks.chain([code.len()]).zip(file.line(span.start).0..) {
        if token_at(end, Kind::Literal).is_some() {
            continue;
        }
        let text = code[start..end].trim_end();
        let first = start + text.len() - text.trim_start().len();
        let last = (start + text.len()).saturating_sub(1);
        // A place is of no use on a line that has only a comment. And it would become part of a doc
        // comment, or of a comment that goes on in the next line.
        let takes_no_place = token_at(last, Kind::Comment).is_some_and(|comment| {
            comment.range.start <= first
                || comment.range.end > end
                || comment.text.starts_with("///")
        });
        let place = match takes_no_place {
            true => String::new(),
            false => format!(" // {}:{number}", file.name()),
        };
        lines.push(Line { text, place });
        start = end + 1;
    }
    lines
}

/// The first section, in which rustfmt is to change nothing, and the comments after its last item.
pub(super) fn first_section(file: &syn::File, span: Span, sources: &Sources) -> (String, String) {
    let code = unnested(sources.text(span));
    let part = |bytes: Range<usize>| {
        let start = span.start + bytes.start;
        placed(&code[bytes], Span { start, ..span }, sources, 0)
    };
    let mut parts = Vec::new();
    let mut done = 0;
    // Inner attributes have to stay first, so they get no attribute above them.
    if let Some(last) = file.attrs.last() {
        done = with_comment(&code, last.span().byte_range().end);
        parts.push(part(0..done));
    }
    for item in &file.items {
        let Range { start, end } = item.span().byte_range();
        let end = with_comment(&code, end);
        // Comments that an empty line sets apart stay above the attribute.
        let before = &code[done..start];
        let comment_ends = tokens(before).map(|comment| comment.range.end);
        let last_apart = comment_ends
            .filter(|&end| before[end..].starts_with("\n\n"))
            .last();
        let apart = done + last_apart.unwrap_or(0);
        parts.extend(Some(part(done..apart)).filter(|comments| !comments.is_empty()));
        parts.push(format!("#[rustfmt::skip]\n{}", part(apart..end)));
        done = end;
    }
    (parts.join("\n\n"), part(done..code.len()))
}

/// `end`, or the end of a comment after it on the same line, which belongs to what it follows.
fn with_comment(code: &str, end: usize) -> usize {
    let rest = code[end..].lines().next().unwrap_or_default();
    let next = rest.trim_start();
    let is_comment = next.starts_with("//") && !next.starts_with("///");
    if is_comment { end + rest.len() } else { end }
}
