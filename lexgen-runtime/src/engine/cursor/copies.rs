//! What `morph`, `clone`, checkpoints and `Tokens` take from a cursor, to go on with it elsewhere.

use super::fields::Cursor;
use crate::engine::automaton::Automaton;
use crate::engine::input::position::LineEnds;
use crate::engine::state::{lexical::States, mode::Mode, saved_count::SavedCount, slot::Slot};

impl<A: Automaton> Cursor<A> {
    /// A cursor at the same match for another automaton, in its initial lexical state.
    #[inline(always)]
    pub fn morph<B: Automaton>(self, automaton: B) -> Cursor<B> {
        let mode = self.mode.only(Mode::PARTIAL);
        Cursor::at(self.start, self.end, self.lines, mode, automaton)
    }

    /// Whether the next items depend on nothing of this cursor but its `end` and its `states`.
    #[inline]
    pub fn is_settled(&self) -> bool {
        let empty_matches = self.empty_matches.get();
        let follows_empty_match = empty_matches.is_some_and(|empty| empty.is_at(self.end));
        !self.mode.has(Mode::HELD) && !self.mode.has(Mode::PARTIAL) && !follows_empty_match
    }

    /// Whether the next match is added to the current one.
    #[inline(always)]
    pub fn extends(&self) -> bool {
        self.mode.has(Mode::EXTENDS)
    }

    /// Forgets what the last matches and actions have left for the next step, apart from emitted
    /// tokens. The next match then `extends` the current one, or not.
    #[inline(always)]
    pub fn start_afresh(&mut self, extends: bool) {
        self.forget_cut();
        self.mode.set(Mode::EXTENDS, extends);
        self.empty_matches = Slot::new();
    }

    /// Which rules for the end of input have run; see `States::ended`.
    #[inline]
    pub fn ended(&self) -> u32 {
        match self.states.get() {
            Some(states) => states.ended,
            None => self.mode.has(Mode::ENDED).into(),
        }
    }

    /// A copy of the current and the saved lexical states.
    #[inline]
    pub fn states(&self) -> States {
        self.states.get().cloned().unwrap_or(States {
            ended: self.ended(),
            ..States::default()
        })
    }

    /// Brings the count of lines toward the current match, before a clone is made.
    #[inline(always)]
    pub fn catch_up(&self, input: &[u8]) {
        #[cold]
        #[inline(never)]
        fn count_on(cursor: &Cursor<impl Automaton>, input: &[u8]) {
            let offset = cursor.lines.next_stage(cursor.start);
            cursor.count_to(offset, input, LineEnds::LineFeed);
        }
        if self.lines.is_far_from(self.start) {
            count_on(self, input);
        }
    }

    /// The count of lines up to somewhere before the current match.
    #[inline(always)]
    pub fn save_count(&self, input: &[u8]) -> SavedCount {
        self.catch_up(input);
        self.lines.save()
    }

    /// Counts lines on from `saved`, if that is nearer to the current match.
    #[inline(always)]
    pub fn restore_count(&mut self, saved: SavedCount) {
        self.lines.restore(saved, self.start);
    }
}
