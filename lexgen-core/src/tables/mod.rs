//! From a minimal DFA to the tables that the runtime reads.
//!
//! `Tables` owns them. `Tables::view` lends them to the runtime directly, and `source` writes that same view as Rust,
//! so an interpreted scan and a compiled one cannot differ. The table itself is made by `dense`, `next`, `unicode` and `loops`,
//! and the code that runs before it by `direct`.

pub(crate) mod backup;
mod byte_dfa;
mod byteset;
mod dense;
mod direct;
mod groups;
mod loops;
mod next;
mod options;
mod pack;
mod packed;
mod sets;
pub(crate) mod source;
#[cfg(feature = "analysis")]
pub(crate) mod tiers;
mod unicode;

use lexgen_runtime::tables::{self as runtime, Split, Trailing};

use self::byte_dfa::{Accept, ByteDfa};
use self::dense::{Columns, Rows};
use self::direct::DirectCode;
use self::groups::GroupTables;
use self::loops::{lanes, wide_loop};
use self::next::Next;
pub(crate) use self::options::Actions;
pub use self::options::Optimizations;
use self::packed::Numbers;
use self::unicode::ClassTrie;
use crate::Compiled;

use crate::automata::groups::Purpose;
use crate::model::grammar::RuleId;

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
    wide_loops: Vec<u8>,
    trailing: Vec<Trailing>,
    failing: Numbers,
    direct: DirectCode,
    /// See `Actions::skipped`.
    skipped: Vec<usize>,
    pub groups: Option<GroupTables>,
    /// The row of each state of the DFA.
    number: Vec<usize>,
    /// The length of `Automaton::threads`.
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

/// What the table holds for each rule.
struct Outcomes {
    /// By rule: its action, or the number of actions plus its index in `trailing`.
    of_rule: Vec<usize>,
    actions: usize,
    trailing: Vec<Trailing>,
    /// The threads that splitting those takes.
    pub threads: usize,
}

impl Tables {
    pub fn new(compiled: &Compiled, actions: &Actions, optimizations: Optimizations) -> Tables {
        let Compiled {
            grammar,
            minimal: dfa,
            ..
        } = compiled;
        let outcomes = Outcomes::new(compiled, actions);
        let bytes = ByteDfa::new(dfa, outcomes.accepts(), &actions.skipped);
        let rows = Rows::new(&bytes, optimizations);
        let columns = Columns::new(dfa);
        let accepts = rows.states.iter().flat_map(|&state| dfa.accepts_of(state));
        let loops = &rows.states[rows.first_loop..rows.first_plain];
        let mut failing: Vec<usize> = backup::endlessly_failing(grammar, dfa)
            .iter()
            .map(|state| rows.number[state.index()])
            .collect();
        failing.sort_unstable();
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
            byte_class: Numbers::new(
                bytes
                    .classes
                    .iter()
                    .map(|&class| columns.of_class[class as usize]),
            ),
            trie: ClassTrie::new(&dfa.alphabet, &columns.of_class),
            context: Numbers::new(
                columns
                    .classes
                    .iter()
                    .map(|&class| dfa.alphabet.context[class]),
            ),
            start: Numbers::new(dfa.starts.iter().map(|state| rows.number[state.index()])),
            next: Next::new(dfa, &rows, &columns, !optimizations.plain_rows),
            accept: Numbers::new(
                accepts.map(|accept| accept.map_or(0, |rule| outcomes.of_rule[rule.index()] + 1)),
            ),
            loops: loops
                .iter()
                .flat_map(|&state| lanes(bytes.looping(state)))
                .collect(),
            wide_loops: loops
                .iter()
                .flat_map(|&state| wide_loop(&bytes, state, &columns.of_class))
                .collect(),
            trailing: outcomes.trailing,
            failing: Numbers::new(failing),
            direct: DirectCode::new(
                &bytes,
                if optimizations.direct {
                    grammar.states.len()
                } else {
                    0
                },
            ),
            skipped: actions.skipped.clone(),
            groups: compiled.groups.as_ref().map(GroupTables::new),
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
            wide_loops: &self.wide_loops,
            actions: header.actions,
            skip: header.skip,
            trailing: &self.trailing,
            failing: self.failing.view(),
        }
    }

    /// The optional parts of the runtime that these tables need, by the names in its `Only with` comments.
    pub fn parts(&self) -> Vec<&'static str> {
        let has_keywords = self.direct.has_keywords();
        let parts = [
            (self.groups.is_some(), "groups"),
            (self.threads > 0, "search"),
            (has_keywords, "keywords"),
        ];
        parts
            .into_iter()
            .filter(|part| part.0)
            .map(|part| part.1)
            .collect()
    }

    /// The length of `Automaton::FailedStates`.
    pub fn failed_bytes(&self) -> usize {
        self.failing.view().count().div_ceil(8)
    }

    /// The size of all tables.
    pub fn bytes(&self) -> usize {
        let ClassTrie {
            planes,
            pages,
            leaves,
        } = &self.trie;
        let tables = [
            &self.byte_class,
            planes,
            pages,
            leaves,
            &self.context,
            &self.start,
            &self.accept,
        ];
        let loops = self.loops.len() + self.wide_loops.len();
        let groups = self.groups.as_ref().map_or(0, GroupTables::bytes);
        tables.map(Numbers::bytes).iter().sum::<usize>()
            + self.next.bytes()
            + loops
            + self.failing.bytes()
            + self.direct.bytes()
            + groups
    }
}

impl Outcomes {
    fn new(
        Compiled {
            grammar,
            minimal: dfa,
            groups,
            ..
        }: &Compiled,
        actions: &Actions,
    ) -> Outcomes {
        let count = actions.of_rule.iter().max().map_or(0, |last| last + 1);
        let mut outcomes = Outcomes {
            of_rule: actions.of_rule.clone(),
            actions: count,
            trailing: Vec::new(),
            threads: 0,
        };
        // The entries of the DFA for heads and tails come after the lexical states, in the order of their rules.
        let mut entry = grammar.states.len();
        for ((rule, outcome), id) in grammar
            .rules
            .iter()
            .zip(&mut outcomes.of_rule)
            .zip((0..).map(RuleId))
        {
            let Some(tail) = &rule.trailing else { continue };
            let fixed = tail
                .fixed_length()
                .map(Split::Tail)
                .or(rule.pattern.fixed_length().map(Split::Head));
            let by_group = groups
                .as_ref()
                .and_then(|groups| groups.group_set(id, Purpose::Split));
            let split = fixed.or(by_group.map(Split::Group)).unwrap_or_else(|| {
                let tail_states = dfa
                    .reachable(dfa.starts_of(entry + 1).iter().copied())
                    .len();
                outcomes.threads = outcomes.threads.max(tail_states + 1);
                entry += 2;
                Split::Search(entry - 2, entry - 1)
            });
            outcomes.trailing.push(Trailing {
                action: *outcome,
                split,
            });
            *outcome = count + outcomes.trailing.len() - 1;
        }
        outcomes
    }

    fn accepts(&self) -> Vec<Accept> {
        let accept = |&outcome: &usize| {
            if outcome < self.actions {
                Accept::Action(outcome)
            } else {
                Accept::Trailing
            }
        };
        self.of_rule.iter().map(accept).collect()
    }
}
