//! The last tier of the scan: longest match with back-up, in linear time, on input that may be incomplete.
//!
//! Back-up alone is quadratic: each of many unclosed comments is read to the end of input (Reps, "Maximal-munch
//! tokenization in linear time", 1998). So after a long failure this tier keeps the failed state, and moves it in
//! step with later walks. A walk that meets a failed state at the same offset would fail too, and stops there.
//! That takes a set of states and no allocation.

use super::run::skip_loop;
use super::tables::{DEAD, Tables};

/// A failure shorter than this costs less to repeat than to remember.
const LONG_FAILURE: usize = 32;

/// In less input than this, too few failures can follow to make up for remembering one.
const LONG_REST: usize = 128;

/// Failures this far ahead are left from before a jump back, and are of no use until then.
const FAR_AHEAD: usize = 4096;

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
    /// More input could change the answer.
    Pending,
}

/// A walk in progress. Offsets count from its start, so it survives when a stream drops earlier text.
#[derive(Clone, Copy, Debug, Default)]
struct Walk {
    entry: usize,
    state: usize,
    read: usize,
    outcome: Option<usize>,
    /// The state and the length of the last match, or of the start.
    fallback: (usize, usize),
    /// Whether the table loop made it, and so recorded no matches.
    is_sprint: bool,
}

/// What this tier keeps from one call to the next, apart from the three sets: the failed states, the same moved in
/// step with the current walk, and scratch.
#[derive(Clone, Debug, Default)]
pub struct Memory {
    /// If there are failed states, the offset after which they accept nothing.
    failed_at: Option<usize>,
    /// The walk that waits for more input, unless its state is dead.
    paused: Walk,
}

impl Memory {
    /// Whether the faster tiers would repeat work that this one has done.
    #[inline]
    pub fn is_needed(&self) -> bool {
        self.failed_at.is_some() || self.paused.state != DEAD
    }

    /// Drops an unfinished walk, because the next one starts elsewhere.
    #[inline]
    pub fn abandon_walk(&mut self) {
        self.paused.state = DEAD;
    }

    /// Keeps the place of the table loop, which has run out of input.
    #[inline]
    pub fn pause_sprint(&mut self, entry: usize, state: usize, read: usize) {
        self.paused = Walk { entry, state, read, is_sprint: true, ..Walk::default() };
    }

    /// The state and the length at which the table loop paused, if it did so in this lexical state.
    pub fn take_sprint(&mut self, entry: usize) -> Option<(usize, usize)> {
        let walk = self.paused.is_sprint.then(|| core::mem::take(&mut self.paused))?;
        (walk.entry == entry && walk.state != DEAD).then_some((walk.state, walk.read))
    }

    /// Prepares for the input to lose its first `dropped` bytes.
    pub fn rebase(&mut self, tables: &Tables<'_>, sets: &mut [u64], input: &[u8], dropped: usize) {
        self.carry(tables, sets, input, dropped);
        self.failed_at = self.failed_at.map(|at| at - dropped);
    }

    /// Finds the longest match at `start`, which lies before the end of input. Also returns how many bytes it read.
    pub fn longest_match(
        &mut self,
        tables: &Tables<'_>,
        sets: &mut [u64],
        entry: usize,
        input: &[u8],
        start: usize,
        partial: bool,
    ) -> (Verdict, usize) {
        let mut walk = match core::mem::take(&mut self.paused) {
            walk if walk.state != DEAD && walk.entry == entry => walk,
            _ => self.begin(tables, sets, entry, input, start),
        };
        let resumed_at = walk.read;
        let (_, in_step, scratch) = split(sets);
        let verdict = loop {
            let at = start + walk.read;
            let symbol = symbol(tables, input, at);
            if walk.read > tables.token_limit {
                break Verdict::TooLong(walk.read);
            }
            if symbol.is_none() && partial && walk.state >= tables.first_loop {
                self.paused = walk;
                break Verdict::Pending;
            }
            if let Some(outcome) = tables.outcome_before(walk.state, symbol.map(|(class, _)| class)) {
                walk.outcome = Some(outcome);
                walk.fallback = (walk.state, walk.read);
            }
            // An error that covers all it read is never read again, and has to find its true end.
            let consumes_all = walk.outcome.is_none() && tables.long_errors;
            let mut next = symbol.map_or(DEAD, |(class, _)| tables.step(walk.state, class));
            if let (Some((class, _)), true) = (symbol, self.failed_at.is_some_and(|failed| failed <= at)) {
                if !consumes_all && in_step[walk.state / 64] >> (walk.state % 64) & 1 == 1 {
                    next = DEAD;
                } else {
                    step_all(tables, in_step, scratch, class);
                }
            }
            let Some((_, length)) = symbol.filter(|_| next != DEAD) else {
                let (failure, rest) = (walk.read - walk.fallback.1, input.len() - start);
                if !consumes_all && failure > LONG_FAILURE && rest > LONG_REST && !sets.is_empty() {
                    self.remember(tables, sets, input, walk.fallback.0, start + walk.fallback.1);
                }
                break match walk.outcome {
                    Some(outcome) => Verdict::Match { outcome, length: walk.fallback.1 },
                    None if consumes_all && walk.read > 0 => Verdict::Unmatched(walk.read),
                    None => Verdict::Unmatched(tables.boundary(input, start + 1) - start),
                };
            };
            walk.state = next;
            walk.read += length;
            let loops = (tables.first_loop..tables.first_plain).contains(&next);
            if loops && tables.contexts == 1 && self.failed_at.is_none() && walk.read <= tables.token_limit {
                walk.read = skip_loop(tables, next, within_limit(tables, input, start), at + length) - start;
            }
        };
        (verdict, walk.read - resumed_at)
    }

