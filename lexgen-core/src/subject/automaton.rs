//! From an `.fsm` file to a rule: `start` and `accept` lines, and edges `from -> to : pattern`.

use super::lines::Builder;
use crate::diagnostic::{Diagnostic, Span};
use crate::files::sources::Sources;
use crate::model::grammar::Rule;
use crate::model::limits::Limits;

const FORMS: &str = "a line is `start 0`, `accept 1 2`, `0 -> 1 : pattern`, or `0 -> 1` for an ε-move";

pub(super) fn read(sources: &Sources, file: usize, limits: Limits) -> Result<Rule, Vec<Diagnostic>> {
    let mut builder = Builder::new(sources, limits);
    for line in builder.lines(file) {
        if let Err(error) = read_line(&mut builder, &line) {
            builder.errors.push(error.help(FORMS));
        }
    }
    if builder.graph.starts.is_empty() && builder.errors.is_empty() {
        let error = Diagnostic::error("this automaton has no start state").help("add a line such as `start 0`");
        builder.errors.push(error.at(Span { file, start: 0, end: 0 }));
    }
    builder.finish(file)
}

fn read_line(builder: &mut Builder<'_>, line: &[Span]) -> Result<(), Diagnostic> {
    let sources = builder.sources;
    let words: Vec<&str> = line.iter().map(|&word| sources.text(word)).collect();
    let last = line[line.len() - 1];
    let place = |index: usize| line.get(index).copied().unwrap_or(Span { start: last.end, ..last });
    let mut state = |index: usize| match line.get(index) {
        Some(&word) if builder.is_name(word) => Ok(builder.state(words[index])),
        _ => Err(Diagnostic::error("expected the name of a state").at(place(index))),
    };
    match words[..] {
        [_, "->", ..] => {
            let (from, to) = (state(0)?, state(2)?);
            match words[3..] {
                [] => builder.edge(from, &[], to),
                [":"] => return Err(Diagnostic::error("expected a pattern after `:`").at(place(4))),
                [":", ..] => builder.edge(from, &line[4..], to),
                _ => return Err(Diagnostic::error("expected `:` before the label").at(place(3))),
            }
        }
        ["start"] => return state(1).map(drop),
        [keyword @ ("start" | "accept"), ..] => {
            let states =
                (1..line.len()).filter(|&index| words[index] != ",").map(state).collect::<Result<Vec<usize>, _>>()?;
            if keyword == "start" { &mut builder.graph.starts } else { &mut builder.graph.accepts }.extend(states);
        }
        [first, ..] if first.starts_with(char::is_alphabetic) && first.len() > 3 && !words.contains(&":") => {
            return Err(Diagnostic::unknown("keyword", first, ["start", "accept"]).at(place(0)));
        }
        _ => return Err(Diagnostic::error("expected `->`").at(place(1))),
    }
    Ok(())
}
