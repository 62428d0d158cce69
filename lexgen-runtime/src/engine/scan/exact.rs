//! The last tier: the textbook algorithm for longest match, with back-up, errors and the token
//! limit, on input that may be incomplete.

use super::failures::LONG_FAILURE;
use super::run::skip_loop;
use crate::engine::tables::{DEAD, Tables};

/// How a walk ended. Lengths count from its start.
#[derive(Clone, Copy, Debug)]
pub enum Verdict {
    /// A rule matched.
    Match {
        /// What the DFA accepted.
        outcome: usize,
        /// The length of the match.
        length: usize,
    },
    /// No rule matched, and the error has this length.
    Unmatched(usize),
    /// The token limit was passed, and the error has this length.
    TooLong(usize),
    /// More input could change the answer. The walk can then go on.
    Pending,
}

/// What a walk is to find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The longest match, or else an error.
    Longest,
    /// The longest match. Without one, only the first symbol counts as unmatched.
    LongestOrNothing,
    /// Like `LongestOrNothing`, but any match will do.
    Any,
}

/// The part of a walk that came after its last match, and found no other.
#[derive(Clone, Copy, Debug)]
pub struct Failure {
    /// The state in which it began.
    pub state: usize,
    /// The length at which it began.
    pub from: usize,
}

/// A walk in progress. Lengths count from its start, so it survives when a stream drops earlier
/// text.
#[derive(Clone, Copy, Debug)]
pub struct Walk {
    goal: Goal,
    state: usize,
    /// The bytes that it has taken.
    pub length: usize,
    /// Whether it has stopped since it was known to fail.
    pub is_doomed: bool,
    /// What its last match accepted.
    outcome: Option<usize>,
    /// Where that match ended, or else the start.
    failure: Failure,
    /// The length at which to ask whether it is bound to fail. Doubling it keeps the cost of asking
    /// linear.
    next_check: usize,
}

impl Walk {
    /// A walk from `start` in a lexical state.
    pub fn new(
        tables: &Tables<'_>,
        goal: Goal,
        lexical_state: usize,
        input: &[u8],
        start: usize,
    ) -> Walk {
        let looks_back = tables.contexts > 1 && start > 0;
        let before = if looks_back {
            symbol(tables, input, tables.previous(input, start))
        } else {
            None
        };
        let state = tables.start_after(lexical_state, before.map(|(class, _)| class));
        Walk {
            goal,
            state,
            length: 0,
            is_doomed: false,
            outcome: None,
            failure: Failure { state, from: 0 },
            next_check: LONG_FAILURE,
        }
    }

    /// Goes on to its goal at `start`, which lies before the end of all input. `is_doomed`
    /// tells whether a walk in some state at some offset is known to match nothing more.
    pub fn run(
        &mut self,
        tables: &Tables<'_>,
        input: &[u8],
        start: usize,
        partial: bool,
        is_doomed: &dyn Fn(usize, usize) -> bool,
    ) -> Verdict {
        debug_assert!(start + self.length <= input.len());
        loop {
            if self.length > tables.token_limit {
                return Verdict::TooLong(self.length);
            }
            let at = start + self.length;
            let symbol = symbol(tables, input, at);
            // A walk that has read nothing would take no symbol for its error.
            let can_go_on = self.state >= tables.first_loop || self.length == 0;
            if symbol.is_none() && partial && can_go_on {
                return Verdict::Pending;
            }
            // An assertion may look at the next symbol, so only now is it known what the state
            // accepts.
            let next_class = symbol.map(|(class, _)| class);
            if let Some(outcome) = tables.outcome_before(self.state, next_class) {
                self.outcome = Some(outcome);
                self.failure = Failure {
                    state: self.state,
                    from: self.length,
                };
                if self.goal == Goal::Any {
                    break;
                }
            }
            if self.length >= self.next_check {
                self.next_check = self.length.saturating_mul(2);
                self.is_doomed = !self.is_one_error(tables) && is_doomed(self.state, at);
                if self.is_doomed {
                    break;
                }
            }
            let Some((class, length)) = symbol else { break };
            let next = tables.step(self.state, class);
            if next == DEAD {
                break;
            }
            self.state = next;
            self.length += length;
            self.skip_run(tables, input, start);
        }
        match self.outcome {
            Some(outcome) => Verdict::Match {
                outcome,
                length: self.failure.from,
            },
            None if self.is_one_error(tables) && self.length > 0 => Verdict::Unmatched(self.length),
            None => Verdict::Unmatched(tables.boundary(input, start + 1) - start),
        }
    }

    /// After a match or an error: what was read in vain, if that is worth remembering.
    pub fn long_failure(&self, tables: &Tables<'_>) -> Option<Failure> {
        let is_long = self.length - self.failure.from > LONG_FAILURE;
        (is_long && !self.is_one_error(tables)).then_some(self.failure)
    }

    /// Whether all that was read would be one error. That is never read again, and has to find its
    /// true end.
    fn is_one_error(&self, tables: &Tables<'_>) -> bool {
        self.outcome.is_none() && tables.long_errors && self.goal == Goal::Longest
    }

    /// In a state that loops, skips its run up to the next check or the token limit.
    fn skip_run(&mut self, tables: &Tables<'_>, input: &[u8], start: usize) {
        let loops = (tables.first_loop..tables.first_plain).contains(&self.state);
        // With assertions, a match could end inside the run and not at its end.
        // And where any match will do, one may end at the start of the run.
        let may_be_done =
            self.goal == Goal::Any && tables.outcome_before(self.state, None).is_some();
        if loops && tables.contexts == 1 && !may_be_done {
            let most = self.next_check.min(tables.token_limit);
            let near = tables.whole_symbols(input, start.saturating_add(most));
            self.length = skip_loop(tables, self.state, near, start + self.length) - start;
        }
    }
}

/// `Tables::symbol`. The tables are no constants here, so the decoding is long, and one copy of it
/// is enough.
#[inline(always)]
fn symbol(tables: &Tables<'_>, input: &[u8], at: usize) -> Option<(usize, usize)> {
    #[inline(never)]
    fn decode(tables: &Tables<'_>, input: &[u8], at: usize) -> Option<(usize, usize)> {
        tables.symbol(input, at)
    }
    match input.get(at) {
        Some(&byte) if byte < 0x80 => Some((tables.byte_class.get(byte.into()), 1)),
        _ => decode(tables, input, at),
    }
}
