//! From a grammar to an ε-NFA, by Thompson's construction.
//!
//! This module checks the limits and joins the rules of each lexical state, and `builder` builds
//! each pattern. Only the end of a rule accepts, and every state is owned by the rule that it was
//! made for.

use super::StateId;
use super::builder::{Builder, Shared, too_many_states};
use super::nfa::{Nfa, RuleFacts};
use super::record::Record;
use crate::deep_stack::with_deep_stack;
use crate::diagnostic::Diagnostic;
use crate::model::grammar::{Grammar, Rule, RuleId};
use crate::model::limits::Limit;
use crate::model::pattern::Pattern;

/// Patterns no deeper than this are built on the caller's stack.
const SHALLOW: usize = 32;

/// Builds the ε-NFA of a grammar, over the classes of characters that its patterns tell apart.
///
/// ```
/// use lexgen_core::{Grammar, Pattern, Rule, thompson};
///
/// let mut grammar = Grammar::new();
/// grammar.push(Rule::new("two letters", Pattern::regex(r"\p{L}\p{L}")?));
/// assert_eq!(thompson(&grammar)?.state_count(), 3);
/// # Ok::<(), lexgen_core::Diagnostic>(())
/// ```
pub fn thompson(grammar: &Grammar) -> Result<Nfa, Diagnostic> {
    thompson_with_parts(grammar, Rule::needs_search)
}

/// Also adds a lexical state for the head and one for the tail of each rule with trailing context
/// for which `apart` holds.
pub(crate) fn thompson_with_parts(
    grammar: &Grammar,
    apart: fn(&Rule) -> bool,
) -> Result<Nfa, Diagnostic> {
    within_limits(grammar, || construct(grammar, apart, |_| {}))
}

/// Gives the bounds of each named group states of their own, and lists those in `Nfa::marks`.
pub(crate) fn thompson_with_marks(grammar: &Grammar) -> Result<Nfa, Diagnostic> {
    within_limits(grammar, || {
        construct(grammar, |_| false, |builder| builder.mark_groups())
    })
}

/// Lists what each node of each pattern became in `Nfa::parts`.
pub(crate) fn thompson_with_record(grammar: &Grammar) -> Result<Nfa, Diagnostic> {
    let keep_record = |builder: &mut Builder<'_, '_>| builder.record = Some(Record::default());
    within_limits(grammar, || construct(grammar, |_| false, keep_record))
}

/// Runs `build`, unless the size or the depth of a pattern shows that it would pass a limit.
fn within_limits(
    grammar: &Grammar,
    build: impl FnOnce() -> Result<Nfa, Diagnostic> + Send,
) -> Result<Nfa, Diagnostic> {
    let limits = &grammar.limits;
    for rule in &grammar.rules {
        for pattern in rule.patterns() {
            // One level of the syntax can become three of the tree: a repeat of a union of
            // sequences.
            if pattern.depth() > 3 * limits.of(Limit::Nesting) {
                let message = format!("the rule `{}` is nested too deeply", rule.label());
                return Err(limits.exceeded(Limit::Nesting, &message).at(rule.span));
            }
            // The size is an estimate, so only a clear excess is refused here. The builder counts
            // exactly.
            if pattern.size() > 2 * limits.of(Limit::NfaStates) {
                return Err(too_many_states(grammar, rule));
            }
        }
    }
    let is_deep = |rule: &Rule| rule.patterns().any(|pattern| pattern.depth() > SHALLOW);
    if grammar.rules.iter().any(is_deep) {
        with_deep_stack(build)
    } else {
        build()
    }
}

fn construct(
    grammar: &Grammar,
    apart: fn(&Rule) -> bool,
    prepare: fn(&mut Builder<'_, '_>),
) -> Result<Nfa, Diagnostic> {
    let mut shared = Shared::new(grammar)?;
    let mut builder = Builder::new(&mut shared, RuleId(0));
    prepare(&mut builder);
    // For each lexical state, the starts of the rules that are active in it.
    let mut active: Vec<Vec<StateId>> = vec![Vec::new(); grammar.states.len()];
    let mut heads_and_tails = Vec::new();
    let mut rules = Vec::new();
    for (rule, id) in grammar.rules.iter().zip(0..) {
        builder.rule = RuleId(id);
        let (start, head_end) = build_rule(&mut builder, rule)?;
        rules.push(RuleFacts::new(rule, head_end));
        for &state in &rule.states {
            active[state].push(start);
        }
        // Each lexical state of a rule costs an edge, which takes less memory than a state.
        builder.spend(rule.states.len() / 8)?;
        if let Some(tail) = &rule.trailing
            && apart(rule)
        {
            heads_and_tails.push(builder.accepting(&rule.pattern)?);
            // A lookahead has a say in where the tail starts only if a search has to find that.
            let nothing = Pattern::literal([]);
            heads_and_tails.push(
                match rule.forbidden.as_ref().filter(|_| rule.needs_search()) {
                    Some(forbidden) => builder.with_lookahead(&nothing, Some(tail), forbidden)?.0,
                    None => builder.accepting(tail)?,
                },
            );
        }
    }
    let mut starts: Vec<StateId> = active.iter().map(|starts| builder.fork(starts)).collect();
    starts.append(&mut heads_and_tails);
    Ok(builder.finish(starts, rules))
}

/// Builds a rule. Returns its start, and the end of its head if more is built after that.
fn build_rule(
    builder: &mut Builder<'_, '_>,
    rule: &Rule,
) -> Result<(StateId, Option<StateId>), Diagnostic> {
    let (head, tail) = (&rule.pattern, rule.trailing.as_ref());
    if let Some(whole) = &rule.lazy_whole {
        return Ok((builder.accepting(whole)?, None));
    }
    let (start, head_end) = match (&rule.forbidden, head.lazy_body(), tail) {
        (Some(forbidden), Some(body), _) => {
            return Ok((builder.lazy_with_lookahead(body, forbidden)?, None));
        }
        (Some(forbidden), None, _) => builder.with_lookahead(head, tail, forbidden)?,
        (None, _, Some(tail)) => builder.with_context(head, tail)?,
        (None, _, None) => return Ok((builder.accepting(head)?, None)),
    };
    Ok((start, Some(head_end)))
}
