//! Some tokens in a row, with all that is needed to scan them again and to tell when that is due.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use super::traits::Storable;
use crate::engine::state::lexical::States;

/// A block is cut at this many tokens. More would slow an edit down, and fewer would take more
/// memory.
pub const MOST_TOKENS: usize = 128;
/// A block is also cut at this many bytes, since skipped matches take time too.
pub const MOST_BYTES: usize = 4096;

/// All of a scanner that the next tokens depend on, besides its offset.
pub struct Snapshot<T: Storable> {
    pub states: States,
    pub saved: T::Saved,
}

impl<T: Storable> Snapshot<T> {
    /// Whether they are known to be equal. The states come last: two equal stacks are compared to
    /// their full depth.
    pub fn is_same_as(&self, other: &Self) -> bool {
        T::__compare_saved(&self.saved, &other.saved) == Some(true) && self.states == other.states
    }
}

/// A token. Its offsets count from the start of its block, and wrap if a callback has gone back
/// before that.
#[derive(Clone, Copy)]
pub struct StoredToken<N> {
    pub start: N,
    pub end: N,
    /// Twice its index among the shared items, or one more than twice its index among those of its
    /// block.
    pub item: N,
}

/// Six bytes a token, unless a number does not fit.
enum StoredTokens {
    Narrow(Box<[StoredToken<u16>]>),
    Wide(Box<[StoredToken<usize>]>),
}

/// What blocks add up to.
#[derive(Clone, Copy, Default)]
pub struct Summary {
    pub blocks: usize,
    pub tokens: usize,
    pub bytes: usize,
    /// `Dependencies::furthest`, counted from their start.
    pub furthest: usize,
    /// `Dependencies::looks_back`.
    pub looks_back: bool,
}

impl Summary {
    /// These blocks, and then `next`.
    #[inline]
    pub fn then(self, next: Summary) -> Summary {
        Summary {
            blocks: self.blocks + next.blocks,
            tokens: self.tokens + next.tokens,
            bytes: self.bytes + next.bytes,
            furthest: self.furthest.max(self.bytes.saturating_add(next.furthest)),
            looks_back: self.looks_back || next.looks_back,
        }
    }
}

/// Tokens in a row, and the skipped text between them. A block starts where the one before ends.
pub struct Block<T: Storable> {
    /// The state of the scanner at its start. Absent if the extras are not `Clone`.
    pub snapshot: Option<Snapshot<T>>,
    pub summary: Summary,
    tokens: StoredTokens,
    /// The items that are not shared.
    own: Box<[T::Item]>,
}

/// The items that are stored once, by their indices.
pub type Shared<T> = Vec<Option<<T as Storable>::Item>>;

impl<T: Storable> Block<T> {
    pub fn new(
        snapshot: Option<Snapshot<T>>,
        summary: Summary,
        tokens: &[StoredToken<usize>],
        own: Vec<T::Item>,
    ) -> Self {
        debug_assert_eq!((summary.blocks, summary.tokens), (1, tokens.len()));
        // All numbers fit 16 bits if their union does.
        let all_bits = tokens
            .iter()
            .fold(0, |bits, token| bits | token.start | token.end | token.item);
        let narrow = |token: &StoredToken<usize>| StoredToken {
            start: token.start as u16,
            end: token.end as u16,
            item: token.item as u16,
        };
        let tokens = match u16::try_from(all_bits) {
            Ok(_) => StoredTokens::Narrow(tokens.iter().map(narrow).collect()),
            Err(_) => StoredTokens::Wide(tokens.into()),
        };
        Block {
            snapshot,
            summary,
            tokens,
            own: own.into(),
        }
    }

    #[inline]
    fn token(&self, index: usize) -> StoredToken<usize> {
        match &self.tokens {
            StoredTokens::Narrow(tokens) => {
                let StoredToken { start, end, item } = tokens[index];
                StoredToken {
                    start: start.into(),
                    end: end.into(),
                    item: item.into(),
                }
            }
            StoredTokens::Wide(tokens) => tokens[index],
        }
    }

    /// The span of the token at `index`, if the block starts at `offset`.
    #[inline]
    pub fn span(&self, index: usize, offset: usize) -> Range<usize> {
        let StoredToken { start, end, .. } = self.token(index);
        offset.wrapping_add(start)..offset.wrapping_add(end)
    }

    /// The item of the token at `index`.
    #[inline]
    pub fn item<'b>(&'b self, index: usize, shared: &'b Shared<T>) -> &'b T::Item {
        let item = self.token(index).item;
        if item % 2 == 1 {
            &self.own[item / 2]
        } else {
            shared[item / 2]
                .as_ref()
                .expect("a shared item is kept for good")
        }
    }

    /// This block and `next` as one.
    fn joined(self, next: Block<T>) -> Block<T> {
        let (offset, own_before) = (self.summary.bytes, self.own.len());
        let moved = |StoredToken { start, end, item }: StoredToken<usize>| StoredToken {
            start: offset.wrapping_add(start),
            end: offset.wrapping_add(end),
            item: if item % 2 == 1 {
                item + 2 * own_before
            } else {
                item
            },
        };
        let mut tokens: Vec<_> = (0..self.summary.tokens)
            .map(|index| self.token(index))
            .collect();
        tokens.extend((0..next.summary.tokens).map(|index| moved(next.token(index))));
        let summary = Summary {
            blocks: 1,
            ..self.summary.then(next.summary)
        };
        Block::new(
            self.snapshot,
            summary,
            &tokens,
            self.own.into_iter().chain(next.own).collect(),
        )
    }

    /// Adds this block after `blocks`. A small one joins the last, or each token typed into a full
    /// block would get one.
    pub fn append_to(self, blocks: &mut Vec<Block<T>>) {
        let is_below = |block: &Block<T>, quarters: usize| {
            block.summary.tokens < MOST_TOKENS / 4 * quarters
                && block.summary.bytes < MOST_BYTES / 4 * quarters
        };
        // Small is under a quarter full. The last block may grow to one and a half times the limit.
        match blocks.pop_if(|last| is_below(&self, 1) && is_below(last, 6)) {
            Some(last) => blocks.push(last.joined(self)),
            None => blocks.push(self),
        }
    }
}
