//! Puts the nodes of a graph in an order in which each jump is a `break` or a `continue`, as Rust
//! has no `goto`.
//!
//! A jump forward leaves a labelled block, which ends where the code of its target begins. A jump
//! back needs a loop around the nodes that can reach each other. Within that loop, the same is done
//! again without the jumps to its head.
//!
//! ```text
//! 0 -> 1, 3      'b3: { 'b1: {
//! 1 -> 2, 3          node 0
//! 2 -> 1         } 'l1: loop { 'b2: {
//!                    node 1
//!                }
//!                    node 2
//!                } }
//!                    node 3
//! ```

use std::collections::BTreeSet;

use super::graph::Graph;

/// A piece of the code, which a jump can lead to.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Part {
    Node(usize),
    /// Nodes that can all reach each other. A jump from outside goes to one of the `heads`, which
    /// mostly is alone.
    Loop {
        heads: Vec<usize>,
        body: Vec<Part>,
    },
}

/// All nodes, such that a jump goes to a later part or to a head of an enclosing loop.
pub(super) fn layout(graph: &Graph) -> Vec<Part> {
    let successors: Vec<BTreeSet<usize>> = graph
        .nodes
        .iter()
        .map(|node| node.successors().collect())
        .collect();
    let mut predecessors = vec![BTreeSet::new(); successors.len()];
    for (node, targets) in successors.iter().enumerate() {
        for &target in targets {
            predecessors[target].insert(node);
        }
    }
    let edges = Edges {
        successors,
        predecessors,
    };
    edges.arrange(&(0..graph.nodes.len()).collect(), &[0])
}

struct Edges {
    successors: Vec<BTreeSet<usize>>,
    predecessors: Vec<BTreeSet<usize>>,
}

impl Edges {
    /// The strongly connected components of `nodes` in topological order, by Kosaraju's algorithm.
    /// `heads` reach all of the nodes, and the edges to them do not count.
    fn arrange(&self, nodes: &BTreeSet<usize>, heads: &[usize]) -> Vec<Part> {
        let mut unvisited: BTreeSet<usize> = nodes
            .iter()
            .copied()
            .filter(|node| !heads.contains(node))
            .collect();
        let mut unplaced = unvisited.clone();
        let mut postorder = Vec::new();
        for &head in heads {
            visit(head, &self.successors, &mut unvisited, &mut postorder);
        }

        let mut parts: Vec<Part> = heads.iter().map(|&head| Part::Node(head)).collect();
        for &node in postorder.iter().rev() {
            if !unplaced.remove(&node) {
                continue;
            }
            // In this order, the nodes that lead to `node` and have no place yet are just its
            // component.
            let mut members = Vec::new();
            visit(node, &self.predecessors, &mut unplaced, &mut members);
            if members.len() == 1 && !self.successors[node].contains(&node) {
                parts.push(Part::Node(node));
                continue;
            }
            let members: BTreeSet<usize> = members.into_iter().collect();
            // A head is a member that is entered from outside.
            let is_head = |member: &usize| !self.predecessors[*member].is_subset(&members);
            let heads: Vec<usize> = members.iter().copied().filter(is_head).collect();
            debug_assert!(!heads.is_empty());
            parts.push(Part::Loop {
                body: self.arrange(&members, &heads),
                heads,
            });
        }
        parts
    }
}

/// Searches depth first from `node`, through the nodes in `open`. The likeliest nodes, which have
/// the lowest numbers, are left last, and so come first in the code.
fn visit(
    node: usize,
    edges: &[BTreeSet<usize>],
    open: &mut BTreeSet<usize>,
    postorder: &mut Vec<usize>,
) {
    for &next in edges[node].iter().rev() {
        if open.remove(&next) {
            visit(next, edges, open, postorder);
        }
    }
    postorder.push(node);
}
