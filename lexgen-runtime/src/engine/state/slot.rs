//! Lets a lexer leave out the state of a feature that it does not use.

/// Room for a `T` in a cursor: `Kept<T>`, or `()`, which takes no room.
pub trait Slot<T>: Clone + Send + Sync + Unpin {
    /// The slot at the start of input.
    fn new() -> Self;

    /// The value, if it is kept.
    fn get(&self) -> Option<&T>;

    /// The value to change, if it is kept.
    fn get_mut(&mut self) -> Option<&mut T>;
}

/// A slot that keeps its value.
#[derive(Clone)]
pub struct Kept<T>(T);

impl<T: Clone + Default + Send + Sync + Unpin> Slot<T> for Kept<T> {
    #[inline(always)]
    fn new() -> Self {
        Kept(T::default())
    }

    #[inline(always)]
    fn get(&self) -> Option<&T> {
        Some(&self.0)
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut T> {
        Some(&mut self.0)
    }
}

impl<T> Slot<T> for () {
    #[inline(always)]
    fn new() -> Self {}

    #[inline(always)]
    fn get(&self) -> Option<&T> {
        None
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut T> {
        None
    }
}
