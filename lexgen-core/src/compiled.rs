//! A grammar with all its automata, and what can be asked of them.

use std::sync::OnceLock;

use crate::automata::dfa::Dfa;
use crate::automata::groups::{GroupDfa, LostGroups, Purpose};
use crate::automata::nfa::Nfa;
use crate::model::grammar::{Grammar, RuleId};
use crate::tables::{Actions, Optimizations, Tables, backup};

/// A grammar and every stage of its automata, made by [`compile`](crate::compile).
#[derive(Clone, Debug)]
pub struct Compiled {
    pub(crate) grammar: Grammar,
    pub(crate) nfa: Nfa,
    /// The DFA of the subset construction. It knows which rules lose where, which `minimal` has
    /// forgotten.
    pub(crate) subset: Dfa,
    pub(crate) minimal: Dfa,
    pub(crate) groups: Option<GroupDfa>,
    pub(crate) lost_groups: Vec<LostGroups>,
    /// Tables in which each rule is its own action, made when first needed.
    pub(crate) tables: OnceLock<Tables>,
}

/// The size of each stage. See [`Compiled::stats`].
///
/// ```
/// let lexer = lexgen_core::Subject::spec("demo.lex", "%%\n%%\na { }\nb+ { }")?.compile()?;
/// assert_eq!((lexer.stats().classes, lexer.stats().minimal_states), (3, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stats {
    /// The classes of characters that the patterns tell apart.
    pub classes: usize,
    /// The states of the ε-NFA.
    pub nfa_states: usize,
    /// The live states after subset construction.
    pub dfa_states: usize,
    /// The live states after minimisation.
    pub minimal_states: usize,
    /// The size of all tables.
    pub table_bytes: usize,
    /// The rules whose unfinished matches make the scanner go back to a shorter match.
    pub backup_rules: Vec<RuleId>,
    /// Whether there is no bound on how far it goes back. It then remembers failures, to stay
    /// linear.
    pub unbounded_backup: bool,
}

impl Compiled {
    /// The grammar.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The minimal DFA.
    pub fn dfa(&self) -> &Dfa {
        &self.minimal
    }

    /// The size of each stage, and which rules force back-up.
    ///
    /// ```
    /// use lexgen_core::{Grammar, Pattern, Rule, compile};
    ///
    /// let mut grammar = Grammar::new();
    /// grammar.push(Rule::new("dot", Pattern::regex(r"\.")?));
    /// let dots = grammar.push(Rule::new("dots", Pattern::regex(r"\.\.\.")?));
    /// let stats = compile(grammar)?.stats();
    /// assert_eq!((stats.minimal_states, stats.backup_rules), (4, vec![dots]));
    /// # Ok::<(), lexgen_core::Diagnostic>(())
    /// ```
    pub fn stats(&self) -> Stats {
        Stats {
            classes: self.nfa.alphabet.len(),
            nfa_states: self.nfa.state_count(),
            dfa_states: self.subset.state_count(),
            minimal_states: self.minimal.state_count(),
            table_bytes: self.tables().bytes(),
            backup_rules: backup::rules_that_back_up(&self.grammar, &self.minimal),
            unbounded_backup: !backup::endlessly_failing(&self.grammar, &self.minimal).is_empty(),
        }
    }

    /// For each lexical state, which tier of an optimised scanner takes each rule.
    /// The tiers change no token, and which rule takes which may change in any release.
    ///
    /// ```
    /// use lexgen_core::{Subject, Tier};
    ///
    /// let lexer = Subject::spec("demo.lex", "%%\n%%\n[a-z]+ { 1 }\n\" \"+ { }")?.compile()?;
    /// let tiers: Vec<Tier> = lexer.tiers()[0].rules.iter().map(|&(_, tier)| tier).collect();
    /// assert_eq!(tiers, [Tier::StraightCode, Tier::Skipped]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg(feature = "analysis")]
    pub fn tiers(&self) -> Vec<crate::tables::tiers::Tiers> {
        crate::tables::tiers::tiers(&self.grammar, &self.minimal)
    }

    /// The number by which the runtime knows a rule's groups, if it has any.
    pub(crate) fn group_set(&self, rule: usize) -> Option<usize> {
        self.groups
            .as_ref()?
            .group_set(RuleId(rule as u32), Purpose::Groups)
    }

    /// The tables in which each rule is its own action.
    pub(crate) fn tables(&self) -> &Tables {
        self.tables.get_or_init(|| {
            let actions = Actions {
                of_rule: (0..self.grammar.rules.len()).collect(),
                skip: None,
                skipped: Vec::new(),
            };
            self.tables_for(&actions, Optimizations::default())
        })
    }

    /// The tables for a back end that numbers the actions in its own way.
    pub(crate) fn tables_for(&self, actions: &Actions, optimizations: Optimizations) -> Tables {
        Tables::new(
            &self.grammar,
            &self.minimal,
            self.groups.as_ref(),
            actions,
            optimizations,
        )
    }
}
