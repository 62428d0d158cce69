//! What would change if the rules of a flex file, which match bytes, matched text.

use std::collections::BTreeSet;

use super::draft::Draft;
use super::tasks::places;
use crate::analysis::difference::Difference;
use crate::analysis::port::compare_patterns;
use crate::diagnostic::{Diagnostic, Span};
use crate::files::sources::Sources;
use crate::model::charset::CharSet;
use crate::model::grammar::{Grammar, Rule, RuleId};
use crate::model::pattern::{Node, Pattern};

/// The greatest count of bytes that is compared with a count of characters. The automata of
/// `[^<]{1,n}` have n states each, and about n² together.
const GREATEST_COUNT: usize = 16;

/// How many rules the summary shows an input for.
const SHOWN: usize = 5;

const COUNTS: &str = "counts bytes in the old file, and characters in a spec over text";

/// The two readings of one file.
pub(super) struct Readings<'r> {
    pub old: &'r Grammar,
    /// The grammar of `draft`.
    pub new: &'r Grammar,
    /// The spec over text.
    pub draft: &'r Draft,
    pub sources: &'r Sources,
}

impl Readings<'_> {
    /// One way in which they differ on UTF-8 text, unless they are proved to have none.
    pub fn first_change(&self) -> Option<String> {
        let place = |span: Option<Span>| {
            span.map(|span| self.sources.place(span))
                .unwrap_or_default()
        };
        if let Some(&span) = self.draft.splitting_actions.first() {
            return Some(format!("the action at {} {COUNTS}", place(Some(span))));
        }
        if let Some(rule) = self.old.rules.iter().find(|rule| counts_far(rule)) {
            return Some(format!("the rule at {} {COUNTS}", place(rule.span)));
        }
        change([self.old, self.new])
    }

    /// Lines that name each rule and action that changes.
    pub fn all_changes(&self) -> Result<Vec<String>, Diagnostic> {
        let changed = self.changed_rules()?;
        let (shown, others) = changed.split_at(changed.len().min(SHOWN));
        let line = |spans: &[Span], text: &str| {
            (!spans.is_empty()).then(|| format!("  {}: {text}", places(spans, self.sources)))
        };
        let others: Vec<Span> = others.iter().map(|&(span, _)| span).collect();
        let shown = shown.iter().filter_map(|(span, text)| line(&[*span], text));
        Ok(shown
            .chain(line(&others, "the rule changes too"))
            .chain(line(
                &self.draft.splitting_actions,
                &format!("the action {COUNTS}"),
            ))
            .collect())
    }

    /// The place of each rule that changes, and how it does.
    fn changed_rules(&self) -> Result<Vec<(Span, String)>, Diagnostic> {
        // A catch-all rule changes by itself, but earlier rules may take all such text.
        let mut winners = winners_beyond_ascii(self.old)?;
        winners.extend(winners_beyond_ascii(self.new)?);
        let changed = |index: usize| {
            let (old, new) = (&self.old.rules[index], self.new.rules.get(index)?);
            let how = match counts_far(old) {
                true => format!("the rule {COUNTS}"),
                false => change([&alone(old, self.old), &alone(new, self.new)])?
                    .replace("matches no rule", "takes nothing by this rule"),
            };
            Some((old.span?, how))
        };
        Ok(winners.into_iter().filter_map(changed).collect())
    }
}

/// The indices of the rules that win on some text that is not all ASCII.
fn winners_beyond_ascii(grammar: &Grammar) -> Result<BTreeSet<usize>, Diagnostic> {
    let dfa = crate::compile(grammar.clone())?.minimal;
    let mut classes = dfa.alphabet.universe.clone();
    let is_ascii = |symbols: CharSet| symbols.difference(&CharSet::up_to(0x7F)).is_empty();
    classes.retain(|&class| !is_ascii(dfa.alphabet.symbols([class])));
    let mut after_one = Vec::new();
    for state in dfa.reachable_in(grammar.states.len()) {
        after_one.extend(classes.iter().map(|&class| dfa.step(state, class)));
    }
    let states = dfa.reachable(after_one).into_iter();
    Ok(states
        .flat_map(|state| dfa.rules_of(state))
        .map(RuleId::index)
        .collect())
}

/// `grammar` on ASCII alone, where bytes and characters are the same.
pub(super) fn on_ascii(grammar: &Grammar) -> Grammar {
    Grammar {
        utf8: true,
        universe: CharSet::up_to(0x7F),
        ..grammar.clone()
    }
}

/// What each of two grammars does with a text on which they differ.
fn change(grammars: [&Grammar; 2]) -> Option<String> {
    match compare_patterns(grammars) {
        Ok(difference) => difference.map(described),
        Err(_) => Some("it could not be proved to mean the same as text".to_owned()),
    }
}

fn described(
    Difference {
        input, outcomes, ..
    }: Difference,
) -> String {
    let input = input.map(|input| [input.to_string(), input.as_text().to_string()]);
    let [bytes, text] = input.unwrap_or_default();
    // Each is `matches no rule`, or as `takes "\xc3" by rule 2: .` and then the action.
    let [old, new] = outcomes.map(|outcome| {
        let taken = outcome
            .split_once("\" by rule")
            .map(|(taken, _)| format!("{taken}\""));
        taken.unwrap_or(outcome).replace(&bytes, &text)
    });
    match old == new {
        true => format!("on {text} the old file and a spec over text choose different rules"),
        false => format!("on {text} the old file {old}, and a spec over text {new}"),
    }
}

/// A grammar like that of `rule`, with no other rule and one lexical state.
fn alone(rule: &Rule, grammar: &Grammar) -> Grammar {
    let mut alone = grammar.without_rules();
    alone.states.truncate(1);
    alone.push(Rule {
        states: vec![0],
        ..rule.clone()
    });
    alone
}

/// Whether `rule` counts more than `GREATEST_COUNT` bytes, among them those of a class such as `.`.
fn counts_far(rule: &Rule) -> bool {
    fn counts(pattern: &Pattern) -> bool {
        if let Node::Repeat { body, min, max, .. } = pattern.node() {
            let bytes = body
                .max_length()
                .unwrap_or(0)
                .saturating_mul(max.unwrap_or(*min));
            if bytes > GREATEST_COUNT && has_any_byte(body) {
                return true;
            }
        }
        pattern.node().children().into_iter().any(counts)
    }
    rule.patterns().any(counts)
}

/// Whether a class in `pattern` has all bytes beyond ASCII.
fn has_any_byte(pattern: &Pattern) -> bool {
    match pattern.node() {
        Node::Class(set) => CharSet::new([(0x80, 0xFF)]).difference(set).is_empty(),
        node => node.children().into_iter().any(has_any_byte),
    }
}
