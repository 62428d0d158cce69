//! The constructions, in the order in which they run: `alphabet`, `thompson`, `determinize`,
//! `minimize`. `groups` is a second determinization, for the rules with named groups.
//!
//! A `Grammar` goes in, and its minimal `Dfa` comes out. Every automaton here reads the classes of
//! one `Alphabet`, never characters. An assertion is a condition on the *contexts* of the symbols
//! before and after a place, so the start of a DFA depends on the context before, and what it
//! accepts on the context after. Each construction checks its `Limits` as it goes, and gives the
//! same result on every run.

pub(crate) mod alphabet;
mod builder;
pub(crate) mod contest;
pub(crate) mod determinize;
pub(crate) mod dfa;
pub(crate) mod example;
pub(crate) mod groups;
pub(crate) mod interner;
mod lookahead;
pub(crate) mod minimize;
pub(crate) mod nfa;
mod operand;
pub(crate) mod product;
mod record;
pub(crate) mod rows;
mod subsets;
pub(crate) mod thompson;

/// A state of one automaton. See [`Dfa::initial`](crate::Dfa::initial).
///
/// ```
/// let lexer = lexgen_core::Subject::spec("demo.lex", "%%\n%%\na { }\nb+ { }")?.compile()?;
/// assert_eq!(lexer.dfa().next_state(lexer.dfa().initial(), 'c'), lexgen_core::StateId::DEAD);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(crate) u32);

impl StateId {
    /// The DFA state from which nothing matches.
    pub const DEAD: StateId = StateId(0);

    #[inline(always)]
    pub(crate) fn new(index: usize) -> StateId {
        StateId(index as u32)
    }

    /// The number of the state. Those of a DFA run from 0, the dead state, to its `state_count()`.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
