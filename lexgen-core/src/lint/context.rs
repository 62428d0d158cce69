//! Trailing context that matches the empty string, and so is no condition at all.
//!
//! Such context still counts toward the longest match, and some lexers write `/ .*` for just that.
//! So it is let pass where it may help its rule against another, unless it is a negation.

use crate::compiled::Compiled;
use crate::diagnostic::{Diagnostic, Lint};
use crate::model::effect::ActionForm;
use crate::model::grammar::{Grammar, Rule, RuleId};
use crate::model::pattern::{Node, Pattern};

/// A warning for each rule whose trailing context always holds, and is not there for its length.
pub(super) fn empty_contexts(compiled: &Compiled) -> Vec<Diagnostic> {
    let grammar = &compiled.grammar;
    let mut found = Vec::new();
    for (rule, id) in grammar.rules.iter().zip((0..).map(RuleId)) {
        let Some(tail) = &rule.trailing else {
            continue;
        };
        if rule.allowed.contains(&Lint::EmptyContext) || matches_empty(tail) != Some(true) {
            continue;
        }
        if has_negation(tail) || !may_decide_by_length(compiled, id, tail) {
            found.push(warning(grammar, rule));
        }
    }
    found
}

/// Whether `pattern` matches the empty string. It is `None` if that depends on an assertion.
fn matches_empty(pattern: &Pattern) -> Option<bool> {
    if !pattern.may_be_empty() {
        return Some(false);
    }
    // One part with the `decisive` answer settles it for the whole.
    let combined = |parts: &[Pattern], decisive: bool| {
        let answers: Vec<Option<bool>> = parts.iter().map(matches_empty).collect();
        if answers.contains(&Some(decisive)) {
            Some(decisive)
        } else if answers.contains(&None) {
            None
        } else {
            Some(!decisive)
        }
    };
    match pattern.node() {
        Node::Literal(_) | Node::Repeat { min: 0, .. } => Some(true),
        Node::Concat(parts) => combined(parts, false),
        Node::Union(parts) => combined(parts, true),
        Node::Repeat { body, .. } | Node::FirstMatch(body) | Node::Group(_, body) => {
            matches_empty(body)
        }
        Node::Not(body) => matches_empty(body).map(|matches| !matches),
        _ => None,
    }
}

/// Whether `pattern` has a `!` on a way by which it can match the empty string.
fn has_negation(pattern: &Pattern) -> bool {
    match pattern.node() {
        _ if !pattern.may_be_empty() => false,
        Node::Not(_) => true,
        node => node.children().into_iter().any(has_negation),
    }
}

/// Whether the length of `tail` may be what lets the rule `id` win over another rule.
fn may_decide_by_length(compiled: &Compiled, id: RuleId, tail: &Pattern) -> bool {
    let tail_symbols = tail.symbols();
    let may_reach_into_tail = |rival: &Rule| {
        let is_one_symbol = rival.pattern.fixed_length() == Some(1) && rival.trailing.is_none();
        let mut parts = [&rival.pattern].into_iter().chain(&rival.trailing);
        !is_one_symbol && parts.any(|part| !part.symbols().intersection(&tail_symbols).is_empty())
    };
    let subsets = compiled.subset.subsets.iter();
    let mut losses = subsets.flat_map(|subsets| subsets.losses.keys());
    // A rule that loses a text can win it back by being longer. One that wins a text needs its tail
    // for that only if the rival is longer than the head.
    losses.any(|&(loser, winner)| {
        loser == id || winner == id && may_reach_into_tail(&compiled.grammar.rules[loser.index()])
    })
}

fn warning(grammar: &Grammar, rule: &Rule) -> Diagnostic {
    let message = format!(
        "the trailing context of `{}` matches the empty string, so it always holds",
        rule.label()
    );
    let to_forbid = match grammar.action_form {
        ActionForm::Variants => "to forbid what follows, write `not_followed_by`",
        ActionForm::Code if grammar.is_flex() => {
            "to forbid a character, write a class without it, as in `r/[^.]`"
        }
        ActionForm::Code => "to match `r` only where `s` does not follow, write `r (?! s)`",
    };
    Diagnostic::warning(Lint::EmptyContext, message)
        .at(rule.span)
        .help(to_forbid)
        .help("to require what follows, make the context take at least one character")
}
