//! The states and edges of each stage, numbered breadth first from the starts.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use lexgen_runtime::engine::tables::EDGE;

use super::diagram::{Diagram, DiagramOptions, Stage, State};
use crate::analysis::notation::Notation;
use crate::automata::StateId;
use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::dfa::Dfa;
use crate::automata::nfa::{Accepted, Closure, Label, Nfa};
use crate::automata::thompson::thompson_with_parts;
use crate::diagnostic::{Diagnostic, clip};
use crate::front::textbook::state_names::by_name;
use crate::model::charset::CharSet;
use crate::model::grammar::{Grammar, PatternSyntax, Rule, RuleId};
use crate::model::limits::Limit;

impl Diagram {
    /// Builds one stage of a grammar's automata, and none after it.
    pub fn new(grammar: &Grammar, options: &DiagramOptions) -> Result<Diagram, Diagnostic> {
        let state = options
            .state
            .as_deref()
            .map(|name| grammar.state_index(name))
            .transpose()?;
        // One rule or one lexical state is drawn as a grammar of its own, which has a single
        // lexical state.
        let is_part = state.is_some() || options.rule.is_some();
        let mut part = grammar.without_rules();
        if is_part {
            part.states.truncate(1);
        }
        let mut captions = Vec::new();
        for (index, rule) in grammar.rules.iter().enumerate() {
            let is_wanted = options.rule.is_none_or(|wanted| wanted.index() == index);
            let is_active = state.map_or(!rule.states.is_empty(), |state| {
                rule.states.contains(&state)
            });
            if !is_wanted || !is_active {
                continue;
            }
            let states = if is_part {
                vec![0]
            } else {
                rule.states.clone()
            };
            part.rules.push(Rule {
                states,
                ..rule.clone()
            });
            let number = index + 1;
            let caption = match grammar.rules.len() {
                1 => String::new(),
                _ => format!("rule {number}: {}", clip(&rule.label(), 24)),
            };
            captions.push((number, caption));
        }
        // The rules that are left have new ids.
        let new_id = |old: &RuleId| {
            let index = captions
                .iter()
                .position(|(number, _)| *number == old.index() + 1)?;
            Some(RuleId(index as u32))
        };
        for rule in &mut part.rules {
            rule.overridden_by = rule.overridden_by.iter().filter_map(new_id).collect();
        }
        draw(&part, &captions, options)
    }
}

/// `captions` has, for each rule of the grammar, its number and what its accepting states show.
fn draw(
    grammar: &Grammar,
    captions: &[(usize, String)],
    options: &DiagramOptions,
) -> Result<Diagram, Diagnostic> {
    let nfa = thompson_with_parts(grammar, |_| false)?;
    let new = |stage: Stage| Drawing::new(grammar, captions, stage, &nfa);
    let mut drawing = new(options.stage);
    match options.stage {
        Stage::Nfa => drawing.nfa(&nfa, false)?,
        Stage::EpsilonFree => drawing.nfa(&nfa, true)?,
        Stage::Dfa => drawing.subsets(&crate::determinize(&nfa)?, &nfa, options.sets),
        Stage::Minimal => {
            let subset = crate::determinize(&nfa)?;
            let minimal = crate::minimize(&subset);
            drawing.dfa(&minimal);
            if options.sets {
                let mut given = new(Stage::Nfa);
                let mut before = new(Stage::Dfa);
                given.nfa(&nfa, false)?;
                before.subsets(&subset, &nfa, true);
                drawing.merged(
                    &before,
                    &images(&subset, &minimal),
                    given.diagram.is_given_dfa(),
                );
            }
        }
    }
    Ok(drawing.diagram)
}

/// For each state of `subset`, the state of `minimal` that it became.
fn images(subset: &Dfa, minimal: &Dfa) -> Vec<StateId> {
    let mut images = vec![StateId::DEAD; subset.len()];
    for (start, &image) in subset.starts.iter().zip(&minimal.starts) {
        images[start.index()] = image;
    }
    for state in subset.reachable(subset.starts.iter().copied()) {
        for run in subset.runs(state) {
            images[run.target.index()] = minimal.step(images[state.index()], run.start);
        }
    }
    images
}

