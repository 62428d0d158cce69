//! The lexical states that no code of a spec leads to.
//!
//! Any caller of a scanner can call `yybegin`, so a spec can only hint that none does. It is taken to
//! manage its own states unless it is `%public`, or enters a state that it does not name.

use std::collections::{BTreeSet, HashMap};

use super::calls::{ENTERING, Piece};
use crate::diagnostic::{Diagnostic, Lint, Remedy, shorten};
use crate::front::spec::parsed::Spec;
use crate::model::grammar::LexicalState;

/// A warning for each state that has rules, and that cannot be reached from the initial one.
pub(super) fn unentered_states(spec: &Spec, pieces: &[Piece<'_>]) -> Vec<Diagnostic> {
    let grammar = &spec.grammar;
    if spec.options.public {
        return Vec::new();
    }
    let Some(successors) = successors(spec, pieces) else {
        return Vec::new();
    };
    let mut entered = vec![false; grammar.states.len()];
    let mut pending = vec![0];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut entered[state], true) {
            pending.extend(&successors[state]);
        }
    }
    // A state without rules has a warning of its own.
    let mut has_rules = vec![false; grammar.states.len()];
    let mut is_allowed = vec![false; grammar.states.len()];
    for rule in &grammar.rules {
        for &state in &rule.states {
            has_rules[state] = true;
            is_allowed[state] |= rule.allowed.contains(&Lint::UnenteredState);
        }
    }
    (0..grammar.states.len())
        .filter(|&state| !entered[state] && has_rules[state] && !is_allowed[state])
        .map(|state| warning(&grammar.states[state]))
        .collect()
}

/// For each state, the states that can be entered from it. It is `None` if some call may enter any.
///
/// Code that is not the action of a pattern counts for the initial state.
fn successors(spec: &Spec, pieces: &[Piece<'_>]) -> Option<Vec<BTreeSet<usize>>> {
    let numbers: HashMap<&str, usize> = spec.grammar.states().zip(0..).collect();
    let number = |name: &str| numbers.get(name).copied();
    let mut successors = vec![BTreeSet::new(); numbers.len()];
    for piece in pieces {
        // `import` leaves a `todo!` for an action that it cannot port, which may enter a state.
        if !piece.mentions(&["todo"]).is_empty() {
            return None;
        }
        let mut targets = BTreeSet::new();
        for call in piece.mentions(&ENTERING) {
            let argument = piece.plain_argument(call)?;
            targets.insert(number(piece.text(argument))?);
        }
        // Outside the actions, a state may be named in order to hand it to a caller.
        if piece.rules.is_empty() {
            targets.extend(piece.tokens.iter().filter_map(|token| number(token.text)));
        }
        let rule_states = piece.rules.iter().flat_map(|rule| &rule.states);
        let mut origins: BTreeSet<usize> = rule_states.copied().collect();
        if origins.is_empty() {
            origins.insert(0);
        }
        for origin in origins {
            successors[origin].extend(&targets);
        }
    }
    Some(successors)
}

fn warning(state: &LexicalState) -> Diagnostic {
    let name = shorten(&state.name);
    let message = format!("the state `{name}` is never entered");
    Diagnostic::warning(Lint::UnenteredState, message)
        .at(state.span)
        .help(format!("call `self.yybegin({name})` in an action"))
        .help("if code outside the spec enters it, write `%suppress unentered-state`")
        .remedy(Remedy::Directive(
            "%suppress unentered-state".to_owned(),
            None,
        ))
}
