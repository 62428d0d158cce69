//! Whether a lexer has room for emitted tokens, and how one is copied although its enum need not be `Clone`.

use super::lex::Lex;
#[cfg(not(feature = "alloc"))]
use super::lexer::Lexer;
#[cfg(feature = "alloc")]
use super::waiting::Waiting;

/// A copy of a token.
pub enum Duplicate<T> {
    /// The index of its variant, which has no field.
    Fieldless(usize),
    /// The token.
    Token(T),
}

/// How an emitted token is held.
pub trait Slot<T>: Sized {
    /// Holds `token`, if it can.
    fn new<'s>(token: T) -> Option<Self>
    where
        T: Lex<'s>;

    /// The token.
    fn into_token<'s>(self) -> Option<T>
    where
        T: Lex<'s>;

    /// A copy of the token, if its fields are `Clone`.
    fn duplicate<'s>(&self) -> Option<Duplicate<T>>
    where
        T: Lex<'s>;
}

/// The token itself.
pub struct Whole<T>(T);

impl<T> Slot<T> for Whole<T> {
    fn new<'s>(token: T) -> Option<Self>
    where
        T: Lex<'s>,
    {
        Some(Whole(token))
    }

    fn into_token<'s>(self) -> Option<T>
    where
        T: Lex<'s>,
    {
        Some(self.0)
    }

    fn duplicate<'s>(&self) -> Option<Duplicate<T>>
    where
        T: Lex<'s>,
    {
        self.0.__duplicate_token()
    }
}

/// The index of a variant without a field. A lexer is `Send` and `Sync` whatever its tokens are, so it can hold no more
/// of an enum that is not.
pub struct Index(usize);

impl<T> Slot<T> for Index {
    fn new<'s>(token: T) -> Option<Self>
    where
        T: Lex<'s>,
    {
        if let Duplicate::Fieldless(index) = token.__duplicate_token()? { Some(Index(index)) } else { None }
    }

    fn into_token<'s>(self) -> Option<T>
    where
        T: Lex<'s>,
    {
        T::__fieldless_token(self.0)
    }

    fn duplicate<'s>(&self) -> Option<Duplicate<T>>
    where
        T: Lex<'s>,
    {
        Some(Duplicate::Fieldless(self.0))
    }
}

/// Where a lexer holds emitted tokens. That is `()` if none of its callbacks can emit one.
pub trait Queue<T>: Default + Send + Sync + Unpin {
    /// Whether there is a place.
    const IS_KEPT: bool = false;
    /// How it holds one.
    type Slot: Slot<T>;

    /// The place, if a token was ever emitted.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn get(&self) -> Option<&Waiting<Self::Slot>> {
        None
    }

    /// The place, which is made if need be.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn get_or_make(&mut self) -> Option<&mut Waiting<Self::Slot>> {
        None
    }
}

impl<T> Queue<T> for () {
    type Slot = Index;
}

/// Chooses a slot by `Probe::IS_SHARABLE`.
pub struct Choice<const IS_SHARABLE: bool>;

/// The slot that is chosen.
pub trait Chosen<T> {
    /// It.
    type Slot;
}

impl<T> Chosen<T> for Choice<false> {
    type Slot = Index;
}

impl<T> Chosen<T> for Choice<true> {
    type Slot = Whole<T>;
}

/// The queue of a lexer that may emit tokens.
#[cfg(feature = "alloc")]
pub type Room<T, C> = Option<alloc::boxed::Box<Waiting<<C as Chosen<T>>::Slot>>>;
/// Without an allocator there is no `emit`.
#[cfg(not(feature = "alloc"))]
pub type Room<T, C> = core::marker::PhantomData<fn(C) -> T>;

#[cfg(not(feature = "alloc"))]
impl<T, C> Queue<T> for Room<T, C> {
    type Slot = Index;
}

#[cfg(not(feature = "alloc"))]
impl<'s, T: Lex<'s>> Lexer<'s, T> {
    pub(super) fn take_emitted(&mut self) -> Option<T> {
        None
    }

    pub(super) fn emitted_for_clone(&self) -> T::__Emitted {
        T::__Emitted::default()
    }
}
