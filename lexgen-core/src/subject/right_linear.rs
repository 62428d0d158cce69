//! From a `.grammar` file to a rule. Each nonterminal is a state, and each alternative an edge: to the nonterminal
//! that ends it, or else to one accepting state.

use super::lines::Builder;
use crate::diagnostic::{Diagnostic, Span, shorten};
use crate::files::sources::Sources;
use crate::model::grammar::Rule;
use crate::model::limits::Limits;

pub(super) fn read(sources: &Sources, file: usize, limits: Limits) -> Result<Rule, Vec<Diagnostic>> {
    let mut builder = Builder::new(sources, limits);
    // Each nonterminal with its words, the first of which is `->` or `|`.
    let mut productions: Vec<(usize, Vec<Span>)> = Vec::new();
    for line in builder.lines(file) {
        let words: Vec<&str> = line.iter().map(|&word| sources.text(word)).collect();
        match (&words[..], productions.last_mut()) {
            ([name, "->", ..], _) if builder.is_name(line[0]) => {
                productions.push((builder.state(name), line[1..].to_vec()))
            }
            (["|", ..], Some(last)) => last.1.extend(line),
            _ => builder.errors.push(
                Diagnostic::error("expected a name and `->`")
                    .at(line[0])
                    .help(r#"a rule is written `A -> "0" A | "1"`"#),
            ),
        }
    }
    if productions.is_empty() && builder.errors.is_empty() {
        builder.errors.push(Diagnostic::error("this grammar has no rules").at(Span { file, start: 0, end: 0 }));
    }
    let end = builder.state("$");
    (builder.graph.starts, builder.graph.accepts) = (vec![0], vec![end]);
    for (from, words) in &productions {
        // Each error costs a search for a near name, and a long report is cut short anyway.
        if builder.errors.len() > 200 {
            break;
        }
        for alternative in words.chunk_by(|_, &next| sources.text(next) != "|") {
            let result = read_alternative(&mut builder, *from, alternative, end);
            builder.errors.extend(result.err());
        }
    }
    builder.finish(file)
}

fn read_alternative(builder: &mut Builder<'_>, from: usize, words: &[Span], end: usize) -> Result<(), Diagnostic> {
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
    if let Some(&word) = terminals.iter().find(|&&word| !sources.text(word).starts_with(['"', '['])) {
        let text = shorten(sources.text(word));
        let message = match builder.graph.names[..end].contains(&text) {
            true => format!("`{text}` is not last, so the grammar is not right-linear"),
            false => format!("expected a string, a class or a nonterminal, but found `{text}`"),
        };
        return Err(Diagnostic::error(message)
            .at(word)
            .help("an alternative is terminals in double quotes or brackets, and then at most one name"));
    }
    let to = to.map_or(Ok(end), |word| {
        let (name, state) = (sources.text(word), builder.state(sources.text(word)));
        let defined = builder.graph.names[..end].iter().map(String::as_str);
        if state < end {
            Ok(state)
        } else {
            Err(Diagnostic::unknown("nonterminal", name, defined).at(word).help("a terminal stands in double quotes"))
        }
    })?;
    builder.edge(from, terminals, to);
    Ok(())
}
