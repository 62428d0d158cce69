//! The construction for a negative lookahead of several symbols.
//!
//! The rule's automaton reads on after its pattern, along the DFA of the forbidden text. Where that
//! DFA accepts, the way ends. Where it dies, the rule has matched, and its accepting state says how
//! many symbols ago. For `"a" (?! "bc")`:
//!
//! ```text
//! a ─┬─ neither b nor c is next ─ accept          no symbol is read, so direct code can take this
//!    ├─ c ─ accept, 1 ahead
//!    └─ b ─┬─ neither b nor c is next ─ accept, 1 ahead
//!          └─ b ─ accept, 2 ahead
//! ```
//!
//! The alphabet makes the symbols of a lookahead a context, which is why "is next" can be asked.

use std::collections::{BTreeMap, HashMap};

use lexgen_runtime::engine::tables::EDGE;

use super::StateId;
use super::alphabet::ClassId;
use super::builder::Builder;
use super::determinize::Preference;
use super::dfa::Dfa;
use super::minimize::minimize;
use crate::diagnostic::Diagnostic;
use crate::model::pattern::Pattern;

/// What is known at some place after the end of a rule's pattern.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    /// The state of the DFA of the trailing context, until that has ended.
    tail: Option<StateId>,
    /// The state of the DFA of the forbidden text.
    forbidden: StateId,
    /// The symbols since the end of the trailing context.
    ahead: u32,
}

/// The automata that start at the end of a rule's pattern, and the NFA state of each place.
struct Lookahead {
    tail: Dfa,
    forbidden: Dfa,
    /// The symbols to read before a match is accepted, unless the input ends sooner.
    least_ahead: u32,
    states: HashMap<Place, StateId>,
    /// The places that have no edges yet.
    open: Vec<Place>,
}

impl Builder<'_, '_> {
    /// Builds `head`, where `tail` has to follow it and `forbidden` must not. Returns its start and
    /// its end.
    pub fn with_lookahead(
        &mut self,
        head: &Pattern,
        tail: Option<&Pattern>,
        forbidden: &Pattern,
    ) -> Result<(StateId, StateId), Diagnostic> {
        let start = self.state();
        let end = self.build(head, start)?;
        self.look_ahead(end, tail, forbidden, 0)?;
        Ok((start, end))
    }

    /// Builds the lazy `body`, which goes on until `forbidden` does not follow. Returns its start.
    pub fn lazy_with_lookahead(
        &mut self,
        body: &Pattern,
        forbidden: &Pattern,
    ) -> Result<StateId, Diagnostic> {
        // Each end of the body waits equally long for its verdict. So a later verdict is also a
        // longer match, as the scanner takes for granted of one rule.
        let longest = forbidden.max_length().unwrap_or(0) as u32;
        let dfa = self.operand(Preference::First, |inner| {
            let start = inner.state();
            let end = inner.build(body, start)?;
            inner.look_ahead(end, None, forbidden, longest)?;
            Ok(start)
        })?;
        let dfa = minimize(&dfa);
        let start = self.state();
        let states = self.copy_moves(&dfa, start)?;
        for state in dfa.states().skip(1) {
            let own = states[state.index()];
            self.set_ahead(own, longest);
            for (context, accepted) in dfa.accepts_of(state).iter().enumerate() {
                if let Some(accepted) = accepted {
                    let after = (0..dfa.alphabet.contexts).map(|other| other == context);
                    self.accept_before(own, after.collect(), accepted.ahead);
                }
            }
        }
        Ok(start)
    }

    /// Goes on from `from`, the end of a pattern, to the accepting states of its rule.
    fn look_ahead(
        &mut self,
        from: StateId,
        tail: Option<&Pattern>,
        forbidden: &Pattern,
        least_ahead: u32,
    ) -> Result<(), Diagnostic> {
        let mut lookahead = Lookahead {
            tail: self.minimal(tail.unwrap_or(&Pattern::literal([])))?,
            forbidden: self.minimal(forbidden)?,
            least_ahead,
            states: HashMap::new(),
            open: Vec::new(),
        };
        let contexts = lookahead.tail.alphabet.contexts;
        let mut starts: BTreeMap<StateId, Vec<bool>> = BTreeMap::new();
        for before in 0..contexts {
            let place = Place {
                tail: tail.map(|_| lookahead.tail.start(0, before)),
                forbidden: lookahead.forbidden.start(0, before),
                ahead: 0,
            };
            let start = self.state_of(place, &mut lookahead);
            starts.entry(start).or_insert(vec![false; contexts])[before] = true;
        }
        for (start, before) in starts {
            let label = self.condition(before, vec![true; contexts]);
            self.edges.push((from, label, start));
        }
        while let Some(place) = lookahead.open.pop() {
            self.leave(place, &mut lookahead)?;
        }
        Ok(())
    }

