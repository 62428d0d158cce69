//! What a lexer can keep where the queue cannot. The derive chooses one form of loan for each enum,
//! by its lifetimes.

use alloc::boxed::Box;
use core::any::Any;

use super::loans::{Loans, Receipt};
use crate::derived::probe::Probe;

/// A loan, as far as it may be a slice from outside the input. It leaves a lexer `Send` and `Sync`.
pub trait TextLoan<'s>: Sized + Send + Sync {
    /// Holds `text`, if this form can.
    fn of_text(_text: &'s [u8]) -> Option<Self> {
        None
    }

    /// The slice.
    fn text(&self) -> Option<&'s [u8]> {
        None
    }
}

/// A loan, which may also be a whole token.
pub trait Loan<'s, T>: TextLoan<'s> {
    /// Holds `token`, if this form can.
    fn of_token(_token: T) -> Option<Self> {
        None
    }

    /// The token.
    fn into_token(self) -> Option<T> {
        None
    }

    /// A copy of the token, if its fields are `Clone`.
    fn copy(&self) -> Option<T> {
        None
    }
}

/// The loans of a lexer, whatever their form, for the code that packs slices.
pub trait Lender<'s> {
    fn lend_text(&mut self, text: &'s [u8]) -> Option<Receipt>;

    fn redeem_text(&mut self, receipt: Receipt) -> Option<&'s [u8]>;
}

impl<'s, L: TextLoan<'s>> Lender<'s> for Loans<L> {
    fn lend_text(&mut self, text: &'s [u8]) -> Option<Receipt> {
        Some(self.lend(L::of_text(text)?))
    }

    fn redeem_text(&mut self, receipt: Receipt) -> Option<&'s [u8]> {
        self.redeem(receipt, |loan| loan.text(), L::text)
    }
}

/// For an enum that borrows from something other than the input. There is no loan.
impl TextLoan<'_> for () {}

impl<T> Loan<'_, T> for () {}

/// For an enum that borrows from the input. The loan is a slice that lies elsewhere, as in
/// `Word("and")`.
impl<'s> TextLoan<'s> for &'s [u8] {
    fn of_text(text: &'s [u8]) -> Option<Self> {
        Some(text)
    }

    fn text(&self) -> Option<&'s [u8]> {
        Some(self)
    }
}

impl<'s, T> Loan<'s, T> for &'s [u8] {}

/// For an enum that borrows nothing. The loan is a token whose field is not `Clone`.
pub struct Boxed(pub(in crate::derived) Box<dyn Any + Send + Sync>);

impl TextLoan<'_> for Boxed {}

impl<T: Any + Send + Sync> Probe<T> {
    /// The loan of `token`.
    pub fn boxed(self, token: T) -> Option<Boxed> {
        Some(Boxed(Box::new(token)))
    }
}

/// For an enum with lifetimes that its lexer may own: one that is `Copy`, or says `#[lexer(emit)]`.
pub struct Whole<T>(pub(in crate::derived) T);

impl<T: Send + Sync> TextLoan<'_> for Whole<T> {}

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
