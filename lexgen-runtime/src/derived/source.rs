//! Reading from a lexer's input, for generic code.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// Input that a lexer can read: `str`, `[u8]`, and whatever dereferences to one.
///
/// ```
/// use lexgen::Source;
///
/// assert_eq!("né".slice(1..3), Some("é"));
/// assert_eq!("né".read::<&[u8; 2]>(1), Some(&[0xC3, 0xA9]));
/// assert_eq!("né".find_boundary(2), 3);
/// ```
#[allow(clippy::len_without_is_empty)]
pub trait Source {
    /// A part of the input.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// The byte or array of bytes at `offset`, if there are enough.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part in `range`, unless that lies outside or splits a character.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The part in `range`.
    ///
    /// # Safety
    ///
    /// [`slice`](Self::slice) must accept the range.
    // The body is safe, so `forbid_unsafe` has no reason to take this from the other crates of a
    // program.
    #[allow(unsafe_code)]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the range lies in the source")
    }

    /// Whether the input can be cut at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first index from `index` on at which the input can be cut.
    fn find_boundary(&self, index: usize) -> usize {
        (index..self.len())
            .find(|&at| self.is_boundary(at))
            .unwrap_or(index.max(self.len()))
    }
}

/// What [`Source::read`] can return: a `u8` or a `&[u8; N]`.
///
/// ```
/// use lexgen::Source;
///
/// assert_eq!(("abc".read::<u8>(0), "abc".read::<&[u8; 2]>(1)), (Some(b'a'), Some(b"bc")));
/// ```
pub trait Chunk<'s>: Sized + Copy + PartialEq + Eq {
    /// The length in bytes.
    const SIZE: usize;

    /// The start of `bytes`, if there are enough.
    fn from_slice(bytes: &'s [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    fn from_slice(bytes: &[u8]) -> Option<u8> {
        bytes.first().copied()
    }
}

impl<'s, const N: usize> Chunk<'s> for &'s [u8; N] {
    const SIZE: usize = N;

    fn from_slice(bytes: &'s [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        str::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        Source::read(self.as_bytes(), offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        crate::engine::input::text::Text::part(self, range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        <[u8]>::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.get(offset..)?)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= <[u8]>::len(self)
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        self.deref().len()
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.deref().read(offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        self.deref().slice(range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        self.deref().is_boundary(index)
    }
}
