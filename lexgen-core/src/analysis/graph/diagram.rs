//! An automaton as states and labelled edges, without a layout.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use crate::analysis::notation::{Notation, braced};
use crate::automata::nfa::Label;
use crate::front::textbook::state_names::is_added;
use crate::model::charset::CharSet;
use crate::model::grammar::RuleId;
use crate::model::limits::Limits;

/// A stage of the pipeline. See [`Diagram`].
///
/// ```
/// use lexgen_core::{Diagram, DiagramOptions, Stage, Subject};
///
/// let mut options = DiagramOptions::default();
/// options.stage = Stage::Nfa;
/// let subject = Subject::pattern("a|b", Default::default())?;
/// assert!(Diagram::new(subject.grammar(), &options)?.to_dot().contains('ε'));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Thompson's ε-NFA.
    Nfa,
    /// That NFA with its ε-moves eliminated.
    EpsilonFree,
    /// The DFA of the subset construction.
    Dfa,
    /// The minimal DFA.
    #[default]
    Minimal,
}

/// What to draw. See [`Diagram`].
///
/// ```
/// use lexgen_core::{Diagram, DiagramOptions, Subject};
///
/// let subject = Subject::spec("demo.lex", "%%\n%%\nlong { }\nb { }")?;
/// let mut options = DiagramOptions::default();
/// options.rule = subject.grammar().rule_id(1);
/// assert_eq!(Diagram::new(subject.grammar(), &options)?.state_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DiagramOptions {
    /// Which automaton.
    pub stage: Stage,
    /// One rule alone, as if there were no others.
    pub rule: Option<RuleId>,
    /// One lexical state alone.
    pub state: Option<String>,
    /// Whether the states of [`Stage::Dfa`] show their sets of NFA states, and those of
    /// [`Stage::Minimal`] the states that they merge.
    pub sets: bool,
    /// Whether the states of a DFA are named `S0`, `S1` and so on, as in [`Diagram::steps`], rather
    /// than by bare numbers. Where a stage before has that letter, they get another.
    pub letters: bool,
    /// Whether [`Stage::Dfa`] has a state for every set of NFA states, which is named by that set.
    /// Those that the start does not reach are marked. The NFA may have up to 12 states.
    pub all_subsets: bool,
}

/// An automaton as a picture.
///
/// ```
/// use lexgen_core::{Diagram, DiagramOptions, Subject};
///
/// let subject = Subject::pattern("a* b", Default::default())?;
/// let diagram = Diagram::new(subject.grammar(), &DiagramOptions::default())?;
/// assert!(diagram.to_dot().contains(r#"s0 -> s1 [label="b"]"#));
/// assert_eq!((diagram.state_count(), diagram.completed().state_count()), (2, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Diagram {
    pub(super) stage: Stage,
    pub(in crate::analysis) states: Vec<State>,
    /// The symbols on which each state leads to each other. Edges share large sets, and so their
    /// labels.
    pub(in crate::analysis) moves: BTreeMap<(usize, usize), Arc<CharSet>>,
    /// The edges that read nothing: ε-moves and assertions, each with its label.
    pub(in crate::analysis) silent: Vec<(usize, usize, String)>,
    /// What each of `silent` is in the NFA.
    pub(super) silent_labels: Vec<Label>,
    pub(super) beginnings: Vec<Beginning>,
    pub(super) universe: CharSet,
    pub(super) notation: Notation,
    pub(super) limits: Limits,
    /// Whether the user named the states.
    pub(super) has_names: bool,
    pub(super) has_all_subsets: bool,
    /// Whether more than the paths decides what it accepts: the text around a match, or a rule that
    /// beats longer ones.
    pub(super) has_conditions: bool,
    pub(super) lexical_states: usize,
    /// The user's states that no path from a start reaches.
    pub(in crate::analysis) unreachable: Vec<String>,
    /// The states that minimisation merged into the dead one, if that is not drawn.
    pub(super) dead_set: Vec<String>,
}

/// A state in which a match can begin.
#[derive(Clone, Copy, Debug)]
pub(super) struct Beginning {
    pub lexical_state: usize,
    /// The context before the match, if it matters.
    pub before: Option<usize>,
    pub state: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Edge<'d> {
    Move(&'d Arc<CharSet>),
    /// An index of `Diagram::silent`.
    Silent(usize),
}

#[derive(Clone, Debug, Default)]
pub(in crate::analysis) struct State {
    pub name: String,
    /// For each way of starting here, what tells it from the others, which may be nothing.
    pub starts: Vec<String>,
    /// The number of each rule that it accepts, and its caption, which may be nothing.
    pub accepts: Vec<(usize, String)>,
    /// The names of the states of the stage before that it stands for, if those were asked for.
    pub set: Option<Vec<String>>,
    pub is_dead: bool,
    /// Only a diagram of all subsets has such states.
    pub is_unreachable: bool,
}

impl State {
    /// Its set as text, unless that is its name.
    pub fn shown_set(&self) -> Option<String> {
        (self.set.as_deref().map(braced)).filter(|set| *set != self.name)
    }

    /// The captions of the rules that it accepts, and a mark if it is unreachable.
    pub fn remarks(&self) -> impl Iterator<Item = String> {
        let captions = self.accepts.iter().map(|accept| accept.1.clone());
        let mark = self.is_unreachable.then(|| "unreachable".to_owned());
        captions.filter(|caption| !caption.is_empty()).chain(mark)
    }

