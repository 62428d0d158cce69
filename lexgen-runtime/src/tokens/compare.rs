//! Compares the items of new blocks with those of the old ones. An edit may have to do so for the
//! whole text, so the inner loop stays within one block of each side.

use core::ops::Range;

use super::block::{Block, Shared};
use super::traits::Storable;

/// The items of some blocks in a row, from some item on.
pub struct Items<'b, T: Storable> {
    blocks: &'b [&'b Block<T>],
    /// Where the first block starts.
    offset: usize,
    /// The index of the first item in that block.
    index: usize,
}

impl<'b, T: Storable> Items<'b, T> {
    /// All items of `blocks`, which start at `offset`.
    pub fn new(blocks: &'b [&'b Block<T>], offset: usize) -> Self {
        let mut items = Items {
            blocks,
            offset,
            index: 0,
        };
        items.pass(0);
        items
    }

    pub fn count(&self) -> usize {
        self.blocks
            .iter()
            .map(|block| block.summary.tokens)
            .sum::<usize>()
            - self.index
    }

    /// Passes over `count` items, and over each block that has none left.
    fn pass(&mut self, count: usize) {
        self.index += count;
        while let Some((first, rest)) = self.blocks.split_first()
            && self.index >= first.summary.tokens
        {
            self.index -= first.summary.tokens;
            self.offset += first.summary.bytes;
            self.blocks = rest;
        }
    }
}

/// How many items are the same at the start of both, and how many of the others at their ends.
pub fn same_ends<T: Storable<Item: PartialEq>>(
    mut old: Items<'_, T>,
    mut new: Items<'_, T>,
    shared: &Shared<T>,
    is_same_span: impl Fn(&Range<usize>, &Range<usize>) -> bool,
) -> (usize, usize) {
    // Passes over the pairs that are the same, and counts them.
    let pass_same = |old: &mut Items<'_, T>, new: &mut Items<'_, T>| {
        let mut total = 0;
        while let (Some(a), Some(b)) = (old.blocks.first(), new.blocks.first()) {
            let pairs = (old.index..a.summary.tokens).zip(new.index..b.summary.tokens);
            let is_same = |&(i, j): &(usize, usize)| {
                is_same_span(&a.span(i, old.offset), &b.span(j, new.offset))
                    && a.item(i, shared) == b.item(j, shared)
            };
            let (all, same) = (pairs.len(), pairs.take_while(is_same).count());
            old.pass(same);
            new.pass(same);
            total += same;
            if same < all {
                break;
            }
        }
        total
    };
    let same_start = pass_same(&mut old, &mut new);
    // Line the ends up. The last row of equal pairs then reaches them.
    let (old_count, new_count) = (old.count(), new.count());
    old.pass(old_count.saturating_sub(new_count));
    new.pass(new_count.saturating_sub(old_count));
    loop {
        let same_end = pass_same(&mut old, &mut new);
        if old.blocks.is_empty() {
            return (same_start, same_end);
        }
        old.pass(1);
        new.pass(1);
    }
}
