//! Brings `Tokens` up to date: scans again from each block that depends on the edit, until the old blocks are met.

use alloc::vec::Vec;
use core::ops::Range;

use super::block::{Block, Shared, Summary};
use super::compare::{Items, same_ends};
use super::list::Tokens;
use super::run::{Boundary, Run};
use super::traits::{Rescan, Storable};
use super::tree::{Located, Tree};
use crate::engine::input::text::Text;

/// Which items [`Tokens::edit`] has replaced by which. All others are the same, and at most moved.
///
/// A token whose text was edited counts as changed, even if it is the same variant with the same span.
///
/// ```
/// # #[derive(lexgen::Lexer, PartialEq)]
/// # #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let change = lexgen::Tokens::<Token>::new("a bc d").edit("a b c d", 3..3, 1);
/// assert_eq!((change.old, change.new), (1..2, 1..3));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The indices that the replaced items had.
    pub old: Range<usize>,
    /// The indices of the new items. They start at the same index.
    pub new: Range<usize>,
}

/// An edit, by its offsets in the old text.
struct Edit {
    start: usize,
    old_end: usize,
    new_end: usize,
}

impl Edit {
    /// Whether blocks with this summary, after those of `before`, may have to be scanned again. A block has also read
    /// the symbol before it.
    fn touches(&self, before: Summary, own: Summary) -> bool {
        let has_read = self.start <= before.bytes.saturating_add(own.furthest);
        has_read && before.bytes <= self.old_end
            || own.looks_back && self.old_end < before.bytes + own.bytes
    }

    /// The new offset of an old one that is not inside the edit, nor at its end.
    fn moved(&self, offset: usize) -> usize {
        if offset <= self.start {
            offset
        } else {
            offset - self.old_end + self.new_end
        }
    }

    /// Whether the edit has left the text at `old` alone, and that is now at `new`.
    #[inline]
    fn keeps(&self, old: &Range<usize>, new: &Range<usize>) -> bool {
        let is_before = old.end <= self.start && old == new;
        is_before
            || old.start >= self.old_end
                && new.start == old.start - self.old_end + self.new_end
                && old.len() == new.len()
    }
}

/// Blocks that were scanned again.
struct Patch<T: Storable> {
    /// What the old blocks before them add up to.
    before: Summary,
    /// The same, with the blocks that they replace.
    through: Summary,
    blocks: Vec<Block<T>>,
}

impl<T: Storable<Item: PartialEq>> Tokens<T> {
    /// Follows an edit: `range` of the old text has been replaced by `length` bytes, which gave `text`. The items are
    /// then those that [`new`](Self::new) gives for `text`.
    ///
    /// # Panics
    ///
    /// If `range` lies outside the old text, if the lengths do not add up, or if the new bytes start or end inside a
    /// character. The tokens are then unchanged, as they are if a callback panics.
    #[track_caller]
    pub fn edit<'s>(&mut self, text: &'s T::Text, range: Range<usize>, length: usize) -> Change
    where
        T: Rescan<'s>,
    {
        let (old_length, new_length) = (self.tree.summary.bytes, text.bytes().len());
        assert!(
            range.start <= range.end && range.end <= old_length,
            "the range {range:?} is out of bounds: the old text has {old_length} bytes"
        );
        assert!(
            (old_length - range.len()).checked_add(length) == Some(new_length),
            "the edit does not fit: {range:?} of {old_length} bytes replaced by {length} cannot give a text of {new_length}"
        );
        let edit = Edit {
            start: range.start,
            old_end: range.end,
            new_end: range.start + length,
        };
        assert!(
            text.part(edit.start..edit.new_end).is_some(),
            "the range {range:?}, replaced by {length} bytes, splits a character"
        );

        let patches = patches(&self.tree, &mut self.shared, text, &edit);
        let change = self.change(&patches, &edit);
        for Patch {
            before,
            through,
            blocks,
        } in patches.into_iter().rev()
        {
            self.tree.splice(before.blocks..through.blocks, blocks);
        }
        change
    }

    /// The smallest change that holds all in which `patches` differ from the old tokens.
    fn change(&self, patches: &[Patch<T>], edit: &Edit) -> Change {
        let mut change: Option<Change> = None;
        for Patch {
            before,
            through,
            blocks,
        } in patches
        {
            let mut old_blocks = Vec::new();
            self.tree
                .collect(before.blocks..through.blocks, &mut old_blocks);
            let old = Items::new(&old_blocks, before.bytes);
            let new_blocks: Vec<&Block<T>> = blocks.iter().collect();
            let new = Items::new(&new_blocks, edit.moved(before.bytes));
            let (old_count, new_count) = (old.count(), new.count());
            let (same_start, same_end) =
                same_ends(old, new, &self.shared, |old, new| edit.keeps(old, new));
            if same_start == old_count && same_start == new_count {
                continue;
            }
            let first = before.tokens + same_start;
            let Change {
                old: all_old,
                new: all_new,
            } = change.get_or_insert(Change {
                old: first..first,
                new: first..first,
            });
            // The tokens between two patches are in both ranges.
            let old_end = through.tokens - same_end;
            all_new.end = all_new.end + (old_end - all_old.end) + new_count - old_count;
            all_old.end = old_end;
        }
        change.unwrap_or_else(|| {
            let index = self.count_before(edit.start, |span| span.start < edit.start);
            Change {
                old: index..index,
                new: index..index,
            }
        })
    }
}

/// The blocks that have to be replaced in `tree`, in order.
fn patches<'s, T: Rescan<'s>>(
    tree: &Tree<T>,
    shared: &mut Shared<T>,
    text: &'s T::Text,
    edit: &Edit,
) -> Vec<Patch<T>> {
    let (mut run, mut patches): (Run<'s, T>, Vec<Patch<T>>) = (Run::new(text), Vec::new());
    let mut done: usize = 0;
    while let Some(Located { before, block }) =
        tree.find(|before, own| done < before.blocks + own.blocks && edit.touches(before, own))
    {
        let before = match &block.snapshot {
            Some(snapshot) if before.blocks > 0 => {
                run.jump(edit.moved(before.bytes), snapshot);
                before
            }
            // Without a copy of the extras, a scan can only go from the start to the end.
            _ => Summary::default(),
        };
        // The blocks that start inside the edit or at its end are no more.
        let first_from = |offset: usize| {
            let is_wanted = |index: usize, start: usize| {
                index > before.blocks
                    && (start <= edit.start || start > edit.old_end)
                    && edit.moved(start) >= offset
            };
            let least = if offset <= edit.start {
                offset
            } else {
                offset.saturating_sub(edit.new_end).max(1) + edit.old_end
            };
            let found = tree.find(|before, own| match own.blocks {
                1 => is_wanted(before.blocks, before.bytes),
                _ => before.bytes + own.bytes > least,
            })?;
            let Located { before, block } = found;
            // To meet a block that has to be scanned too would only end this patch and start the next.
            let snapshot = block
                .snapshot
                .as_ref()
                .filter(|_| !edit.touches(before, block.summary));
            Some(Boundary {
                offset: edit.moved(before.bytes),
                index: before.blocks,
                snapshot,
            })
        };
        let mut blocks: Vec<Block<T>> = Vec::new();
        done = run
            .meet(first_from, usize::MAX, &mut blocks, shared)
            .unwrap_or(tree.summary.blocks);
        let through = tree
            .find(|before, own| done < before.blocks + own.blocks)
            .map_or(tree.summary, |found| found.before);
        patches.push(Patch {
            before,
            through,
            blocks,
        });
    }
    patches
}