    fn begin(&mut self, tables: &Tables<'_>, sets: &mut [u64], entry: usize, input: &[u8], start: usize) -> Walk {
        self.failed_at = self.failed_at.filter(|&at| at <= start + FAR_AHEAD);
        self.carry(tables, sets, input, start);
        if self.failed_at.is_some() {
            let (failed, in_step, _) = split(sets);
            in_step.copy_from_slice(failed);
        }
        let before = (tables.contexts > 1 && start > 0).then(|| symbol(tables, input, tables.previous(input, start)));
        let state = tables.start_after(entry, before.flatten().map(|(class, _)| class));
        Walk { entry, state, read: 0, outcome: None, fallback: (state, 0), is_sprint: false }
    }

    /// Moves the failed states forward to `to`, unless they are there already or all die on the way.
    fn carry(&mut self, tables: &Tables<'_>, sets: &mut [u64], input: &[u8], to: usize) {
        let (failed, _, scratch) = split(sets);
        while let Some(at) = self.failed_at.filter(|&at| at < to) {
            let alive = symbol(tables, input, at).filter(|&(class, _)| step_all(tables, failed, scratch, class));
            self.failed_at = alive.map(|(_, length)| at + length);
        }
    }

    /// Notes that `state` accepts nothing after `at`.
    fn remember(&mut self, tables: &Tables<'_>, sets: &mut [u64], input: &[u8], mut state: usize, mut at: usize) {
        self.carry(tables, sets, input, at);
        let (failed, _, _) = split(sets);
        if self.failed_at.is_none() {
            failed.fill(0);
        }
        let to = *self.failed_at.get_or_insert(at);
        while let Some((class, length)) = symbol(tables, input, at).filter(|_| at < to) {
            state = tables.step(state, class);
            at += length;
        }
        failed[state / 64] |= 1 << (state % 64);
    }
}

/// The input up to the end of the symbol that takes a match at `start` past the token limit.
#[inline(always)]
pub fn within_limit<'i>(tables: &Tables<'_>, input: &'i [u8], start: usize) -> &'i [u8] {
    if tables.token_limit == usize::MAX {
        return input;
    }
    &input[..tables.boundary(input, start.saturating_add(tables.token_limit + 1))]
}

/// `Tables::symbol`. The tables are no constants here, so the decoding is long, and one copy of it is enough.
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

fn split(sets: &mut [u64]) -> (&mut [u64], &mut [u64], &mut [u64]) {
    let (failed, rest) = sets.split_at_mut(sets.len() / 3);
    let (in_step, scratch) = rest.split_at_mut(failed.len());
    (failed, in_step, scratch)
}

/// Moves every state of `set` on by one symbol. Returns whether any lives.
fn step_all(tables: &Tables<'_>, set: &mut [u64], scratch: &mut [u64], class: usize) -> bool {
    scratch.fill(0);
    let mut alive = false;
    for (index, &word) in set.iter().enumerate() {
        let mut word = word;
        while word != 0 {
            let next = tables.step(index * 64 + word.trailing_zeros() as usize, class);
            if next != DEAD {
                scratch[next / 64] |= 1 << (next % 64);
                alive = true;
            }
            word &= word - 1;
        }
    }
    set.copy_from_slice(scratch);
    alive
}
