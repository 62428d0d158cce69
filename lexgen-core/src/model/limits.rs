//! Bounds on what a spec can make the generator do.

use crate::diagnostic::{Diagnostic, Remedy, Span};

/// Bounds that keep the generator's time and memory in check. The defaults are far above real
/// lexers.
///
/// ```
/// let mut limits = lexgen_core::Limits::default();
/// limits.set("dfa_states", 1_000_000)?;
/// assert_eq!(limits.get("dfa_states"), Some(1_000_000));
/// # Ok::<(), lexgen_core::Diagnostic>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    values: [usize; TABLE.len()],
}

/// One of the limits. They are in the order of `TABLE`.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Limit {
    DfaStates,
    NfaStates,
    Nesting,
    Repeat,
    IncludeDepth,
    SpecBytes,
    RegexSize,
}

/// The name, default and ceiling of each limit. The ceilings keep ids within 32 bits and recursion
/// within the stack.
const TABLE: [(&str, usize, usize); 7] = [
    ("dfa_states", 250_000, 16_000_000),
    ("nfa_states", 2_000_000, 200_000_000),
    ("nesting", 125, 250),
    ("repeat", 100_000, 100_000_000),
    ("include_depth", 32, 200),
    ("spec_bytes", 8 << 20, 1 << 30),
    ("regex_size", 100_000, 100_000_000),
];

impl Default for Limits {
    fn default() -> Self {
        Limits {
            values: TABLE.map(|(_, default, _)| default),
        }
    }
}

impl Limits {
    /// The limit of this name, if there is one.
    pub fn get(&self, name: &str) -> Option<usize> {
        position(name).map(|index| self.values[index])
    }

    /// Changes `dfa_states`, `nfa_states`, `nesting`, `repeat`, `include_depth`, `spec_bytes` or
    /// `regex_size`.
    pub fn set(&mut self, name: &str, value: usize) -> Result<(), Diagnostic> {
        let Some(index) = position(name) else {
            return Err(Diagnostic::unknown(
                "limit",
                name,
                TABLE.map(|(name, ..)| name),
            ));
        };
        let (.., ceiling) = TABLE[index];
        if !(1..=ceiling).contains(&value) {
            return Err(Diagnostic::error(format!(
                "the limit `{name}` must be between 1 and {ceiling}"
            )));
        }
        self.values[index] = value;
        Ok(())
    }

    pub(crate) fn of(&self, limit: Limit) -> usize {
        self.values[limit as usize]
    }

    /// Fails if a parser that has got to `place` is too deep.
    pub(crate) fn check_nesting(&self, depth: usize, place: Span) -> Result<(), Diagnostic> {
        if depth > self.of(Limit::Nesting) {
            Err(self
                .exceeded(Limit::Nesting, "the pattern is nested too deeply")
                .at(place))
        } else {
            Ok(())
        }
    }

    /// The error for `what` passing `limit`, with the way to raise it.
    pub(crate) fn exceeded(&self, limit: Limit, what: &str) -> Diagnostic {
        let (name, _, ceiling) = TABLE[limit as usize];
        let error = Diagnostic::error(format!("{what}: the limit `{name}` is {}", self.of(limit)));
        let higher = (self.of(limit) * 4).min(ceiling);
        if higher == self.of(limit) {
            return error;
        }
        // A spec cannot raise these: one is checked before it is read, and the other serves only
        // the analyses.
        if matches!(limit, Limit::SpecBytes | Limit::RegexSize) {
            return error.help(format!("to allow more, pass `--limit {name}={higher}`"));
        }
        let help = format!(
            "to allow more, write `%limit {name} {higher}` in a spec or \
             `#[lexer(limit({name} = {higher}))]` on an enum, \
             or pass `--limit {name}={higher}`"
        );
        error
            .help(help)
            .remedy(Remedy::Directive(format!("%limit {name}"), Some(higher)))
    }
}

fn position(name: &str) -> Option<usize> {
    TABLE.iter().position(|&(known, ..)| known == name)
}
