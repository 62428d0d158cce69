//! Patterns as trees. A macro's tree is shared by its uses, so each node knows the size and depth
//! of its expansion, and limits are checked before anything walks it.

use std::collections::HashSet;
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

/// A node, with what is known of its expansion. The counts saturate.
#[derive(Debug)]
struct Tree {
    node: Node,
    size: usize,
    depth: usize,
    /// Bounds on the number of symbols in a match. They need not be tight.
    min_length: usize,
    max_length: Option<usize>,
    has_groups: bool,
    has_assertions: bool,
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
    /// The text that both patterns match. Neither has an assertion or a group.
    Intersection([Pattern; 2]),
    /// The pattern, cut off where a backtracking matcher would stop. This is what gives laziness a
    /// meaning.
    FirstMatch(Pattern),
    /// The pattern, with a name for the text that it matches.
    Group(String, Pattern),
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
            Node::Intersection(operands) => operands.iter().collect(),
            Node::Repeat { body, .. }
            | Node::Not(body)
            | Node::FirstMatch(body)
            | Node::Group(_, body) => vec![body],
            Node::Graph(graph) => graph.edges.iter().map(|(_, label, _)| label).collect(),
        }
    }
}

impl Pattern {
    pub(crate) fn new(node: Node) -> Pattern {
        let children = node.children();
        // Only the children are looked at, since a macro that doubles at each level has an
        // expansion of any size.
        let inner = children
            .iter()
            .fold(0usize, |sum, child| sum.saturating_add(child.size()));
        let depth = children
            .iter()
            .map(|child| child.depth() + 1)
            .max()
            .unwrap_or(0);
        let size = match &node {
            Node::Literal(symbols) => symbols.len(),
            Node::Repeat { min, max, .. } => inner.saturating_mul(max.unwrap_or(*min).max(1)),
            _ => inner,
        };
        let mins = children.iter().map(|child| child.0.min_length);
        let mut maxes = children.iter().map(|child| child.0.max_length);
        let (min_length, max_length) = match &node {
            Node::Class(_) => (1, Some(1)),
            Node::Literal(symbols) => (symbols.len(), Some(symbols.len())),
            Node::Look(_) => (0, Some(0)),
            Node::Concat(_) => (
                mins.fold(0, usize::saturating_add),
                maxes.try_fold(0usize, |sum, max| sum.checked_add(max?)),
            ),
            Node::Union(_) | Node::FirstMatch(_) | Node::Group(..) => (
                mins.min().unwrap_or(0),
                maxes.try_fold(0, |most, max| Some(max?.max(most))),
            ),
            Node::Repeat { body, min, max, .. } => (
                body.0.min_length.saturating_mul(*min),
                match body.0.max_length {
                    Some(0) => Some(0),
                    longest => max.and_then(|max| longest?.checked_mul(max)),
                },
            ),
            Node::Intersection(_) => (mins.max().unwrap_or(0), maxes.flatten().min()),
            Node::Not(_) | Node::Graph(_) => (0, None),
        };
        let has_groups = match &node {
            Node::Group(..) => true,
            // No match of a complement passes through its operand.
            Node::Not(_) => false,
            _ => children.iter().any(|child| child.has_groups()),
        };
        let has_assertions =
            matches!(node, Node::Look(_)) || children.iter().any(|child| child.has_assertions());
        Pattern(Arc::new(Tree {
            size: size.saturating_add(1),
            depth,
            min_length,
            max_length,
            has_groups,
            has_assertions,
            node,
        }))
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
        if parts.len() == 1 {
            parts.remove(0)
        } else {
            Pattern::new(Node::Concat(parts))
        }
    }

    pub(crate) fn union(mut parts: Vec<Pattern>) -> Pattern {
        if parts.len() == 1 {
            parts.remove(0)
        } else {
            Pattern::new(Node::Union(parts))
        }
    }

    pub(crate) fn repeat(self, min: usize, max: Option<usize>) -> Pattern {
        Pattern::new(Node::Repeat {
            body: self,
            min,
            max,
            greedy: true,
        })
    }