/// A diagram that is being filled in from an automaton.
struct Drawing<'a> {
    grammar: &'a Grammar,
    captions: &'a [(usize, String)],
    diagram: Diagram,
    numbers: HashMap<StateId, usize>,
    order: Vec<StateId>,
    /// States that are drawn as an earlier one.
    twins: HashMap<StateId, StateId>,
    sets: HashMap<Vec<ClassId>, Arc<CharSet>>,
}

impl<'a> Drawing<'a> {
    fn new(grammar: &'a Grammar, captions: &'a [(usize, String)], stage: Stage, nfa: &Nfa) -> Self {
        let diagram = Diagram {
            stage,
            states: Vec::new(),
            moves: BTreeMap::new(),
            silent: Vec::new(),
            universe: grammar.universe.clone(),
            notation: Notation::of(grammar),
            limits: grammar.limits,
            has_names: !nfa.names.is_empty(),
            unreachable: Vec::new(),
            dead_set: Vec::new(),
        };
        Drawing {
            grammar,
            captions,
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
        let states = &self.grammar.states;
        let name = if states.len() > 1 {
            &states[lexical_state].name
        } else {
            ""
        };
        let fallback = match self.grammar.fallback_of(lexical_state) {
            Some(rule) => format!(" with the fallback {}", self.captions[rule.index()].1),
            None => String::new(),
        };
        self.diagram.states[number]
            .starts
            .push(format!("{name}{condition}{fallback}").trim().to_owned());
    }

    fn nfa(&mut self, nfa: &Nfa, without_epsilon: bool) -> Result<(), Diagnostic> {
        for (lexical_state, &start) in nfa.starts.iter().enumerate() {
            // A start without a name only joins the user's several starts, which are drawn in its
            // place.
            match nfa.state_name(start) {
                Some(_) => self.start(start, lexical_state, ""),
                None => {
                    for &(_, target) in nfa.edges_of(start) {
                        self.start(target, lexical_state, "");
                    }
                }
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
                        .map(|accepted| caption(self.captions, accepted, ""))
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
    }

    /// Draws the subset construction with each closed set once. `dfa` knows a state by its set
    /// before the closure, so it has two for `{0}` and `{0, 1}` where an ε-move leads from 0 to 1.
    fn subsets(&mut self, dfa: &Dfa, nfa: &Nfa, shows_sets: bool) {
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
    fn merged(&mut self, before: &Drawing<'_>, images: &[StateId], is_given_dfa: bool) {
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

    fn dfa(&mut self, dfa: &Dfa) {
        for lexical_state in 0..self.grammar.states.len() {
            for (start, condition) in by_context(
                &dfa.alphabet,
                dfa.starts_of(lexical_state),
                "after",
                "the start",
            ) {
                if start != StateId::DEAD || self.grammar.fallback_of(lexical_state).is_some() {
                    self.start(start, lexical_state, &condition);
                }
            }
        }
        let mut from = 0;
        while let Some(&state) = self.order.get(from) {
            for (accepted, condition) in
                by_context(&dfa.alphabet, dfa.accepts_of(state), "before", "the end")
            {
                let caption = accepted.map(|accepted| caption(self.captions, accepted, &condition));
                self.diagram.states[from].accepts.extend(caption);
            }
            for (target, classes) in dfa.edges_of(state) {
                self.add_move(from, target, &dfa.alphabet, classes);
            }
            from += 1;
        }
    }
}

/// The number of the rule that a state accepts, and what the state shows of that.
fn caption(captions: &[(usize, String)], accepted: Accepted, condition: &str) -> (usize, String) {
    let (number, rule) = &captions[accepted.rule.index()];
    let back = match accepted.ahead {
        0 => String::new(),
        ahead => format!(" (ended {ahead} back)"),
    };
    (
        *number,
        format!("{rule}{back}{condition}").trim().to_owned(),
    )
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
