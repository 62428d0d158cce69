//! Lets generated code use a trait of a type if the type has it. What is inherent comes before a trait, if it applies.

use core::marker::PhantomData;

/// With `Otherwise` in scope, `Probe::of(&value).copy(&value)` clones a value if it can.
pub struct Probe<T>(PhantomData<T>);

impl<T> Probe<T> {
    /// The probe for the type of a value.
    pub fn of(_: &T) -> Self {
        Probe(PhantomData)
    }

    /// The probe for the type of the field that a closure would get.
    pub fn of_field<E>(_: impl Fn(&E) -> Option<&T>) -> Self {
        Probe(PhantomData)
    }
}

impl<T: Copy> Probe<T> {
    /// Whether `T` is `Copy`, and so has no drop check.
    pub const IS_COPY: bool = true;
}

impl<T: Send + Sync> Probe<T> {
    /// Whether a lexer stays `Send` and `Sync` if it holds a `T`.
    pub const IS_SHARABLE: bool = true;
}

impl<T: PartialEq> Probe<T> {
    /// Whether two values are equal.
    pub fn compare(self, a: &T, b: &T) -> Option<bool> {
        Some(a == b)
    }
}

impl<T: Clone> Probe<T> {
    /// The clone.
    pub fn copy(self, field: &T) -> Option<T> {
        Some(field.clone())
    }
}

/// See `Probe`.
pub trait Otherwise<T>: Sized {
    /// It does not stay so.
    const IS_SHARABLE: bool = false;

    /// It is not.
    const IS_COPY: bool = false;

    /// No answer.
    fn compare(self, _: &T, _: &T) -> Option<bool> {
        None
    }

    /// No clone.
    fn copy(self, _: &T) -> Option<T> {
        None
    }

    /// It cannot be packed.
    fn pack_value<F>(self, _: &T, _: &mut F) -> Option<()> {
        None
    }

    /// It cannot be packed.
    fn pack_slices<F>(self, _: &T, _: &mut F) -> Option<()> {
        None
    }

    /// It was not packed.
    fn unpack_slices<F>(self, _: &mut F) -> Option<T> {
        None
    }

    /// No box.
    fn boxed<B>(self, _: T) -> Option<B> {
        None
    }
}

impl<T> Otherwise<T> for Probe<T> {}
