//! From a `.grammar` file to a rule. Each nonterminal is a state, and each alternative an edge: to
//! the nonterminal that ends it, or else to one accepting state. `A → ε` makes `A` accepting.

use super::builder::Builder;
use super::findings::Findings;
use super::notation::EPSILON;
use super::reading::Reading;
use super::slips::{Doubt, is_sign, meaning, spelled_epsilons};
use super::words::{escape, joined};
use crate::diagnostic::{Diagnostic, Span, shorten};
use crate::files::sources::Sources;
use crate::model::grammar::Rule;
use crate::model::pattern::{Graph, Node, Pattern};

pub(crate) fn read(sources: &Sources, file: usize, reading: &Reading) -> (Rule, Findings) {
    let mut builder = Builder::new(sources, reading);
    // Each nonterminal with its words, the first of which is `->` or `|`.
    let mut productions: Vec<(usize, Vec<Span>)> = Vec::new();
    for line in builder.lines(file) {
        let words = builder.words(&line);
        match (&words[..], productions.last_mut()) {
            ([name, "->", ..], _) if builder.is_name(line[0]) => {
                productions.push((builder.state(name), line[1..].to_vec()))
            }
            (["|", ..], Some(last)) => last.1.extend(line),
            _ => builder.error(
                Diagnostic::error("expected a name and `->`")
                    .at(line[0])
                    .help(r#"a rule is written `A -> "0" A | "1"`"#),
            ),
        }
    }
    if productions.is_empty() && !builder.has_errors() {
        builder.error(Diagnostic::error("this grammar has no rules").at(Span {
            file,
            start: 0,
            end: 0,
        }));
    }
    // Every nonterminal that has a production has a lower number than this state.
    let end = builder.state("$");
    builder.graph.starts = vec![0];
    for (from, words) in &productions {
        // Each error costs a search for a near name, and a long report is cut short anyway.
        if builder.findings.diagnostics.len() > 200 {
            break;
        }
        for alternative in words.chunk_by(|_, &next| sources.text(next) != "|") {
            let result = match joined(&alternative[1..]).filter(|_| reading.textbook) {
                Some(text) => {
                    for word in spelled_epsilons(sources, alternative) {
                        if !builder.has_state(sources.text(word)) {
                            builder.findings.doubt(word, Doubt::SpelledEpsilon);
                        }
                    }
                    read_textbook_alternative(&mut builder, *from, text, end)
                }
                None => read_alternative(&mut builder, *from, alternative, end),
            };
            builder.findings.diagnostics.extend(result.err());
        }
    }
    accept_instead_of_empty_edges(&mut builder.graph, end);
    builder.finish(file)
}

/// Makes each state accept that has an ε-move to `end`, and keeps `end` only if it is still needed.
fn accept_instead_of_empty_edges(graph: &mut Graph, end: usize) {
    graph.edges.retain(|(from, label, to)| {
        let is_empty = matches!(label.node(), Node::Literal(symbols) if symbols.is_empty());
        if is_empty && *to == end {
            graph.accepts.push(*from);
        }
        !is_empty || *to != end
    });
    if graph.edges.iter().any(|&(.., to)| to == end) {
        graph.accepts.push(end);
    } else {
        graph.names.truncate(end);
    }
}

fn read_alternative(
    builder: &mut Builder<'_>,
    from: usize,
    words: &[Span],
    end: usize,
) -> Result<(), Diagnostic> {
    let sources = builder.sources;
    let (terminals, to) = match words[1..] {
        [] => {
            return Err(Diagnostic::error("nothing follows this")
                .at(words[0])
                .help("the empty string is written `\"\"`"));
        }
        ref only if builder.is_epsilon(only) => (&[][..], None),
        [ref terminals @ .., last] if builder.is_name(last) => (terminals, Some(last)),
        ref terminals => (terminals, None),
    };
    if let Some(&word) = terminals
        .iter()
        .find(|&&word| !sources.text(word).starts_with(['"', '[']))
    {
        let text = shorten(sources.text(word));
        let message = if builder.graph.names[..end].contains(&text) {
            format!("`{text}` is not last, so the grammar is not right-linear")
        } else {
            format!("expected a string, a class or a nonterminal, but found `{text}`")
        };
        return Err(Diagnostic::error(message).at(word).help(
            "an alternative is terminals in double quotes or brackets, and then at most one name",
        ));
    }
    let to = to.map_or(Ok(end), |word| {
        let name = sources.text(word);
        let state = builder.state(sources.text(word));
        let defined = builder.graph.names[..end].iter().map(String::as_str);
        if state < end {
            Ok(state)
        } else {
            Err(Diagnostic::unknown("nonterminal", name, defined)
                .at(word)
                .help("a terminal stands in double quotes; for `S → 0A`, pass `--textbook`"))
        }
    })?;
    builder.edges(from, terminals, &[to]);
    Ok(())
}

/// Reads `01A`: terminals without quotes, and then at most one nonterminal.
fn read_textbook_alternative(
    builder: &mut Builder<'_>,
    from: usize,
    span: Span,
    end: usize,
) -> Result<(), Diagnostic> {
    let text = builder.sources.text(span);
    let names = &builder.graph.names[..end];
    let mut at = 0;
    let mut terminals: Vec<u32> = Vec::new();
    let mut to = end;
    while let Some(c) = text[at..].chars().next() {
        // Of `A` and `A1`, the longer name is meant.
        let nonterminal = (0..end)
            .filter(|&state| text[at..].starts_with(&names[state]))
            .max_by_key(|&state| names[state].len());
        // In a grammar, `\u{` without a code is two terminals.
        let escaped = text[at..]
            .strip_prefix('\\')
            .filter(|rest| !rest.is_empty())
            .map(|rest| escape(rest).unwrap_or(('u', 1)));
        let length = match (nonterminal, escaped) {
            (Some(state), _) => names[state].len(),
            (None, Some((_, length))) => 1 + length,
            (None, None) => c.len_utf8(),
        };
        let place = Span {
            start: span.start + at,
            end: span.start + at + length,
            ..span
        };
        at += length;
        match nonterminal {
            Some(state) if at == text.len() => to = state,
            Some(state) => {
                let message = format!(
                    "`{}` is not last, so the grammar is not right-linear",
                    shorten(&names[state])
                );
                let help = "only `|` or the end of the line may follow a nonterminal";
                return Err(Diagnostic::error(message).at(place).help(help));
            }
            None if c.is_whitespace() || EPSILON.contains(&c) => {}
            None if c.is_uppercase() => {
                let error = Diagnostic::unknown(
                    "nonterminal",
                    &c.to_string(),
                    names.iter().map(String::as_str),
                )
                .at(place);
                let error = meaning(c).into_iter().fold(error, Diagnostic::help);
                return Err(error.help(format!("for a terminal, write `\\{c}`")));
            }
            None => {
                // A number may start with `+` or `.`, but `a+b` and `b.` are a lecture's.
                if is_sign(c) || !terminals.is_empty() && "+*^,.;".contains(c) {
                    builder.findings.doubt(place, Doubt::Terminal(c));
                }
                terminals.push(escaped.map_or(c, |(escaped, _)| escaped).into());
            }
        }
    }
    let label = Pattern::literal(terminals);
    builder.findings.patterns.push((span, label.clone()));
    builder.graph.edges.push((from, label, to));
    Ok(())
}
