//! From a minimal DFA to the tables that the runtime reads.
//!
//! `Tables` owns them. `Tables::view` lends them to the runtime directly, and `source` writes that same view as Rust,
//! so an interpreted scan and a compiled one cannot differ.

pub(crate) mod backup;
mod byteset;
pub(crate) mod interpreted;
mod keywords;
mod loops;
mod operators;
mod packed;
mod shortcut;
pub(crate) mod source;
mod straight;
mod unicode;
mod words;

use std::collections::HashMap;

use lexgen_runtime::tables as runtime;
use lexgen_runtime::trailing::{Split, Trailing};

use self::byteset::{ByteMoves, ByteSet};
use self::loops::{lanes, wide_classes, wide_loop};
use self::packed::Numbers;
use self::shortcut::Shortcut;
use self::straight::Straight;
use self::unicode::ClassTrie;
use crate::automata::StateId;
use crate::automata::dfa::Dfa;
use crate::model::grammar::Grammar;

/// More loops than this are walked like any other state, since each takes 128 bytes.
const MAX_LOOPS: usize = 512;

/// Which optimisations the tables use. None changes a token, so only tests switch them off.
/// Straight code is on in compiled lexers and off in interpreted ones.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Optimizations {
    pub finals: bool,
    pub loops: bool,
    pub shortcut: bool,
    pub blanks: bool,
    pub words: bool,
    pub digits: bool,
    pub operators: bool,
}

impl Default for Optimizations {
    fn default() -> Self {
        Optimizations {
            finals: true,
            loops: true,
            shortcut: true,
            blanks: true,
            words: true,
            digits: true,
            operators: true,
        }
    }
}

/// What the cursor is to report for each rule.
pub(crate) struct Actions {
    pub of_rule: Vec<usize>,
    /// The action that does nothing at all, whose matches need not be reported.
    pub skip: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Tables {
    header: Header,
    byte_class: Numbers,
    trie: ClassTrie,
    context: Numbers,
    start: Numbers,
    next: Numbers,
    accept: Numbers,
    loops: Vec<u8>,
    wide_loops: Vec<u8>,
    trailing: Vec<Trailing>,
    shortcut: Option<Shortcut>,
    straight: Straight,
    /// The length of `Automaton::Sets`.
    pub set_words: usize,
    /// The length of `Automaton::threads`.
    pub threads: usize,
}

/// The counts and flags.
#[derive(Clone, Copy, Debug)]
struct Header {
    utf8: bool,
    long_errors: bool,
    token_limit: usize,
    lexical_states: usize,
    classes: usize,
    contexts: usize,
    actions: usize,
    skip: Option<usize>,
    /// The first state of each kind after `Final`.
    firsts: [usize; 3],
}

/// The kinds of state, in the order in which they are numbered.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Dead,
    Final,
    WideLoop,
    NarrowLoop,
    Plain,
}

impl Tables {
    pub fn new(grammar: &Grammar, dfa: &Dfa, actions: &Actions, optimizations: Optimizations) -> Tables {
        let moves = ByteMoves::new(dfa);
        let (order, kinds) = order_states(&moves, optimizations);
        let mut number: Vec<usize> = vec![0; dfa.len()];
        order.iter().enumerate().for_each(|(index, state)| number[state.index()] = index);
        let firsts =
            [Kind::WideLoop, Kind::NarrowLoop, Kind::Plain].map(|kind| kinds.partition_point(|&other| other < kind));

        let (merged, columns) = merge_classes(dfa);
        let mut next: Vec<usize> = Vec::with_capacity(order.len() * columns.len());
        for &state in &order {
            let row = dfa.row(state);
            next.extend(columns.iter().map(|&class| number[row[class].index()]));
        }

        let action_count = actions.of_rule.iter().max().map_or(0, |last| last + 1);
        let (outcomes, trailing, threads) = outcomes(grammar, dfa, actions, action_count);
        let accepts = order.iter().flat_map(|&state| dfa.accepts_of(state));
        let plain_action =
            |state: StateId| dfa.always_accepts(state).map(|rule| outcomes[rule.index()]).filter(|&a| a < action_count);
        let unbounded = backup::is_unbounded(grammar, dfa);
        let shortcut = Shortcut::new(grammar, &moves, &plain_action, actions.skip, optimizations);
        let decided = |entry: usize| shortcut.as_ref().map_or(ByteSet::default(), |shortcut| shortcut.decided(entry));
        let (loops, wide) = (&order[firsts[0]..firsts[2]], wide_classes(dfa));
        Tables {
            straight: Straight::new(&moves, &plain_action, &number, grammar.states.len(), decided),
            header: Header {
                utf8: grammar.utf8,
                long_errors: grammar.long_errors,
                token_limit: grammar.token_limit.unwrap_or(usize::MAX),
                lexical_states: grammar.states.len(),
                classes: columns.len(),
                contexts: dfa.alphabet.contexts,
                actions: action_count,
                skip: actions.skip,
                firsts,
            },
            byte_class: Numbers::new(moves.classes.iter().map(|&class| merged[class as usize])),
            trie: ClassTrie::new(&dfa.alphabet, &merged),
            context: Numbers::new(columns.iter().map(|&class| dfa.alphabet.context[class])),
            start: Numbers::new(dfa.starts.iter().map(|state| number[state.index()])),
            next: Numbers::new(next),
            accept: Numbers::new(accepts.map(|accept| accept.map_or(0, |rule| outcomes[rule.index()] + 1))),
            loops: loops.iter().flat_map(|&state| lanes(moves.looping(state))).collect(),
            wide_loops: loops.iter().flat_map(|&state| wide_loop(dfa, state, &wide, &merged)).collect(),
            trailing,
            shortcut,
            set_words: if unbounded { 3 * dfa.len().div_ceil(64) } else { 0 },
            threads,
        }
    }

