//! `Tokens::edit`: checks an edit, puts the new blocks in, and says which items have changed.

use alloc::vec::Vec;
use core::ops::Range;

use super::compare::{Items, same_ends};
use super::list::Tokens;
use super::patch::{Edit, Patch, patches};
use super::traits::{Rescan, Storable};
use crate::engine::input::text::Text;

/// Which items [`Tokens::edit`] has replaced by which. All others are the same, and at most moved.
///
/// A token whose text was edited counts as changed, even if it is the same variant with the same
/// span.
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

impl Change {
    fn empty_at(index: usize) -> Change {
        Change {
            old: index..index,
            new: index..index,
        }
    }
}

impl<T: Storable<Item: PartialEq>> Tokens<T> {
    /// Follows an edit: `range` of the old text has been replaced by `length` bytes, which gave
    /// `text`. The items are then those that [`new`](Self::new) gives for `text`.
    ///
    /// # Panics
    ///
    /// If `range` lies outside the old text, if the lengths do not add up, or if the new bytes
    /// start or end inside a character. The tokens are then unchanged, as they are if a callback
    /// panics.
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
        // From the end, so that the indices of the earlier blocks stay right.
        for patch in patches.into_iter().rev() {
            self.tree.splice(patch.replaced(), patch.blocks);
        }
        change
    }

    /// The smallest change that holds all in which `patches` differ from the old tokens.
    fn change(&self, patches: &[Patch<T>], edit: &Edit) -> Change {
        let mut change: Option<Change> = None;
        for patch in patches {
            let mut old_blocks = Vec::new();
            self.tree.collect(patch.replaced(), &mut old_blocks);
            let new_blocks: Vec<_> = patch.blocks.iter().collect();
            let old = Items::new(&old_blocks, patch.before.bytes);
            let new = Items::new(&new_blocks, edit.moved(patch.before.bytes));
            let (old_count, new_count) = (old.count(), new.count());
            let (same_start, same_end) =
                same_ends(old, new, &self.shared, |old, new| edit.keeps(old, new));
            if same_start == old_count && same_start == new_count {
                continue;
            }
            let first = patch.before.tokens + same_start;
            let all = change.get_or_insert(Change::empty_at(first));
            // The tokens between two patches are in both ranges.
            let old_end = patch.through.tokens - same_end;
            all.new.end = all.new.end + (old_end - all.old.end) + new_count - old_count;
            all.old.end = old_end;
        }
        change.unwrap_or_else(|| {
            Change::empty_at(self.count_before(edit.start, |span| span.start < edit.start))
        })
    }
}
