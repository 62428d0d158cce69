//! From the likeliest states of the DFA to direct code; `lexgen_runtime::engine::scan::direct` has
//! what that code calls.
//!
//! For each lexical state, `keywords` takes the states that only spell keywords out of the DFA, and
//! `hash` puts their texts into a table. `graph` chooses among the other states, up to a budget,
//! and `lead` finds the short cuts at the start of a match. `layout` puts the graph in an order
//! that Rust's labelled blocks can express, and `emit` writes it.
//!
//! The tables keep the whole DFA. At any edge that got no code, the table loop goes on from the
//! same state.

pub(super) mod emit;
pub(super) mod graph;
mod hash;
#[cfg(feature = "verify")]
mod interpret;
pub(super) mod keywords;
mod layout;
pub(super) mod lead;

use self::graph::Graph;
use self::keywords::Keywords;
use self::lead::Lead;
use super::byte_dfa::ByteDfa;
use super::sets::Sets;

/// Later lexical states than this are left to the table loop, which bounds the time and the size of
/// the output.
const MOST_STATES: usize = 128;

/// The largest size of the code of one lexical state; see `Graph::size`.
const MOST_SIZE: usize = 500;

/// The largest size of the code of all lexical states together.
const MOST_SIZE_IN_ALL: usize = 2500;

#[derive(Clone, Debug, Default)]
pub(super) struct DirectCode {
    /// By lexical state, for the first ones.
    pub states: Vec<StateCode>,
    pub sets: Sets,
}

/// What the code has to know of the tables that it hands over to.
#[derive(Clone, Copy)]
pub(super) struct TableFacts<'t> {
    /// The row of each state of the DFA.
    pub row_of: &'t [usize],
    pub utf8: bool,
    /// See `Actions`.
    pub skip: Option<usize>,
    pub skipped: &'t [usize],
}

/// The direct code of one lexical state.
#[derive(Clone, Debug)]
pub(super) struct StateCode {
    pub lead: Lead,
    pub graph: Graph,
    pub keywords: Keywords,
}

impl DirectCode {
    /// The code for the first `lexical_states`, as far as the bounds on its size allow.
    pub fn new(dfa: &ByteDfa<'_>, lexical_states: usize) -> DirectCode {
        let mut code = DirectCode::default();
        let count = lexical_states.min(MOST_STATES);
        let mut spare_size = MOST_SIZE_IN_ALL;
        for lexical_state in 0..count {
            // Most lexical states are small, and what they do not use is left for the later ones.
            let budget = (spare_size / (count - lexical_state).min(8)).min(MOST_SIZE);
            let keywords = Keywords::find(dfa, lexical_state).unwrap_or_default();
            let graph = Graph::new(dfa, lexical_state, &keywords, &mut code.sets, budget);
            spare_size = spare_size.saturating_sub(graph.size);
            let lead = Lead::new(dfa, lexical_state, &graph, &keywords, &mut code.sets);
            code.states.push(StateCode {
                lead,
                graph,
                keywords,
            });
        }
        code
    }

    pub fn has_keywords(&self) -> bool {
        self.states
            .iter()
            .any(|state| state.keywords.view().is_some())
    }

    /// The size of the tables that the code reads.
    pub fn bytes(&self) -> usize {
        let of_state = |state: &StateCode| state.lead.bytes() + state.keywords.bytes();
        self.states.iter().map(of_state).sum::<usize>() + self.sets.tables.as_flattened().len()
    }
}