    /// All that is said of it beside its name and its edges.
    pub fn notes(&self) -> Vec<String> {
        let starts = self.starts.iter().filter(|start| !start.is_empty());
        let starts = starts.map(|start| format!("starts {start}"));
        let notes = self.shown_set().into_iter().chain(starts);
        notes.chain(self.remarks()).collect()
    }
}

impl Diagram {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The same automaton with a move on every symbol in every state. Those that were missing lead
    /// to a new dead state, unless none was missing.
    pub fn completed(&self) -> Diagram {
        let mut diagram = self.clone();
        let own_dead = self.states.iter().position(|state| state.is_dead);
        let dead = own_dead.unwrap_or(self.states.len());
        for state in 0..self.states.len() {
            let present = CharSet::new(
                self.moves
                    .range((state, 0)..(state + 1, 0))
                    .flat_map(|(_, set)| set.ranges())
                    .copied(),
            );
            let missing = self.universe.difference(&present);
            if !missing.is_empty() {
                let known = diagram.moves.entry((state, dead)).or_default();
                *known = known.union(&missing).into();
            }
        }
        if self.has_all_subsets {
            // The empty set is the dead state, and may be reached now.
            diagram.mark_unreachable();
        } else if own_dead.is_none() && (diagram.moves.len() > self.moves.len() || dead == 0) {
            // The automaton of the empty language has no live state, so the dead one is its start.
            let starts = if dead == 0 {
                vec![String::new()]
            } else {
                Vec::new()
            };
            let set = Some(std::mem::take(&mut diagram.dead_set)).filter(|set| !set.is_empty());
            diagram.states.push(State {
                name: "dead".to_owned(),
                starts,
                set,
                is_dead: true,
                ..State::default()
            });
            diagram
                .moves
                .insert((dead, dead), self.universe.clone().into());
        }
        diagram
    }

    /// The numbers of the start states, in ascending order.
    pub(super) fn starts(&self) -> Vec<usize> {
        let is_start = |&state: &usize| !self.states[state].starts.is_empty();
        (0..self.states.len()).filter(is_start).collect()
    }

    /// Marks the states of a DFA that no path from a start reaches.
    pub(super) fn mark_unreachable(&mut self) {
        for state in &mut self.states {
            state.is_unreachable = true;
        }
        let mut pending = self.starts();
        while let Some(state) = pending.pop() {
            if std::mem::take(&mut self.states[state].is_unreachable) {
                let moves = self.moves.range((state, 0)..(state + 1, 0));
                pending.extend(moves.map(|(&(_, to), _)| to));
            }
        }
    }

    /// Puts `prefix` before the name of each state.
    pub(super) fn prefix_names(&mut self, prefix: &str) {
        for state in &mut self.states {
            state.name.insert_str(0, prefix);
        }
    }

    /// The names of its states, and of those that are left out as unreachable.
    pub(in crate::analysis) fn all_names(&self) -> Vec<&str> {
        let names = self.states.iter().map(|state| &state.name);
        names.chain(&self.unreachable).map(String::as_str).collect()
    }

    pub(in crate::analysis) fn has_names(&self) -> bool {
        self.has_names
    }

    pub(super) fn has_assertions(&self) -> bool {
        self.silent.iter().any(|(.., label)| label != "ε")
    }

    /// Whether it accepts just the words that lead from a start to an accepting state.
    pub(in crate::analysis) fn is_plain(&self) -> bool {
        !self.has_assertions() && !self.has_conditions
    }

    /// Whether a state of the user's NFA is one that a label such as `ab` needs. See
    /// `Nfa::state_name`.
    pub(in crate::analysis) fn is_inside_label(&self, state: usize) -> bool {
        is_added(&self.states[state].name)
    }

    /// Whether this NFA is one that the user wrote, and is deterministic as it stands.
    pub(super) fn is_given_dfa(&self) -> bool {
        let has_one_way = |state: usize| {
            let sets = || {
                self.moves
                    .range((state, 0)..(state + 1, 0))
                    .map(|(_, set)| set)
            };
            CharSet::new(sets().flat_map(|set| set.ranges()).copied()).len()
                == sets().map(|set| set.len()).sum::<usize>()
        };
        let starts: usize = self.states.iter().map(|state| state.starts.len()).sum();
        self.has_names
            && starts == 1
            && self.silent.is_empty()
            && (0..self.states.len()).all(has_one_way)
    }

    /// All edges by source, each with its two ends.
    pub(super) fn sorted_edges(&self) -> Vec<(usize, usize, Edge<'_>)> {
        let moves = (self.moves.iter()).map(|(&(from, to), set)| (from, to, Edge::Move(set)));
        let silent = (self.silent.iter().enumerate())
            .map(|(index, &(from, to, _))| (from, to, Edge::Silent(index)));
        let mut edges: Vec<_> = moves.chain(silent).collect();
        edges.sort_by_key(|&(from, ..)| from);
        edges
    }

    /// The same edges with their labels.
    pub(super) fn edges(&self) -> Vec<(usize, usize, String)> {
        let mut labels: HashMap<*const CharSet, String> = HashMap::new();
        let mut label = |edge: Edge<'_>| match edge {
            Edge::Move(set) => labels
                .entry(Arc::as_ptr(set))
                .or_insert_with(|| self.notation.set(set))
                .clone(),
            Edge::Silent(index) => self.silent[index].2.clone(),
        };
        let edges = self.sorted_edges().into_iter();
        edges
            .map(|(from, to, edge)| (from, to, label(edge)))
            .collect()
    }
}
