//! Saved lexical states, to any depth. Copies share their entries, so a checkpoint costs the same at every depth.

use super::alloc::sync::Arc;

/// A stack of lexical states.
#[derive(Clone, Default)]
pub struct Stack {
    top: Option<Arc<Entry>>,
}

struct Entry {
    state: u16,
    depth: usize,
    below: Stack,
}

impl Stack {
    /// The number of saved states.
    #[inline]
    pub fn depth(&self) -> usize {
        self.top.as_ref().map_or(0, |top| top.depth)
    }

    /// Saves a state.
    pub fn push(&mut self, state: u16) {
        let below = core::mem::take(self);
        self.top = Some(Arc::new(Entry { state, depth: below.depth() + 1, below }));
    }

    /// Takes the state that was saved last.
    pub fn pop(&mut self) -> Option<u16> {
        let top = self.top.take()?;
        *self = top.below.clone();
        Some(top.state)
    }

    /// Whether a push was lost since the last call. None ever is.
    #[inline(always)]
    pub fn take_overflow(&mut self) -> bool {
        false
    }
}

impl PartialEq for Stack {
    fn eq(&self, other: &Stack) -> bool {
        let (mut own, mut other): (&Stack, &Stack) = (self, other);
        while let (Some(a), Some(b)) = (&own.top, &other.top) {
            if Arc::ptr_eq(a, b) || (a.state, a.depth) != (b.state, b.depth) {
                return Arc::ptr_eq(a, b);
            }
            (own, other) = (&a.below, &b.below);
        }
        own.depth() == other.depth()
    }
}

impl Drop for Entry {
    // The default would recurse once for each entry.
    fn drop(&mut self) {
        while let Some(mut entry) = self.below.top.take().and_then(Arc::into_inner) {
            self.below.top = entry.below.top.take();
        }
    }
}
