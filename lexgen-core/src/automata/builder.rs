//! The constructions for the nodes of a pattern, which add states and edges to an NFA.
//!
//! A pattern is built from a given state that has no edges yet, and ends in another such state.
//! Complement, lazy matching and intersection have no construction of that kind; see `operand` and
//! `product`.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use super::StateId;
use super::alphabet::{Alphabet, ClassId};
use super::determinize::Budget;
use super::dfa::Dfa;
use super::nfa::{Guard, Label, Mark, Nfa, RuleFacts};
use super::record::Record;
use crate::diagnostic::Diagnostic;
use crate::model::charset::CharSet;
use crate::model::grammar::{Grammar, Rule, RuleId};
use crate::model::limits::Limit;
use crate::model::look::Side;
use crate::model::pattern::{Graph, Node, Pattern};

pub(super) fn too_many_states(grammar: &Grammar, rule: &Rule) -> Diagnostic {
    let message = format!(
        "the rule `{}` makes the NFA too large once its macros and repeats are expanded",
        rule.label()
    );
    grammar
        .limits
        .exceeded(Limit::NfaStates, &message)
        .at(rule.span)
}

/// What the builders of the main automaton and of all operands have in common.
pub(super) struct Shared<'g> {
    pub grammar: &'g Grammar,
    alphabet: Arc<Alphabet>,
    pub budget: Budget,
    /// The states of all automata so far. Edges and sets count as parts of a state.
    states: usize,
    /// The patterns that were made DFAs of their own, by identity.
    pub finished: HashMap<usize, Rc<Dfa>>,
}

impl<'g> Shared<'g> {
    pub fn new(grammar: &'g Grammar) -> Result<Self, Diagnostic> {
        Ok(Shared {
            grammar,
            alphabet: Arc::new(Alphabet::new(grammar)?),
            budget: Budget::new(&grammar.limits),
            states: 0,
            finished: HashMap::new(),
        })
    }
}

/// An NFA that is being built. Most fields become those of the same name in `Nfa`.
pub(super) struct Builder<'s, 'g> {
    pub shared: &'s mut Shared<'g>,
    /// The rule that new states are made for.
    pub rule: RuleId,
    pub edges: Vec<(StateId, Label, StateId)>,
    pub owner: Vec<RuleId>,
    /// The accepting states.
    pub ends: Vec<StateId>,
    ahead: Vec<u32>,
    names: Vec<(StateId, String)>,
    /// Whether the order of the ways through a pattern counts.
    pub is_ordered: bool,
    /// Absent if groups are not marked.
    marks: Option<Vec<Mark>>,
    /// Absent unless the parts are noted.
    pub record: Option<Record>,
    sets: Vec<Vec<ClassId>>,
    guards: Vec<Guard>,
    set_labels: HashMap<Vec<ClassId>, Label>,
    /// The labels of `Class` and `Look` nodes, by identity.
    node_labels: HashMap<usize, Label>,
}

impl<'s, 'g> Builder<'s, 'g> {
    pub fn new(shared: &'s mut Shared<'g>, rule: RuleId) -> Self {
        Builder {
            shared,
            rule,
            edges: Vec::new(),
            owner: Vec::new(),
            ends: Vec::new(),
            ahead: Vec::new(),
            names: Vec::new(),
            is_ordered: false,
            marks: None,
            record: None,
            sets: Vec::new(),
            guards: Vec::new(),
            set_labels: HashMap::new(),
            node_labels: HashMap::new(),
        }
    }

    /// Gives the bounds of each named group states of their own from now on.
    pub fn mark_groups(&mut self) {
        self.is_ordered = true;
        self.marks = Some(Vec::new());
    }

    /// Counts more states, and fails if all of them together pass the limit.
    pub fn spend(&mut self, states: usize) -> Result<(), Diagnostic> {
        let grammar = self.shared.grammar;
        self.shared.states += states;
        if self.shared.states > grammar.limits.of(Limit::NfaStates) {
            return Err(too_many_states(grammar, &grammar.rules[self.rule.index()]));
        }
        Ok(())
    }

