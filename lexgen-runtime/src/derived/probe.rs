//! Lets generated code use a trait of a type if the type has it. What is inherent comes before a
//! trait, if it applies.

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
    /// A clone of `field`.
    pub fn copy(self, field: &T) -> Option<T> {
        Some(field.clone())
    }
}

/// What a `Probe` gives for a type that lacks the trait which is asked for.
pub trait Otherwise<T>: Sized {
    /// `T` is not `Send + Sync`.
    const IS_SHARABLE: bool = false;

    /// `T` is not `Copy`.
    const IS_COPY: bool = false;

    /// `T` is not `PartialEq`.
    fn compare(self, _: &T, _: &T) -> Option<bool> {
        None
    }

    /// `T` is not `Clone`.
    fn copy(self, _: &T) -> Option<T> {
        None
    }

    /// `T` cannot be kept as a value without a lifetime.
    fn pack_value<F>(self, _: &T, _: &mut F) -> Option<()> {
        None
    }

    /// `T` is not made of slices.
    fn pack_slices<F>(self, _: &T, _: &mut F) -> Option<()> {
        None
    }

    /// `T` is not made of slices, and so was never packed.
    fn unpack_slices<F>(self, _: &mut F) -> Option<T> {
        None
    }

    /// `T` is not `Send + Sync + 'static`.
    fn boxed<B>(self, _: T) -> Option<B> {
        None
    }
}

impl<T> Otherwise<T> for Probe<T> {}
