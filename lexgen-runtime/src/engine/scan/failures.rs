//! Remembers long failures, which keeps back-up linear.
//!
//! The textbook algorithm reads each of many unclosed `/*` to the end of input (Reps,
//! "Maximal-munch tokenization in linear time", 1998). But a walk that comes to the same state at
//! the same offset as one that failed will fail too, and can stop there. So it is enough to keep
//! the states of the failed walks at one offset, and to move them on from there. That takes a few
//! bits, and no allocation.
//!
//! ```text
//! /* a /* b /* c     the first walk fails at the end, in the state "inside a comment"
//!      ^             the second is soon in that state too, and stops at its next check
//! ```

pub use super::direct::LONG_FAILURE;
use super::table;
use crate::engine::tables::{DEAD, Tables};

/// Failures this far ahead are left from before a jump back, and are of no use until then.
const FAR_AHEAD: usize = 4096;

/// Failures are remembered up to this offset, which is 1 TiB.
const LAST_OFFSET: u64 = (1 << 40) - 1;

/// The states from which no rule matches any more, at one offset. `Bits` has a bit for each of
/// `Tables::failing`.
#[derive(Clone, Debug)]
pub struct Failures<Bits> {
    /// The offset, in as few bytes as it takes, so that a lexer stays small.
    at: [u8; 5],
    states: Bits,
}

impl<Bits: AsRef<[u8]> + AsMut<[u8]> + Clone> Failures<Bits> {
    /// No failures. All of `states` are 0.
    #[inline(always)]
    pub fn new(states: Bits) -> Self {
        Failures { at: [0; 5], states }
    }

    fn at(&self) -> usize {
        let [a, b, c, d, e] = self.at;
        u64::from_le_bytes([a, b, c, d, e, 0, 0, 0]) as usize
    }

    fn set_at(&mut self, at: usize) {
        let [a, b, c, d, e, ..] = (at as u64).to_le_bytes();
        self.at = [a, b, c, d, e];
    }

    /// Whether none is known.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.states.as_ref().iter().all(|&byte| byte == 0)
    }

    /// Forgets them all.
    #[inline]
    pub fn clear(&mut self) {
        self.states.as_mut().fill(0);
    }

    /// Prepares for a walk from `start`.
    pub fn prepare(&mut self, tables: &Tables<'_>, input: &[u8], start: usize) {
        // A failure is noted up to one character for each state of the DFA after the walk that made
        // it.
        let lead = tables.accept.count().saturating_mul(4);
        if self.at().saturating_sub(start) > lead.saturating_add(FAR_AHEAD) {
            self.clear();
        }
        self.move_to(tables, input, start);
    }

    /// Prepares for the input to lose its first `dropped` bytes.
    pub fn rebase(&mut self, tables: &Tables<'_>, input: &[u8], dropped: usize) {
        self.move_to(tables, input, dropped);
        self.set_at(self.at().saturating_sub(dropped));
    }

    /// Whether a walk that is in `state` at `at` is known to match nothing more.
    pub fn include(&self, tables: &Tables<'_>, input: &[u8], state: usize, at: usize) -> bool {
        // The states stay where they are, since the next walk may start before `at`.
        let leads_here = |failed| follow(tables, input, failed, self.at(), at) == state;
        self.at() <= at && members(tables, self.states.as_ref()).any(leads_here)
    }

    /// Notes that a walk matched nothing after it was in `state` at `at`, and went on until `end`.
    pub fn add(
        &mut self,
        tables: &Tables<'_>,
        input: &[u8],
        mut state: usize,
        mut at: usize,
        end: usize,
    ) {
        if end as u64 > LAST_OFFSET {
            return;
        }
        // Only the states in `failing` have a bit. A walk passes no other state twice while it
        // fails.
        loop {
            let Some((class, length)) = tables.symbol(&input[..end], at) else {
                return;
            };
            (state, at) = (tables.step(state, class), at + length);
            if index_of(tables, state).is_some() {
                break;
            }
        }
        // All failures are kept at one offset, so whichever side is behind moves up to the other.
        self.move_to(tables, input, at);
        if self.is_empty() {
            self.set_at(at);
        }
        self.insert(tables, follow(tables, input, state, at, self.at()));
    }

    /// Moves the states forward to `to`, unless they are there or beyond.
    fn move_to(&mut self, tables: &Tables<'_>, input: &[u8], to: usize) {
        if self.at() >= to {
            return;
        }
        let (from, before) = (self.at(), self.states.clone());
        self.clear();
        if to as u64 > LAST_OFFSET {
            return;
        }
        self.set_at(to);
        for state in members(tables, before.as_ref()) {
            self.insert(tables, follow(tables, input, state, from, to));
        }
    }

    fn insert(&mut self, tables: &Tables<'_>, state: usize) {
        if let Some(index) = index_of(tables, state) {
            self.states.as_mut()[index / 8] |= 1 << (index % 8);
        }
    }
}

/// The states whose bits are set.
fn members<'a>(tables: &'a Tables<'_>, bits: &'a [u8]) -> impl Iterator<Item = usize> + 'a {
    let (mut index, mut word) = (0, 0u8);
    core::iter::from_fn(move || {
        while word == 0 {
            word = *bits.get(index)?;
            index += 1;
        }
        let bit = word.trailing_zeros() as usize;
        // This clears the lowest bit that is set.
        word &= word - 1;
        Some(tables.failing.get((index - 1) * 8 + bit))
    })
}

/// The bit of `state`, if it has one. This is a binary search of `Tables::failing`.
fn index_of(tables: &Tables<'_>, state: usize) -> Option<usize> {
    let (mut low, mut high) = (0usize, tables.failing.count());
    while low < high {
        let middle = low.midpoint(high);
        match tables.failing.get(middle).cmp(&state) {
            core::cmp::Ordering::Less => low = middle + 1,
            core::cmp::Ordering::Equal => return Some(middle),
            core::cmp::Ordering::Greater => high = middle,
        }
    }
    None
}

/// The state that a walk in `state` at `from` has at `to`. It is `DEAD` if the walk ends sooner.
fn follow(tables: &Tables<'_>, input: &[u8], state: usize, from: usize, to: usize) -> usize {
    let (end, _) = table::walk(tables, &input[..to], table::Place { state, at: from });
    if end.at == to { end.state } else { DEAD }
}
