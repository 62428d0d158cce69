//! From a grammar to the coarsest classes of symbols that none of its patterns can tell apart.
//!
//! Automata run over these classes, so `\p{L}` is one edge. Classes are grouped further into *contexts*:
//! what the assertions can tell apart about a neighbouring symbol.

use std::collections::HashSet;

use lexgen_runtime::engine::tables::EDGE;

use crate::diagnostic::Diagnostic;
use crate::model::charset::{CharSet, MAX_CHAR, SURROGATES};
use crate::model::grammar::Grammar;
use crate::model::limits::Limit;
use crate::model::pattern::{Node, Pattern};

pub(crate) type ClassId = u32;

/// The steps of refinement that each state of the limit `dfa_states` pays for.
const STEPS_PER_STATE: usize = 4000;

#[derive(Debug)]
pub(crate) struct Alphabet {
    /// The first symbol of each interval, and its class. They ascend and cover all symbols.
    pub intervals: Vec<(u32, ClassId)>,
    /// The symbols of each class.
    pub members: Vec<CharSet>,
    /// The context of each class. Without assertions all have `EDGE`; with them none has.
    pub context: Vec<usize>,
    /// The number of contexts, with `EDGE`.
    pub contexts: usize,
    /// The classes that a pattern can match.
    pub universe: Vec<ClassId>,
    pub utf8: bool,
}

impl Alphabet {
    /// The classes of a grammar whose patterns are within the limits on depth.
    pub fn new(grammar: &Grammar) -> Result<Alphabet, Diagnostic> {
        let mut sets = Sets::default();
        for rule in &grammar.rules {
            for pattern in rule.patterns().chain(&rule.lazy_whole) {
                sets.collect(pattern);
            }
        }
        let symbols: Vec<CharSet> = sets
            .symbols
            .iter()
            .map(|&symbol| CharSet::of(&[symbol]))
            .collect();
        let matched: Vec<&CharSet> = sets
            .classes
            .into_iter()
            .chain(&symbols)
            .chain([&grammar.universe])
            .collect();
        // A lookahead holds at once if the next symbol is none of its own.
        let lookaheads = grammar.rules.iter().flat_map(|rule| &rule.forbidden);
        let lookaheads: Vec<CharSet> = lookaheads.map(Pattern::symbols).collect();
        let sides: Vec<&CharSet> = sets.sides.into_iter().chain(&lookaheads).collect();

        let max = if grammar.utf8 { MAX_CHAR } else { 0xFF };
        let starts = interval_starts(sides.iter().chain(&matched).copied(), max);
        // Each set may have to visit each interval.
        let work = starts.len().saturating_mul(sides.len() + matched.len());
        if work > STEPS_PER_STATE * grammar.limits.of(Limit::DfaStates) {
            return Err(grammar.limits.exceeded(
                Limit::DfaStates,
                "the patterns tell too many characters apart",
            ));
        }

        // The sets of the assertions go first. Their blocks are the contexts, and so each class
        // lies within one.
        let mut classes = vec![0; starts.len()];
        refine(&mut classes, &starts, &sides);
        let context_of_interval = classes.clone();
        refine(&mut classes, &starts, &matched);

        let count = classes.iter().max().map_or(0, |&last| last as usize + 1);
        let mut ranges = vec![Vec::new(); count];
        let mut context = vec![EDGE; count];
        for (interval, &class) in classes.iter().enumerate() {
            let last = starts.get(interval + 1).map_or(max, |next| next - 1);
            ranges[class as usize].push((starts[interval], last));
            if !sides.is_empty() {
                // The first context is `EDGE`.
                context[class as usize] = context_of_interval[interval] as usize + 1;
            }
        }
        let mut alphabet = Alphabet {
            intervals: starts.into_iter().zip(classes).collect(),
            members: ranges.into_iter().map(CharSet::new).collect(),
            contexts: context.iter().max().map_or(1, |last| last + 1),
            context,
            universe: Vec::new(),
            utf8: grammar.utf8,
        };
        alphabet.universe = alphabet.classes_in(&grammar.universe);
        Ok(alphabet)
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn class_of(&self, symbol: u32) -> ClassId {
        // The first interval starts at 0, so there always is one at or before the symbol.
        let after = self
            .intervals
            .partition_point(|&(start, _)| start <= symbol);
        let (_, class) = self.intervals[after - 1];
        class
    }

    /// The classes that make up one of the grammar's sets, ascending.
    pub fn classes_in(&self, set: &CharSet) -> Vec<ClassId> {
        let mut classes = Vec::new();
        for &(low, high) in set.ranges() {
            // The alphabet was cut at the bounds of this set, so no interval lies partly in the
            // range.
            let first = self.intervals.partition_point(|&(start, _)| start < low);
            let within = self.intervals[first..]
                .iter()
                .take_while(|&&(start, _)| start <= high);
            classes.extend(within.map(|&(_, class)| class));
        }
        classes.sort_unstable();
        classes.dedup();
        classes
    }

    /// The symbols of some classes.
    pub fn symbols(&self, classes: impl IntoIterator<Item = ClassId>) -> CharSet {
        CharSet::new(
            classes
                .into_iter()
                .flat_map(|class| self.members[class as usize].ranges().iter().copied()),
        )
    }

    /// Each class with a symbol of it, those that read best first.
    pub fn by_readability(&self) -> Vec<(ClassId, u32)> {
        let ranked = self
            .members
            .iter()
            .zip(0..)
            .filter_map(|(set, class)| Some((set.most_readable()?, class)));
        let mut ranked: Vec<((usize, u32), ClassId)> = ranked.collect();
        ranked.sort_unstable();
        ranked
            .into_iter()
            .map(|((_, symbol), class)| (class, symbol))
            .collect()
    }

    /// A symbol for each context, and none for the edge.
    pub fn context_symbols(&self) -> Vec<Option<u32>> {
        let mut symbols: Vec<Option<u32>> = vec![None; self.contexts];
        for (class, symbol) in self.by_readability() {
            symbols[self.context[class as usize]].get_or_insert(symbol);
        }
        // Without assertions every class has this context, but the start of input stands for it
        // just as well.
        symbols[EDGE] = None;
        symbols
    }
}

/// The distinct sets in some patterns.
#[derive(Default)]
struct Sets<'g> {
    /// The trees that were visited, by identity, since macros share theirs.
    seen: HashSet<usize>,
    classes: HashSet<&'g CharSet>,
    /// The symbols of literals.
    symbols: HashSet<u32>,
    /// The sets that assertions look for.
    sides: HashSet<&'g CharSet>,
}

