//! Patterns as trees. A macro's tree is shared by its uses, so each node knows the size and depth of its expansion,
//! and limits are checked before anything walks it.

use std::sync::Arc;

use super::charset::CharSet;
use super::look::Look;

/// A regular language: what one rule matches.
///
/// ```
/// use lexgen_core::Pattern;
///
/// assert!(Pattern::regex(r"\p{L}+").is_ok());
/// assert!(Pattern::regex("(a").unwrap_err().message().contains("unclosed group"));
/// ```
#[derive(Clone, Debug)]
pub struct Pattern(Arc<Tree>);

#[derive(Debug)]
struct Tree {
    node: Node,
    size: usize,
    depth: usize,
    min_length: usize,
    max_length: Option<usize>,
}

#[derive(Debug)]
pub(crate) enum Node {
    /// One symbol of a set.
    Class(CharSet),
    /// These symbols in order, which may be none.
    Literal(Vec<u32>),
    Concat(Vec<Pattern>),
    Union(Vec<Pattern>),
    Repeat {
        body: Pattern,
        min: usize,
        max: Option<usize>,
        greedy: bool,
    },
    Look(Look),
    /// All text that the pattern does not match.
    Not(Pattern),
    /// The pattern, cut off where a backtracking matcher would stop. This is what gives laziness a meaning.
    FirstMatch(Pattern),
    Graph(Graph),
}

/// An automaton with patterns on its edges.
#[derive(Debug, Default)]
pub(crate) struct Graph {
    /// The name of each state, which may be empty.
    pub names: Vec<String>,
    pub starts: Vec<usize>,
    pub accepts: Vec<usize>,
    pub edges: Vec<(usize, Pattern, usize)>,
}

impl Node {
    pub fn children(&self) -> Vec<&Pattern> {
        match self {
            Node::Class(_) | Node::Literal(_) | Node::Look(_) => Vec::new(),
            Node::Concat(parts) | Node::Union(parts) => parts.iter().collect(),
            Node::Repeat { body, .. } | Node::Not(body) | Node::FirstMatch(body) => vec![body],
            Node::Graph(graph) => graph.edges.iter().map(|edge| &edge.1).collect(),
        }
    }
}

impl Pattern {
    pub(crate) fn new(node: Node) -> Pattern {
        let children = node.children();
        let inner = children.iter().fold(0usize, |sum, child| sum.saturating_add(child.size()));
        let depth = children.iter().map(|child| child.depth() + 1).max().unwrap_or(0);
        let size = match &node {
            Node::Literal(symbols) => symbols.len(),
            Node::Repeat { min, max, .. } => inner.saturating_mul(max.unwrap_or(*min).max(1)),
            _ => inner,
        };
        let (mins, mut maxes) = (children.iter().map(|c| c.0.min_length), children.iter().map(|c| c.0.max_length));
        let (min_length, max_length) = match &node {
            Node::Class(_) => (1, Some(1)),
            Node::Literal(symbols) => (symbols.len(), Some(symbols.len())),
            Node::Look(_) => (0, Some(0)),
            Node::Concat(_) => {
                (mins.fold(0, usize::saturating_add), maxes.try_fold(0usize, |sum, max| sum.checked_add(max?)))
            }
            Node::Union(_) | Node::FirstMatch(_) => {
                (mins.min().unwrap_or(0), maxes.try_fold(0, |most, max| Some(max?.max(most))))
            }
            Node::Repeat { body, min, max, .. } => {
                (body.0.min_length.saturating_mul(*min), max.and_then(|max| body.0.max_length?.checked_mul(max)))
            }
            Node::Not(_) | Node::Graph(_) => (0, None),
        };
        Pattern(Arc::new(Tree { size: size.saturating_add(1), depth, min_length, max_length, node }))
    }

    pub(crate) fn class(set: CharSet) -> Pattern {
        Pattern::new(Node::Class(set))
    }

    pub(crate) fn literal(symbols: impl IntoIterator<Item = u32>) -> Pattern {
        Pattern::new(Node::Literal(symbols.into_iter().collect()))
    }

    pub(crate) fn look(look: Look) -> Pattern {
        Pattern::new(Node::Look(look))
    }

    pub(crate) fn concat(mut parts: Vec<Pattern>) -> Pattern {
        if parts.len() == 1 { parts.remove(0) } else { Pattern::new(Node::Concat(parts)) }
    }

    pub(crate) fn union(mut parts: Vec<Pattern>) -> Pattern {
        if parts.len() == 1 { parts.remove(0) } else { Pattern::new(Node::Union(parts)) }
    }

    pub(crate) fn repeat(self, min: usize, max: Option<usize>) -> Pattern {
        Pattern::new(Node::Repeat { body: self, min, max, greedy: true })
    }

    pub(crate) fn not(self) -> Pattern {
        Pattern::new(Node::Not(self))
    }

    pub(crate) fn except(self, other: Pattern) -> Pattern {
        Pattern::union(vec![self.not(), other]).not()
    }

    pub(crate) fn node(&self) -> &Node {
        &self.0.node
    }

    /// The same for every use of one shared tree.
    pub(crate) fn identity(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    /// About how many NFA states the expansion takes.
    pub(crate) fn size(&self) -> usize {
        self.0.size
    }

    pub(crate) fn depth(&self) -> usize {
        self.0.depth
    }

    /// The number of symbols in every match, if the form of the pattern shows that there is one.
    pub(crate) fn fixed_length(&self) -> Option<usize> {
        self.0.max_length.filter(|&max| max == self.0.min_length)
    }
}
