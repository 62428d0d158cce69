//! The named groups of a cursor's match.

use core::ops::Range;

use super::fields::Cursor;
use crate::engine::automaton::Automaton;
use crate::engine::input::text::Text;
use crate::engine::state::slot::Slot;

impl<A: Automaton> Cursor<A> {
    /// Notes that the current match is of the rule with `group_set`. The action of a rule with
    /// groups starts with this.
    #[inline(always)]
    pub fn note_groups(&mut self, group_set: usize) {
        if let Some(group_match) = self.group_match.get_mut() {
            group_match.note(group_set, self.start..self.end);
        }
    }

    /// Forgets the groups of a match that was given back whole, since the next token starts where
    /// it did.
    #[inline(always)]
    pub fn forget_groups_if_empty(&mut self) {
        if let (Some(group_match), true) = (self.group_match.get_mut(), self.start == self.end) {
            group_match.forget();
        }
    }

    /// The text in `input` of the group `name`, if the current token has one. Panics if no token
    /// can.
    #[inline]
    #[track_caller]
    pub fn group<'t, T: Text + ?Sized>(&self, input: &'t T, name: &str) -> Option<&'t T> {
        input.part(self.group_span(input.bytes(), name)?)
    }

    /// Like `group`, as a span of `input`.
    #[inline]
    #[track_caller]
    pub fn group_span(&self, input: &[u8], name: &str) -> Option<Range<usize>> {
        let index_in = |(group_set, _)| self.automaton.group_index(group_set, name);
        let Some(index) = self.match_with_groups().and_then(index_in) else {
            let fault = self.automaton.group_fault(name)?;
            panic!("cannot give the group `{name}`: {fault}");
        };
        let [span] = self.groups(input, [index]);
        span
    }

    /// The spans in `input` of the groups at `indices`.
    #[inline(always)]
    pub fn groups<const N: usize>(
        &self,
        input: &[u8],
        indices: [usize; N],
    ) -> [Option<Range<usize>>; N] {
        match self.match_with_groups() {
            // A scanner that is parked between the tokens of a stream has no text.
            Some((group_set, span)) if span.end <= input.len() => {
                self.automaton.group_spans(group_set, input, span, indices)
            }
            _ => [const { None }; N],
        }
    }

    /// The group set and the bytes of the current token's last match, if its rule has groups.
    #[inline(always)]
    fn match_with_groups(&self) -> Option<(usize, Range<usize>)> {
        self.group_match.get()?.of_token(self.start)
    }
}
