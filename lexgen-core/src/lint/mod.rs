//! What the automata show to be wrong or doubtful in a grammar, each with a shortest input that
//! shows it.

mod context;
mod nothing;
pub(crate) mod priorities;
mod rules;
mod states;

use self::context::empty_contexts;
use self::rules::faulty_rules;
use self::states::{empty_states, unmatched_input};
use crate::automata::groups::LostGroups;
use crate::compiled::Compiled;
use crate::diagnostic::{Diagnostic, Lint};

impl Compiled {
    /// All that is wrong or doubtful in the rules, with example inputs.
    ///
    /// ```
    /// use lexgen_core::{Grammar, Pattern, Rule, compile};
    ///
    /// let mut grammar = Grammar::new();
    /// grammar.push(Rule::new("any", Pattern::regex("(?s).+")?));
    /// grammar.push(Rule::new("if", Pattern::regex("if")?));
    /// let warnings = compile(grammar)?.check();
    /// assert_eq!(warnings[0].message(), r#"the rule `if` can never win: `any` takes "if""#);
    /// # Ok::<(), lexgen_core::Diagnostic>(())
    /// ```
    pub fn check(&self) -> Vec<Diagnostic> {
        let mut found = check(self);
        if !self.grammar.allowed.contains(&Lint::UnmatchedInput) {
            found.extend(unmatched_input(self));
        }
        found
    }
}

/// The errors and warnings about the rules and states of a grammar, without those that it
/// suppresses.
pub(crate) fn check(compiled: &Compiled) -> Vec<Diagnostic> {
    let mut found = faulty_rules(compiled);
    for LostGroups { cause, .. } in &compiled.lost_groups {
        let message = format!("`group` gives nothing, since {}", cause.message());
        found.push(Diagnostic::warning(Lint::LargeGroups, message).at(cause.span));
    }
    found.extend(empty_contexts(compiled));
    found.extend(priorities::nothing_beaten(compiled));
    found.extend(empty_states(&compiled.grammar));
    found.retain(|found| !found.is_among(&compiled.grammar.allowed));
    found
}
