//! From an `.fsm` file to a rule: `start` and `accept` lines, and edges `from -> to : pattern`.

use super::builder::Builder;
use super::findings::Findings;
use super::reading::Reading;
use crate::diagnostic::{Diagnostic, Lint, Span, nearest, shorten};
use crate::files::sources::Sources;
use crate::model::grammar::Rule;

const FORMS: &str =
    "a line is `start 0`, `accept 1 2`, `0 -> 1 : pattern`, or `0 -> 1` for an ε-move";

pub(crate) fn read(sources: &Sources, file: usize, reading: &Reading) -> (Rule, Findings) {
    let mut builder = Builder::new(sources, reading);
    let lines = builder.lines(file);
    for line in &lines {
        if let Err(error) = read_line(&mut builder, line) {
            builder.error(error.help(FORMS));
        }
    }
    if builder.graph.starts.is_empty() && !builder.has_errors() {
        let error = Diagnostic::error("this automaton has no start state")
            .help("add a line such as `start 0`");
        builder.error(error.at(Span {
            file,
            start: 0,
            end: 0,
        }));
    }
    if !builder.has_errors() {
        let warnings = lone_states(&mut builder, &lines);
        builder.findings.diagnostics.extend(warnings);
    }
    builder.finish(file)
}

/// A warning for each state that only a `start` or an `accept` line names, which is most likely
/// mistyped.
fn lone_states(builder: &mut Builder<'_>, lines: &[Vec<Span>]) -> Vec<Diagnostic> {
    let mut is_used = vec![false; builder.graph.names.len()];
    for &(from, _, to) in &builder.graph.edges {
        is_used[from] = true;
        is_used[to] = true;
    }
    // A start that accepts stands for the empty string, and one in an automaton without edges for
    // no string.
    let accepts: std::collections::HashSet<&usize> = builder.graph.accepts.iter().collect();
    for start in &builder.graph.starts {
        is_used[*start] |= accepts.contains(start) || builder.graph.edges.is_empty();
    }
    let names = builder.graph.names.clone();
    let used: Vec<&str> = names
        .iter()
        .zip(&is_used)
        .filter(|&(_, &is_used)| is_used)
        .map(|(name, _)| name.as_str())
        .collect();
    let lists: Vec<&Vec<Span>> = lines
        .iter()
        .filter(|line| builder.words(line).get(1) != Some(&"->"))
        .collect();
    let sources = builder.sources;
    let lone = lists
        .iter()
        .flat_map(|line| &line[1..])
        .filter(|&&word| builder.is_name(word) && !is_used[builder.state(sources.text(word))]);
    let warning = |&word: &Span| {
        let message = format!("no edge has the state `{}`", shorten(sources.text(word)));
        let warning = Diagnostic::warning(Lint::LoneState, message).at(word);
        match nearest(sources.text(word), &used) {
            Some(name) => warning.help(format!("did you mean `{name}`?")),
            None => warning,
        }
    };
    lone.take(20).map(warning).collect()
}

fn read_line(builder: &mut Builder<'_>, line: &[Span]) -> Result<(), Diagnostic> {
    let words = builder.words(line);
    let last = line[line.len() - 1];
    let place = |index: usize| {
        line.get(index).copied().unwrap_or(Span {
            start: last.end,
            ..last
        })
    };
    let mut state = |index: usize| match line.get(index) {
        Some(&word) if builder.is_name(word) => Ok(builder.state(words[index])),
        _ => Err(Diagnostic::error("expected the name of a state").at(place(index))),
    };
    match words[..] {
        [_, "->", ..] => {
            let from = state(0)?;
            let to = state(2)?;
            match words[3..] {
                [] => builder.edge(from, &[], to),
                [":"] => return Err(Diagnostic::error("expected a pattern after `:`").at(place(4))),
                [":", ..] => builder.edge(from, &line[4..], to),
                _ => return Err(Diagnostic::error("expected `:` before the label").at(place(3))),
            }
        }
        ["start"] => return state(1).map(drop),
        [keyword @ ("start" | "accept"), ..] => {
            let states = (1..line.len())
                .filter(|&index| words[index] != ",")
                .map(state)
                .collect::<Result<Vec<usize>, _>>()?;
            if keyword == "start" {
                builder.graph.starts.extend(states);
            } else {
                builder.graph.accepts.extend(states);
            }
        }
        [first, ..]
            if first.starts_with(char::is_alphabetic)
                && first.len() > 3
                && !words.contains(&":") =>
        {
            return Err(
                Diagnostic::unknown("keyword", first, ["start", "accept", "alphabet"]).at(place(0)),
            );
        }
        _ => return Err(Diagnostic::error("expected `->`").at(place(1))),
    }
    Ok(())
}
