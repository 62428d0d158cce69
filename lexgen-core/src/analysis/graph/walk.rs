//! Follows one match through a diagram, a symbol at a time.
//!
//! The states and edges come from the diagram alone, so every stage is walked in the same way.
//! Which match leads comes from the NFA, since only that knows how rules compete.
//!
//! ```text
//! 1: [0-9]+ ("." [0-9]+)?      on "2.x"
//!
//! read    states    best match
//!         {0}
//! 2       {1}       rule 1, to 1
//! 2.      {2}       rule 1, to 1
//! 2.x     {}        rule 1, to 1     stuck, so the scanner backs up to 1
//! ```

use std::collections::BTreeSet;

use lexgen_runtime::engine::tables::EDGE;

use super::diagram::{Diagram, DiagramOptions, Edge};
use super::formats::MOST_SVG_EDGES;
use super::selection::Selection;
use crate::automata::contest::Contest;
use crate::automata::nfa::{Accepted, Nfa};
use crate::automata::thompson::thompson_with_parts;
use crate::diagnostic::Diagnostic;
use crate::model::grammar::{Grammar, RuleId};

/// A diagram in which matches can be followed.
pub struct Walker {
    diagram: Diagram,
    selection: Selection,
    nfa: Nfa,
    /// For each lexical state of the whole grammar, the one of `nfa` that stands for it.
    lexical_states: Vec<Option<usize>>,
}

/// The way of one match through a diagram.
#[derive(Debug)]
pub struct Walk {
    /// The start, and then a step for each symbol, until the input ends or one is stuck.
    pub steps: Vec<Step>,
    /// How many steps are left out before the last.
    pub omitted: usize,
    /// The offset up to which it has taken the input. A symbol that got it stuck was only seen.
    pub reach: usize,
}

/// Where a walk is after some symbols.
#[derive(Debug)]
pub struct Step {
    /// The offset in the input after those symbols.
    pub offset: usize,
    /// The states of the diagram that it is in, in ascending order.
    pub states: Vec<usize>,
    /// The edges that it took since the step before, numbered as in [`Walker::to_dot`].
    pub edges: Vec<usize>,
    /// Whether it is in no state, or only in the dead one.
    pub is_stuck: bool,
    /// The rule that would win if the walk stopped here, and the offset at which its match ends.
    /// Trailing context counts as part of the match.
    pub best: Option<(RuleId, usize)>,
}

impl Walker {
    /// Draws what [`Diagram::new`] does, with the dead state if `is_complete`.
    pub fn new(
        grammar: &Grammar,
        options: &DiagramOptions,
        is_complete: bool,
    ) -> Result<Walker, Diagnostic> {
        let selection = Selection::new(grammar, options)?;
        let nfa = thompson_with_parts(&selection.grammar, |_| false)?;
        let mut diagram = Diagram::of_nfa(&selection, &nfa, options)?;
        if is_complete {
            diagram = diagram.completed();
        }
        let drawn_as = |(index, name): (usize, &str)| match (&options.state, options.rule) {
            (Some(drawn), _) => (drawn == name).then_some(0),
            (None, Some(_)) => Some(0),
            (None, None) => Some(index),
        };
        Ok(Walker {
            lexical_states: grammar.states().enumerate().map(drawn_as).collect(),
            diagram,
            selection,
            nfa,
        })
    }

    /// The name of each state of the diagram.
    pub fn state_names(&self) -> impl Iterator<Item = &str> {
        self.diagram.states.iter().map(|state| state.name.as_str())
    }

    /// The diagram for Graphviz. State 3 is the node `s3`, and edge 5 has the id `e5`. Fails if it
    /// is too large to lay out.
    pub fn to_dot(&self) -> Result<String, Diagnostic> {
        let edges = self.diagram.moves.len() + self.diagram.silent.len();
        if edges > MOST_SVG_EDGES {
            let message = format!(
                "this diagram has {edges} edges, and at most {MOST_SVG_EDGES} can be laid out"
            );
            return Err(Diagnostic::error(message).help("draw one rule or one lexical state"));
        }
        Ok(self.diagram.dot(|index| format!(", id=\"e{index}\"")))
    }

