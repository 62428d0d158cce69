//! An enum or a spec whose source is not written yet.

use super::source::source;
use crate::{Description, Form, Pattern};

/// A rule whose patterns are in the syntax of the `regex` crate. For a spec, they use only what means the same there,
/// look-around, and `(\z)` for the end of input.
pub(super) type Rule = crate::Rule<String>;

#[derive(Clone)]
pub(super) struct Draft {
    pub form: Form,
    pub bytes: bool,
    pub token_limit: Option<usize>,
    pub state_count: usize,
    pub parents: Vec<(usize, usize)>,
    pub rules: Vec<Rule>,
}

impl Draft {
    pub fn describe(mut self, seed: u64) -> Description {
        let mut rules = self.rules.clone();
        // An enum's own attributes come before those of its variants.
        rules.sort_by_cached_key(|rule| !self.is_bare_skip(rule));
        self.rules = rules;
        let parse = |rule: &Rule| rule.clone().map_patterns(|regex| self.parse(&regex));
        Description {
            source: format!("// The lexer of seed {seed}.\n{}", source(&self)),
            form: self.form,
            bytes: self.bytes,
            token_limit: self.token_limit,
            state_count: self.state_count,
            parents: self.parents.clone(),
            rules: self.rules.iter().map(parse).collect(),
        }
    }

    /// The fewest and the most symbols of a match.
    pub fn lengths(&self, regex: &str) -> (usize, usize) {
        self.parse(regex).lengths(self.bytes)
    }

    pub fn can_be_empty(&self, rule: &Rule) -> bool {
        self.lengths(&rule.head).0 == 0
    }

    /// Whether the rule does what only a `skip` on the enum itself may.
    pub fn is_bare_skip(&self, rule: &Rule) -> bool {
        self.form == Form::Enum && rule.skipped && (rule.keeps_text || self.can_be_empty(rule))
    }

    /// A lazy repeat is written `)*?`. It has the ends of a greedy one, of which its rule takes the first.
    fn parse(&self, regex: &str) -> Pattern {
        Pattern::parse(&regex.replace(")*?", ")*"), self.bytes)
    }
}