    pub fn finish(mut self, starts: Vec<StateId>, rules: Vec<RuleFacts>) -> Nfa {
        // The sort is stable, so the edges of a state stay in their order of preference.
        self.edges.sort_by_key(|&(from, ..)| from);
        let mut first_edge: Vec<u32> = vec![0; self.owner.len() + 1];
        for (from, ..) in &self.edges {
            first_edge[from.index() + 1] += 1;
        }
        for state in 1..first_edge.len() {
            first_edge[state] += first_edge[state - 1];
        }
        let mut accept: Vec<Option<RuleId>> = vec![None; self.owner.len()];
        for end in &self.ends {
            accept[end.index()] = Some(self.owner[end.index()]);
        }
        Nfa {
            alphabet: self.shared.alphabet.clone(),
            edges: self
                .edges
                .into_iter()
                .map(|(_, label, to)| (label, to))
                .collect(),
            first_edge,
            sets: self.sets,
            guards: self.guards,
            accept,
            ahead: self.ahead,
            starts,
            owner: self.owner,
            names: self.names,
            marks: self.marks.unwrap_or_default(),
            parts: self.record.unwrap_or_default().parts,
            rules,
            ambiguity: self.shared.grammar.ambiguity,
            limits: self.shared.grammar.limits,
        }
    }

    pub fn state(&mut self) -> StateId {
        self.owner.push(self.rule);
        self.shared.states += 1;
        StateId::new(self.owner.len() - 1)
    }

    /// Notes that `state` lies up to `ahead` symbols beyond the end of its rule's match.
    pub fn set_ahead(&mut self, state: StateId, ahead: u32) {
        self.ahead
            .resize(self.ahead.len().max(state.index() + 1), 0);
        self.ahead[state.index()] = ahead;
    }

    /// A new state, reached from `from` by `label`.
    pub fn follow(&mut self, from: StateId, label: Label) -> StateId {
        let to = self.state();
        self.edges.push((from, label, to));
        to
    }

    /// A state that leads to each of `targets`.
    pub fn fork(&mut self, targets: &[StateId]) -> StateId {
        if let [only] = targets {
            return *only;
        }
        let fork = self.state();
        self.edges
            .extend(targets.iter().map(|&target| (fork, Label::Epsilon, target)));
        fork
    }

    /// Builds a pattern and its trailing context. Returns their start and the state between them.
    pub fn with_context(
        &mut self,
        head: &Pattern,
        tail: &Pattern,
    ) -> Result<(StateId, StateId), Diagnostic> {
        let start = self.state();
        let middle = self.build(head, start)?;
        let end = self.build(tail, middle)?;
        self.ends.push(end);
        Ok((start, middle))
    }

    /// Builds a pattern, accepts at its end, and returns its start.
    pub fn accepting(&mut self, pattern: &Pattern) -> Result<StateId, Diagnostic> {
        // A pattern that is an automaton as a whole keeps its own start and accepting states.
        let (starts, accepts) = match pattern.node() {
            Node::Graph(graph) => self.graph(graph)?,
            Node::Intersection(operands) => {
                let product = self.product(operands)?;
                self.names.extend(product.names());
                (product.starts, product.accepts)
            }
            _ => {
                let start = self.state();
                (vec![start], vec![self.build(pattern, start)?])
            }
        };
        self.ends.extend(accepts);
        Ok(self.fork(&starts))
    }

    /// Builds a pattern from `from`, which has no edges yet, and returns its end, which has none
    /// either.
    pub fn build(&mut self, pattern: &Pattern, from: StateId) -> Result<StateId, Diagnostic> {
        // `state` counts without checking, so this is where a large expansion stops.
        self.spend(0)?;
        let first_edge = self.edges.len();
        let end = self.build_node(pattern, from)?;
        if let Some(record) = &mut self.record {
            record.add(pattern, [from, end], &self.edges, first_edge);
        }
        Ok(end)
    }