impl<'g> Sets<'g> {
    fn collect(&mut self, pattern: &'g Pattern) {
        match pattern.node() {
            Node::Literal(symbols) => self.symbols.extend(symbols),
            _ if !self.seen.insert(pattern.identity()) => {}
            Node::Class(set) => _ = self.classes.insert(set),
            Node::Look(look) => self.sides.extend(
                look.cases
                    .iter()
                    .flat_map(|(before, after)| [&before.symbols, &after.symbols]),
            ),
            node => {
                for child in node.children() {
                    self.collect(child);
                }
            }
        }
    }
}

/// The first symbol of each interval between the bounds of `sets`, ascending.
fn interval_starts<'s>(sets: impl Iterator<Item = &'s CharSet>, max: u32) -> Vec<u32> {
    let bounds = sets
        .flat_map(CharSet::ranges)
        .flat_map(|&(low, high)| [low, high + 1]);
    // The surrogates are in no set and in no input. They join the interval before them, to spare a
    // class.
    let mut starts: Vec<u32> = bounds
        .chain([0])
        .filter(|&start| start <= max && start != SURROGATES.0)
        .collect();
    starts.sort_unstable();
    starts.dedup();
    starts
}

/// Splits the blocks until each lies inside or outside each of `sets`. `blocks` has the block of
/// each interval.
fn refine(blocks: &mut [u32], starts: &[u32], sets: &[&CharSet]) {
    let mut count = renumber(blocks);
    for set in sets {
        // For each block, the new one that takes its intervals in the set. No new block has the
        // number 0.
        let mut inside = vec![0; count as usize];
        for &(low, high) in set.ranges() {
            let mut interval = starts.partition_point(|&start| start < low);
            while interval < starts.len() && starts[interval] <= high {
                let target = &mut inside[blocks[interval] as usize];
                if *target == 0 {
                    *target = count;
                    count += 1;
                }
                blocks[interval] = *target;
                interval += 1;
            }
        }
        // A block that moves whole leaves its old number unused, and those would make `inside` ever
        // longer.
        if count as usize > 2 * blocks.len() {
            count = renumber(blocks);
        }
    }
    // The sets come from hash tables. This makes the result independent of their order.
    renumber(blocks);
}

/// Numbers the blocks from 0, in the order of their first intervals. Returns how many there are.
fn renumber(blocks: &mut [u32]) -> u32 {
    let mut numbers = vec![None; blocks.iter().max().map_or(0, |&last| last as usize + 1)];
    let mut count = 0;
    for block in blocks {
        *block = *numbers[*block as usize].get_or_insert_with(|| {
            count += 1;
            count - 1
        });
    }
    count
}
