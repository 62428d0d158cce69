//! What is left to do by hand, and its lines in the summary.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::diagnostic::{Span, shorten};
use crate::files::sources::Sources;

/// How many places, and how many names, a line shows.
const SHOWN: usize = 3;

pub(super) struct Task {
    span: Span,
    /// One of a few texts.
    cause: String,
    /// The name that it is about, or nothing.
    name: String,
}

impl Task {
    pub fn new(span: Span, cause: impl Into<String>, name: &str) -> Task {
        let (cause, name) = (cause.into(), name.to_owned());
        Task { span, cause, name }
    }
}

/// One line for each cause, the commonest first.
pub(super) fn lines(tasks: &[Task], sources: &Sources) -> Vec<String> {
    let mut by_cause: BTreeMap<&str, Vec<&Task>> = BTreeMap::new();
    for task in tasks {
        by_cause.entry(&task.cause).or_default().push(task);
    }
    let mut groups: Vec<Vec<&Task>> = by_cause.into_values().collect();
    for group in &mut groups {
        group.sort_by_key(|task| task.span);
    }
    groups.sort_by_key(|group| (Reverse(group.len()), group[0].span));
    let line = |group: &Vec<&Task>| {
        let spans: Vec<Span> = group.iter().map(|task| task.span).collect();
        format!(
            "  {}: {}{}",
            places(&spans, sources),
            group[0].cause,
            names(group)
        )
    };
    groups.iter().map(line).collect()
}

/// As `calc.l:3, 7` or `calc.l:3, 7, 8, .. (40 places)`.
pub(super) fn places(spans: &[Span], sources: &Sources) -> String {
    let line = |span: &Span| (span.file, sources.files[span.file].line(span.start).0);
    let mut distinct = spans.to_vec();
    distinct.dedup_by_key(|span| line(span));
    let place = |(index, span): (usize, &Span)| match index {
        1.. if distinct[index - 1].file == span.file => line(span).1.to_string(),
        _ => sources.place(*span),
    };
    let first: Vec<String> = distinct.iter().enumerate().take(SHOWN).map(place).collect();
    match distinct.len() > SHOWN {
        true => format!("{}, .. ({} places)", first.join(", "), spans.len()),
        false => first.join(", "),
    }
}

/// The commonest names in `group`, after a colon.
fn names(group: &[&Task]) -> String {
    let mut counts: BTreeMap<&str, (Reverse<usize>, Span)> = BTreeMap::new();
    for task in group.iter().filter(|task| !task.name.is_empty()) {
        counts
            .entry(&task.name)
            .or_insert((Reverse(0), task.span))
            .0
            .0 += 1;
    }
    let mut names: Vec<&str> = counts.keys().copied().collect();
    names.sort_by_key(|name| counts[name]);
    let quoted = |name: &&str| format!("`{}`", shorten(name));
    let first: Vec<String> = names.iter().take(SHOWN).map(quoted).collect();
    match names.len() {
        0 => String::new(),
        1..=SHOWN => format!(": {}", first.join(", ")),
        _ => format!(": {}, ..", first.join(", ")),
    }
}
