//! A token as plain data, which does not name its enum.
//!
//! `Token::Number { int: "3", frac: None }` becomes the index of `Number`, and the pieces `Text("3")` and `Value(false)`.
//! The derive writes the code that goes through the fields. It calls `Probe` for each, and gives up if one does not fit.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::any::Any;
use core::ops::Range;

use crate::derived::lex::Lex;
use crate::derived::probe::Probe;

/// A field that borrows nothing.
trait Value: Any + Send + Sync {
    fn boxed_clone(&self) -> Box<dyn Value>;
}

impl<V: Any + Clone + Send + Sync> Value for V {
    fn boxed_clone(&self) -> Box<dyn Value> {
        Box::new(self.clone())
    }
}

/// A field, or a part of one. `S` is a slice, or its span in the input.
enum Piece<S> {
    Text(S),
    Value(Box<dyn Value>),
}

impl<S: Clone> Clone for Piece<S> {
    fn clone(&self) -> Self {
        match self {
            Piece::Text(text) => Piece::Text(text.clone()),
            Piece::Value(value) => Piece::Value((**value).boxed_clone()),
        }
    }
}

/// A token. `S` is a slice, or its span in the input.
#[derive(Clone)]
pub struct Packed<S> {
    variant: usize,
    pieces: VecDeque<Piece<S>>,
}

impl<S> Packed<S> {
    fn map_texts<U>(self, map: impl Fn(S) -> Option<U>) -> Option<Packed<U>> {
        let pieces = self.pieces.into_iter().map(|piece| match piece {
            Piece::Text(text) => map(text).map(Piece::Text),
            Piece::Value(value) => Some(Piece::Value(value)),
        });
        Some(Packed { variant: self.variant, pieces: pieces.collect::<Option<_>>()? })
    }
}

impl<'s> Packed<&'s [u8]> {
    /// A copy of `token`, if all its fields can be packed.
    pub(super) fn of(token: &impl Lex<'s>) -> Option<Self> {
        let mut fields = Fields(VecDeque::new());
        Some(Packed { variant: token.__pack(&mut fields)?, pieces: fields.0 })
    }

    pub(super) fn into_token<T: Lex<'s>>(self) -> Option<T> {
        T::__unpack(self.variant, &mut Fields(self.pieces))
    }

    /// The token without a lifetime, if all its slices are parts of `input`.
    pub(super) fn with_spans(self, input: &[u8]) -> Option<Packed<Range<usize>>> {
        self.map_texts(|text| {
            let start = text.as_ptr().addr().checked_sub(input.as_ptr().addr())?;
            (start + text.len() <= input.len()).then(|| start..start + text.len())
        })
    }
}

impl Packed<Range<usize>> {
    pub(super) fn with_slices(self, input: &[u8]) -> Option<Packed<&[u8]>> {
        self.map_texts(|span| input.get(span))
    }
}

/// The pieces of a token. They are taken in the order in which they were put.
pub struct Fields<'s>(VecDeque<Piece<&'s [u8]>>);

impl Fields<'_> {
    fn put(&mut self, value: impl Value) {
        self.0.push_back(Piece::Value(Box::new(value)));
    }

    /// The next field, which borrows nothing.
    pub fn take<V: Any>(&mut self) -> Option<V> {
        let Piece::Value(value) = self.0.pop_front()? else { return None };
        Some(*(value as Box<dyn Any>).downcast().ok()?)
    }
}

/// A field that borrows, and is made of slices.
pub trait Slices<'s>: Sized {
    /// Puts its pieces.
    fn pack(&self, fields: &mut Fields<'s>);

    /// Takes them.
    fn unpack(fields: &mut Fields<'s>) -> Option<Self>;
}

impl<'s> Slices<'s> for &'s [u8] {
    fn pack(&self, fields: &mut Fields<'s>) {
        fields.0.push_back(Piece::Text(self));
    }

    fn unpack(fields: &mut Fields<'s>) -> Option<Self> {
        if let Piece::Text(text) = fields.0.pop_front()? { Some(text) } else { None }
    }
}

impl<'s> Slices<'s> for &'s str {
    fn pack(&self, fields: &mut Fields<'s>) {
        self.as_bytes().pack(fields);
    }

    fn unpack(fields: &mut Fields<'s>) -> Option<Self> {
        str::from_utf8(Slices::unpack(fields)?).ok()
    }
}

impl<'s, S> Slices<'s> for Cow<'s, S>
where
    S: alloc::borrow::ToOwned<Owned: Any + Clone + Send + Sync> + ?Sized,
    &'s S: Slices<'s>,
{
    fn pack(&self, fields: &mut Fields<'s>) {
        fields.put(matches!(self, Cow::Borrowed(_)));
        match self {
            Cow::Borrowed(text) => text.pack(fields),
            Cow::Owned(text) => fields.put(text.clone()),
        }
    }

    fn unpack(fields: &mut Fields<'s>) -> Option<Self> {
        if fields.take()? { <&S>::unpack(fields).map(Cow::Borrowed) } else { fields.take().map(Cow::Owned) }
    }
}

impl<'s, F: Slices<'s>> Slices<'s> for Option<F> {
    fn pack(&self, fields: &mut Fields<'s>) {
        fields.put(self.is_some());
        self.iter().for_each(|field| field.pack(fields));
    }

    fn unpack(fields: &mut Fields<'s>) -> Option<Self> {
        if fields.take()? { F::unpack(fields).map(Some) } else { Some(None) }
    }
}

impl<'s, F: Slices<'s>> Slices<'s> for Vec<F> {
    fn pack(&self, fields: &mut Fields<'s>) {
        fields.put(self.len());
        self.iter().for_each(|field| field.pack(fields));
    }

    fn unpack(fields: &mut Fields<'s>) -> Option<Self> {
        (0..fields.take::<usize>()?).map(|_| F::unpack(fields)).collect()
    }
}

impl<V: Any + Clone + Send + Sync> Probe<V> {
    /// Packs a field that borrows nothing.
    pub fn pack_value(self, field: &V, fields: &mut Fields<'_>) -> Option<()> {
        fields.put(field.clone());
        Some(())
    }
}

impl<'s, F: Slices<'s>> Probe<F> {
    /// Packs a field that borrows.
    pub fn pack_slices(self, field: &F, fields: &mut Fields<'s>) -> Option<()> {
        field.pack(fields);
        Some(())
    }

    /// Unpacks it.
    pub fn unpack_slices(self, fields: &mut Fields<'s>) -> Option<F> {
        F::unpack(fields)
    }
}
