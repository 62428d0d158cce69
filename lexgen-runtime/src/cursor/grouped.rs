//! The named groups of the current match.

use core::ops::Range;

use super::super::automaton::{Automaton, Part};
use super::super::groups::{Grouped, group};
use super::state::Cursor;

impl<A: Automaton> Cursor<A> {
    /// Notes that the current match is of the pattern of `division`. The action of a rule with groups starts with this.
    #[inline(always)]
    pub fn note_groups(&mut self, division: usize) {
        let (token, length): (usize, usize) = (self.span().start, self.end - self.start);
        if let Some(grouped) = self.grouped.get_mut() {
            let (extended_token, kept): (usize, usize) = core::mem::take(&mut grouped.extended);
            let start: usize = if extended_token == token { kept } else { 0 };
            *grouped = Grouped { division: Some(division), token, span: start..length, extended: (0, 0) };
        }
    }

    /// Forgets the groups of a match that was given back whole, since the next token starts where it did.
    #[inline(always)]
    pub fn forget_groups_if_empty(&mut self) {
        if let (Some(grouped), true) = (self.grouped.get_mut(), self.start == self.end) {
            grouped.division = None;
        }
    }

    /// The span in `input` of the group `name`, if the current token has one. Panics if no token can.
    #[inline]
    #[track_caller]
    pub fn group(&self, input: &[u8], name: &str) -> Option<Range<usize>> {
        let division = self.current_groups().and_then(|grouped| grouped.division);
        let Some(index) = division.and_then(|division| self.automaton.group_index(division, name)) else {
            let fault = self.automaton.group_fault(name)?;
            panic!("cannot give the group `{name}`: {fault}");
        };
        let [span] = self.groups(input, [index]);
        span
    }

    /// The spans in `input` of the groups at `indices`.
    #[inline(always)]
    pub fn groups<const N: usize>(&self, input: &[u8], indices: [usize; N]) -> [Option<Range<usize>>; N] {
        let (Some(groups), Some(Grouped { division: Some(division), span, .. })) =
            (self.automaton.groups(), self.current_groups())
        else {
            return [const { None }; N];
        };
        // A scanner that is parked between the tokens of a stream has no text.
        if self.start + span.end > input.len() {
            return [const { None }; N];
        }
        let mut registers = self.automaton.registers();
        groups.divide(*division, registers.as_mut(), input, self.start + span.start..self.start + span.end);
        indices.map(|index| group(registers.as_mut(), index))
    }

    #[inline(always)]
    fn current_groups(&self) -> Option<&Grouped> {
        self.grouped.get().filter(|grouped| grouped.token == self.span().start)
    }
}
