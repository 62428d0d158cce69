//! Saved lexical states where there is no allocator. A push on a full stack is reported, and
//! becomes an error item.

/// A stack of up to 32 lexical states.
#[derive(Clone, Default)]
pub struct Stack {
    states: [u16; 32],
    depth: u8,
    overflow: bool,
}

impl Stack {
    /// The number of saved states.
    #[inline]
    pub fn depth(&self) -> usize {
        self.depth.into()
    }

    /// Saves a state.
    pub fn push(&mut self, state: u16) {
        match self.states.get_mut(usize::from(self.depth)) {
            Some(slot) => {
                *slot = state;
                self.depth += 1;
            }
            None => self.overflow = true,
        }
    }

    /// Takes the state that was saved last.
    pub fn pop(&mut self) -> Option<u16> {
        self.depth = self.depth.checked_sub(1)?;
        Some(self.states[self.depth()])
    }

    /// Whether a push was lost since the last call.
    #[inline(always)]
    pub fn take_overflow(&mut self) -> bool {
        core::mem::take(&mut self.overflow)
    }
}

impl PartialEq for Stack {
    fn eq(&self, other: &Stack) -> bool {
        self.states[..self.depth()] == other.states[..other.depth()]
    }
}
