//! Divides a match among the named groups of its pattern, in one more pass over its text.
//!
//! A backtracking matcher would try several ways through the pattern, in order. The automaton here
//! follows all of them at once: its state stands for that list of *threads*. Each thread has a row
//! of registers, with the start and the end of each group. A move says which rows to copy and which
//! registers to set.
//!
//! ```text
//! (?<a>x*)(?<b>xy)   threads            moves
//!                    start
//! on x               in a | in b        row 0: a starts; row 1: a starts, a ends, b starts
//! on x               in a | in b        row 1 is a copy of row 0, then: a ends, b starts
//! on y               after b            row 0 is a copy of row 1
//! at the end                            row 0: b ends
//! ```

use core::ops::Range;

use super::dfa::{Packed, Tables};

/// In a register: the group has not been passed.
const UNSET: usize = usize::MAX;

/// The automaton for the groups of a lexer. A *group set* is the groups of one rule. Its number is
/// a start index of `tables`.
#[derive(Clone, Copy, Debug)]
pub struct Groups<'t> {
    /// Here `next` and `accept` hold offsets into `moves`, and 0 means that nothing changes. In the
    /// states below `first_loop` nothing changes any more before the end.
    pub tables: Tables<'t>,
    /// Each move: the next state, the number of copies, the number of settings, for each copy its
    /// target and its source, and for each setting its register.
    pub moves: Packed<'t>,
    /// The registers in a row.
    pub width: usize,
}

impl Groups<'_> {
    /// The spans of the groups at `indices`, where the pattern of `group_set` matches `span` of
    /// `input`. A group that the match did not pass has none.
    #[inline(always)]
    pub fn spans<const N: usize>(
        &self,
        registers: &mut [usize],
        group_set: usize,
        input: &[u8],
        span: Range<usize>,
        indices: [usize; N],
    ) -> [Option<Range<usize>>; N] {
        self.divide(group_set, registers, input, span);
        indices.map(|index| {
            let (start, end) = (registers[2 * index], registers[2 * index + 1]);
            (end != UNSET).then_some(start..end)
        })
    }

    /// Runs the automaton over `span`, which leaves the groups in the first row of `registers`.
    #[inline(always)]
    fn divide(&self, group_set: usize, registers: &mut [usize], input: &[u8], span: Range<usize>) {
        let tables = &self.tables;
        registers[..self.width].fill(UNSET);
        let (mut state, mut at) = (tables.start_state(group_set, input, span.start), span.start);
        while let Some((class, length)) = tables.symbol(&input[..span.end], at) {
            let offset = tables.step(state, class);
            if offset != 0 {
                state = self.make_move(offset, registers, at);
                if state < tables.first_loop {
                    break;
                }
            }
            at += length;
        }
        if let Some(before_offset) = tables.outcome(state, input, span.end) {
            self.make_move(before_offset + 1, registers, span.end);
        }
    }

    /// Makes the move at `offset` of `moves`, at `at` in the input. Returns the next state.
    #[inline(always)]
    fn make_move(&self, offset: usize, registers: &mut [usize], at: usize) -> usize {
        let first_copy = offset + 3;
        let first_setting = first_copy + 2 * self.moves.get(offset + 1);
        for copy in (first_copy..first_setting).step_by(2) {
            let (target, source) = (self.moves.get(copy), self.moves.get(copy + 1));
            registers.copy_within(source..source + self.width, target);
        }
        for setting in first_setting..first_setting + self.moves.get(offset + 2) {
            registers[self.moves.get(setting)] = at;
        }
        self.moves.get(offset)
    }
}
