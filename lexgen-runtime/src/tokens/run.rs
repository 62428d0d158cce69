//! Scans blocks from a known place, until the scan meets an earlier one: at the same offset, and
//! with an equal snapshot.

use alloc::vec::Vec;

use super::block::{Block, MOST_BYTES, MOST_TOKENS, Shared, Snapshot, StoredToken, Summary};
use super::scanned::{Scanned, scan_one};
use super::traits::{Rescan, Storable};
use crate::engine::input::text::Text;
use crate::engine::scanner::Scanner;
use crate::engine::state::dependencies::Dependencies;
use crate::engine::{automaton::Automaton, cursor::Cursor, scan::run::Fallback};

/// A scanner between two blocks.
pub struct Run<'s, T: Rescan<'s>> {
    scanner: T::__Scanner,
    text: &'s T::Text,
    /// Where the next block starts. The scanner is there too, unless the `%init` of a spec has
    /// moved it.
    pub offset: usize,
    /// Whether it has given all items.
    pub has_ended: bool,
    /// What the next block depends on so far.
    needs: Dependencies,
    /// Room for the tokens of one block.
    tokens: Vec<StoredToken<usize>>,
}

/// The start of a block of an earlier scan.
pub struct Boundary<'b, T: Storable> {
    /// Its offset in the text of this scan.
    pub offset: usize,
    /// The index of the block.
    pub index: usize,
    /// Absent if the block cannot be taken over.
    pub snapshot: Option<&'b Snapshot<T>>,
}

