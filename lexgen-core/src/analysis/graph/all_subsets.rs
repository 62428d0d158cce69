//! The subset construction as its proof has it: a state for every set of the NFA's states, whether
//! or not the start reaches it.
//!
//! A set leads on a symbol to the ε-closure of where its members lead. The start is the ε-closure
//! of the NFA's. The empty set is the dead state.

use std::collections::BTreeMap;

use super::diagram::{Beginning, Diagram, Stage, State};
use super::drawing::Drawing;
use super::selection::Selection;
use super::subset_steps::States;
use crate::analysis::notation::braced;
use crate::automata::contest::Contest;
use crate::automata::nfa::Nfa;
use crate::diagnostic::Diagnostic;
use crate::model::charset::CharSet;

/// The table of these has 4,096 rows.
const MOST_NFA_STATES: usize = 12;

/// The number of a subset's state: bit `i` says whether it has the NFA's state `i`.
fn number(subset: &States) -> usize {
    subset.iter().map(|member| 1 << member).sum()
}

pub(super) fn all_subsets(selection: &Selection, nfa: &Nfa) -> Result<Diagram, Diagnostic> {
    let mut drawing = Drawing::new(selection, Stage::Nfa, nfa);
    drawing.whole_nfa(nfa)?;
    let given = &drawing.diagram;
    let count = given.states.len();
    if !given.is_plain() {
        return Err(Diagnostic::error(
            "all subsets cannot be shown for assertions such as `^`, a lookahead or `beats_longer`",
        ));
    }
    if count > MOST_NFA_STATES {
        let message = format!(
            "all subsets can be shown for an NFA of up to {MOST_NFA_STATES} states, \
             and this one has {count}"
        );
        return Err(Diagnostic::error(message).help("`--sets` shows those that the start reaches"));
    }
    let mut diagram = Drawing::new(selection, Stage::Dfa, nfa).diagram;
    let columns = given.columns();
    let mut contest = Contest::default();
    for from in 0..1 << count {
        let subset: States = (0..count).filter(|bit| from >> bit & 1 == 1).collect();
        let mut matches: Vec<_> = (subset.iter())
            .filter_map(|&member| nfa.accepted(drawing.order[member]))
            .collect();
        contest.judge(nfa, &mut matches);
        let members = given.sorted_names(subset.iter().copied());
        diagram.states.push(State {
            name: braced(&members),
            accepts: Vec::from_iter(contest.winner().map(|won| selection.caption(won, ""))),
            set: Some(members),
            is_dead: subset.is_empty(),
            ..State::default()
        });
        let mut moves = BTreeMap::<usize, CharSet>::new();
        for column in &columns {
            let to = number(&given.closure(given.moved(&subset, column)));
            let symbols = moves.entry(to).or_default();
            *symbols = symbols.union(column);
        }
        for (to, symbols) in moves {
            diagram.moves.insert((from, to), symbols.into());
        }
    }
    // A lexer has a start for each lexical state, and an automaton may have one of several states.
    let mut starts = BTreeMap::<&String, States>::new();
    for (index, state) in given.states.iter().enumerate() {
        for start in &state.starts {
            starts.entry(start).or_default().insert(index);
        }
    }
    for (start, members) in starts {
        let state = &mut diagram.states[number(&given.closure(members))];
        state.starts.push(start.clone());
    }
    for same in (given.beginnings).chunk_by(|a, b| a.lexical_state == b.lexical_state) {
        let members = same.iter().map(|beginning| beginning.state);
        let state = number(&given.closure(members));
        diagram.beginnings.push(Beginning { state, ..same[0] });
    }
    diagram.has_all_subsets = true;
    diagram.mark_unreachable();
    Ok(diagram)
}