    fn minimal(&mut self, pattern: &Pattern) -> Result<Dfa, Diagnostic> {
        let dfa = self.operand(Preference::Longest, |inner| inner.accepting(pattern))?;
        Ok(minimize(&dfa))
    }

    /// Adds all edges that leave `place`.
    fn leave(&mut self, place: Place, lookahead: &mut Lookahead) -> Result<(), Diagnostic> {
        let from = lookahead.states[&place];
        let alphabet = lookahead.tail.alphabet.clone();
        let mut is_clear = vec![false; alphabet.contexts];
        if let Some(tail) = place.tail {
            let ends = lookahead.tail.accepts_of(tail).iter().map(Option::is_some);
            let label = self.condition(vec![true; alphabet.contexts], ends.collect());
            let after_tail = Place {
                tail: None,
                ..place
            };
            let next = self.state_of(after_tail, lookahead);
            self.edges.push((from, label, next));
        } else {
            is_clear = lookahead.clear_contexts(place);
            self.accept_before(from, is_clear.clone(), place.ahead);
        }
        let mut moves: BTreeMap<StateId, Vec<ClassId>> = BTreeMap::new();
        for (class, &context) in (0..).zip(&alphabet.context) {
            if let Some(next) = lookahead.step(place, class).filter(|_| !is_clear[context]) {
                let next = self.state_of(next, lookahead);
                moves.entry(next).or_default().push(class);
            }
        }
        for (next, classes) in moves {
            let label = self.set_label(classes);
            self.edges.push((from, label, next));
        }
        self.spend(alphabet.len() / 16)
    }

    /// The state of `place`, which is added if it is new.
    fn state_of(&mut self, place: Place, lookahead: &mut Lookahead) -> StateId {
        *lookahead.states.entry(place).or_insert_with(|| {
            lookahead.open.push(place);
            let state = self.state();
            self.set_ahead(state, place.ahead);
            state
        })
    }

    /// Makes `from` accept before the contexts `after`, a match that ended `ahead` symbols ago.
    fn accept_before(&mut self, from: StateId, after: Vec<bool>, ahead: u32) {
        if after.contains(&true) {
            let label = self.condition(vec![true; after.len()], after);
            let end = self.follow(from, label);
            self.set_ahead(end, ahead);
            self.ends.push(end);
        }
    }
}

impl Lookahead {
    /// For each context, whether it is certain at `place` that no forbidden text follows, if the
    /// next symbol is of that context.
    fn clear_contexts(&self, place: Place) -> Vec<bool> {
        let forbidden = &self.forbidden;
        let is_due = |context: usize| context == EDGE || place.ahead >= self.least_ahead;
        let accepts = forbidden.accepts_of(place.forbidden).iter().enumerate();
        let mut is_clear: Vec<bool> = accepts
            .map(|(context, accepted)| accepted.is_none() && is_due(context))
            .collect();
        for run in forbidden.runs(place.forbidden) {
            for class in run.classes() {
                is_clear[forbidden.alphabet.context[class as usize]] = false;
            }
        }
        is_clear
    }

    /// The place after a symbol of `class`, unless the rule cannot match there.
    fn step(&self, place: Place, class: ClassId) -> Option<Place> {
        let context = self.forbidden.alphabet.context[class as usize];
        let next = Place {
            tail: place.tail.map(|tail| self.tail.step(tail, class)),
            forbidden: self.forbidden.step(place.forbidden, class),
            ahead: place.ahead + u32::from(place.tail.is_none()),
        };
        let is_forbidden = self.forbidden.accepts_of(place.forbidden)[context].is_some()
            || self.forbidden.always_accepts(next.forbidden).is_some();
        (!is_forbidden && next.tail != Some(StateId::DEAD)).then_some(next)
    }
}