    pub(crate) fn not(self) -> Pattern {
        Pattern::new(Node::Not(self))
    }

    pub(crate) fn intersection(self, other: Pattern) -> Pattern {
        Pattern::new(Node::Intersection([self, other]))
    }

    /// The matches of this pattern that `other` does not have, by De Morgan's law.
    pub(crate) fn except(self, other: Pattern) -> Pattern {
        Pattern::union(vec![self.not(), other]).not()
    }

    pub(crate) fn first_match(self) -> Pattern {
        Pattern::new(Node::FirstMatch(self))
    }

    pub(crate) fn group(self, name: &str) -> Pattern {
        Pattern::new(Node::Group(name.to_owned(), self))
    }

    /// The operand of `first_match`, if that made this pattern.
    pub(crate) fn lazy_body(&self) -> Option<&Pattern> {
        if let Node::FirstMatch(body) = self.node() {
            Some(body)
        } else {
            None
        }
    }

    /// Whether a match can pass a named group.
    pub(crate) fn has_groups(&self) -> bool {
        self.0.has_groups
    }

    pub(crate) fn has_assertions(&self) -> bool {
        self.0.has_assertions
    }

    /// The names of its groups, each once, in order.
    pub(crate) fn group_names(&self) -> Vec<String> {
        let mut names = Vec::new();
        let mut seen: HashSet<usize> = HashSet::new();
        let mut pending = vec![self];
        while let Some(pattern) = pending.pop() {
            if !pattern.has_groups() || !seen.insert(pattern.identity()) {
                continue;
            }
            if let Node::Group(name, _) = pattern.node()
                && !names.contains(name)
            {
                names.push(name.clone());
            }
            pending.extend(pattern.node().children().into_iter().rev());
        }
        names
    }

    /// All symbols that a match may hold, and perhaps more.
    pub(crate) fn symbols(&self) -> CharSet {
        self.collect_symbols(|node| match node {
            Node::Class(set) => set.clone(),
            Node::Literal(symbols) => CharSet::of(symbols),
            Node::Not(_) => CharSet::default().complement(),
            _ => CharSet::default(),
        })
    }

    /// The symbols that it names outside classes.
    pub(crate) fn literal_symbols(&self) -> CharSet {
        self.collect_symbols(|node| match node {
            Node::Literal(symbols) => CharSet::of(symbols),
            _ => CharSet::default(),
        })
    }

    /// The union of `of_node` over all nodes. It takes no recursion, and visits a shared tree once.
    fn collect_symbols(&self, of_node: fn(&Node) -> CharSet) -> CharSet {
        let mut ranges: Vec<(u32, u32)> = Vec::new();
        let mut seen: HashSet<usize> = HashSet::new();
        let mut pending = vec![self];
        while let Some(pattern) = pending.pop() {
            if seen.insert(pattern.identity()) {
                ranges.extend(of_node(pattern.node()).ranges());
                pending.extend(pattern.node().children());
            }
        }
        CharSet::new(ranges)
    }

    /// Whether the form of the pattern shows that every match passes the group `name`.
    pub(crate) fn always_passes(&self, name: &str) -> bool {
        match self.node() {
            _ if !self.has_groups() => false,
            Node::Group(own, _) if own == name => true,
            Node::Union(parts) => parts.iter().all(|part| part.always_passes(name)),
            Node::Repeat { min: 0, .. } => false,
            node => node
                .children()
                .iter()
                .any(|child| child.always_passes(name)),
        }
    }

    /// Whether the form of the pattern lets it match the empty string.
    pub(crate) fn may_be_empty(&self) -> bool {
        self.0.min_length == 0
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

    /// No match has fewer symbols.
    pub(crate) fn min_length(&self) -> usize {
        self.0.min_length
    }

    /// No match has more symbols. Absent if the form of the pattern shows no such bound.
    pub(crate) fn max_length(&self) -> Option<usize> {
        self.0.max_length
    }

    /// The number of symbols in every match, if the form of the pattern shows that there is one.
    pub(crate) fn fixed_length(&self) -> Option<usize> {
        self.0.max_length.filter(|&max| max == self.0.min_length)
    }
}
