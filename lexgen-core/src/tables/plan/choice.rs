//! Chooses the plan of a lexical state: of the proposed sets, those that save the most by `cost` and share no byte.

use std::collections::BTreeMap;

use super::super::byte_dfa::ByteDfa;
use super::super::byteset::ByteSet;
use super::super::options::Optimizations;
use super::blanks::{Blanks, find_blanks};
use super::cost;
use super::graph::{Shape, spellings};
use super::leads::{Keyword, Lead, Run, single_byte};
use super::proposals::{operator_set, repeating_sets};

/// The length of `lexgen_runtime::plan::Plan::runs`.
const MOST_RUNS: usize = 4;

/// The bit by which the cases of an ASCII letter differ.
const CASE_BIT: u8 = 0x20;

/// A plan, before it is made into tables.
#[derive(Clone, Debug)]
pub(in super::super) struct Plan {
    pub blanks: Blanks,
    pub runs: Vec<ByteSet>,
    /// Empty, or a part of one of `runs`.
    pub digits: ByteSet,
    /// Likewise.
    pub narrow: ByteSet,
    /// By byte.
    pub leads: Vec<Lead>,
    /// Distinct.
    pub keywords: Vec<Keyword>,
    /// The bits that are set in each byte of a key that has several.
    pub fold: u8,
}

/// Some runs, and what they save.
#[derive(Default)]
struct Selection {
    runs: Vec<Run>,
    digits: Option<Run>,
    fold: u8,
    saving: f64,
    /// Whether ignoring case might save more.
    has_spellings: bool,
}

struct Chooser<'a> {
    dfa: &'a ByteDfa<'a>,
    entry: usize,
    optimizations: Optimizations,
    /// The bytes that may be in a run.
    free: ByteSet,
    /// For each byte that is in no run, the share of all tokens that start with it and are decided.
    shares: [f64; 256],
}

impl Plan {
    pub fn new(dfa: &ByteDfa<'_>, entry: usize, optimizations: Optimizations) -> Plan {
        let blanks: Blanks = if optimizations.blanks { find_blanks(dfa, entry) } else { Blanks::default() };
        let leads: Vec<Lead> = (0..=u8::MAX).map(|byte| single_byte(dfa, entry, byte)).collect();
        let shares: [f64; 256] =
            std::array::from_fn(|byte| cost::share_decided(byte as u8, &leads[byte], ByteSet::EMPTY));
        let mut plan = Plan {
            blanks,
            runs: Vec::new(),
            digits: ByteSet::EMPTY,
            narrow: ByteSet::EMPTY,
            leads,
            keywords: Vec::new(),
            fold: 0,
        };

        let mut chooser = Chooser { dfa, entry, optimizations, free: ByteSet::ALL.without(blanks.bytes), shares };
        let mut best: Selection = if optimizations.runs { chooser.best() } else { Selection::default() };
        // Padding is made of 0xFF. Text has no such byte, but a run of bytes could pass for a shorter keyword.
        let has_keywords: bool = best.runs.iter().chain(&best.digits).any(|run| !run.keywords.is_empty());
        if !dfa.is_utf8() && has_keywords && best.runs.iter().any(|run| run.shape.set.meets(ByteSet::HIGH)) {
            chooser.free = chooser.free.without(ByteSet::HIGH);
            best = chooser.best();
        }
        if best.saving > cost::WINDOW {
            plan.add(best);
            plan.weigh_keywords(dfa, entry, &shares);
        }
        // These may belong to the whitespace before them.
        blanks.exits.bytes().for_each(|byte| plan.leads[usize::from(byte)] = Lead::default());
        plan
    }

    /// The set of which the candidates with this lead are a run, or the empty one.
    pub fn run_of(&self, lead: u8) -> ByteSet {
        std::iter::once(&self.digits).chain(&self.runs).copied().find(|set| set.contains(lead)).unwrap_or_default()
    }

