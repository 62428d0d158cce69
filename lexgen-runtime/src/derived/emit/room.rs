//! Whether a lexer has room for emitted tokens. Only one with callbacks needs any.

#[cfg(feature = "alloc")]
use super::{
    loan::Loan,
    waiting::{Room, Waiting},
};

/// Where a lexer holds emitted tokens: a `Room`, or `()` if it has no callback.
pub trait Emitted<'s, T>: Default + Clone + Send + Sync + Unpin {
    /// Whether there is room.
    const HAS_ROOM: bool = false;

    /// The form of what stays with the lexer.
    #[cfg(feature = "alloc")]
    type Loan: Loan<'s, T>;

    /// The tokens, if one was ever emitted.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn get(&self) -> Option<&Waiting<Self::Loan>> {
        None
    }

    /// The tokens, if there is room. The first call allocates.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn get_or_make(&mut self) -> Option<&mut Waiting<Self::Loan>> {
        None
    }
}

impl<T> Emitted<'_, T> for () {
    #[cfg(feature = "alloc")]
    type Loan = ();
}

#[cfg(feature = "alloc")]
impl<'s, T, L: Loan<'s, T>> Emitted<'s, T> for Room<L> {
    const HAS_ROOM: bool = true;
    type Loan = L;

    #[inline(always)]
    fn get(&self) -> Option<&Waiting<L>> {
        self.0.as_ref().map(|waiting| &*waiting.0)
    }

    fn get_or_make(&mut self) -> Option<&mut Waiting<L>> {
        Some(&mut self.0.get_or_insert_with(Waiting::boxed).0)
    }
}

/// The items of `Lex` that give a lexer room. The derive cannot see this crate's features, so it
/// passes them through here.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __room {
    ($($item:tt)*) => { $($item)* };
}

/// Without an allocator there is no `emit`.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __room {
    ($($item:tt)*) => {
        type __Emitted = ();
    };
}
