//! The tokens that wait, in a form that a lexer can share with its clones and checkpoints.
//!
//! Each holder counts how many it has taken, and takes copies while the queue is shared. Only an
//! `emit` into a shared queue has to copy those that still wait.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use core::any::Any;
use core::ops::Range;

use super::loans::Receipt;

/// A part of a token. A token is a `Variant` and the pieces of its fields, or else one `Lent`.
#[derive(Clone)]
pub enum Piece {
    /// The index of a variant.
    Variant(usize),
    /// A slice of the input.
    Span(Range<usize>),
    Value(Box<dyn Value>),
    /// Any other slice, or a whole token.
    Lent(Receipt),
}

/// A field that borrows nothing.
pub trait Value: Any + Send + Sync {
    fn boxed_clone(&self) -> Box<dyn Value>;
}

impl<V: Any + Clone + Send + Sync> Value for V {
    fn boxed_clone(&self) -> Box<dyn Value> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Value> {
    fn clone(&self) -> Self {
        (**self).boxed_clone()
    }
}

/// The pieces of tokens, in the order of their `emit`.
#[derive(Clone, Default)]
pub struct Pieces {
    pieces: Shared<VecDeque<Piece>>,
    /// How many at the front this holder has taken, and has left there for the others.
    taken: usize,
}

impl Pieces {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.pieces.len() == self.taken
    }

    /// The pieces that wait, to add to them.
    #[inline]
    pub fn back(&mut self) -> &mut VecDeque<Piece> {
        if Shared::strong_count(&self.pieces) > 1 {
            *self = Pieces {
                pieces: Shared::new(self.pieces.range(self.taken..).cloned().collect()),
                taken: 0,
            };
        }
        self.unshared().expect("there is no other holder")
    }

    /// Takes the first piece, or a copy of it if another holder still needs it.
    #[inline]
    pub fn pop(&mut self) -> Option<Piece> {
        if let Some(pieces) = self.unshared() {
            return pieces.pop_front();
        }
        let piece = self.pieces.get(self.taken)?.clone();
        self.taken += 1;
        Some(piece)
    }

    /// The pieces that wait, if there is no other holder. Those that were left for others go now.
    #[inline]
    fn unshared(&mut self) -> Option<&mut VecDeque<Piece>> {
        let pieces = Shared::get_mut(&mut self.pieces)?;
        if self.taken > 0 {
            pieces.drain(..core::mem::take(&mut self.taken));
        }
        Some(pieces)
    }
}

/// Without atomic pointers each holder has a copy, since an `Rc` would keep a lexer from being
/// `Send`.
#[cfg(not(target_has_atomic = "ptr"))]
#[derive(Clone, Default)]
struct Shared<T>(T);

#[cfg(not(target_has_atomic = "ptr"))]
impl<T> Shared<T> {
    fn new(value: T) -> Self {
        Shared(value)
    }

    fn strong_count(_: &Self) -> usize {
        1
    }

    fn get_mut(this: &mut Self) -> Option<&mut T> {
        Some(&mut this.0)
    }
}

#[cfg(not(target_has_atomic = "ptr"))]
impl<T> core::ops::Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}
