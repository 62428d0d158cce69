//! Scans again from each block that depends on an edit, until the scan meets the old blocks.

use alloc::vec::Vec;
use core::ops::Range;

use super::block::{Block, Shared, Summary};
use super::run::{Boundary, Run};
use super::traits::{Rescan, Storable};
use super::tree::{Located, Tree};

/// An edit: `start..old_end` of the old text has become `start..new_end` of the new one.
pub struct Edit {
    pub start: usize,
    pub old_end: usize,
    pub new_end: usize,
}

impl Edit {
    /// Whether blocks with the summary `own`, after those of `before`, may have to be scanned
    /// again.
    fn touches(&self, before: Summary, own: Summary) -> bool {
        // A block has also read the symbol before it, so an edit that ends at its start counts.
        let reaches_edit = self.start <= before.bytes.saturating_add(own.furthest);
        let has_read_edit = reaches_edit && before.bytes <= self.old_end;
        let follows_edit = self.old_end < before.bytes + own.bytes;
        has_read_edit || own.looks_back && follows_edit
    }

    /// Whether a block can still start at this old offset. It cannot inside the edit, or at its
    /// end.
    fn spares(&self, offset: usize) -> bool {
        offset <= self.start || offset > self.old_end
    }

    /// The new offset of an old one that the edit spares.
    pub fn moved(&self, offset: usize) -> usize {
        if offset <= self.start {
            offset
        } else {
            offset - self.old_end + self.new_end
        }
    }

    /// The first old offset that the edit spares, and moves to `offset` or beyond.
    fn first_moved_to(&self, offset: usize) -> usize {
        if offset <= self.start {
            return offset;
        }
        let past_edit = offset.saturating_sub(self.new_end);
        // The end of the edit is not spared, so the first that is lies one byte after it.
        self.old_end + past_edit.max(1)
    }

    /// Whether the edit has left the text at `old` alone, and that is now at `new`.
    #[inline]
    pub fn keeps(&self, old: &Range<usize>, new: &Range<usize>) -> bool {
        if old.end <= self.start && old == new {
            return true;
        }
        old.start >= self.old_end
            && new.start == old.start - self.old_end + self.new_end
            && old.len() == new.len()
    }
}

/// Blocks that were scanned again.
pub struct Patch<T: Storable> {
    /// What the old blocks before them add up to.
    pub before: Summary,
    /// What those and the old blocks that they replace add up to.
    pub through: Summary,
    pub blocks: Vec<Block<T>>,
}

impl<T: Storable> Patch<T> {
    /// The indices of the old blocks that it replaces.
    pub fn replaced(&self) -> Range<usize> {
        self.before.blocks..self.through.blocks
    }
}

/// The patches that bring `tree` up to date with `text`, in order. There may be several, since a
/// block far from the edit can depend on it.
pub fn patches<'s, T: Rescan<'s>>(
    tree: &Tree<T>,
    shared: &mut Shared<T>,
    text: &'s T::Text,
    edit: &Edit,
) -> Vec<Patch<T>> {
    let mut run = Run::new(text);
    let mut patches = Vec::new();
    // The old blocks before this index are right, or have been replaced.
    let mut done = 0;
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
        let mut blocks = Vec::new();
        let first_from = |offset| boundary(tree, edit, before.blocks, offset);
        let met = run.meet(first_from, usize::MAX, &mut blocks, shared);
        done = met.unwrap_or(tree.summary.blocks);
        let next = tree.find(|before, own| done < before.blocks + own.blocks);
        let through = next.map_or(tree.summary, |next| next.before);
        patches.push(Patch {
            before,
            through,
            blocks,
        });
    }
    patches
}

/// The first old block after the one at index `after` that starts at `offset` of the new text, or
/// later.
fn boundary<'t, T: Storable>(
    tree: &'t Tree<T>,
    edit: &Edit,
    after: usize,
    offset: usize,
) -> Option<Boundary<'t, T>> {
    let is_wanted = |index: usize, start: usize| {
        index > after && edit.spares(start) && edit.moved(start) >= offset
    };
    let least = edit.first_moved_to(offset);
    let Located { before, block } = tree.find(|before, own| match own.blocks {
        1 => is_wanted(before.blocks, before.bytes),
        // A node of several blocks can hold that block only if it reaches far enough.
        _ => before.bytes + own.bytes > least,
    })?;
    // To meet a block that has to be scanned too would only end this patch and start the next.
    let is_right = !edit.touches(before, block.summary);
    Some(Boundary {
        offset: edit.moved(before.bytes),
        index: before.blocks,
        snapshot: block.snapshot.as_ref().filter(|_| is_right),
    })
}
