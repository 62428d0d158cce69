//! The states and edges of an NFA or a DFA, numbered breadth first from the starts.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use lexgen_runtime::engine::tables::EDGE;

use super::diagram::{Beginning, Diagram, Stage, State};
use super::selection::Selection;
use crate::analysis::notation::Notation;
use crate::automata::StateId;
use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::dfa::Dfa;
use crate::automata::nfa::{Accepted, Closure, Label, Nfa};
use crate::diagnostic::{Diagnostic, clip};
use crate::front::textbook::state_names::by_name;
use crate::model::charset::CharSet;
use crate::model::grammar::PatternSyntax;
use crate::model::limits::Limit;

/// A diagram that is being filled in from an automaton.
pub(super) struct Drawing<'a> {
    selection: &'a Selection,
    pub diagram: Diagram,
    numbers: HashMap<StateId, usize>,
    /// The automaton's state for each of the diagram.
    pub order: Vec<StateId>,
    /// States that are drawn as an earlier one.
    twins: HashMap<StateId, StateId>,
    sets: HashMap<Vec<ClassId>, Arc<CharSet>>,
}

impl<'a> Drawing<'a> {
    pub fn new(selection: &'a Selection, stage: Stage, nfa: &Nfa) -> Self {
        let grammar = &selection.grammar;
        let diagram = Diagram {
            stage,
            states: Vec::new(),
            moves: BTreeMap::new(),
            silent: Vec::new(),
            silent_labels: Vec::new(),
            beginnings: Vec::new(),
            universe: grammar.universe.clone(),
            notation: Notation::of(grammar),
            limits: grammar.limits,
            has_names: !nfa.names.is_empty(),
            has_all_subsets: false,
            has_conditions: false,
            lexical_states: grammar.states.len(),
            unreachable: Vec::new(),
            dead_set: Vec::new(),
        };
        Drawing {
            selection,
            diagram,
            numbers: HashMap::new(),
            order: Vec::new(),
            twins: HashMap::new(),
            sets: HashMap::new(),
        }
    }

    /// The number of a state in the diagram, to which it is added if it is new.
    fn number(&mut self, state: StateId) -> usize {
        let state = self.twins.get(&state).copied().unwrap_or(state);
        *self.numbers.entry(state).or_insert_with(|| {
            self.diagram.states.push(State {
                name: self.order.len().to_string(),
                ..State::default()
            });
            self.order.push(state);
            self.order.len() - 1
        })
    }

    fn symbols(&mut self, alphabet: &Alphabet, classes: Vec<ClassId>) -> Arc<CharSet> {
        self.sets
            .entry(classes)
            .or_insert_with_key(|classes| alphabet.symbols(classes.iter().copied()).into())
            .clone()
    }

    fn add_move(
        &mut self,
        from: usize,
        target: StateId,
        alphabet: &Alphabet,
        classes: Vec<ClassId>,
    ) {
        let to = self.number(target);
        let set = self.symbols(alphabet, classes);
        self.diagram
            .moves
            .entry((from, to))
            .and_modify(|known| *known = known.union(&set).into())
            .or_insert(set);
    }

    fn start(&mut self, state: StateId, lexical_state: usize, condition: &str) {
        let number = self.number(state);
        let states = &self.selection.grammar.states;
        let name = if states.len() > 1 {
            &states[lexical_state].name
        } else {
            ""
        };
        let fallback = match self.selection.grammar.fallback_of(lexical_state) {
            Some(rule) => {
                let (_, caption) = self.selection.caption(Accepted::whole(rule), "");
                format!(" with the fallback {caption}")
            }
            None => String::new(),
        };
        self.diagram.states[number]
            .starts
            .push(format!("{name}{condition}{fallback}").trim().to_owned());
    }

    fn beginning(&mut self, state: StateId, lexical_state: usize, before: Option<usize>) {
        let state = self.number(state);
        self.diagram.beginnings.push(Beginning {
            lexical_state,
            before,
            state,
        });
    }

    /// Draws an NFA with all states that have names, whether or not a start reaches them.
    pub fn whole_nfa(&mut self, nfa: &Nfa) -> Result<(), Diagnostic> {
        for &(state, _) in &nfa.names {
            self.number(state);
        }
        self.nfa(nfa, false)
    }

