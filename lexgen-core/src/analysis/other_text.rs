//! Follows a fallback through the search of `tokenization`.
//!
//! The text up to the mark is a match of the fallback just if no rule matches from any place before
//! the mark, and at the mark a rule matches or the input ends. So this starts a walk of the DFA at
//! each of those places, and watches which of them accept.

use lexgen_runtime::engine::tables::EDGE;

use crate::automata::StateId;
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::Dfa;

/// Where the mark is, seen from the end of the input so far.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    Ahead,
    Here,
    Behind,
}

/// The walks that are going on.
#[derive(Clone)]
pub(super) struct OtherText {
    effect: u32,
    lexical_state: usize,
    /// The context of the last symbol.
    before: usize,
    is_empty: bool,
    /// The states of the walks that started before the mark, ascending.
    inside: Vec<StateId>,
    /// The state of the walk that started at the mark, until it accepts.
    from_mark: StateId,
    /// Whether the run is known to go no further than the mark.
    ends_at_mark: bool,
}

impl OtherText {
    /// Before the first symbol, for a fallback with this `effect`.
    pub fn new(effect: u32, lexical_state: usize, before: usize) -> OtherText {
        OtherText {
            effect,
            lexical_state,
            before,
            is_empty: true,
            inside: Vec::new(),
            from_mark: StateId::DEAD,
            ends_at_mark: false,
        }
    }

    /// Reads a symbol of `class`, or the end of input. Gives `None` once the text up to the mark
    /// cannot be the fallback's.
    pub fn step(mut self, dfa: &Dfa, mark: Mark, class: Option<ClassId>) -> Option<OtherText> {
        let after = class.map_or(EDGE, |class| dfa.alphabet.context[class as usize]);
        let start = dfa.start(self.lexical_state, self.before);
        match (mark, class) {
            (Mark::Here, _) if self.is_empty => return None,
            (Mark::Here, None) => self.ends_at_mark = true,
            (Mark::Here, Some(_)) => self.from_mark = start,
            (Mark::Ahead, Some(_)) => self.inside.push(start),
            (Mark::Ahead, None) | (Mark::Behind, _) => {}
        }
        let accepts = |state: &StateId| dfa.accepts_of(*state)[after].is_some();
        if self.inside.iter().any(accepts) {
            return None;
        }
        if accepts(&self.from_mark) {
            (self.from_mark, self.ends_at_mark) = (StateId::DEAD, true);
        }
        let step = |state: StateId| class.map_or(StateId::DEAD, |class| dfa.step(state, class));
        self.inside = self.inside.into_iter().map(step).collect();
        self.inside.retain(|&state| state != StateId::DEAD);
        self.inside.sort_unstable();
        self.inside.dedup();
        self.from_mark = step(self.from_mark);
        (self.before, self.is_empty) = (after, false);
        Some(self)
    }

    /// After the end of input: the fallback's effect if its match ends at the mark, and else 0.
    pub fn verdict(&self) -> u32 {
        if self.ends_at_mark { self.effect } else { 0 }
    }

    /// Appends all that the future depends on.
    pub fn encode(&self, key: &mut Vec<u32>) {
        key.extend([
            self.before as u32,
            self.from_mark.0,
            self.ends_at_mark.into(),
            self.inside.len() as u32,
        ]);
        key.extend(self.inside.iter().map(|state| state.0));
    }
}
