//! The tokens that wait, in a form that a lexer can share with its clones and checkpoints.
//!
//! Each holder counts how many it has taken, and takes copies while the queue is shared. Only an `emit` into a shared
//! queue has to copy those that still wait.

use alloc::collections::VecDeque;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use core::ops::Range;

use super::loans::Receipt;
use super::packed::Packed;

/// A token that waits.
#[derive(Clone)]
pub enum Parcel {
    Packed(Packed<Range<usize>>),
    Lent(Receipt),
}

/// Tokens in the order of their `emit`.
#[derive(Clone, Default)]
pub struct Queue {
    parcels: Shared<VecDeque<Parcel>>,
    /// How many at the front this holder has taken, and has left there for the others.
    taken: usize,
}

impl Queue {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.parcels.len() == self.taken
    }

    pub(super) fn push(&mut self, parcel: Parcel) {
        match self.unshared() {
            Some(parcels) => parcels.push_back(parcel),
            None => {
                let parcels = self.parcels.range(self.taken..).cloned().chain([parcel]).collect();
                *self = Queue { parcels: Shared::new(parcels), taken: 0 };
            }
        }
    }

    pub(super) fn pop(&mut self) -> Option<Parcel> {
        if let Some(parcels) = self.unshared() {
            return parcels.pop_front();
        }
        let parcel = self.parcels.get(self.taken)?.clone();
        self.taken += 1;
        Some(parcel)
    }

    /// The tokens that wait, if there is no other holder.
    fn unshared(&mut self) -> Option<&mut VecDeque<Parcel>> {
        let parcels = Shared::get_mut(&mut self.parcels)?;
        parcels.drain(..core::mem::take(&mut self.taken));
        Some(parcels)
    }
}

/// Without atomic pointers each holder has a copy, since an `Rc` would keep a lexer from being `Send`.
#[cfg(not(target_has_atomic = "ptr"))]
#[derive(Clone, Default)]
struct Shared<T>(T);

#[cfg(not(target_has_atomic = "ptr"))]
impl<T> Shared<T> {
    fn new(value: T) -> Self {
        Shared(value)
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
