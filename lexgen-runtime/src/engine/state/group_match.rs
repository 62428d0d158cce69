//! The last match of a rule with named groups. It is divided into groups only when one is asked
//! for.

use core::ops::Range;

/// A match, and the token that it belongs to. The two differ after `yymore`, and after an action
/// has moved the end of its token.
#[derive(Clone, Debug, Default)]
pub struct GroupMatch {
    /// The group set of its rule. Absent if there is no such match.
    group_set: Option<usize>,
    /// The start of its token.
    token: usize,
    /// The bytes that its pattern matched, counted from the start of the token.
    span: Range<usize>,
    /// The bytes that `yymore` has kept for the next match.
    kept: Range<usize>,
}

impl GroupMatch {
    /// Notes that the last match of `token` is of the rule with `group_set`.
    #[inline(always)]
    pub fn note(&mut self, group_set: usize, token: Range<usize>) {
        let is_extended = self.kept.start == token.start;
        let start = if is_extended {
            self.kept.end.wrapping_sub(token.start)
        } else {
            0
        };
        self.group_set = Some(group_set);
        self.token = token.start;
        self.span = start..token.end - token.start;
        self.kept = 0..0;
    }

    /// Notes that the next match is added to the token at `kept`.
    pub fn extend(&mut self, kept: Range<usize>) {
        self.forget();
        self.kept = kept;
    }

    /// Notes that the token at `old` starts at `new` now. A match that it no longer holds is
    /// forgotten.
    pub fn move_token(&mut self, old: usize, new: usize) {
        match self.of_token(old) {
            Some((_, span)) if new <= span.start => {
                self.token = new;
                self.span = span.start - new..span.end - new;
            }
            _ => self.forget(),
        }
    }

    /// Forgets the match.
    #[inline(always)]
    pub fn forget(&mut self) {
        self.group_set = None;
    }

    /// The group set and the bytes of the match, if it belongs to the token at `start`.
    #[inline(always)]
    pub fn of_token(&self, start: usize) -> Option<(usize, Range<usize>)> {
        let group_set = self.group_set.filter(|_| self.token == start)?;
        Some((group_set, start + self.span.start..start + self.span.end))
    }

    /// Prepares for the input to lose its first `dropped` bytes. An offset among those wraps, and
    /// is then the start of no token.
    pub fn rebase(&mut self, dropped: usize) {
        self.token = self.token.wrapping_sub(dropped);
        self.kept = self.kept.start.wrapping_sub(dropped)..self.kept.end.wrapping_sub(dropped);
    }
}
