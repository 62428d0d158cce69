//! Nondeterministic automata over classes, with ε-moves and assertions.

use std::sync::Arc;

use super::StateId;
use super::alphabet::{Alphabet, ClassId};
use crate::model::grammar::{Ambiguity, Rule, RuleId};
use crate::model::limits::Limits;
use crate::model::pattern::Pattern;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Label {
    Epsilon,
    /// Reads a symbol of one class.
    Class(ClassId),
    /// Reads a symbol of a list in `Nfa::sets`.
    Set(u32),
    /// Reads nothing, if one of `Nfa::guards` holds.
    Guard(u32),
}

/// A match that a state accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Accepted {
    pub rule: RuleId,
    /// The symbols that were read after its end, to see that a negative lookahead holds.
    pub ahead: u32,
}

impl Accepted {
    /// A match of `rule` that takes all that was read.
    pub fn whole(rule: RuleId) -> Accepted {
        Accepted { rule, ahead: 0 }
    }
}

/// An assertion in terms of contexts.
#[derive(Clone, Debug)]
pub(crate) struct Guard {
    pub name: String,
    /// The contexts allowed before and after, for each case.
    pub cases: Vec<(Vec<bool>, Vec<bool>)>,
}

/// A state at which a named group starts or ends.
#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub state: StateId,
    pub group: String,
    pub is_end: bool,
}

/// The piece of an NFA that one node of a pattern became.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub pattern: Pattern,
    pub start: StateId,
    pub end: StateId,
    /// The edges that belong to none of the parts inside it.
    pub edges: Vec<(StateId, Label, StateId)>,
}

/// An ε-NFA for all rules of a grammar, made by [`thompson`](crate::thompson).
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) alphabet: Arc<Alphabet>,
    /// All edges by source. Those of one state are in the order in which a backtracking matcher
    /// would try them.
    pub(crate) edges: Vec<(Label, StateId)>,
    /// Where the edges of each state begin, and where the last end.
    pub(crate) first_edge: Vec<u32>,
    /// The classes that each `Label::Set` reads, ascending.
    pub(crate) sets: Vec<Vec<ClassId>>,
    pub(crate) guards: Vec<Guard>,
    /// By state.
    pub(crate) accept: Vec<Option<RuleId>>,
    /// See `ahead_of`. It ends after the last state that lies beyond a match.
    pub(crate) ahead: Vec<u32>,
    /// The start of each lexical state. After those of the grammar come two more for each rule
    /// whose head and tail have to be matched alone.
    pub(crate) starts: Vec<StateId>,
    /// The rule that each state was made for.
    pub(crate) owner: Vec<RuleId>,
    /// The names that the user gave to states.
    pub(crate) names: Vec<(StateId, String)>,
    /// Empty unless the NFA was made for named groups.
    pub(crate) marks: Vec<Mark>,
    /// Each after those inside it. Empty unless the NFA was made to show its construction.
    pub(crate) parts: Vec<Part>,
    pub(crate) rules: Vec<RuleFacts>,
    pub(crate) ambiguity: Ambiguity,
    pub(crate) limits: Limits,
}

/// What later stages need to know of a rule: to pick a winner, and to blame it.
#[derive(Clone, Debug)]
pub(crate) struct RuleFacts {
    pub priority: usize,
    pub beats_longer: bool,
    pub overridden_by: Vec<RuleId>,
    pub name: String,
    pub span: Option<crate::diagnostic::Span>,
    /// The state between the pattern and its trailing context.
    pub head_end: Option<StateId>,
}

impl RuleFacts {
    pub fn new(rule: &Rule, head_end: Option<StateId>) -> RuleFacts {
        RuleFacts {
            priority: rule.priority,
            beats_longer: rule.beats_longer,
            overridden_by: rule.overridden_by.clone(),
            name: rule.name.clone(),
            span: rule.span,
            head_end,
        }
    }
}

/// Working memory for `Nfa::epsilon_closure`.
#[derive(Default)]
pub(crate) struct Closure {
    pub states: Vec<StateId>,
    /// The round in which each state was last reached. Counting rounds spares clearing this for
    /// each closure.
    seen: Vec<u32>,
    round: u32,
    stack: Vec<StateId>,
}

impl Nfa {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.accept.len()
    }

    #[inline]
    pub(crate) fn edges_of(&self, state: StateId) -> &[(Label, StateId)] {
        let start = self.first_edge[state.index()] as usize;
        let end = self.first_edge[state.index() + 1] as usize;
        &self.edges[start..end]
    }

    /// Whether some edge of `state` reads a symbol.
    pub(crate) fn reads_at(&self, state: StateId) -> bool {
        let reads = |(label, _): &(Label, StateId)| !self.classes(label).is_empty();
        self.edges_of(state).iter().any(reads)
    }

    /// The classes that a label reads.
    #[inline]
    pub(crate) fn classes<'a>(&'a self, label: &'a Label) -> &'a [ClassId] {
        match label {
            Label::Class(class) => std::slice::from_ref(class),
            Label::Set(set) => &self.sets[*set as usize],
            Label::Epsilon | Label::Guard(_) => &[],
        }
    }

    /// Whether an edge can be taken without reading, between two contexts.
    #[inline]
    pub(crate) fn is_open(&self, label: Label, before: usize, after: usize) -> bool {
        match label {
            Label::Epsilon => true,
            Label::Guard(guard) => self.guards[guard as usize]
                .cases
                .iter()
                .any(|(befores, afters)| befores[before] && afters[after]),
            Label::Class(_) | Label::Set(_) => false,
        }
    }

    /// Finds the states that `kernel` reaches without reading, between two contexts, in order of
    /// preference.
    pub(crate) fn epsilon_closure(
        &self,
        kernel: &[u32],
        before: usize,
        after: usize,
        closure: &mut Closure,
    ) {
        closure.seen.resize(self.state_count(), 0);
        closure.round += 1;
        closure.states.clear();
        closure
            .stack
            .extend(kernel.iter().rev().map(|&state| StateId(state)));
        while let Some(state) = closure.stack.pop() {
            if std::mem::replace(&mut closure.seen[state.index()], closure.round) == closure.round {
                continue;
            }
            closure.states.push(state);
            // The last edge is pushed first, so that the preferred one is followed first.
            for &(label, target) in self.edges_of(state).iter().rev() {
                if self.is_open(label, before, after) {
                    closure.stack.push(target);
                }
            }
        }
    }

    /// The most symbols by which `state` lies beyond the end of its rule's match. For an accepting
    /// state it is the exact number.
    #[inline]
    pub(crate) fn ahead_of(&self, state: StateId) -> u32 {
        self.ahead.get(state.index()).copied().unwrap_or(0)
    }

    /// Whether some state lies beyond the end of its rule's match.
    pub(crate) fn reads_ahead(&self) -> bool {
        self.ahead.iter().any(|&ahead| ahead > 0)
    }

    /// The match that `state` accepts.
    #[inline]
    pub(crate) fn accepted(&self, state: StateId) -> Option<Accepted> {
        let rule = self.accept[state.index()]?;
        let ahead = self.ahead_of(state);
        Some(Accepted { rule, ahead })
    }
}