    /// Does without keywords, if walking the leads that have some costs less than looking up every candidate.
    fn weigh_keywords(&mut self, dfa: &ByteDfa<'_>, entry: usize, single_shares: &[f64; 256]) {
        let has_keywords = |byte: &u8| self.leads[usize::from(*byte)].has_keywords;
        let leads = ByteSet::of(&(0..=u8::MAX).filter(has_keywords).collect::<Vec<u8>>());
        // A set of which all leads have keywords, as that of the operators, is then no run any more.
        let (dropped, kept): (Vec<ByteSet>, Vec<ByteSet>) = self.runs.iter().partition(|set| set.is_subset(leads));
        let is_single = |byte: u8| dropped.iter().any(|set| set.contains(byte));
        let loss = |byte: u8| {
            let share: f64 = cost::share_decided(byte, &self.leads[usize::from(byte)], self.run_of(byte));
            if is_single(byte) { share - single_shares[usize::from(byte)] } else { share }
        };
        let keeps_parts: bool = dropped.iter().all(|set| !set.meets(self.digits.union(self.narrow)));
        if leads.bytes().map(loss).sum::<f64>() < cost::HASH && keeps_parts && !kept.is_empty() {
            for byte in leads.bytes() {
                self.leads[usize::from(byte)] =
                    if is_single(byte) { single_byte(dfa, entry, byte) } else { Lead::default() };
            }
            (self.runs, self.keywords) = (kept, Vec::new());
        }
    }

    fn add(&mut self, Selection { runs, digits, fold, .. }: Selection) {
        self.fold = fold;
        self.runs = runs.iter().map(|run| run.shape.set).collect();
        self.digits = digits.as_ref().map_or(ByteSet::EMPTY, |digits| digits.shape.set);
        self.narrow = runs.iter().fold(ByteSet::EMPTY, |narrow, run| narrow.union(run.shape.narrow));
        let all: Vec<Run> = runs.into_iter().chain(digits).collect();
        let mut keywords: BTreeMap<Vec<u8>, Option<usize>> = BTreeMap::new();
        for run in &all {
            for Keyword { text, action } in &run.keywords {
                // Folding makes `**` of two line feeds, so a key says nothing if two runs can give it.
                let is_shared: bool = text.len() > 1 && all.iter().filter(|run| can_give(run, text, fold)).count() > 1;
                keywords.insert(text.clone(), action.filter(|_| !is_shared));
            }
            run.leads.iter().for_each(|(byte, lead)| self.leads[usize::from(*byte)] = lead.clone());
        }
        self.keywords = keywords.into_iter().map(|(text, action)| Keyword { text, action }).collect();
    }
}

/// Whether some candidate of `run` folds to `key`.
fn can_give(run: &Run, key: &[u8], fold: u8) -> bool {
    spellings(key[0], fold).meets(run.shape.first)
        && key[1..].iter().all(|&byte| spellings(byte, fold).meets(run.shape.set))
}

