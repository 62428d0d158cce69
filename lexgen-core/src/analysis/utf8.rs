//! From a grammar over text to one over bytes that matches the UTF-8 of the same texts.

use std::collections::HashMap;

use regex_syntax::utf8::Utf8Sequences;

use crate::diagnostic::Diagnostic;
use crate::model::charset::{CharSet, MAX_CHAR};
use crate::model::grammar::Grammar;
use crate::model::look::Side;
use crate::model::pattern::{Graph, Node, Pattern};

/// All byte strings that are UTF-8.
pub(super) fn valid_utf8() -> Pattern {
    encoded_class(&CharSet::up_to(MAX_CHAR)).repeat(0, None)
}

/// The grammar that matches the UTF-8 of what `grammar` matches.
pub(super) fn over_bytes(mut grammar: Grammar) -> Result<Grammar, Diagnostic> {
    if !grammar.utf8 {
        return Ok(grammar);
    }
    // The map knows patterns by their addresses, so the originals have to outlive it.
    let originals = grammar.rules.clone();
    let mut known: HashMap<usize, Pattern> = HashMap::new();
    crate::deep_stack::with_deep_stack(|| -> Result<(), Diagnostic> {
        for rule in &mut grammar.rules {
            let patterns = [
                Some(&mut rule.pattern),
                rule.trailing.as_mut(),
                rule.forbidden.as_mut(),
                rule.lazy_whole.as_mut(),
                rule.unrestricted.as_mut(),
            ];
            for pattern in patterns.into_iter().flatten() {
                *pattern = encoded(pattern, &mut known)?;
            }
        }
        Ok(())
    })?;
    drop(originals);
    grammar.use_bytes();
    Ok(grammar)
}

/// `pattern` over bytes. `known` has the patterns that are done, by identity, since macros share
/// their trees.
fn encoded(pattern: &Pattern, known: &mut HashMap<usize, Pattern>) -> Result<Pattern, Diagnostic> {
    if let Some(done) = known.get(&pattern.identity()) {
        return Ok(done.clone());
    }
    let mut parts: Vec<Pattern> = pattern
        .node()
        .children()
        .into_iter()
        .map(|child| encoded(child, known))
        .collect::<Result<_, _>>()?;
    let result = match pattern.node() {
        Node::Class(set) => encoded_class(set),
        Node::Literal(symbols) => {
            let text: String = symbols.iter().copied().filter_map(char::from_u32).collect();
            Pattern::literal(text.bytes().map(u32::from))
        }
        Node::Concat(_) => Pattern::concat(parts),
        Node::Union(_) => Pattern::union(parts),
        &Node::Repeat {
            min, max, greedy, ..
        } => Pattern::new(Node::Repeat {
            body: parts.remove(0),
            min,
            max,
            greedy,
        }),
        Node::Not(_) => valid_utf8().except(parts.remove(0)),
        Node::Intersection(_) => parts.remove(0).intersection(parts.remove(0)),
        Node::FirstMatch(_) => parts.remove(0).first_match(),
        Node::Group(name, _) => parts.remove(0).group(name),
        Node::Graph(graph) => {
            let edges = graph
                .edges
                .iter()
                .zip(parts)
                .map(|(&(from, _, to), label)| (from, label, to))
                .collect();
            Pattern::new(Node::Graph(Graph {
                names: graph.names.clone(),
                starts: graph.starts.clone(),
                accepts: graph.accepts.clone(),
                edges,
            }))
        }
        Node::Look(look) => {
            // One byte can stand for its character only if all characters beyond ASCII are alike.
            let beyond = CharSet::new([(0x80, MAX_CHAR)]);
            let is_even = |side: &Side| {
                [CharSet::default(), beyond.clone()].contains(&side.symbols.intersection(&beyond))
            };
            if !look
                .cases
                .iter()
                .all(|(before, after)| is_even(before) && is_even(after))
            {
                let error = Diagnostic::error(format!(
                    "`{}` looks at characters beyond ASCII, \
                     so it cannot be compared with a lexer of bytes",
                    look.name
                ));
                return Err(error
                    .help("in a spec, `%newline lf` gives `^` the meaning that it has in flex"));
            }
            pattern.clone()
        }
    };
    known.insert(pattern.identity(), result.clone());
    Ok(result)
}

fn encoded_class(set: &CharSet) -> Pattern {
    let ranges = set
        .ranges()
        .iter()
        .filter_map(|&(low, high)| char::from_u32(low).zip(char::from_u32(high)));
    let sequences = ranges
        .flat_map(|(low, high)| Utf8Sequences::new(low, high))
        .map(|sequence| {
            let bytes = sequence
                .as_slice()
                .iter()
                .map(|range| CharSet::new([(range.start.into(), range.end.into())]));
            Pattern::concat(bytes.map(Pattern::class).collect())
        });
    Pattern::union(sequences.collect())
}
