//! The blocks of a text as a B-tree, in which each node knows what its blocks add up to.
//!
//! All leaves are at one depth. A node that grows too large is split. One that shrinks stays until
//! it is empty, so the depth is the logarithm of the most blocks that there ever were.

use alloc::vec::Vec;
use core::ops::Range;

use super::block::{Block, Summary};
use super::traits::Storable;

/// The children of a new node. It is split when it has twice as many.
const FAN_OUT: usize = 16;

/// A node. Its `summary` is always the sum of those of its children.
pub struct Tree<T: Storable> {
    pub summary: Summary,
    children: Children<T>,
}

enum Children<T: Storable> {
    Blocks(Vec<Block<T>>),
    Nodes(Vec<Tree<T>>),
}

/// A block, and what all blocks before it add up to.
pub struct Located<'t, T: Storable> {
    pub before: Summary,
    pub block: &'t Block<T>,
}

impl<T: Storable> Tree<T> {
    pub fn new(blocks: Vec<Block<T>>) -> Self {
        let mut tree = Tree::of(Children::Blocks(blocks));
        tree.grow();
        tree
    }

    fn of(children: Children<T>) -> Self {
        Tree {
            summary: children.summary(),
            children,
        }
    }

    /// The first block for which `wanted` holds, given what comes before it and its own summary. If
    /// it holds for a block, it has to hold for the nodes above that too.
    pub fn find(&self, wanted: impl Fn(Summary, Summary) -> bool) -> Option<Located<'_, T>> {
        self.find_after(Summary::default(), &wanted)
    }

    fn find_after(
        &self,
        mut before: Summary,
        wanted: &impl Fn(Summary, Summary) -> bool,
    ) -> Option<Located<'_, T>> {
        // Returns what comes before the child, if it is wanted.
        let mut pass = |child: Summary| {
            let earlier = before;
            before = before.then(child);
            wanted(earlier, child).then_some(earlier)
        };
        match &self.children {
            Children::Blocks(blocks) => blocks.iter().find_map(|block| {
                Some(Located {
                    before: pass(block.summary)?,
                    block,
                })
            }),
            Children::Nodes(nodes) => nodes
                .iter()
                .find_map(|node| node.find_after(pass(node.summary)?, wanted)),
        }
    }

    /// Appends the blocks in `range` to `blocks`.
    pub fn collect<'t>(&'t self, mut range: Range<usize>, blocks: &mut Vec<&'t Block<T>>) {
        match &self.children {
            Children::Blocks(own) => blocks.extend(&own[range]),
            Children::Nodes(nodes) => {
                for node in nodes {
                    let count = node.summary.blocks;
                    if range.start < count && range.end > 0 {
                        node.collect(range.start..range.end.min(count), blocks);
                    }
                    range = range.start.saturating_sub(count)..range.end.saturating_sub(count);
                }
            }
        }
    }

    /// Replaces the blocks in `range` with `blocks`. Neither is empty.
    pub fn splice(&mut self, range: Range<usize>, blocks: Vec<Block<T>>) {
        debug_assert!(!range.is_empty() && !blocks.is_empty() && range.end <= self.summary.blocks);
        self.replace(range, blocks);
        self.grow();
    }

    /// Leaves it to the parent to split or drop this node.
    fn replace(&mut self, mut range: Range<usize>, mut blocks: Vec<Block<T>>) {
        match &mut self.children {
            Children::Blocks(own) => _ = own.splice(range, blocks),
            Children::Nodes(nodes) => {
                let mut index = 0;
                while range.end > 0 {
                    let count = nodes[index].summary.blocks;
                    if range.start < count {
                        // The first child that loses blocks gets the new ones.
                        nodes[index].replace(
                            range.start..range.end.min(count),
                            core::mem::take(&mut blocks),
                        );
                    }
                    range = range.start.saturating_sub(count)..range.end.saturating_sub(count);
                    if nodes[index].summary.blocks == 0 || nodes[index].is_too_large() {
                        let parts = nodes[index].split();
                        let after = index + parts.len();
                        nodes.splice(index..=index, parts);
                        index = after;
                    } else {
                        index += 1;
                    }
                }
            }
        }
        self.summary = self.children.summary();
    }

    fn is_too_large(&self) -> bool {
        match &self.children {
            Children::Blocks(blocks) => blocks.len() >= 2 * FAN_OUT,
            Children::Nodes(nodes) => nodes.len() >= 2 * FAN_OUT,
        }
    }

    /// Adds levels above the root until it is small enough.
    fn grow(&mut self) {
        while self.is_too_large() {
            *self = Tree::of(Children::Nodes(self.split()));
        }
    }

    /// Moves the children into new nodes of this level.
    fn split(&mut self) -> Vec<Tree<T>> {
        fn in_parts<C>(children: &mut Vec<C>) -> impl Iterator<Item = Vec<C>> {
            let mut rest = core::mem::take(children).into_iter();
            (0..rest.len().div_ceil(FAN_OUT)).map(move |_| rest.by_ref().take(FAN_OUT).collect())
        }
        match &mut self.children {
            Children::Blocks(blocks) => in_parts(blocks)
                .map(Children::Blocks)
                .map(Tree::of)
                .collect(),
            Children::Nodes(nodes) => in_parts(nodes).map(Children::Nodes).map(Tree::of).collect(),
        }
    }
}

impl<T: Storable> Children<T> {
    fn summary(&self) -> Summary {
        match self {
            Children::Blocks(blocks) => blocks
                .iter()
                .fold(Summary::default(), |sum, block| sum.then(block.summary)),
            Children::Nodes(nodes) => nodes
                .iter()
                .fold(Summary::default(), |sum, node| sum.then(node.summary)),
        }
    }
}
