//! The method `text` of an enum of kinds.
//!
//! The enum dereferences to a `KindText`. An inherent method would clash with a `text` that the
//! user has given the enum, and would hide that of a trait. This one comes after both.

/// The literal of a kind of token.
#[derive(Debug)]
pub struct KindText<S: ?Sized + 'static>(Option<&'static S>);

impl<S: ?Sized> KindText<S> {
    /// Wraps the literal of a kind, if that has one.
    pub const fn new(text: Option<&'static S>) -> Self {
        KindText(text)
    }

    /// The literal of the variant's first `#[token]`, if it has one.
    #[inline]
    pub const fn text(&self) -> Option<&'static S> {
        self.0
    }
}
