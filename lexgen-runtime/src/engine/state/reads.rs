//! What a scan has read besides its tokens. `Tokens` needs that to tell which tokens an edit
//! affects.
//!
//! The fast tiers note nothing, since they never look far past the end of a token. This file writes
//! the log, and `dependencies` reads it.

use crate::engine::platform::cells::SharedByte;

/// In `ReadLog::behind` and `ReadLog::ahead`: no action has asked for that text.
pub(super) const UNASKED: u8 = 0;
/// In the same two: an action has asked for it.
pub(super) const ASKED: u8 = 1;

/// In `ReadLog::furthest`: the cursor is new. An action may have put it in the place of another
/// cursor, and nothing is known of what that one had read.
pub(super) const IS_NEW: u8 = 0x80;

/// What has been read since `Tokens` last looked, as far as the cursor's span does not show it. It
/// errs only toward too much.
pub struct ReadLog {
    /// Whether an action has asked for an offset, a line or the text before its token.
    pub(super) behind: SharedByte,
    /// Whether an action has asked for the text after its token, or has declared how much it read.
    pub(super) ahead: SharedByte,
    /// The number of binary digits in the distance from the cursor's end to the last symbol that
    /// was read, and `IS_NEW`. A walk that gave back 1,000 bytes leaves 10, which is taken for
    /// 1,023.
    pub(super) furthest: u8,
}

impl ReadLog {
    /// The log of a new cursor.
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

    /// The most that `furthest` may stand for, in bytes.
    #[inline(always)]
    pub(super) fn distance(&self) -> usize {
        let digits = u32::from(self.furthest & !IS_NEW);
        usize::MAX.checked_shr(usize::BITS - digits).unwrap_or(0)
    }
}

/// A clone is a new cursor too.
impl Clone for ReadLog {
    #[inline(always)]
    fn clone(&self) -> Self {
        ReadLog::new()
    }
}
