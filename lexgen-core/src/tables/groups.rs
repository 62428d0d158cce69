//! From the automaton of the named groups to the tables that the runtime reads.

use lexgen_runtime::engine::tables::groups::Groups;
use lexgen_runtime::engine::tables::{self as runtime, Packed};

use super::numbers::Numbers;
use super::unicode::ClassTrie;
use crate::automata::groups::{GroupDfa, Step};

/// The owner of what `Groups` lends; see there for the fields.
#[derive(Clone, Debug)]
pub(crate) struct GroupTables {
    utf8: bool,
    classes: usize,
    contexts: usize,
    /// The number of states in which nothing changes any more.
    settled: usize,
    byte_class: Numbers,
    trie: ClassTrie,
    context: Numbers,
    start: Numbers,
    next: Numbers,
    accept: Numbers,
    moves: Numbers,
    width: usize,
    /// The registers of all threads together.
    pub registers: usize,
    /// By group set.
    pub names: Vec<Vec<String>>,
}

impl GroupTables {
    pub fn new(dfa: &GroupDfa) -> GroupTables {
        let classes = dfa.alphabet.len();
        let contexts = dfa.alphabet.contexts;
        let row = |state: usize| &dfa.next[state * classes..][..classes];
        // The text is known to match, so a step without threads is never taken.
        let is_idle = |state: usize, step: u32| {
            let Step { next, threads } = &dfa.steps[step as usize];
            let keeps_rows = threads
                .iter()
                .enumerate()
                .all(|(index, thread)| thread.source == index && thread.settings.is_empty());
            threads.is_empty() || *next == state && keeps_rows
        };
        // The states in which no step changes a register come first, so that the runtime can stop
        // on reaching one.
        let (mut order, busy): (Vec<usize>, Vec<usize>) = (0..dfa.state_count())
            .partition(|&state| row(state).iter().all(|&step| is_idle(state, step)));
        let settled = order.len();
        order.extend(busy);
        let mut number = vec![0; order.len()];
        for (index, &state) in order.iter().enumerate() {
            number[state] = index;
        }

        // No step has the offset 0, which stands for one that changes nothing.
        let mut moves = vec![0];
        let offsets: Vec<usize> = dfa
            .steps
            .iter()
            .map(|step| encode(step, number[step.next], dfa.width, &mut moves))
            .collect();
        let next = order
            .iter()
            .flat_map(|&state| row(state).iter().map(move |&step| (state, step)));
        let ends = order
            .iter()
            .flat_map(|&state| &dfa.ends[state * contexts..][..contexts]);
        GroupTables {
            utf8: dfa.alphabet.utf8,
            classes,
            contexts,
            settled,
            byte_class: Numbers::new((0..256).map(|byte| dfa.alphabet.class_of(byte) as usize)),
            trie: ClassTrie::new(&dfa.alphabet, &(0..classes).collect::<Vec<usize>>()),
            context: Numbers::new(dfa.alphabet.context.iter().copied()),
            start: Numbers::new(dfa.starts.iter().map(|&state| number[state])),
            next: Numbers::new(next.map(|(state, step)| {
                if is_idle(state, step) {
                    0
                } else {
                    offsets[step as usize]
                }
            })),
            accept: Numbers::new(ends.map(|&step| offsets[step as usize])),
            moves: Numbers::new(moves),
            width: dfa.width,
            registers: dfa.rows * dfa.width,
            names: dfa.group_sets.clone(),
        }
    }

    pub fn view(&self) -> Groups<'_> {
        // The automaton is walked as a lexer's is. Its settled states take the place of the final
        // ones.
        let tables = runtime::Tables {
            utf8: self.utf8,
            long_errors: false,
            token_limit: usize::MAX,
            lexical_states: self.names.len(),
            classes: self.classes,
            contexts: self.contexts,
            first_loop: self.settled,
            first_narrow_loop: self.settled,
            first_plain: self.settled,
            byte_class: self.byte_class.view(),
            planes: self.trie.planes.view(),
            pages: self.trie.pages.view(),
            leaves: self.trie.leaves.view(),
            context: self.context.view(),
            start: self.start.view(),
            next: self.next.view(),
            sparse: None,
            accept: self.accept.view(),
            loops: &[],
            script_of_block: &[],
            scripts: &[],
            actions: 0,
            skip: None,
            trailing: &[],
            failing: Packed {
                width: 1,
                bytes: &[],
            },
        };
        Groups {
            tables,
            moves: self.moves.view(),
            width: self.width,
        }
    }

    pub fn bytes(&self) -> usize {
        let lists = [
            &self.byte_class,
            &self.context,
            &self.start,
            &self.next,
            &self.accept,
            &self.moves,
        ];
        lists.into_iter().map(Numbers::bytes).sum::<usize>() + self.trie.bytes()
    }
}

/// Appends `step` in the form of `Groups::moves`, and returns its offset.
///
/// The rows are copied in place. Since the sources never descend, no row is overwritten before it
/// is read if those that move to the front go first to last, and those that move to the back go
/// last to first.
fn encode(step: &Step, next: usize, width: usize, moves: &mut Vec<usize>) -> usize {
    debug_assert!(step.threads.is_sorted_by_key(|thread| thread.source));
    let rows = || step.threads.iter().map(|thread| thread.source).enumerate();
    let to_front = rows().filter(|(target, source)| target < source);
    let to_back = rows().rev().filter(|(target, source)| target > source);
    let copies: Vec<usize> = to_front
        .chain(to_back)
        .flat_map(|(target, source)| [target * width, source * width])
        .collect();
    let mut settings: Vec<usize> = Vec::new();
    for (row, thread) in step.threads.iter().enumerate() {
        settings.extend(
            thread
                .settings
                .iter()
                .map(|register| row * width + register),
        );
    }
    let offset = moves.len();
    moves.extend([next, copies.len() / 2, settings.len()]);
    moves.extend(copies.into_iter().chain(settings));
    offset
}
