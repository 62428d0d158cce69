//! From a grammar to the coarsest classes of symbols that none of its patterns can tell apart.
//!
//! Automata run over these classes, so `\p{L}` is one edge. Classes are grouped further into *contexts*: what the
//! assertions can tell apart about a neighbouring symbol.

use std::collections::HashSet;

use lexgen_runtime::tables::EDGE;

use crate::diagnostic::Diagnostic;
use crate::model::charset::{CharSet, MAX_CHAR, SURROGATES};
use crate::model::grammar::Grammar;
use crate::model::limits::Limit;
use crate::model::pattern::{Node, Pattern};

pub(crate) type ClassId = u32;

#[derive(Debug)]
pub(crate) struct Alphabet {
    /// The first symbol of each interval, and its class. They ascend and cover all symbols.
    pub intervals: Vec<(u32, ClassId)>,
    pub members: Vec<CharSet>,
    /// The context of each class. Without assertions all have `EDGE`; with them none has.
    pub context: Vec<usize>,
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
            std::iter::once(&rule.pattern)
                .chain(&rule.trailing)
                .chain(&rule.lazy_whole)
                .for_each(|pattern| sets.collect(pattern));
        }
        let symbols: Vec<CharSet> = sets
            .symbols
            .iter()
            .map(|&symbol| CharSet::of(&[symbol]))
            .collect();
        let others: Vec<&CharSet> = sets
            .classes
            .into_iter()
            .chain(&symbols)
            .chain([&grammar.universe])
            .collect();
        let max = if grammar.utf8 { MAX_CHAR } else { 0xFF };

        let bounds = sets
            .sides
            .iter()
            .chain(&others)
            .flat_map(|set| set.ranges())
            .flat_map(|&(low, high)| [low, high + 1]);
        let mut starts: Vec<u32> = bounds
            .chain([0])
            .filter(|&start| start <= max && start != SURROGATES.0)
            .collect();
        starts.sort_unstable();
        starts.dedup();
        if starts.len().saturating_mul(sets.sides.len() + others.len())
            > 4000 * grammar.limits.of(Limit::DfaStates)
        {
            return Err(grammar.limits.exceeded(
                Limit::DfaStates,
                "the patterns tell too many characters apart",
            ));
        }

        // Numbering by first symbol makes the result independent of the order of refinement.
        let mut blocks: Vec<u32> = vec![0; starts.len()];
        let context_of_interval = refine(&mut blocks, &starts, sets.sides.iter().copied());
        let classes = refine(&mut blocks, &starts, others.into_iter());

        let count = classes.iter().max().map_or(0, |&last| last as usize + 1);
        let mut ranges: Vec<Vec<(u32, u32)>> = vec![Vec::new(); count];
        let mut context = vec![EDGE; count];
        for (index, &class) in classes.iter().enumerate() {
            ranges[class as usize].push((
                starts[index],
                starts.get(index + 1).map_or(max, |next| next - 1),
            ));
            if !sets.sides.is_empty() {
                context[class as usize] = context_of_interval[index] as usize + 1;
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
        self.intervals[self
            .intervals
            .partition_point(|interval| interval.0 <= symbol)
            - 1]
        .1
    }

    /// The classes that make up one of the grammar's sets, ascending.
    pub fn classes_in(&self, set: &CharSet) -> Vec<ClassId> {
        let mut classes = Vec::new();
        for &(low, high) in set.ranges() {
            let first = self.intervals.partition_point(|interval| interval.0 < low);
            classes.extend(
                self.intervals[first..]
                    .iter()
                    .take_while(|interval| interval.0 <= high)
                    .map(|interval| interval.1),
            );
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
        symbols[EDGE] = None;
        symbols
    }
}

/// The distinct sets in some patterns.
#[derive(Default)]
struct Sets<'g> {
    seen: HashSet<usize>,
    classes: HashSet<&'g CharSet>,
    symbols: HashSet<u32>,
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
                    .flat_map(|case| [&case.0.symbols, &case.1.symbols]),
            ),
            node => node
                .children()
                .into_iter()
                .for_each(|child| self.collect(child)),
        }
    }
}

/// Splits the blocks of intervals by each set. Returns the blocks, numbered in the order of their first intervals.
fn refine<'s>(
    blocks: &mut [u32],
    starts: &[u32],
    sets: impl Iterator<Item = &'s CharSet>,
) -> Vec<u32> {
    let mut count = renumber(blocks);
    for set in sets {
        let mut moved: Vec<u32> = vec![0; count as usize];
        for &(low, high) in set.ranges() {
            let mut index = starts.partition_point(|&start| start < low);
            while index < starts.len() && starts[index] <= high {
                let target = &mut moved[blocks[index] as usize];
                if *target == 0 {
                    *target = count;
                    count += 1;
                }
                blocks[index] = *target;
                index += 1;
            }
        }
        if count as usize > 2 * blocks.len() {
            count = renumber(blocks);
        }
    }
    renumber(blocks);
    blocks.to_vec()
}

fn renumber(blocks: &mut [u32]) -> u32 {
    let mut numbers: Vec<Option<u32>> =
        vec![None; blocks.iter().max().map_or(0, |&last| last as usize + 1)];
    let mut count = 0;
    for block in blocks {
        *block = *numbers[*block as usize].get_or_insert_with(|| {
            count += 1;
            count - 1
        });
    }
    count
}
