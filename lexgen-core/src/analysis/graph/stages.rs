//! The states and edges of each stage, numbered breadth first from the starts.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use lexgen_runtime::tables::EDGE;

use super::{Diagram, DiagramOptions, Stage, State};
use crate::analysis::notation::Notation;
use crate::automata::StateId;
use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::dfa::Dfa;
use crate::automata::nfa::{Closure, Label, Nfa};
use crate::automata::thompson::thompson_with_parts;
use crate::diagnostic::{Diagnostic, clip};
use crate::model::charset::CharSet;
use crate::model::grammar::Grammar;
use crate::model::limits::Limit;

/// `captions` has, for each rule of the grammar, its number and what its accepting states show.
pub(super) fn draw(
    grammar: &Grammar,
    captions: &[(usize, String)],
    options: &DiagramOptions,
) -> Result<Diagram, Diagnostic> {
    let nfa = thompson_with_parts(grammar, |_| false)?;
    let diagram = Diagram {
        states: Vec::new(),
        moves: BTreeMap::new(),
        silent: Vec::new(),
        universe: grammar.universe.clone(),
        utf8: grammar.utf8,
    };
    let mut drawing =
        Drawing { grammar, captions, diagram, numbers: HashMap::new(), order: Vec::new(), sets: HashMap::new() };
    match options.stage {
        Stage::Nfa => drawing.nfa(&nfa, false)?,
        Stage::EpsilonFree => drawing.nfa(&nfa, true)?,
        Stage::Dfa => drawing.dfa(&crate::determinize(&nfa)?, options.sets.then_some(&nfa)),
        Stage::Minimal => drawing.dfa(&crate::minimize(&crate::determinize(&nfa)?), None),
    }
    Ok(drawing.diagram)
}

struct Drawing<'a> {
    grammar: &'a Grammar,
    captions: &'a [(usize, String)],
    diagram: Diagram,
    numbers: HashMap<StateId, usize>,
    order: Vec<StateId>,
    sets: HashMap<Vec<ClassId>, Arc<CharSet>>,
}