    pub fn view(&self) -> runtime::Tables<'_> {
        let Header { utf8, long_errors, token_limit, lexical_states, classes, contexts, actions, skip, firsts } =
            self.header;
        runtime::Tables {
            utf8,
            long_errors,
            token_limit,
            lexical_states,
            classes,
            contexts,
            first_loop: firsts[0],
            first_narrow_loop: firsts[1],
            first_plain: firsts[2],
            byte_class: self.byte_class.view(),
            planes: self.trie.planes.view(),
            pages: self.trie.pages.view(),
            leaves: self.trie.leaves.view(),
            context: self.context.view(),
            start: self.start.view(),
            next: self.next.view(),
            accept: self.accept.view(),
            loops: &self.loops,
            wide_loops: &self.wide_loops,
            actions,
            skip,
            trailing: &self.trailing,
            shortcut: self.shortcut.as_ref().map(Shortcut::view),
        }
    }

    /// The size of all tables.
    pub fn bytes(&self) -> usize {
        let view = self.view();
        let tables =
            [view.byte_class, view.planes, view.pages, view.leaves, view.context, view.start, view.next, view.accept];
        tables.iter().map(|table| table.bytes.len()).sum::<usize>()
            + view.loops.len()
            + view.wide_loops.len()
            + self.shortcut.as_ref().map_or(0, Shortcut::bytes)
    }
}

/// The states sorted by kind, and their kinds.
fn order_states(moves: &ByteMoves<'_>, optimizations: Optimizations) -> (Vec<StateId>, Vec<Kind>) {
    let dfa = moves.dfa;
    let mut loops = if optimizations.loops { 0 } else { MAX_LOOPS };
    let mut kind = |state: StateId| -> Kind {
        let row = dfa.row(state);
        if state == StateId::DEAD {
            return Kind::Dead;
        }
        if optimizations.finals && dfa.always_accepts(state).is_some() && row.iter().all(|&next| next == StateId::DEAD)
        {
            return Kind::Final;
        }
        let looping = if loops < MAX_LOOPS && row.contains(&state) { moves.looping(state) } else { ByteSet::default() };
        if looping.is_empty() {
            return Kind::Plain;
        }
        loops += 1;
        if looping.contains(0x80) { Kind::WideLoop } else { Kind::NarrowLoop }
    };
    let mut states: Vec<(Kind, StateId)> = dfa.states().map(|state| (kind(state), state)).collect();
    states.sort_unstable();
    states.into_iter().map(|(kind, state)| (state, kind)).unzip()
}

/// Merges the classes that the minimal DFA treats alike. Returns the column of each class, and a class of each column.
fn merge_classes(dfa: &Dfa) -> (Vec<usize>, Vec<usize>) {
    let mut hashes: Vec<u64> = dfa.alphabet.context.iter().map(|&context| context as u64).collect();
    for row in dfa.next.chunks(hashes.len()) {
        for (hash, target) in hashes.iter_mut().zip(row) {
            *hash = (hash.rotate_left(23) ^ u64::from(target.0)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
    }
    let alike = |a: usize, b: usize| {
        dfa.alphabet.context[a] == dfa.alphabet.context[b] && dfa.next.chunks(hashes.len()).all(|row| row[a] == row[b])
    };
    let mut columns: Vec<usize> = Vec::new();
    let mut by_hash: HashMap<u64, usize> = HashMap::new();
    let column = |class: usize| match by_hash.get(&hashes[class]) {
        Some(&column) if alike(columns[column], class) => column,
        _ => {
            by_hash.insert(hashes[class], columns.len());
            columns.push(class);
            columns.len() - 1
        }
    };
    let merged: Vec<usize> = (0..hashes.len()).map(column).collect();
    (merged, columns)
}

/// The outcome of each rule, the rules with trailing context, and the threads that splitting them takes.
fn outcomes(
    grammar: &Grammar,
    dfa: &Dfa,
    actions: &Actions,
    action_count: usize,
) -> (Vec<usize>, Vec<Trailing>, usize) {
    let (mut outcomes, mut trailing): (Vec<usize>, Vec<Trailing>) = (actions.of_rule.clone(), Vec::new());
    let (mut entry, mut threads) = (grammar.states.len(), 0);
    for (rule, outcome) in grammar.rules.iter().zip(&mut outcomes) {
        let Some(tail) = &rule.trailing else { continue };
        let fixed = tail.fixed_length().map(Split::Tail).or(rule.pattern.fixed_length().map(Split::Head));
        let split = fixed.unwrap_or_else(|| {
            threads = threads.max(dfa.reachable(dfa.starts_of(entry + 1).iter().copied()).len() + 1);
            entry += 2;
            Split::Search(entry - 2, entry - 1)
        });
        trailing.push(Trailing { action: *outcome, split });
        *outcome = action_count + trailing.len() - 1;
    }
    (outcomes, trailing, threads)
}
