//! From a cursor's log of reads to the text that its items depend on.

use super::reads::{ASKED, IS_NEW, ReadLog};
use crate::engine::scan::failures::LONG_FAILURE;

/// How far after the end of a match the fast tiers may read a symbol, without a note in the log.
const NEAR: usize = LONG_FAILURE;

/// In `ReadLog::ahead`: the action has declared how far it read, and `furthest` holds that.
const DECLARED: u8 = 2;

/// The text that some items depend on, besides their own and the symbol before it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dependencies {
    /// No symbol that starts after this offset was read. The end of input counts as a symbol.
    pub furthest: usize,
    /// Whether they depend on earlier text, or on how much of it there is.
    pub looks_back: bool,
    /// Whether the end of input was reached. An action for the end may go back, but it will not run
    /// a second time.
    pub has_met_end: bool,
}

impl ReadLog {
    /// Notes that the current action has read only `bytes` past its token, whatever it asked for.
    #[inline(always)]
    pub fn declare_lookahead(&mut self, bytes: usize) {
        self.ahead.set(DECLARED);
        self.note_read(bytes);
    }

    /// Ends the reads of one callback. The next one cannot take them back by `declare_lookahead`.
    #[inline(always)]
    pub fn close(&mut self) {
        if *self.ahead.get_mut() == ASKED {
            self.note_read(usize::MAX);
        }
    }

    /// Notes that this cursor has not taken the place of another.
    #[inline(always)]
    pub fn mark_original(&mut self) {
        self.furthest &= !IS_NEW;
    }

    /// Whether an action has asked for earlier text, or may have.
    #[inline(always)]
    pub fn looks_back(&mut self) -> bool {
        (*self.behind.get_mut() == ASKED) | (self.furthest & IS_NEW != 0)
    }

    /// Adds all that is noted to `into`, and empties the log. The cursor ends at `end`. It
    /// `has_stepped` if the last action has moved it to another match.
    #[inline(always)]
    pub fn drain_into(&mut self, end: usize, has_stepped: bool, into: &mut Dependencies) {
        let ahead = *self.ahead.get_mut();
        // An action that calls `next` runs further actions, and the declaration may be one of
        // theirs.
        let is_unbounded = ahead == ASKED || ahead == DECLARED && has_stepped;
        let distance = if is_unbounded || self.furthest & IS_NEW != 0 {
            usize::MAX
        } else {
            self.distance().saturating_add(NEAR)
        };
        into.furthest = into.furthest.max(end.saturating_add(distance));
        into.looks_back |= self.looks_back();
        *self = ReadLog::new();
        self.mark_original();
    }
}