    /// Follows the match that starts at the offset `start`, unless the diagram lacks its lexical
    /// state. Of a long walk, only the first `most` steps and the last are kept.
    ///
    /// # Panics
    ///
    /// If the lexer scans text, and no character starts at `start`.
    pub fn walk(
        &self,
        input: &str,
        start: usize,
        lexical_state: usize,
        most: usize,
    ) -> Option<Walk> {
        let lexical_state = (*self.lexical_states.get(lexical_state)?)?;
        let mut before = self.context(self.symbol_before(input, start));
        let symbols = self.symbols(input, start).map(|(symbol, _)| symbol);
        let nfa_sets = self.nfa.run_from(lexical_state, before, symbols);
        let mut upcoming = self.symbols(input, start);

        let mut front = Front::new(&self.diagram, lexical_state, before);
        // The offset after each symbol, and each match with the number of symbols before it.
        let mut offsets = vec![start];
        let mut matches = Vec::new();
        let mut steps = Vec::new();
        for (count, nfa_states) in nfa_sets.enumerate() {
            let next = upcoming.next();
            let after = self.context(next.map(|(symbol, _)| symbol));
            front.close(|index| {
                let label = self.diagram.silent_labels[index];
                self.nfa.is_open(label, before, after)
            });
            let accepted = nfa_states.into_iter().filter_map(|s| self.nfa.accepted(s));
            matches.extend(accepted.map(|accepted| (accepted, count)));

            let is_stuck = (front.states.iter()).all(|&state| self.diagram.states[state].is_dead);
            let next = next.filter(|_| !is_stuck);
            if steps.len() < most || next.is_none() {
                steps.push(Step {
                    offset: offsets[count],
                    states: front.states.iter().copied().collect(),
                    edges: front.taken.clone(),
                    is_stuck,
                    best: self.best(&matches, &offsets),
                });
            }
            let Some((symbol, end)) = next else { break };
            front.read(symbol);
            offsets.push(end);
            before = after;
        }
        let omitted = offsets.len() - steps.len();
        let seen = usize::from(steps.last()?.is_stuck);
        let reach = offsets[(offsets.len() - 1).saturating_sub(seen)];
        Some(Walk {
            steps,
            omitted,
            reach,
        })
    }

    /// The winner among `matches` after the last of `offsets`, and where it ends.
    fn best(&self, matches: &[(Accepted, usize)], offsets: &[usize]) -> Option<(RuleId, usize)> {
        let now = offsets.len() - 1;
        let seen_from_now = |&(accepted, count): &(Accepted, usize)| Accepted {
            ahead: accepted.ahead + (now - count) as u32,
            ..accepted
        };
        let mut matches: Vec<_> = matches.iter().map(seen_from_now).collect();
        let mut contest = Contest::default();
        contest.judge(&self.nfa, &mut matches);
        let winner = contest.winner()?;
        let end = offsets[now - winner.ahead as usize];
        Some((self.selection.whole_id(winner.rule), end))
    }

    /// Each symbol from the offset `start` on, with the offset after it.
    fn symbols(&self, input: &str, mut start: usize) -> impl Iterator<Item = (u32, usize)> {
        std::iter::from_fn(move || {
            let (symbol, length) = if self.nfa.alphabet.utf8 {
                let c = input[start..].chars().next()?;
                (c.into(), c.len_utf8())
            } else {
                (u32::from(*input.as_bytes().get(start)?), 1)
            };
            start += length;
            Some((symbol, start))
        })
    }

    fn symbol_before(&self, input: &str, offset: usize) -> Option<u32> {
        if self.nfa.alphabet.utf8 {
            input[..offset].chars().next_back().map(u32::from)
        } else {
            input.as_bytes()[..offset].last().copied().map(u32::from)
        }
    }

    /// The context of a symbol, or that of the edge of the input.
    fn context(&self, symbol: Option<u32>) -> usize {
        let alphabet = &self.nfa.alphabet;
        symbol.map_or(EDGE, |symbol| {
            alphabet.context[alphabet.class_of(symbol) as usize]
        })
    }
}

/// The states of a diagram that a walk is in.
struct Front<'d> {
    edges: Vec<(usize, usize, Edge<'d>)>,
    states: BTreeSet<usize>,
    /// The indices of the edges that were taken from the last symbol on.
    taken: Vec<usize>,
}

impl<'d> Front<'d> {
    fn new(diagram: &'d Diagram, lexical_state: usize, before: usize) -> Self {
        let beginnings = diagram.beginnings.iter().filter(|beginning| {
            beginning.lexical_state == lexical_state
                && beginning.before.is_none_or(|wanted| wanted == before)
        });
        Front {
            edges: diagram.sorted_edges(),
            states: beginnings.map(|beginning| beginning.state).collect(),
            taken: Vec::new(),
        }
    }

    /// The indices of the edges that leave `state`.
    fn leaving(&self, state: usize) -> std::ops::Range<usize> {
        let first = |state: usize| self.edges.partition_point(|edge| edge.0 < state);
        first(state)..first(state + 1)
    }

    fn read(&mut self, symbol: u32) {
        let reads_it =
            |&index: &usize| matches!(self.edges[index].2, Edge::Move(set) if set.contains(symbol));
        let leaving = self.states.iter().flat_map(|&state| self.leaving(state));
        self.taken = leaving.filter(reads_it).collect();
        self.states = self.taken.iter().map(|&edge| self.edges[edge].1).collect();
    }

    /// Takes every silent edge that `is_open`.
    fn close(&mut self, is_open: impl Fn(usize) -> bool) {
        let mut pending: Vec<usize> = self.states.iter().copied().collect();
        while let Some(state) = pending.pop() {
            for index in self.leaving(state) {
                if let (_, to, Edge::Silent(silent)) = self.edges[index]
                    && is_open(silent)
                {
                    self.taken.push(index);
                    if self.states.insert(to) {
                        pending.push(to);
                    }
                }
            }
        }
    }
}