impl Chooser<'_> {
    fn best(&self) -> Selection {
        let mut proposals: Vec<ByteSet> = Vec::new();
        for set in repeating_sets(self.dfa, self.dfa.usual_start(self.entry)) {
            let set: ByteSet = set.intersection(self.free);
            if !set.is_empty() && !proposals.contains(&set) {
                proposals.push(set);
            }
        }
        let exact: Selection = self.select(&proposals, 0);
        let folded: Option<Selection> = exact.has_spellings.then(|| self.select(&proposals, CASE_BIT));
        folded.filter(|folded| folded.saving > exact.saving).unwrap_or(exact)
    }

    fn select(&self, proposals: &[ByteSet], fold: u8) -> Selection {
        let mut rated: Vec<(f64, Run)> = proposals.iter().map(|&set| self.rate_best(set, fold, proposals)).collect();
        rated.sort_by(|a, b| b.0.total_cmp(&a.0));
        let has_spellings: bool = rated.iter().any(|(_, run)| run.has_spellings && run.shape.set.meets(ByteSet::UPPER));
        let mut selection = Selection { fold, has_spellings, ..Selection::default() };

        // One place is kept for the operators, which are made of what the others leave.
        let mut free: ByteSet = self.free;
        for (saving, run) in rated {
            // A set of punctuation, as for `-+`, would keep its bytes from the operators.
            let is_welcome: bool =
                selection.runs.len() < MOST_RUNS - 1 && !run.shape.set.is_subset(ByteSet::PUNCTUATION);
            let is_second_narrow: bool =
                selection.runs.iter().chain([&run]).filter(|run| !run.shape.narrow.is_empty()).count() > 1;
            if saving > 0.0 && is_welcome && !is_second_narrow && run.shape.set.is_subset(free) {
                free = free.without(run.shape.set);
                selection.saving += saving;
                selection.runs.push(run);
            }
        }
        let operators: ByteSet = operator_set(self.dfa, self.dfa.usual_start(self.entry), free);
        if self.optimizations.operators && !operators.is_empty() {
            let (saving, run) = self.rate(Shape::of(operators, fold), &self.shares);
            if saving > 0.0 {
                selection.saving += saving;
                selection.runs.push(run);
            }
        }
        if self.optimizations.digits {
            self.split_digits(&mut selection);
        }
        selection
    }

    /// Gives the digits a run of their own, if they are part of another and fare better so.
    fn split_digits(&self, selection: &mut Selection) {
        let Some(outer) = selection.runs.iter_mut().find(|run| ByteSet::DIGITS.is_subset(run.shape.set)) else {
            return;
        };
        let mut shares: [f64; 256] = self.shares;
        for (byte, lead) in &outer.leads {
            shares[usize::from(*byte)] = cost::share_decided(*byte, lead, outer.shape.set);
        }
        let (saving, digits) = self.rate(
            Shape {
                narrow: outer.shape.narrow.intersection(ByteSet::DIGITS),
                ..Shape::of(ByteSet::DIGITS, selection.fold)
            },
            &shares,
        );
        if saving > 0.0 {
            outer.shape.first = outer.shape.first.without(ByteSet::DIGITS);
            outer.leads.retain(|(byte, _)| !byte.is_ascii_digit());
            // Folding could have merged a digit with a control character, whose keywords would be lost here.
            if outer.shape.first.bytes().any(|byte| (byte ^ selection.fold).is_ascii_digit()) {
                *outer = Run::new(self.dfa, self.entry, outer.shape);
            } else {
                outer.keywords.retain(|keyword| !keyword.text[0].is_ascii_digit());
            }
            selection.saving += saving;
            selection.digits = Some(digits);
        }
    }

    /// Rates the runs of `set`, with one of the other proposals as its narrow set if that saves more.
    fn rate_best(&self, set: ByteSet, fold: u8, proposals: &[ByteSet]) -> (f64, Run) {
        let mut best: (f64, Run) = self.rate(Shape::of(set, fold), &self.shares);
        let rivalled: Vec<u8> =
            best.1.leads.iter().filter(|(_, lead)| lead.rivals.is_some()).map(|(byte, _)| *byte).collect();
        for &other in proposals.iter().filter(|_| fold == 0) {
            let narrow: ByteSet = other.intersection(ByteSet::ASCII);
            if other != set && narrow.is_subset(set) && narrow.meets(ByteSet::of(&rivalled).without(ByteSet::DIGITS)) {
                let (saving, run) = self.rate(Shape { narrow, ..Shape::of(set, fold) }, &self.shares);
                if saving - cost::MASK > best.0 {
                    best = (saving - cost::MASK, run);
                }
            }
        }
        best
    }

    fn rate(&self, shape: Shape, without: &[f64; 256]) -> (f64, Run) {
        let run = Run::new(self.dfa, self.entry, shape);
        (cost::saving(&run, without), run)
    }
}
