//! The first value of a `%field` of the type `LexicalState`:
//! `(&Initial::<LexicalState>::TYPE).default_or(YYINITIAL)`.
//!
//! That type has no `Default`, so that the user may give it one, which then comes first. Method
//! lookup tries `OwnDefault` first, because that takes no further reference.

use core::marker::PhantomData;

/// Stands for the type of the field.
pub struct Initial<T>(PhantomData<T>);

impl<T> Initial<T> {
    /// The only value.
    pub const TYPE: Self = Initial(PhantomData);
}

/// The first choice.
pub trait OwnDefault<T> {
    /// The default of the type.
    fn default_or<U>(&self, _: U) -> T;
}

impl<T: Default> OwnDefault<T> for Initial<T> {
    fn default_or<U>(&self, _: U) -> T {
        T::default()
    }
}

/// The second choice.
pub trait NoDefault<T> {
    /// `value`.
    fn default_or(&self, value: T) -> T {
        value
    }
}

impl<T> NoDefault<T> for &Initial<T> {}
