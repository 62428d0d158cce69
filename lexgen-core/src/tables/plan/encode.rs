//! From a plan to the tables that the runtime reads.

use lexgen_runtime::plan::{self as runtime, LONGEST_CANDIDATE, NO_STAND_IN, WALK};
use lexgen_runtime::scan::candidate::END_OF_INPUT;

use super::super::byteset::ByteSet;
use super::super::packed::Numbers;
use super::super::sets::{SetId, Sets};
use super::choice::Plan;
use super::graph::Neighbours;
use super::hash::KeywordTable;
use super::leads::Lead;
use crate::automata::alphabet::ClassId;

/// The reason to walk that every byte gives.
const ALWAYS: usize = 1 << 0;
/// The reason that no byte gives. It keeps the lead of a run from being taken for a whole token.
const STARTS_RUN: usize = 1 << 1;
/// The bits that are left for other reasons, which each side of a candidate gets some of.
const BITS_AFTER: usize = 26;
const BITS_BEFORE: usize = 4;

#[derive(Clone, Debug)]
pub(in super::super) struct PlanTables {
    pub blanks: Option<SetId>,
    pub after_blanks: Option<SetId>,
    pub runs: Vec<SetId>,
    pub digits: Option<SetId>,
    pub narrow: Option<SetId>,
    stand_ins: Vec<u8>,
    action: Numbers,
    walks: bool,
    exits: Numbers,
    after: Numbers,
    before: Numbers,
    longest: Vec<u8>,
    keywords: Option<KeywordTable>,
}

/// The distinct sets of neighbours on one side, each of which has a bit.
struct Reasons {
    sets: Vec<Neighbours>,
    first_bit: usize,
    most: usize,
}

impl Reasons {
    /// The bit of `set`. When the bits run out, the last one stands for the union of all further sets.
    fn bit(&mut self, set: Neighbours) -> usize {
        if set == Neighbours::default() {
            return 0;
        }
        let index: usize =
            self.sets.iter().position(|&known| known == set).unwrap_or(self.sets.len().min(self.most - 1));
        self.sets.resize(self.sets.len().max(index + 1), Neighbours::default());
        self.sets[index] = self.sets[index].union(set);
        debug_assert!(index < self.most && self.first_bit + index < 32);
        1 << (self.first_bit + index)
    }

    /// For each byte, the bits of the sets that have it.
    fn table(&self, in_all: usize, utf8: bool) -> Numbers {
        let mut table: Vec<usize> = vec![in_all; 256];
        for (set, bit) in self.sets.iter().zip(self.first_bit..) {
            // In text, this byte stands for the edge alone.
            let members =
                set.bytes.bytes().filter(|&byte| byte != END_OF_INPUT || !utf8).chain(set.edge.then_some(END_OF_INPUT));
            members.for_each(|byte| table[usize::from(byte)] |= 1 << bit);
        }
        Numbers::new(table)
    }
}

/// `Plan::stand_ins`, where `column` has the number of each class in the tables.
pub(in super::super) fn stand_in_table(stand_ins: &[(ClassId, u8)], column: &[usize]) -> Vec<u8> {
    // With an entry for each value of a byte, reading it needs no check of bounds.
    let mut table: Vec<u8> = vec![NO_STAND_IN; if stand_ins.is_empty() { 0 } else { column.len().max(256) }];
    stand_ins.iter().for_each(|&(class, byte)| table[column[class as usize]] = byte);
    table
}

impl PlanTables {
    /// The tables, unless no hash function separates the keywords.
    pub fn new(plan: &Plan, stand_ins: Vec<u8>, sets: &mut Sets, utf8: bool) -> Option<PlanTables> {
        let keywords =
            if plan.keywords.is_empty() { None } else { Some(KeywordTable::new(&plan.keywords, plan.fold)?) };
        // An action that is never read is 0, so that a plan that walks by its exits alone needs no test for `WALK`.
        let number = |is_read: bool, action: Option<usize>| if is_read { action.unwrap_or(WALK) } else { 0 };
        let mut actions: Vec<usize> = plan.leads.iter().map(|lead| number(!lead.always_walks(), lead.action)).collect();
        for (byte, lead) in (0..=u8::MAX).zip(&plan.leads).filter(|_| !plan.narrow.is_empty()) {
            actions.push(number(!lead.always_walks() && plan.narrow.contains(byte), lead.narrow_action));
        }
        actions.extend(keywords.iter().flat_map(|table| &table.actions));

        let mut exits: Vec<usize> = vec![0; 256];
        let mut before = Reasons { sets: Vec::new(), first_bit: 2, most: BITS_BEFORE };
        let decided = || plan.leads.iter().enumerate().filter(|(_, lead)| !lead.always_walks());
        decided().for_each(|(byte, lead)| exits[byte] = before.bit(lead.before));
        let mut after = Reasons { sets: Vec::new(), first_bit: before.first_bit + before.sets.len(), most: BITS_AFTER };
        for (byte, lead) in plan.leads.iter().enumerate() {
            let starts_run: usize = if plan.run_of(byte as u8).is_empty() { 0 } else { STARTS_RUN };
            exits[byte] |= if lead.always_walks() { ALWAYS } else { starts_run | after.bit(lead.after) };
        }
        let is_bounded: bool = decided().any(|(_, lead)| lead.longest < LONGEST_CANDIDATE);
        let longest = plan.leads.iter().filter(|_| is_bounded).map(|lead: &Lead| lead.longest as u8);

        let mut add = |set: ByteSet| (!set.is_empty()).then(|| sets.add(set));
        Some(PlanTables {
            blanks: add(plan.blanks.bytes),
            after_blanks: add(plan.blanks.exits),
            runs: plan.runs.iter().filter_map(|&set| add(set)).collect(),
            digits: add(plan.digits),
            narrow: add(plan.narrow),
            stand_ins,
            walks: actions.contains(&WALK),
            action: Numbers::new(actions),
            exits: Numbers::new(exits),
            after: after.table(ALWAYS, utf8),
            before: if before.sets.is_empty() { Numbers::new([]) } else { before.table(0, utf8) },
            longest: longest.collect(),
            keywords,
        })
    }

    pub fn view<'t>(&'t self, sets: &'t Sets) -> runtime::Plan<'t> {
        let set = |id: Option<SetId>| id.map(|id| sets.view(id));
        runtime::Plan {
            blanks: set(self.blanks),
            after_blanks: set(self.after_blanks),
            runs: std::array::from_fn(|index| set(self.runs.get(index).copied())),
            digits: set(self.digits),
            narrow: set(self.narrow),
            stand_ins: &self.stand_ins,
            action: self.action.view(),
            walks: self.walks,
            exits: self.exits.view(),
            after: self.after.view(),
            before: self.before.view(),
            longest: &self.longest,
            keywords: self.keywords.as_ref().map(KeywordTable::view),
        }
    }

    pub fn bytes(&self) -> usize {
        let tables: usize = [&self.action, &self.exits, &self.after, &self.before].map(Numbers::bytes).iter().sum();
        tables + self.stand_ins.len() + self.longest.len() + self.keywords.as_ref().map_or(0, KeywordTable::bytes)
    }
}
