//! `Tokens`, and the ways to read it.

use alloc::vec::Vec;
use core::fmt;
use core::ops::{Index, Range};

use super::block::Shared;
use super::run::Run;
use super::traits::{Rescan, Storable};
use super::tree::{Located, Tree};

/// The items of a whole text with their spans, kept right by [`edit`](Self::edit).
///
/// It holds no reference to the text, unless the tokens do. A token without a field takes under 8
/// bytes.
///
/// ```
/// use lexgen::{Lexer, Tokens};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex(r"[0-9]+(\.[0-9]+)?")]
///     Number,
///     #[regex(r"[a-z.]")]
///     Other,
/// }
/// let mut text = String::from("a1.x");
/// let mut tokens = Tokens::<Token>::new(&text);
/// text.replace_range(3..4, "5");
/// let change = tokens.edit(&text, 3..4, 1);
/// assert_eq!((change.old, change.new), (1..4, 1..2));
/// assert_eq!(tokens.get(1), Some((&Ok(Token::Number), 1..4)));
/// ```
pub struct Tokens<T: Storable> {
    /// It has at least one block. Only the first can be without text.
    pub(super) tree: Tree<T>,
    pub(super) shared: Shared<T>,
}

impl<T: Storable> Tokens<T> {
    /// The items that a lexer with default extras gives for `text`.
    pub fn new<'s>(text: &'s T::Text) -> Self
    where
        T: Rescan<'s>,
    {
        let (mut blocks, mut shared) = (Vec::new(), Vec::new());
        Run::<T>::new(text).scan_to(usize::MAX, &mut blocks, &mut shared);
        Tokens {
            tree: Tree::new(blocks),
            shared,
        }
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.tree.summary.tokens
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The item at `index`, and its span. The time is logarithmic.
    pub fn get(&self, index: usize) -> Option<(&T::Item, Range<usize>)> {
        self.slice(index..self.len()).next()
    }

    /// All items with their spans.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&T::Item, Range<usize>)> {
        self.slice(0..self.len())
    }

    /// The items at `indices`, as far as there are any, with their spans.
    pub fn slice(
        &self,
        indices: Range<usize>,
    ) -> impl ExactSizeIterator<Item = (&T::Item, Range<usize>)> {
        let mut current: Option<Located<'_, T>> = None;
        (indices.start..indices.end.min(self.len())).map(move |index| {
            current.take_if(|found| index >= found.before.tokens + found.block.summary.tokens);
            let Located { before, block } = current.get_or_insert_with(|| {
                self.tree
                    .find(|before, own| index < before.tokens + own.tokens)
                    .expect("the index is below the length")
            });
            let index = index - before.tokens;
            (
                block.item(index, &self.shared),
                block.span(index, before.bytes),
            )
        })
    }

    /// The index of the item that holds the byte at `offset`. There is none in skipped text.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let index = self.count_before(offset, |span| span.end <= offset);
        self.get(index)
            .filter(|(_, span)| span.contains(&offset))
            .map(|_| index)
    }

    /// The indices of the items that have a byte in `bytes`, or are empty and start there.
    pub fn indices_in(&self, bytes: Range<usize>) -> Range<usize> {
        let first = self.count_before(bytes.start, |span| {
            span.end <= bytes.start && span.start < bytes.start
        });
        first
            ..self
                .count_before(bytes.end, |span| span.start < bytes.end)
                .max(first)
    }

    /// The number of items for which `is_before` holds. It does for all that end before `offset`,
    /// and for none that starts after it.
    pub(super) fn count_before(
        &self,
        offset: usize,
        is_before: impl Fn(&Range<usize>) -> bool,
    ) -> usize {
        let Some(found) = self
            .tree
            .find(|before, own| offset <= before.bytes + own.bytes)
        else {
            return self.len();
        };
        let first = found.before.tokens;
        first
            + self
                .slice(first..self.len())
                .take_while(|(_, span)| is_before(span))
                .count()
    }
}

impl<T: Storable> Index<usize> for Tokens<T> {
    type Output = T::Item;

    #[track_caller]
    fn index(&self, index: usize) -> &T::Item {
        let Some((item, _)) = self.get(index) else {
            panic!("there is no token {index} among {}", self.len())
        };
        item
    }
}

impl<T: Storable<Item: fmt::Debug>> fmt::Debug for Tokens<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl<T: Storable<Item: PartialEq>> PartialEq for Tokens<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}