impl<'s, T: Rescan<'s>> Run<'s, T> {
    /// A run at the start of `text`.
    pub fn new(text: &'s T::Text) -> Self {
        let mut scanner = T::__start(text);
        // The `%init` of a spec may have read the text, and the first block depends on that.
        let mut needs = Dependencies::default();
        let cursor = scanner.cursor();
        cursor.read_log.mark_original();
        cursor.read_log.drain_into(cursor.end, false, &mut needs);
        Run {
            scanner,
            text,
            offset: 0,
            has_ended: false,
            needs,
            tokens: Vec::with_capacity(MOST_TOKENS),
        }
    }

    /// The state of the scanner, unless its extras cannot be copied.
    pub fn snapshot(&mut self) -> Option<Snapshot<T>> {
        Some(Snapshot {
            saved: T::__save(&self.scanner)?,
            states: self.scanner.cursor().states(),
        })
    }

    /// Goes on at `offset`, from a snapshot that a run has taken.
    pub fn jump(&mut self, offset: usize, snapshot: &Snapshot<T>) {
        if !can_resume::<T>(&mut self.scanner, self.text) {
            *self = Run::new(self.text);
        }
        let saved = T::__copy_saved(&snapshot.saved).expect("what was saved can be copied");
        T::__load(&mut self.scanner, saved);
        self.scanner.cursor().jump(offset, &snapshot.states);
        self.offset = offset;
        self.has_ended = false;
        self.needs = Dependencies::default();
    }

    /// Scans a block. `snapshot` is the current one, which the caller has taken already. It ends at
    /// the first chance from `stop` on, or sooner if it is full.
    #[inline(never)]
    pub fn block(
        &mut self,
        snapshot: Option<Snapshot<T>>,
        stop: usize,
        shared: &mut Shared<T>,
    ) -> Block<T> {
        let (offset, text, length) = (self.offset, self.text, self.text.bytes().len());
        let stop = stop.min(offset.saturating_add(MOST_BYTES));
        let Run {
            scanner,
            needs,
            tokens,
            ..
        } = self;
        let mut own = Vec::new();
        tokens.clear();
        loop {
            let item = match scan_one::<T>(scanner, needs) {
                Scanned::Shared(index, item) => {
                    if !matches!(shared.get(index), Some(Some(_))) {
                        share::<T>(shared, index, item);
                    }
                    Some(2 * index)
                }
                Scanned::Own(item) => {
                    own.push(item);
                    Some(2 * own.len() - 1)
                }
                Scanned::Skip => None,
                Scanned::End => {
                    self.has_ended = true;
                    break;
                }
            };
            let cursor = scanner.cursor();
            let (start, end) = (cursor.start, cursor.end);
            if let Some(item) = item {
                tokens.push(StoredToken {
                    start: start.wrapping_sub(offset),
                    end: end.wrapping_sub(offset),
                    item,
                });
            }
            let is_due = tokens.len() >= MOST_TOKENS || end >= stop;
            // The items for the end of input stay with the last block, so that an addition to the
            // text finds them.
            let is_inside = || offset < end && end < length && !needs.has_met_end;
            if is_due && is_inside() && can_resume::<T>(scanner, text) {
                break;
            }
        }
        let cursor = scanner.cursor();
        cursor.read_log.drain_into(cursor.end, false, needs);
        let mut needs = core::mem::take(needs);
        // The quick search for the end of a fallback notes nothing of what it reads.
        if has_fallback(cursor) {
            needs.furthest = needs.furthest.saturating_add(Fallback::REACH);
        }
        self.offset = if self.has_ended { length } else { cursor.end };
        let summary = Summary {
            blocks: 1,
            tokens: tokens.len(),
            bytes: self.offset - offset,
            furthest: needs.furthest.saturating_sub(offset),
            looks_back: needs.looks_back,
        };
        Block::new(snapshot, summary, tokens, own)
    }

    /// Appends blocks until the run meets a boundary, and returns the index of that. It gives up
    /// from `limit` on, and at the end of input. `first_from` gives the first boundary at or after
    /// an offset.
    pub fn meet<'b>(
        &mut self,
        first_from: impl Fn(usize) -> Option<Boundary<'b, T>>,
        limit: usize,
        blocks: &mut Vec<Block<T>>,
        shared: &mut Shared<T>,
    ) -> Option<usize>
    where
        T: 'b,
    {
        let (start, mut next) = (self.offset, first_from(self.offset));
        while !self.has_ended && self.offset < limit {
            let (offset, snapshot) = (self.offset, self.snapshot());
            if next.as_ref().is_some_and(|old| old.offset < offset) {
                next = first_from(offset);
            }
            if let Some(here) = next.as_ref().filter(|old| old.offset == offset) {
                let both = here.snapshot.zip(snapshot.as_ref());
                if both.is_some_and(|(old, new)| old.is_same_as(new)) {
                    return Some(here.index);
                }
                // To find a boundary takes as long as to scan a block. So a run that is 160 blocks
                // long tries only each tenth.
                next = first_from(offset + 1 + (offset - start) / 16);
            }
            let stop = next.as_ref().map_or(limit, |old| old.offset);
            self.block(snapshot, stop, shared).append_to(blocks);
        }
        None
    }

    /// Appends blocks up to `limit`, or to the end of input.
    pub fn scan_to(&mut self, limit: usize, blocks: &mut Vec<Block<T>>, shared: &mut Shared<T>) {
        self.meet(|_| None, limit, blocks, shared);
    }
}

/// Whether `scanner` would go on as any other on `text` that is given its offset and its snapshot.
/// An action can put a scanner of another text in its place.
fn can_resume<'s, T: Rescan<'s>>(scanner: &mut T::__Scanner, text: &T::Text) -> bool {
    core::ptr::eq(scanner.input(), text) && scanner.cursor().is_settled()
}

fn has_fallback<A: Automaton>(_: &Cursor<A>) -> bool {
    A::HAS_FALLBACK
}

/// Stores `item` as the shared one of this `index`.
#[cold]
pub fn share<T: Storable>(shared: &mut Shared<T>, index: usize, item: T::Item) {
    if shared.len() <= index {
        shared.resize_with(index + 1, || None);
    }
    shared[index] = Some(item);
}
