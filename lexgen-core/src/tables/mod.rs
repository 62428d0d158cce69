//! From a minimal DFA to the tables that the runtime reads.
//!
//! `Tables` owns them. `Tables::view` lends them to the runtime directly, and `source` writes that
//! same view as Rust, so an interpreted scan and a compiled one cannot differ.
//!
//! The table always holds the whole DFA. `dense` orders its rows and columns, `next` fills it,
//! `unicode` finds the column of a character, and `outcomes` says what each rule gives. `loops`,
//! `scripts` and `direct` only add faster ways to the same tokens.

pub(crate) mod backup;
mod byte_dfa;
mod byteset;
mod dense;
mod direct;
mod fallback;
mod groups;
mod loops;
mod next;
mod numbers;
mod options;
mod outcomes;
mod pack;
mod scripts;
mod sets;
pub(crate) mod source;
#[cfg(feature = "analysis")]
pub(crate) mod tiers;
mod unicode;

use lexgen_runtime::engine::scan;
use lexgen_runtime::engine::tables::{self as runtime, Trailing};

use self::byte_dfa::ByteDfa;
use self::dense::{Columns, RowOrder};
use self::direct::{DirectCode, TableFacts};
use self::fallback::{Fallback, fallbacks};
use self::groups::GroupTables;
use self::loops::lanes;
use self::next::Next;
use self::numbers::Numbers;
pub(crate) use self::options::Actions;
pub use self::options::Optimizations;
use self::outcomes::Outcomes;
use self::scripts::Scripts;
use self::unicode::ClassTrie;
use crate::automata::StateId;
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::Dfa;
use crate::automata::groups::GroupDfa;
use crate::model::grammar::Grammar;

/// All that a scan reads. A field that has no comment is the one of the same name in
/// `runtime::Tables`.
#[derive(Clone, Debug)]
pub(crate) struct Tables {
    header: Header,
    byte_class: Numbers,
    trie: ClassTrie,
    context: Numbers,
    start: Numbers,
    next: Next,
    accept: Numbers,
    loops: Vec<u8>,
    scripts: Scripts,
    trailing: Vec<Trailing>,
    failing: Numbers,
    direct: DirectCode,
    /// By lexical state, if any has one.
    fallbacks: Vec<Option<Fallback>>,
    /// See `Actions::skipped`.
    skipped: Vec<usize>,
    pub groups: Option<GroupTables>,
    /// The row of each state of the DFA.
    number: Vec<usize>,
    /// The room for threads that `scan::search` needs.
    pub threads: usize,
}

/// The counts and flags; see `runtime::Tables`.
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
    first_loop: usize,
    first_narrow_loop: usize,
    first_plain: usize,
}

impl Tables {
    /// `dfa` is the minimal DFA of `grammar`, and `groups` the automaton of its named groups.
    pub fn new(
        grammar: &Grammar,
        dfa: &Dfa,
        groups: Option<&GroupDfa>,
        actions: &Actions,
        optimizations: Optimizations,
    ) -> Tables {
        let outcomes = Outcomes::new(grammar, dfa, groups, actions);
        let bytes = ByteDfa::new(dfa, outcomes.accepts(), &actions.skipped);
        let rows = RowOrder::new(&bytes, optimizations);
        let columns = Columns::new(dfa);
        let row_of = |state: &StateId| rows.number[state.index()];
        let column_of = |&class: &ClassId| columns.of_class[class as usize];
        let context_of = |&class: &usize| dfa.alphabet.context[class];
        // 0 stands for no rule.
        let accepts = rows
            .states
            .iter()
            .flat_map(|&state| dfa.accepts_of(state))
            .map(|accept| accept.map_or(0, |accepted| outcomes.of(accepted) + 1));
        let loops = &rows.states[rows.first_loop..rows.first_plain];
        let mut failing: Vec<usize> = backup::endlessly_failing(grammar, dfa)
            .iter()
            .map(row_of)
            .collect();
        failing.sort_unstable();
        let states_with_code = if optimizations.direct {
            grammar.states.len()
        } else {
            0
        };
        let mut direct = DirectCode::new(&bytes, states_with_code);
        let fallbacks = fallbacks(grammar, &bytes, actions, &mut direct.sets);
        Tables {
            header: Header {
                utf8: grammar.utf8,
                long_errors: grammar.long_errors,
                token_limit: grammar.token_limit.unwrap_or(usize::MAX),
                lexical_states: grammar.states.len(),
                classes: columns.classes.len(),
                contexts: dfa.alphabet.contexts,
                actions: outcomes.actions,
                skip: actions.skip,
                first_loop: rows.first_loop,
                first_narrow_loop: rows.first_narrow_loop,
                first_plain: rows.first_plain,
            },
            byte_class: Numbers::new(bytes.classes.iter().map(column_of)),
            trie: ClassTrie::new(&dfa.alphabet, &columns.of_class),
            context: Numbers::new(columns.classes.iter().map(context_of)),
            start: Numbers::new(dfa.starts.iter().map(row_of)),
            next: Next::new(dfa, &rows, &columns, !optimizations.plain_rows),
            accept: Numbers::new(accepts),
            loops: loops
                .iter()
                .flat_map(|&state| lanes(bytes.looping(state)))
                .collect(),
            scripts: Scripts::new(dfa, &rows.states[rows.first_narrow_loop..rows.first_plain]),
            trailing: outcomes.trailing,
            failing: Numbers::new(failing),
            direct,
            fallbacks,
            skipped: actions.skipped.clone(),
            groups: groups.map(GroupTables::new),
            number: rows.number,
            threads: outcomes.threads,
        }
    }

