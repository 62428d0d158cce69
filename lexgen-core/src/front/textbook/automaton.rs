//! From an `.fsm` file to a rule: `start` and `accept` lines, and edges `from -> to : pattern`.

use std::collections::HashSet;

use super::builder::Builder;
use super::findings::Findings;
use super::reading::Reading;
use super::state_names::Name;
use super::words::joined;
use crate::diagnostic::{Diagnostic, Lint, Span, nearest, shorten};
use crate::files::sources::Sources;
use crate::model::grammar::Rule;

const FORMS: &str =
    "a line is `start 0`, `accept 1 2`, `0 -> 1 : pattern`, or `0 -> 1` for an ε-move";

enum Line<'l> {
    /// Its label has no words if it is an ε-move.
    Edge {
        from: Name,
        to: Name,
        label: &'l [Span],
    },
    Start(Vec<(Span, Name)>),
    Accept(Vec<(Span, Name)>),
}

pub(crate) fn read(sources: &Sources, file: usize, reading: &Reading) -> (Rule, Findings) {
    let mut builder = Builder::new(sources, reading);
    let word_lines = builder.lines(file);
    let mut lines = Vec::new();
    for line in &word_lines {
        match read_line(line, &builder.words(line)) {
            Ok(line) => lines.push(line),
            Err(error) => builder.error(error.help(FORMS)),
        }
    }
    let sets = SetMeaning::new(&lines);
    // Each state that a `start` or an `accept` line names, with its place.
    let mut listed = Vec::new();
    for line in &lines {
        let mut states = |names: &[(Span, Name)]| {
            let mut states = Vec::new();
            for (place, name) in names {
                for name in sets.in_list(name) {
                    let state = builder.state(&name);
                    states.push(state);
                    listed.push((*place, state));
                }
            }
            states
        };
        match line {
            Line::Edge { from, to, label } => {
                let from = builder.state(&from.to_string());
                let targets = sets.as_target(to);
                let targets: Vec<usize> = targets.iter().map(|to| builder.state(to)).collect();
                builder.edges(from, label, &targets);
            }
            Line::Start(names) => {
                let starts = states(names);
                builder.graph.starts.extend(starts);
            }
            Line::Accept(names) => {
                let accepts = states(names);
                builder.graph.accepts.extend(accepts);
            }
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
        let warnings = lone_states(&builder, &listed);
        builder.findings.diagnostics.extend(warnings);
    }
    builder.finish(file)
}

/// Tells a set that is the name of one state from a set that lists several.
///
/// ```text
/// {0} -> {0,1} : a                  an edge leaves a set, so sets are names
/// p -> {p,q} : a    accept {q}      none does, and `p` is a state by itself, so sets are lists
/// ```
///
/// Among names, `accept {{0}, {1}}` is a list too, since only its members are states.
struct SetMeaning {
    are_all_lists: bool,
    /// The names in edges and in `start` lines.
    known: HashSet<String>,
}

impl SetMeaning {
    fn new(lines: &[Line<'_>]) -> SetMeaning {
        let mut sources = Vec::new();
        let mut targets = Vec::new();
        let mut starts = Vec::new();
        let mut accepts = Vec::new();
        for line in lines {
            match line {
                Line::Edge { from, to, .. } => {
                    sources.push(from);
                    targets.push(to);
                }
                Line::Start(names) => starts.extend(names.iter().map(|(_, name)| name)),
                Line::Accept(names) => accepts.extend(names.iter().map(|(_, name)| name)),
            }
        }
        let spelled = |names: &[&[&Name]]| -> HashSet<String> {
            names.concat().into_iter().map(Name::to_string).collect()
        };
        let all = spelled(&[&sources, &targets, &starts, &accepts]);
        let has_state = |name: &&Name| {
            (name.members().unwrap_or_default().iter()).any(|member| all.contains(member))
        };
        let mut meaning = SetMeaning {
            are_all_lists: sources.iter().all(|name| name.members().is_none())
                && targets.iter().any(has_state),
            known: spelled(&[&sources, &targets]),
        };
        for start in starts {
            meaning.known.extend(meaning.in_list(start));
        }
        meaning
    }

    /// The states that the target of an edge stands for.
    fn as_target(&self, name: &Name) -> Vec<String> {
        match name.members() {
            Some(members) if self.are_all_lists => members.to_vec(),
            _ => vec![name.to_string()],
        }
    }

    /// The states that a name in a `start` or an `accept` line stands for.
    fn in_list(&self, name: &Name) -> Vec<String> {
        let is_known = |name: &String| self.known.contains(name);
        match name.members() {
            Some(members) if !is_known(&name.to_string()) && members.iter().all(is_known) => {
                members.to_vec()
            }
            _ => self.as_target(name),
        }
    }
}

/// A warning for each of the `listed` states that no edge has, which is most likely mistyped.
fn lone_states(builder: &Builder<'_>, listed: &[(Span, usize)]) -> Vec<Diagnostic> {
    let graph = &builder.graph;
    let mut is_used = vec![false; graph.names.len()];
    for &(from, _, to) in &graph.edges {
        is_used[from] = true;
        is_used[to] = true;
    }
    // A start that accepts stands for the empty string, and one in an automaton without edges for
    // no string.
    let accepts: HashSet<&usize> = graph.accepts.iter().collect();
    for start in &graph.starts {
        is_used[*start] |= accepts.contains(start) || graph.edges.is_empty();
    }
    let used: Vec<&str> = (graph.names.iter().zip(&is_used))
        .filter(|&(_, &is_used)| is_used)
        .map(|(name, _)| name.as_str())
        .collect();
    let warning = |&(place, state): &(Span, usize)| {
        let name = &graph.names[state];
        let message = format!("no edge has the state `{}`", shorten(name));
        let warning = Diagnostic::warning(Lint::LoneState, message).at(place);
        match nearest(name, &used) {
            Some(name) => warning.help(format!("did you mean `{name}`?")),
            None => warning,
        }
    };
    let lone = listed.iter().filter(|&&(_, state)| !is_used[state]);
    lone.take(20).map(warning).collect()
}

/// Reads a line. `words` is the text of each of its spans.
fn read_line<'l>(line: &'l [Span], words: &[&str]) -> Result<Line<'l>, Diagnostic> {
    let last = line[line.len() - 1];
    let index = |rest: &[&str]| words.len() - rest.len();
    // An error at the first word of `rest`, or at the end of the line.
    let error = |message: &str, rest: &[&str]| {
        let end = Span {
            start: last.end,
            ..last
        };
        Diagnostic::error(message).at(line.get(index(rest)).copied().unwrap_or(end))
    };
    let name = |rest: &mut &[&str]| {
        let help = "a name is a word such as `q0`, a set `{p,q}` or a pair `(p,q)`";
        Name::take(rest).ok_or_else(|| error("expected the name of a state", rest).help(help))
    };
    if let [keyword @ ("start" | "accept"), ref rest @ ..] = *words
        && rest.first() != Some(&"->")
    {
        let mut rest = rest;
        let mut names = Vec::new();
        // `accept` may stand alone, but `start` needs a name.
        if words == ["start"] {
            name(&mut rest)?;
        }
        while !rest.is_empty() {
            if let [",", after @ ..] = rest {
                rest = after;
                continue;
            }
            let first = index(rest);
            let name = name(&mut rest)?;
            names.extend(joined(&line[first..index(rest)]).map(|place| (place, name)));
        }
        return Ok(match keyword {
            "start" => Line::Start(names),
            _ => Line::Accept(names),
        });
    }
    let mut rest = words;
    let from = name(&mut rest)?;
    let ["->", after_arrow @ ..] = rest else {
        let first = words[0];
        if first.starts_with(char::is_alphabetic) && first.len() > 3 && !words.contains(&":") {
            let keywords = ["start", "accept", "alphabet"];
            return Err(Diagnostic::unknown("keyword", first, keywords).at(line[0]));
        }
        return Err(error("expected `->`", rest));
    };
    rest = after_arrow;
    let to = name(&mut rest)?;
    let label = match rest {
        [] => &[],
        [":"] => return Err(error("expected a pattern after `:`", &[])),
        [":", label @ ..] => &line[index(label)..],
        _ => return Err(error("expected `:` before the label", rest)),
    };
    Ok(Line::Edge { from, to, label })
}
