//! What a scan has read besides its tokens, for those who keep tokens while the text is edited.
//!
//! The fast tiers note nothing, since they never look further than `NEAR` past the end of a token.

use super::super::cells::SharedByte;

// Only with: linking
/// How far after the end of a match a symbol may start that was read without a note.
const NEAR: usize = super::super::scan::failures::LONG_FAILURE;

/// The values of `ReadLog::behind` and `ReadLog::ahead`.
const UNASKED: u8 = 0;
const ASKED: u8 = 1;
// Only with: linking
const DECLARED: u8 = 2;

/// In `ReadLog::furthest`: the cursor is new. If an action has put it in the place of another, nothing is known of what
/// that has read.
const IS_NEW: u8 = 0x80;

/// What has been read since `Tokens` last looked, as far as the cursor's place does not show it. It errs only toward
/// too much.
pub struct ReadLog {
    /// An action has asked for an offset, a line or the text before its token.
    behind: SharedByte,
    /// An action has asked for the text after its token, or else has vouched for how much of that it has read.
    ahead: SharedByte,
    /// The binary digits of the distance from the cursor's end to the last symbol that was read, and `IS_NEW`. A walk
    /// that gave back 1,000 bytes leaves 10, which is taken for 1,023.
    furthest: u8,
}

impl ReadLog {
    /// That of a new cursor.
    #[inline(always)]
    pub fn new() -> ReadLog {
        ReadLog {
            behind: SharedByte::new(UNASKED),
            ahead: SharedByte::new(UNASKED),
            furthest: IS_NEW,
        }
    }

    /// Notes that the action depends on the text before its token.
    #[inline(always)]
    pub fn note_behind(&self) {
        self.behind.set(ASKED);
    }

    /// Notes that the action may have read any text after its token.
    #[inline(always)]
    pub fn note_ahead(&self) {
        self.ahead.set(ASKED);
    }

    /// Notes that the action may have read any of the input.
    #[inline(always)]
    pub fn note_everything(&self) {
        self.note_behind();
        self.note_ahead();
    }

    /// Notes that the symbol `distance` bytes after the cursor's end has been read.
    #[inline(always)]
    pub fn note_read(&mut self, distance: usize) {
        let digits = (usize::BITS - distance.leading_zeros()) as u8;
        self.furthest = self.furthest.max(self.furthest & IS_NEW | digits);
    }

    /// Notes that the cursor's end goes back by `bytes`.
    #[inline]
    pub fn note_retreat(&mut self, bytes: usize) {
        self.note_read(self.distance().saturating_add(bytes));
    }

    /// Forgets how far the scan has read.
    #[inline]
    pub fn forget_distance(&mut self) {
        self.furthest &= IS_NEW;
    }

    #[inline(always)]
    fn distance(&self) -> usize {
        usize::MAX
            .checked_shr(usize::BITS - u32::from(self.furthest & !IS_NEW))
            .unwrap_or(0)
    }
}

// Only with: linking
/// The text that some items depend on, besides their own and the symbol before it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reads {
    /// No symbol that starts after this offset was read. The end of input counts as a symbol.
    pub furthest: usize,
    /// Whether any earlier text counts, or how much of it there is.
    pub looks_back: bool,
    /// Whether the end of input was reached. An action for it may go back, but what has run there will not run again.
    pub has_met_end: bool,
}

// Only with: linking
impl ReadLog {
    /// Notes that the current action has read `bytes` past its token, whatever it has asked for there.
    #[inline(always)]
    pub fn declare_lookahead(&mut self, bytes: usize) {
        self.ahead.set(DECLARED);
        self.note_read(bytes);
    }

    /// Keeps what has been asked for so far out of the reach of `vouch`, since the code that runs next is another's.
    #[inline(always)]
    pub fn close(&mut self) {
        if *self.ahead.get_mut() == ASKED {
            self.note_read(usize::MAX);
        }
    }

    /// Says that this cursor has not taken the place of another.
    #[inline(always)]
    pub fn mark_original(&mut self) {
        self.furthest &= !IS_NEW;
    }

    /// Whether an action has asked for earlier text, or may have.
    #[inline(always)]
    pub fn looks_back(&mut self) -> bool {
        (*self.behind.get_mut() == ASKED) | (self.furthest & IS_NEW != 0)
    }

    /// Moves all that is noted to `reads`. The cursor ends at `end`, and `has_stepped` if the last action has moved it
    /// to another match.
    #[inline(always)]
    pub fn drain_into(&mut self, end: usize, has_stepped: bool, reads: &mut Reads) {
        let ahead = *self.ahead.get_mut();
        // An action that calls `next` runs further actions, and one of those may have vouched for its reads.
        let is_unknown =
            ahead == ASKED || ahead == DECLARED && has_stepped || self.furthest & IS_NEW != 0;
        let distance = if is_unknown {
            usize::MAX
        } else {
            self.distance().saturating_add(NEAR)
        };
        reads.furthest = reads.furthest.max(end.saturating_add(distance));
        reads.looks_back |= self.looks_back();
        *self = ReadLog {
            furthest: 0,
            ..ReadLog::new()
        };
    }
}

impl Default for ReadLog {
    #[inline(always)]
    fn default() -> Self {
        ReadLog::new()
    }
}

impl Clone for ReadLog {
    #[inline(always)]
    fn clone(&self) -> Self {
        ReadLog::new()
    }
}