    pub fn view(&self) -> runtime::Tables<'_> {
        let header = self.header;
        runtime::Tables {
            utf8: header.utf8,
            long_errors: header.long_errors,
            token_limit: header.token_limit,
            lexical_states: header.lexical_states,
            classes: header.classes,
            contexts: header.contexts,
            first_loop: header.first_loop,
            first_narrow_loop: header.first_narrow_loop,
            first_plain: header.first_plain,
            byte_class: self.byte_class.view(),
            planes: self.trie.planes.view(),
            pages: self.trie.pages.view(),
            leaves: self.trie.leaves.view(),
            context: self.context.view(),
            start: self.start.view(),
            next: self.next.rows.view(),
            sparse: self.next.sparse(),
            accept: self.accept.view(),
            loops: &self.loops,
            script_of_block: &self.scripts.of_block,
            scripts: &self.scripts.entries,
            actions: header.actions,
            skip: header.skip,
            trailing: &self.trailing,
            failing: self.failing.view(),
        }
    }

    /// Whether some lexical state looks its keywords up in a hash table.
    pub fn has_keywords(&self) -> bool {
        self.direct.has_keywords()
    }

    /// Whether some trailing context is found by a search.
    pub fn has_search(&self) -> bool {
        self.threads > 0
    }

    /// Whether some lexical state has a fallback.
    pub fn has_fallback(&self) -> bool {
        !self.fallbacks.is_empty()
    }

    /// `Automaton::fallback`.
    pub fn fallback(&self, lexical_state: usize) -> Option<scan::run::Fallback<'_>> {
        let Fallback { action, passed } = (*self.fallbacks.get(lexical_state)?)?;
        let passed = self.direct.sets.view(passed);
        Some(scan::run::Fallback { action, passed })
    }

    /// Whether there is an automaton for groups.
    pub fn has_groups(&self) -> bool {
        self.groups.is_some()
    }

    /// What direct code has to know of these tables.
    fn facts(&self) -> TableFacts<'_> {
        TableFacts {
            row_of: &self.number,
            utf8: self.header.utf8,
            skip: self.header.skip,
            skipped: &self.skipped,
        }
    }

    /// `Automaton::direct`, without compiling the code. `view` is that of these tables.
    #[cfg(feature = "verify")]
    pub fn interpret(
        &self,
        view: &runtime::Tables<'_>,
        lexical_state: usize,
        input: &[u8],
        start: &mut usize,
    ) -> scan::direct::Progress {
        let direct = |input: &[u8], start: &mut usize| {
            (self.direct).interpret(self.facts(), view, lexical_state, input, start)
        };
        match self.fallback(lexical_state) {
            Some(fallback) if lexical_state < self.direct.states.len() => {
                let own = (lexical_state, fallback);
                scan::fallback::direct_or_other_text(direct, view, own, input, start)
            }
            _ => direct(input, start),
        }
    }

    /// The length of `Automaton::FailedStates`.
    pub fn failed_bytes(&self) -> usize {
        self.failing.view().count().div_ceil(8)
    }

    /// The size of all tables.
    pub fn bytes(&self) -> usize {
        let lists = [
            &self.byte_class,
            &self.context,
            &self.start,
            &self.accept,
            &self.failing,
        ];
        let lists: usize = lists.into_iter().map(Numbers::bytes).sum();
        let loops = self.loops.len() + self.scripts.of_block.len() + self.scripts.entries.len();
        let groups = self.groups.as_ref().map_or(0, GroupTables::bytes);
        lists + self.trie.bytes() + self.next.bytes() + loops + self.direct.bytes() + groups
    }
}
