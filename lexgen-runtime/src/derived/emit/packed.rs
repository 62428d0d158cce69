//! A token as pieces of plain data, which do not name its enum.
//!
//! `Token::Number { int: "3", frac: None }` becomes the index of `Number`, the span of the `3` and
//! the value `false`. The derive writes the code that goes through the fields. It calls `Probe` for
//! each, and gives up if one does not fit.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::any::Any;

use super::loan::Lender;
use super::queue::{Piece, Pieces};
use crate::derived::probe::Probe;

/// Puts the pieces of a token into a queue.
pub struct Packer<'p, 's> {
    pub(in crate::derived) pieces: &'p mut VecDeque<Piece>,
    pub(in crate::derived) lender: &'p mut dyn Lender<'s>,
    pub(in crate::derived) input: &'s [u8],
}

impl<'s> Packer<'_, 's> {
    /// Starts a token.
    #[inline]
    pub fn variant(&mut self, index: usize) {
        self.pieces.push_back(Piece::Variant(index));
    }

    fn value(&mut self, value: impl Any + Clone + Send + Sync) -> Option<()> {
        self.pieces.push_back(Piece::Value(Box::new(value)));
        Some(())
    }

    #[inline]
    fn text(&mut self, text: &'s [u8]) -> Option<()> {
        let start = text.as_ptr().addr().checked_sub(self.input.as_ptr().addr());
        self.pieces.push_back(
            match start.filter(|start| start + text.len() <= self.input.len()) {
                Some(start) => Piece::Span(start..start + text.len()),
                None => Piece::Lent(self.lender.lend_text(text)?),
            },
        );
        Some(())
    }
}

/// Takes the pieces of a token from a queue, in the order in which they were put.
pub struct Unpacker<'u, 's> {
    pub(in crate::derived) queue: &'u mut Pieces,
    pub(in crate::derived) lender: &'u mut dyn Lender<'s>,
    pub(in crate::derived) input: &'s [u8],
}

impl<'s> Unpacker<'_, 's> {
    /// The next field, which borrows nothing.
    pub fn value<V: Any>(&mut self) -> Option<V> {
        let Piece::Value(value) = self.queue.pop()? else {
            return None;
        };
        Some(*(value as Box<dyn Any>).downcast().ok()?)
    }

    #[inline]
    fn text(&mut self) -> Option<&'s [u8]> {
        match self.queue.pop()? {
            Piece::Span(span) => self.input.get(span),
            Piece::Lent(receipt) => self.lender.redeem_text(receipt),
            Piece::Variant(_) | Piece::Value(_) => None,
        }
    }
}

/// A field that borrows, and is made of slices.
pub trait Slices<'s>: Sized {
    /// Puts its pieces, if the lexer can hold them.
    fn pack(&self, packer: &mut Packer<'_, 's>) -> Option<()>;

    /// Takes its pieces, in the order in which `pack` put them.
    fn unpack(unpacker: &mut Unpacker<'_, 's>) -> Option<Self>;
}

impl<'s> Slices<'s> for &'s [u8] {
    #[inline]
    fn pack(&self, packer: &mut Packer<'_, 's>) -> Option<()> {
        packer.text(self)
    }

    #[inline]
    fn unpack(unpacker: &mut Unpacker<'_, 's>) -> Option<Self> {
        unpacker.text()
    }
}

impl<'s> Slices<'s> for &'s str {
    #[inline]
    fn pack(&self, packer: &mut Packer<'_, 's>) -> Option<()> {
        packer.text(self.as_bytes())
    }

    #[inline]
    fn unpack(unpacker: &mut Unpacker<'_, 's>) -> Option<Self> {
        str::from_utf8(unpacker.text()?).ok()
    }
}

impl<'s, S> Slices<'s> for Cow<'s, S>
where
    S: alloc::borrow::ToOwned<Owned: Any + Clone + Send + Sync> + ?Sized,
    &'s S: Slices<'s>,
{
    fn pack(&self, packer: &mut Packer<'_, 's>) -> Option<()> {
        packer.value(matches!(self, Cow::Borrowed(_)))?;
        match self {
            Cow::Borrowed(text) => text.pack(packer),
            Cow::Owned(text) => packer.value(text.clone()),
        }
    }

    fn unpack(unpacker: &mut Unpacker<'_, 's>) -> Option<Self> {
        if unpacker.value()? {
            <&S>::unpack(unpacker).map(Cow::Borrowed)
        } else {
            unpacker.value().map(Cow::Owned)
        }
    }
}

impl<'s, F: Slices<'s>> Slices<'s> for Option<F> {
    fn pack(&self, packer: &mut Packer<'_, 's>) -> Option<()> {
        packer.value(self.is_some())?;
        self.iter().try_for_each(|field| field.pack(packer))
    }

    fn unpack(unpacker: &mut Unpacker<'_, 's>) -> Option<Self> {
        if unpacker.value()? {
            F::unpack(unpacker).map(Some)
        } else {
            Some(None)
        }
    }
}

impl<'s, F: Slices<'s>> Slices<'s> for Vec<F> {
    fn pack(&self, packer: &mut Packer<'_, 's>) -> Option<()> {
        packer.value(self.len())?;
        self.iter().try_for_each(|field| field.pack(packer))
    }

    fn unpack(unpacker: &mut Unpacker<'_, 's>) -> Option<Self> {
        (0..unpacker.value::<usize>()?)
            .map(|_| F::unpack(unpacker))
            .collect()
    }
}

impl<V: Any + Clone + Send + Sync> Probe<V> {
    /// Packs a field that borrows nothing.
    pub fn pack_value(self, field: &V, packer: &mut Packer<'_, '_>) -> Option<()> {
        packer.value(field.clone())
    }
}

impl<'s, F: Slices<'s>> Probe<F> {
    /// Packs a field that borrows.
    pub fn pack_slices(self, field: &F, packer: &mut Packer<'_, 's>) -> Option<()> {
        field.pack(packer)
    }

    /// Unpacks a field that borrows.
    pub fn unpack_slices(self, unpacker: &mut Unpacker<'_, 's>) -> Option<F> {
        F::unpack(unpacker)
    }
}
