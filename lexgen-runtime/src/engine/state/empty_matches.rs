//! Notices when empty matches go round in a circle. They may change the lexical state, but the scan
//! has to move on.

/// The empty matches at one offset.
#[derive(Clone, Copy, Debug, Default)]
pub struct EmptyMatches {
    offset: usize,
    /// The depth of the stack of lexical states at the first of them.
    depth: usize,
    /// The lexical state at the first of them.
    state: u16,
    count: u16,
}

impl EmptyMatches {
    /// Whether there has been an empty match at `offset`.
    pub fn is_at(&self, offset: usize) -> bool {
        self.count > 0 && self.offset == offset
    }

    /// Prepares for the input to lose its first `dropped` bytes.
    pub fn rebase(&mut self, dropped: usize) {
        self.offset = self.offset.wrapping_sub(dropped);
    }

    /// Counts an empty match. Returns whether the scan has been in this state here before, or must
    /// have.
    pub fn goes_in_circles(
        &mut self,
        offset: usize,
        state: u16,
        depth: usize,
        lexical_states: usize,
    ) -> bool {
        // A stack that shrinks is progress too.
        if self.count == 0 || self.offset != offset || depth < self.depth {
            *self = EmptyMatches {
                offset,
                depth,
                state,
                count: 1,
            };
            return false;
        }
        self.count = self.count.saturating_add(1);
        // Only the first state is remembered. A circle that avoids it shows by its length.
        self.state == state || usize::from(self.count) > 2 * lexical_states
    }
}
