//! A spec once it is read: its grammar, and the places of the code that goes with that.

use super::options::Options;
use crate::diagnostic::{Diagnostic, Span};
use crate::model::grammar::Grammar;

/// All that a spec says.
pub(crate) struct Spec {
    pub grammar: Grammar,
    pub options: Options,
    /// The first section.
    pub user_code: Option<Span>,
    /// One for each rule of the grammar.
    pub code: Vec<RuleCode>,
    pub end_rules: Vec<EndRule>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Spec {
    /// The first section, the blocks of the second, and the actions.
    pub fn all_code(&self) -> impl Iterator<Item = Span> {
        let Options {
            methods,
            init,
            each,
            eof,
            ..
        } = &self.options;
        let blocks = self
            .user_code
            .iter()
            .chain(methods)
            .chain(init)
            .chain(each)
            .chain(eof)
            .copied();
        let mut actions: Vec<Span> = self.code.iter().filter_map(|rule| rule.action).collect();
        actions.dedup();
        blocks
            .chain(actions)
            .chain(self.end_rules.iter().map(|rule| rule.code))
    }
}

/// The code of a rule.
pub(crate) struct RuleCode {
    /// The block, with its braces. Rules joined by `|` have the same. Absent for `<<EOF>>`, and
    /// after an error.
    pub action: Option<Span>,
    /// The same, for `<<EOF>>` too.
    pub written: Option<Span>,
}

/// What happens at the end of input in some lexical states.
pub(crate) struct EndRule {
    pub states: Vec<usize>,
    /// Statements, or a block.
    pub code: Span,
}
