//! Divides a match among the named groups of its pattern, in one more pass over its text.
//!
//! A backtracking matcher would try several ways through the pattern, in order. The automaton here follows all of them
//! at once: its state stands for that list of *threads*. Each thread has a row of registers, with the start and the
//! end of each group. A move says which rows to copy and which registers to set.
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

use super::tables::{Packed, Tables};

// Only with: groups
/// In a register: the group has not been passed.
const UNSET: usize = usize::MAX;

// Only with: groups
/// The automaton for the groups of a lexer. A *group_set* is one pattern of it, and an entry of `tables`.
#[derive(Clone, Copy, Debug)]
pub struct Groups<'t> {
    /// Here `next` and `accept` hold offsets into `moves`, and 0 means that nothing changes. In the states below
    /// `first_loop` nothing changes any more before the end.
    pub tables: Tables<'t>,
    /// Each move: the next state, the number of copies, the number of settings, for each copy its target and its
    /// source, and for each setting its register.
    pub moves: Packed<'t>,
    /// The registers in a row.
    pub width: usize,
}

// Only with: groups
impl Groups<'_> {
    /// Divides `span` of `input`, which the pattern of `group_set` matches. Leaves the result for `group`.
    #[inline(always)]
    pub fn divide(
        &self,
        group_set: usize,
        registers: &mut [usize],
        input: &[u8],
        span: Range<usize>,
    ) {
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

    /// Returns the next state.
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

// Only with: groups
/// The span of the group at `index` after `Groups::divide`, if the match passed it.
#[inline(always)]
pub fn group(registers: &[usize], index: usize) -> Option<Range<usize>> {
    let (start, end) = (registers[2 * index], registers[2 * index + 1]);
    (end != UNSET).then_some(start..end)
}

// Only with: groups
/// The fault of a name that is misspelt.
pub const UNKNOWN: &str = "no rule has a group of this name";

/// The last match of a rule with groups. It is divided only when a group is asked for.
#[derive(Clone, Debug, Default)]
pub struct GroupMatch {
    /// The group_set of its rule. Absent if there is no such match.
    group_set: Option<usize>,
    /// The start of its token.
    token: usize,
    /// The bytes that its pattern matched, counted from there. An action may have moved the token's end since.
    span: Range<usize>,
    /// The start of the last token that was made of several matches, and the length of all but its last.
    extended: (usize, usize),
}

impl GroupMatch {
    // Only with: groups
    /// Notes that the last match of `token` is of the pattern of `group_set`.
    #[inline(always)]
    pub fn note(&mut self, group_set: usize, token: Range<usize>) {
        let (extended_token, kept) = self.extended;
        let span = if extended_token == token.start {
            kept
        } else {
            0
        }..token.end - token.start;
        *self = GroupMatch {
            group_set: Some(group_set),
            token: token.start,
            span,
            extended: (0, 0),
        };
    }

    /// Notes that the next match is added to the token at `kept`.
    pub fn extend(&mut self, kept: Range<usize>) {
        self.forget();
        self.extended = (kept.start, kept.end - kept.start);
    }

    /// Forgets the match.
    #[inline(always)]
    pub fn forget(&mut self) {
        self.group_set = None;
    }

    // Only with: groups
    /// The group_set and the bytes of the match, if it belongs to the token at `start`.
    #[inline(always)]
    pub fn of_token(&self, start: usize) -> Option<(usize, Range<usize>)> {
        Some((
            self.group_set.filter(|_| self.token == start)?,
            start + self.span.start..start + self.span.end,
        ))
    }

    // Only with: streams
    /// Prepares for the input to lose its first `dropped` bytes.
    pub fn rebase(&mut self, dropped: usize) {
        self.token = self.token.wrapping_sub(dropped);
        self.extended.0 = self.extended.0.wrapping_sub(dropped);
    }
}
