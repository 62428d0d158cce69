//! `bump_exact` and `bump_until`, by which an action decides where its token ends.
//!
//! Either may find that the input is not long enough yet, or that the token passes its limit. It
//! then gives `None`, and sets a flag by which the action's item is dropped; see `engine::attempt`.

use core::ops::Range;

use super::fields::Cursor;
use crate::engine::automaton::Automaton;
use crate::engine::scan::needle::Needle;
use crate::engine::state::mode::Mode;

/// The input that an action lacks. Offsets count from the start of the input that it was given.
pub struct Shortage<'t> {
    /// With input up to here it lacks nothing, whatever that is.
    pub enough: usize,
    /// A text that it looks for.
    pub text: &'t [u8],
    /// Where that text may start. It is `usize::MAX` if the action looks for none.
    pub from: usize,
}

/// All that an action can change in a cursor, as it was before.
pub struct Undo<A: Automaton> {
    span: Range<usize>,
    states: A::States,
    group_match: A::GroupMatch,
    /// Whether the action runs inside another, which has called `next`.
    is_nested: bool,
}

impl<A: Automaton> Cursor<A> {
    /// Adds the next `length` bytes to the token, and returns their span. `wait` is told if they
    /// have yet to arrive.
    #[inline]
    pub fn bump_exact(
        &mut self,
        input: &[u8],
        length: usize,
        wait: impl FnOnce(Shortage<'_>),
    ) -> Option<Range<usize>> {
        let added = self.end..self.end.saturating_add(length);
        if added.end > self.allowed(input)?.len() {
            let shortage = Shortage {
                enough: added.end,
                text: &[],
                from: usize::MAX,
            };
            self.fall_short(input, shortage, wait);
            return None;
        }
        if self.automaton.tables().boundary(input, added.end) != added.end {
            self.read_log.note_read(length);
            return None;
        }
        self.end = added.end;
        Some(added)
    }

    /// Adds all up to the end of the next `text` to the token, and returns the span before `text`.
    /// `wait` is told if that has yet to arrive.
    #[inline]
    pub fn bump_until(
        &mut self,
        input: &[u8],
        text: &[u8],
        wait: impl FnOnce(Shortage<'_>),
    ) -> Option<Range<usize>> {
        let (start, mut at) = (self.end, self.end);
        if !Needle::new(text).find(text, self.allowed(input)?, &mut at) {
            let shortage = Shortage {
                enough: usize::MAX,
                text,
                from: at,
            };
            self.fall_short(input, shortage, wait);
            return None;
        }
        self.end = at + text.len();
        Some(start..at)
    }

    /// The input up to the token's limit, unless the token cannot grow any more.
    #[inline]
    fn allowed<'i>(&self, input: &'i [u8]) -> Option<&'i [u8]> {
        let limit = self.automaton.tables().token_limit;
        let allowed = &input[..self.start.saturating_add(limit).min(input.len())];
        (self.end <= allowed.len() && !self.is_cut_short()).then_some(allowed)
    }

    /// Deals with a token whose end is not in the allowed input. Unless more may come, the token
    /// takes all of that, so that no later one searches it again.
    #[cold]
    fn fall_short(
        &mut self,
        input: &[u8],
        shortage: Shortage<'_>,
        wait: impl FnOnce(Shortage<'_>),
    ) {
        let tables = self.automaton.tables();
        let limit = self.start.saturating_add(tables.token_limit);
        if input.len() > limit {
            self.end = tables.boundary(input, limit + 1);
            self.mode.set(Mode::OVERLONG, true);
        } else if self.mode.has(Mode::PARTIAL) {
            let enough = shortage.enough.min(limit.saturating_add(1));
            wait(Shortage { enough, ..shortage });
            // Between tokens there is no action to run again, so only the caller is told.
            self.mode.set(Mode::STARVED, self.mode.has(Mode::TENTATIVE));
        } else {
            self.end = input.len();
        }
    }

    /// Whether the current token lacks input or has passed its limit.
    #[inline(always)]
    pub fn is_cut_short(&self) -> bool {
        self.mode.has(Mode::CUT_SHORT)
    }

    /// Starts an action. Returns what `end_attempt` needs, if it may have to wait for input.
    #[inline(always)]
    pub fn start_attempt(&mut self) -> Option<Undo<A>> {
        if !self.mode.has(Mode::PARTIAL) {
            return None;
        }
        let is_nested = self.mode.has(Mode::TENTATIVE);
        self.mode.set(Mode::TENTATIVE, true);
        Some(Undo {
            span: self.span(),
            states: self.states.clone(),
            group_match: self.group_match.clone(),
            is_nested,
        })
    }

    /// Ends an action, and takes back what it has done if it lacked input.
    #[inline(always)]
    pub fn end_attempt(&mut self, before: Undo<A>) {
        self.mode.set(Mode::TENTATIVE, before.is_nested);
        if !self.is_starved() {
            return;
        }
        if self.is_terminated() {
            self.mode.set(Mode::HALTED, false);
        }
        (self.start, self.end) = (before.span.start, before.span.end);
        self.states = before.states;
        self.group_match = before.group_match;
        self.mode.set(Mode::EXTENDS, false);
    }
}
