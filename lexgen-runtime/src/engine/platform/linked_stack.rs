//! Saved lexical states, to any depth. Copies share their nodes, so a checkpoint costs the same
//! at every depth.

use crate::alloc::sync::Arc;

/// A stack of lexical states.
#[derive(Clone, Default)]
pub struct Stack {
    top: Option<Arc<Node>>,
}

struct Node {
    state: u16,
    /// Of all states up to this one. Two deep stacks that differ far down are told apart at the
    /// top.
    hash: u32,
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
        // Each step is one to one, so a difference in one state never cancels out.
        let hash = below.top.as_ref().map_or(0, |top| top.hash).rotate_left(5) ^ u32::from(state);
        self.top = Some(Arc::new(Node {
            state,
            hash: hash.wrapping_mul(0x9E37_79B9),
            depth: below.depth() + 1,
            below,
        }));
    }

    /// Takes the state that was saved last.
    pub fn pop(&mut self) -> Option<u16> {
        let top = self.top.take()?;
        *self = top.below.clone();
        Some(top.state)
    }

    /// Whether the two are equal. `count` hears of each pair of nodes that is looked at, so that
    /// a test can count steps.
    pub fn compare(&self, other: &Stack, mut count: impl FnMut()) -> bool {
        let (mut own, mut other) = (self, other);
        while let (Some(a), Some(b)) = (&own.top, &other.top) {
            count();
            if Arc::ptr_eq(a, b) || (a.state, a.hash, a.depth) != (b.state, b.hash, b.depth) {
                return Arc::ptr_eq(a, b);
            }
            (own, other) = (&a.below, &b.below);
        }
        own.depth() == other.depth()
    }

    /// Whether a push was lost since the last call. None ever is.
    #[inline(always)]
    pub fn take_overflow(&mut self) -> bool {
        false
    }
}

impl PartialEq for Stack {
    fn eq(&self, other: &Stack) -> bool {
        self.compare(other, || ())
    }
}

impl Drop for Node {
    // The default would recurse once for each node.
    fn drop(&mut self) {
        while let Some(mut node) = self.below.top.take().and_then(Arc::into_inner) {
            self.below.top = node.below.top.take();
        }
    }
}
