//! The forms in which a token can stay with its lexer. The derive chooses one for each enum, by its lifetimes.

use alloc::boxed::Box;
use core::any::Any;

use super::packed::Packed;
use crate::derived::lex::Lex;
use crate::derived::probe::Probe;

/// A token that stays with its lexer, which is `Send` and `Sync` whatever its tokens are.
pub trait Loan<'s, T>: Sized + Send + Sync {
    /// Holds `token`, if this form can.
    fn new(token: T) -> Option<Self>;

    /// The token.
    fn into_token(self) -> Option<T>;

    /// A copy of the token, if its fields are `Clone`.
    fn copy(&self) -> Option<T> {
        None
    }
}

/// For an enum that borrows from something other than the input.
impl<T> Loan<'_, T> for () {
    fn new(_: T) -> Option<()> {
        None
    }

    fn into_token(self) -> Option<T> {
        None
    }
}

/// For an enum that borrows from the input. The loan is a token like `Word("and")`, whose slice lies elsewhere.
impl<'s, T: Lex<'s>> Loan<'s, T> for Packed<&'s [u8]> {
    fn new(token: T) -> Option<Self> {
        Packed::of(&token)
    }

    fn into_token(self) -> Option<T> {
        Packed::into_token(self)
    }

    fn copy(&self) -> Option<T> {
        self.clone().into_token()
    }
}

/// For an enum that borrows nothing. The loan is a token whose field is not `Clone`.
pub struct Boxed(Box<dyn Any + Send + Sync>);

impl<'s, T: Lex<'s> + Any> Loan<'s, T> for Boxed {
    fn new(token: T) -> Option<Self> {
        token.__into_boxed()
    }

    fn into_token(self) -> Option<T> {
        Some(*self.0.downcast().ok()?)
    }
}

impl<T: Any + Send + Sync> Probe<T> {
    /// The loan of `token`.
    pub fn boxed(self, token: T) -> Option<Boxed> {
        Some(Boxed(Box::new(token)))
    }
}

/// For an enum with lifetimes that its lexer may own: one that is `Copy`, or says `#[lexer(emit)]`.
pub struct Whole<T>(T);

impl<'s, T: Lex<'s> + Send + Sync> Loan<'s, T> for Whole<T> {
    fn new(token: T) -> Option<Self> {
        Some(Whole(token))
    }

    fn into_token(self) -> Option<T> {
        Some(self.0)
    }

    fn copy(&self) -> Option<T> {
        self.0.__copy()
    }
}

/// `<Either<true> as Pick<A, B>>::Type` is `A`, and with `false` it is `B`.
pub struct Either<const FIRST: bool>;

/// See `Either`.
pub trait Pick<A, B> {
    /// One of the two.
    type Type;
}

impl<A, B> Pick<A, B> for Either<true> {
    type Type = A;
}

impl<A, B> Pick<A, B> for Either<false> {
    type Type = B;
}