    fn build_node(&mut self, pattern: &Pattern, from: StateId) -> Result<StateId, Diagnostic> {
        Ok(match pattern.node() {
            Node::Class(_) | Node::Look(_) => {
                let label = self.label(pattern).unwrap_or(Label::Epsilon);
                self.follow(from, label)
            }
            Node::Literal(symbols) => symbols.iter().fold(from, |from, &symbol| {
                let label = self.symbol_label(symbol);
                self.follow(from, label)
            }),
            Node::Concat(parts) => parts
                .iter()
                .try_fold(from, |from, part| self.build(part, from))?,
            Node::Union(parts) => {
                let mut ends = Vec::new();
                for part in parts {
                    let start = self.follow(from, Label::Epsilon);
                    ends.push(self.build(part, start)?);
                }
                self.join(&ends)
            }
            Node::Repeat {
                body,
                min,
                max,
                greedy,
            } => self.repeat(body, *min, *max, *greedy, from)?,
            Node::Not(_) | Node::FirstMatch(_) => {
                let dfa = self.deterministic(pattern)?;
                self.copy(&dfa, from)?
            }
            Node::Group(name, body) => {
                let start = self.mark(from, name, false);
                let end = self.build(body, start)?;
                self.mark(end, name, true)
            }
            Node::Graph(graph) => {
                let (starts, accepts) = self.graph(graph)?;
                self.enclose(from, &starts, &accepts)
            }
            Node::Intersection(operands) => {
                let product = self.product(operands)?;
                self.enclose(from, &product.starts, &product.accepts)
            }
        })
    }

    /// Leads from `from` into an automaton with these states, and returns one end for it.
    fn enclose(&mut self, from: StateId, starts: &[StateId], accepts: &[StateId]) -> StateId {
        self.edges
            .extend(starts.iter().map(|&start| (from, Label::Epsilon, start)));
        self.join(accepts)
    }

    /// A state after `from` for a bound of a group, if groups are marked.
    fn mark(&mut self, from: StateId, group: &str, is_end: bool) -> StateId {
        if self.marks.is_none() {
            return from;
        }
        let state = self.follow(from, Label::Epsilon);
        self.marks.get_or_insert_default().push(Mark {
            state,
            group: group.to_owned(),
            is_end,
        });
        state
    }

    /// A new state that each of `ends` leads to.
    fn join(&mut self, ends: &[StateId]) -> StateId {
        let join = self.state();
        self.edges
            .extend(ends.iter().map(|&end| (end, Label::Epsilon, join)));
        join
    }

    /// Builds `body{min,max}` from `from`, and returns its end.
    fn repeat(
        &mut self,
        body: &Pattern,
        min: usize,
        max: Option<usize>,
        greedy: bool,
        mut from: StateId,
    ) -> Result<StateId, Diagnostic> {
        if self.is_ordered && (min, max) == (0, None) && !body.may_be_empty() {
            return self.star_with_one_choice(body, greedy, from);
        }
        // Each is a state from which the repeat may end, with the start of one more round from
        // there.
        let mut choices = Vec::new();
        if let Some(max) = max {
            for _ in 0..min {
                from = self.build(body, from)?;
            }
            for _ in min..max {
                let start = self.state();
                choices.push((from, start));
                from = self.build(body, start)?;
            }
        } else {
            // The last copy of the body is the loop, so `a{2,}` has two copies and `a*` one.
            for _ in 1..min {
                from = self.build(body, from)?;
            }
            // The loop needs a start of its own, since `from` may be one that others lead to.
            let start = self.state();
            if min == 0 {
                choices.push((from, start));
            } else {
                self.edges.push((from, Label::Epsilon, start));
            }
            from = self.build(body, start)?;
            choices.push((from, start));
        }
        if choices.is_empty() {
            return Ok(from);
        }
        let end = if max.is_some() {
            self.follow(from, Label::Epsilon)
        } else {
            self.state()
        };
        for (state, again) in choices {
            self.choose(state, again, end, greedy);
        }
        Ok(end)
    }

    /// Adds the choice at `state` between one more round from `again` and the `end`, the preferred
    /// way first.
    fn choose(&mut self, state: StateId, again: StateId, end: StateId, greedy: bool) {
        let targets = if greedy { [again, end] } else { [end, again] };
        self.edges
            .extend(targets.map(|target| (state, Label::Epsilon, target)));
    }

