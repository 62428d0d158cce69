//! The fast tiers of all lexical states: a plan and straight code for each, and the sets of bytes that they test.

use lexgen_runtime::plan::{self as runtime, WALK};

use super::byte_dfa::ByteDfa;
use super::options::{Actions, Optimizations};
use super::plan::choice::Plan;
use super::plan::encode::{PlanTables, stand_in_table};
use super::plan::stand_ins::find_stand_ins;
use super::sets::Sets;
use super::straight::tree::{MOST_SIZE, Tree};

/// Later lexical states than this are left to the table loop, which bounds the time and the size of the output.
const MOST_STATES: usize = 128;

/// The largest size of the straight code in all lexical states together.
const MOST_SIZE_IN_ALL: usize = 2500;

#[derive(Clone, Debug, Default)]
pub(super) struct FastTiers {
    /// By lexical state, for the first ones.
    pub states: Vec<StateTiers>,
    pub sets: Sets,
}

#[derive(Clone, Debug)]
pub(super) struct StateTiers {
    pub plan: Plan,
    pub tables: PlanTables,
    pub straight: Tree,
}

impl FastTiers {
    /// `column` has the number of each class in the tables.
    pub fn new(
        dfa: &ByteDfa<'_>,
        column: &[usize],
        lexical_states: usize,
        actions: &Actions,
        optimizations: Optimizations,
    ) -> FastTiers {
        let mut tiers = FastTiers::default();
        if !optimizations.plans || actions.of_rule.iter().any(|&action| action >= WALK) {
            return tiers;
        }
        let count: usize = lexical_states.min(MOST_STATES);
        let mut spare_size: usize = MOST_SIZE_IN_ALL;
        for entry in 0..count {
            let mut encoded = |optimizations: Optimizations| {
                let plan = Plan::new(dfa, entry, optimizations);
                let stand_ins: Vec<u8> = stand_in_table(&find_stand_ins(dfa, entry, &plan), column);
                PlanTables::new(&plan, stand_ins, &mut tiers.sets, dfa.is_utf8()).map(|tables| (plan, tables))
            };
            let (plan, tables) = encoded(optimizations)
                .or_else(|| encoded(Optimizations { runs: false, ..optimizations }))
                .expect("a plan without runs has no keywords to separate");
            // Most lexical states are small, and what they do not use is left for the later ones.
            let budget: usize = (spare_size / (count - entry).min(8)).min(MOST_SIZE);
            let straight = Tree::new(dfa, entry, &plan, &mut tiers.sets, budget);
            spare_size = spare_size.saturating_sub(straight.size());
            #[cfg(feature = "verify")]
            if let Err(fault) = super::plan::verify::verify(&tables.view(&tiers.sets), dfa, column, entry) {
                panic!("the plan of lexical state {entry} is wrong: {fault}");
            }
            tiers.states.push(StateTiers { plan, tables, straight });
        }
        tiers
    }

    pub fn plans(&self) -> Vec<runtime::Plan<'_>> {
        self.states.iter().map(|state| state.tables.view(&self.sets)).collect()
    }

    pub fn has_window(&self) -> bool {
        self.states.iter().any(|state| !state.plan.runs.is_empty())
    }

    pub fn has_indentation(&self) -> bool {
        self.states.iter().any(|state| state.plan.runs.is_empty() && state.tables.blanks.is_some())
    }

    pub fn bytes(&self) -> usize {
        self.states.iter().map(|state| state.tables.bytes()).sum::<usize>() + self.sets.tables.as_flattened().len()
    }
}