    pub fn nfa(&mut self, nfa: &Nfa, without_epsilon: bool) -> Result<(), Diagnostic> {
        self.diagram.has_conditions = self.selection.beats_longer() || nfa.reads_ahead();
        for (lexical_state, &start) in nfa.starts.iter().enumerate() {
            // A start without a name only joins the user's several starts, which are drawn in its
            // place.
            let drawn = match nfa.state_name(start) {
                Some(_) => vec![start],
                None => nfa.edges_of(start).iter().map(|edge| edge.1).collect(),
            };
            for state in drawn {
                self.start(state, lexical_state, "");
                self.beginning(state, lexical_state, None);
            }
        }
        let mut from = 0;
        let mut work = 0;
        while let Some(&state) = self.order.get(from) {
            self.diagram.states[from].name = nfa.state_name(state).unwrap_or_default();
            let members = if without_epsilon {
                epsilon_only_closure(nfa, state)
            } else {
                vec![state]
            };
            for member in members {
                let accepts = &mut self.diagram.states[from].accepts;
                accepts.extend(
                    nfa.accepted(member)
                        .map(|accepted| self.selection.caption(accepted, ""))
                        .filter(|caption| !accepts.contains(caption)),
                );
                for (label, target) in nfa.edges_of(member) {
                    self.nfa_edge(nfa, from, label, *target, without_epsilon);
                }
                work += 1 + nfa.edges_of(member).len();
            }
            if work > 2 * nfa.limits.of(Limit::NfaStates) {
                return Err(nfa
                    .limits
                    .exceeded(Limit::NfaStates, "the diagram has too many edges"));
            }
            from += 1;
        }
        let unreached = nfa
            .names
            .iter()
            .map(|&(state, _)| state)
            .filter(|state| !self.numbers.contains_key(state));
        self.diagram.unreachable = nfa.state_names(unreached.collect());
        Ok(())
    }

    fn nfa_edge(
        &mut self,
        nfa: &Nfa,
        from: usize,
        label: &Label,
        target: StateId,
        without_epsilon: bool,
    ) {
        let name = match *label {
            Label::Epsilon if without_epsilon => return,
            Label::Epsilon => "ε".to_owned(),
            Label::Guard(guard) => format!("⟨{}⟩", nfa.guards[guard as usize].name),
            _ if nfa.classes(label).is_empty() => return,
            _ => return self.add_move(from, target, &nfa.alphabet, nfa.classes(label).to_vec()),
        };
        let to = self.number(target);
        self.diagram.silent.push((from, to, name));
        self.diagram.silent_labels.push(*label);
    }

    /// Draws the subset construction with each closed set once. `dfa` knows a state by its set
    /// before the closure, so it has two for `{0}` and `{0, 1}` where an ε-move leads from 0 to 1.
    pub fn subsets(&mut self, dfa: &Dfa, nfa: &Nfa, shows_sets: bool) {
        let Some(subsets) = &dfa.subsets else {
            return self.dfa(dfa);
        };
        let mut closure = Closure::default();
        // Where there are assertions, the closure depends on what follows.
        let mut closed = |state: StateId| -> Vec<Vec<StateId>> {
            let key = subsets.kernels.get(state.index());
            let before_context = |after: usize| {
                nfa.epsilon_closure(
                    &key[1..],
                    key[0] as usize % dfa.alphabet.contexts,
                    after,
                    &mut closure,
                );
                let mut members: Vec<StateId> = closure
                    .states
                    .iter()
                    .copied()
                    .filter(|&member| nfa.is_shown(member))
                    .collect();
                members.sort_unstable();
                members
            };
            (0..dfa.alphabet.contexts).map(before_context).collect()
        };
        // States that differ in their recent matches stay apart.
        let recent =
            |state: StateId| subsets.kernels.get(state.index())[0] as usize / dfa.alphabet.contexts;
        let mut first_with = HashMap::new();
        self.twins = dfa
            .states()
            .skip(1)
            .map(|state| {
                (
                    state,
                    *first_with
                        .entry((recent(state), closed(state)))
                        .or_insert(state),
                )
            })
            .collect();
        self.dfa(dfa);
        if shows_sets {
            for (drawn, &state) in self.diagram.states.iter_mut().zip(&self.order) {
                drawn.set = Some(nfa.state_names(closed(state).concat()));
            }
        }
    }