impl Drawing<'_> {
    fn number(&mut self, state: StateId) -> usize {
        *self.numbers.entry(state).or_insert_with(|| {
            self.diagram.states.push(State { name: self.order.len().to_string(), ..State::default() });
            self.order.push(state);
            self.order.len() - 1
        })
    }

    fn symbols(&mut self, alphabet: &Alphabet, classes: Vec<ClassId>) -> Arc<CharSet> {
        self.sets.entry(classes).or_insert_with_key(|classes| alphabet.symbols(classes.iter().copied()).into()).clone()
    }

    fn start(&mut self, state: StateId, entry: usize, condition: &str) {
        let (number, states) = (self.number(state), &self.grammar.states);
        let name = if states.len() > 1 { &states[entry].name } else { "" };
        self.diagram.states[number].starts.push(format!("{name}{condition}").trim().to_owned());
    }

    fn nfa(&mut self, nfa: &Nfa, without_epsilon: bool) -> Result<(), Diagnostic> {
        for (entry, &start) in nfa.entries.iter().enumerate() {
            match nfa.state_name(start) {
                Some(_) => self.start(start, entry, ""),
                None => nfa.edges_of(start).iter().for_each(|edge| self.start(edge.1, entry, "")),
            }
        }
        let (mut from, mut work) = (0, 0);
        while let Some(&state) = self.order.get(from) {
            self.diagram.states[from].name = nfa.state_name(state).unwrap_or_default();
            for member in if without_epsilon { epsilon_only_closure(nfa, state) } else { vec![state] } {
                let accepts = &mut self.diagram.states[from].accepts;
                accepts.extend(
                    nfa.accept[member.index()]
                        .map(|rule| self.captions[rule.index()].clone())
                        .filter(|caption| !accepts.contains(caption)),
                );
                for (label, target) in nfa.edges_of(member) {
                    self.nfa_edge(nfa, from, label, *target, without_epsilon);
                }
                work += 1 + nfa.edges_of(member).len();
            }
            if work > 2 * nfa.limits.of(Limit::NfaStates) {
                return Err(nfa.limits.exceeded(Limit::NfaStates, "the diagram has too many edges"));
            }
            from += 1;
        }
        Ok(())
    }

    fn nfa_edge(&mut self, nfa: &Nfa, from: usize, label: &Label, target: StateId, without_epsilon: bool) {
        let name = match *label {
            Label::Epsilon if without_epsilon => return,
            Label::Epsilon => "ε".to_owned(),
            Label::Guard(guard) => format!("⟨{}⟩", nfa.guards[guard as usize].name),
            _ if nfa.classes(label).is_empty() => return,
            _ => {
                let to = self.number(target);
                let set: Arc<CharSet> = self.symbols(&nfa.alphabet, nfa.classes(label).to_vec());
                self.diagram
                    .moves
                    .entry((from, to))
                    .and_modify(|known| *known = known.union(&set).into())
                    .or_insert(set);
                return;
            }
        };
        let to = self.number(target);
        self.diagram.silent.push((from, to, name));
    }

    /// With `sets`, each state shows its states of that NFA.
    fn dfa(&mut self, dfa: &Dfa, sets: Option<&Nfa>) {
        for entry in 0..self.grammar.states.len() {
            for (start, condition) in by_context(&dfa.alphabet, dfa.starts_of(entry), "after", "the start") {
                if start != StateId::DEAD {
                    self.start(start, entry, &condition);
                }
            }
        }
        let (mut from, mut closure) = (0, Closure::default());
        while let Some(&state) = self.order.get(from) {
            for (rule, condition) in by_context(&dfa.alphabet, dfa.accepts_of(state), "before", "the end") {
                let caption = rule.map(|rule| &self.captions[rule.index()]);
                self.diagram.states[from]
                    .accepts
                    .extend(caption.map(|(number, text)| (*number, format!("{text}{condition}").trim().to_owned())));
            }
            if let (Some(nfa), Some(subsets)) = (sets, &dfa.subsets) {
                let (key, mut members): (&[u32], Vec<StateId>) = (subsets.kernels.get(state.index()), Vec::new());
                for after in 0..dfa.alphabet.contexts {
                    nfa.epsilon_closure(&key[1..], key[0] as usize, after, &mut closure);
                    members.append(&mut closure.states);
                }
                self.diagram.states[from].set = Some(nfa.state_names(members));
            }
            for (target, classes) in dfa.edges_of(state) {
                let to = self.number(target);
                let set: Arc<CharSet> = self.symbols(&dfa.alphabet, classes);
                self.diagram.moves.insert((from, to), set);
            }
            from += 1;
        }
    }
}

/// The states that ε-moves lead to. Assertions stay edges of their own.
fn epsilon_only_closure(nfa: &Nfa, state: StateId) -> Vec<StateId> {
    let (mut seen, mut pending): (std::collections::BTreeSet<StateId>, Vec<StateId>) =
        (Default::default(), vec![state]);
    while let Some(state) = pending.pop() {
        if seen.insert(state) {
            pending.extend(nfa.edges_of(state).iter().filter(|edge| edge.0 == Label::Epsilon).map(|edge| edge.1));
        }
    }
    seen.into_iter().collect()
}

/// The distinct values among those for each context, each with the condition under which it holds, if there is one.
fn by_context<T: Copy + Ord>(alphabet: &Alphabet, values: &[T], side: &str, edge: &str) -> Vec<(T, String)> {
    let distinct: std::collections::BTreeSet<T> = values.iter().copied().collect();
    let condition = |value: T| -> String {
        let classes = (0..alphabet.len()).filter(|&class| values[alphabet.context[class]] == value);
        let symbols = alphabet.symbols(classes.map(|class| class as u32));
        let at_edge = (values[EDGE] == value).then(|| format!("at {edge}"));
        let beside = (!symbols.is_empty())
            .then(|| format!("{side} {}", clip(&Notation { utf8: alphabet.utf8 }.set(&symbols), 40)));
        format!(" {}", at_edge.into_iter().chain(beside).collect::<Vec<_>>().join(" or "))
    };
    distinct.iter().map(|&value| (value, if distinct.len() > 1 { condition(value) } else { String::new() })).collect()
}