    /// `body*` as the `regex` crate builds it, with one state that chooses both the first round and
    /// the later ones. That matters in `(b*?)*`, where a closure comes back to this state, finds it
    /// taken, and so stays in the inner loop.
    fn star_with_one_choice(
        &mut self,
        body: &Pattern,
        greedy: bool,
        from: StateId,
    ) -> Result<StateId, Diagnostic> {
        let choice = self.follow(from, Label::Epsilon);
        let again = self.state();
        let body_end = self.build(body, again)?;
        let end = self.state();
        self.edges.push((body_end, Label::Epsilon, choice));
        self.choose(choice, again, end, greedy);
        Ok(end)
    }

    /// Builds a graph, and returns its start states and its accepting states.
    fn graph(&mut self, graph: &Graph) -> Result<(Vec<StateId>, Vec<StateId>), Diagnostic> {
        let states: Vec<StateId> = graph.names.iter().map(|_| self.state()).collect();
        for (&state, name) in states.iter().zip(&graph.names) {
            if !name.is_empty() {
                self.names.push((state, name.clone()));
            }
        }
        for (from, pattern, to) in &graph.edges {
            let edge = match self.label(pattern) {
                Some(label) => (states[*from], label, states[*to]),
                None => {
                    // The states of a graph have several edges, so a longer pattern needs a start
                    // of its own.
                    let start = self.follow(states[*from], Label::Epsilon);
                    (self.build(pattern, start)?, Label::Epsilon, states[*to])
                }
            };
            self.edges.push(edge);
        }
        self.spend(graph.edges.len() / 4)?;
        let pick = |indices: &[usize]| -> Vec<StateId> {
            indices.iter().map(|&index| states[index]).collect()
        };
        Ok((pick(&graph.starts), pick(&graph.accepts)))
    }

    /// The label of a pattern that is a single edge.
    fn label(&mut self, pattern: &Pattern) -> Option<Label> {
        if let Some(&label) = self.node_labels.get(&pattern.identity()) {
            return Some(label);
        }
        let label = match pattern.node() {
            Node::Literal(symbols) if symbols.len() < 2 => symbols
                .first()
                .map_or(Label::Epsilon, |&one| self.symbol_label(one)),
            Node::Class(set) => self.class_label(set),
            Node::Look(look) => {
                // No assertion tells the symbols of a context apart, so one of each decides.
                let symbols = self.shared.alphabet.context_symbols();
                let allowed = |side: &Side| -> Vec<bool> {
                    symbols.iter().map(|&symbol| side.allows(symbol)).collect()
                };
                let cases = look
                    .cases
                    .iter()
                    .map(|(before, after)| (allowed(before), allowed(after)));
                self.guard(&look.name, cases.collect())
            }
            _ => return None,
        };
        self.node_labels.insert(pattern.identity(), label);
        Some(label)
    }

    fn symbol_label(&mut self, symbol: u32) -> Label {
        let matchable = self.shared.grammar.universe.contains(symbol);
        if matchable {
            Label::Class(self.shared.alphabet.class_of(symbol))
        } else {
            // A label of no classes is never taken.
            self.set_label(Vec::new())
        }
    }

    fn class_label(&mut self, set: &CharSet) -> Label {
        let alphabet = &self.shared.alphabet;
        let mut classes = alphabet.classes_in(set);
        classes.retain(|class| alphabet.universe.binary_search(class).is_ok());
        self.set_label(classes)
    }

    /// The label that reads `classes`, which ascend.
    pub fn set_label(&mut self, classes: Vec<ClassId>) -> Label {
        if let [class] = classes[..] {
            return Label::Class(class);
        }
        *self
            .set_labels
            .entry(classes)
            .or_insert_with_key(|classes| {
                self.shared.states += classes.len() / 16;
                self.sets.push(classes.clone());
                Label::Set(self.sets.len() as u32 - 1)
            })
    }

    fn guard(&mut self, name: &str, cases: Vec<(Vec<bool>, Vec<bool>)>) -> Label {
        self.guards.push(Guard {
            name: name.to_owned(),
            cases,
        });
        Label::Guard(self.guards.len() as u32 - 1)
    }

    /// The label of an edge that reads nothing, and is open between these contexts.
    pub fn condition(&mut self, before: Vec<bool>, after: Vec<bool>) -> Label {
        if before.contains(&false) || after.contains(&false) {
            self.guard("context", vec![(before, after)])
        } else {
            Label::Epsilon
        }
    }
}