    /// Gives each state the names of the states of `before` that became it. Those of a given DFA
    /// have the user's names.
    pub fn merged(&mut self, before: &Drawing<'_>, images: &[StateId], is_given_dfa: bool) {
        for (drawn, state) in before.diagram.states.iter().zip(&before.order) {
            let name = match drawn.set.as_deref() {
                Some([own, ..]) if is_given_dfa => own,
                _ => &drawn.name,
            };
            match self.numbers.get(&images[state.index()]) {
                Some(&number) => self.diagram.states[number]
                    .set
                    .get_or_insert_default()
                    .push(name.clone()),
                None => self.diagram.dead_set.push(name.clone()),
            }
        }
        let sets = self
            .diagram
            .states
            .iter_mut()
            .filter_map(|state| state.set.as_mut());
        for set in sets.chain([&mut self.diagram.dead_set]) {
            set.sort_by(|a, b| by_name(a, b));
        }
    }

    pub fn dfa(&mut self, dfa: &Dfa) {
        let grammar = &self.selection.grammar;
        for lexical_state in 0..grammar.states.len() {
            for (start, condition) in by_context(
                &dfa.alphabet,
                dfa.starts_of(lexical_state),
                "after",
                "the start",
            ) {
                self.diagram.has_conditions |= !condition.is_empty();
                if start != StateId::DEAD || grammar.fallback_of(lexical_state).is_some() {
                    self.start(start, lexical_state, &condition);
                }
            }
            for (before, &start) in dfa.starts_of(lexical_state).iter().enumerate() {
                if start != StateId::DEAD {
                    self.beginning(start, lexical_state, Some(before));
                }
            }
        }
        let mut from = 0;
        while let Some(&state) = self.order.get(from) {
            for (accepted, condition) in
                by_context(&dfa.alphabet, dfa.accepts_of(state), "before", "the end")
            {
                let reads_ahead = accepted.is_some_and(|accepted| accepted.ahead > 0);
                self.diagram.has_conditions |= reads_ahead || !condition.is_empty();
                let caption = accepted.map(|accepted| self.selection.caption(accepted, &condition));
                self.diagram.states[from].accepts.extend(caption);
            }
            for (target, classes) in dfa.edges_of(state) {
                self.add_move(from, target, &dfa.alphabet, classes);
            }
            from += 1;
        }
    }
}

/// The states that ε-moves lead to. Assertions stay edges of their own.
fn epsilon_only_closure(nfa: &Nfa, state: StateId) -> Vec<StateId> {
    let mut seen: std::collections::BTreeSet<StateId> = Default::default();
    let mut pending = vec![state];
    while let Some(state) = pending.pop() {
        if seen.insert(state) {
            pending.extend(
                nfa.edges_of(state)
                    .iter()
                    .filter(|&&(label, _)| label == Label::Epsilon)
                    .map(|&(_, target)| target),
            );
        }
    }
    seen.into_iter().collect()
}

/// The distinct values among those for each context, each with the condition under which it holds,
/// if there is one.
fn by_context<T: Copy + Ord>(
    alphabet: &Alphabet,
    values: &[T],
    side: &str,
    edge: &str,
) -> Vec<(T, String)> {
    let notation = Notation {
        utf8: alphabet.utf8,
        syntax: PatternSyntax::Spec,
    };
    let distinct: std::collections::BTreeSet<T> = values.iter().copied().collect();
    let condition = |value: T| -> String {
        let classes = (0..alphabet.len()).filter(|&class| values[alphabet.context[class]] == value);
        let symbols = alphabet.symbols(classes.map(|class| class as u32));
        let at_edge = (values[EDGE] == value).then(|| format!("at {edge}"));
        let beside =
            (!symbols.is_empty()).then(|| format!("{side} {}", clip(&notation.set(&symbols), 40)));
        let cases: Vec<String> = at_edge.into_iter().chain(beside).collect();
        format!(" {}", cases.join(" or "))
    };
    if distinct.len() == 1 {
        return vec![(values[0], String::new())];
    }
    distinct
        .iter()
        .map(|&value| (value, condition(value)))
        .collect()
}
