//! What would change if the rules of a flex file, which match bytes, matched text.

use super::draft::Draft;
use super::tasks::places;
use crate::analysis::difference::Difference;
use crate::analysis::port::{compare_each, compare_patterns};
use crate::diagnostic::Span;
use crate::files::sources::Sources;
use crate::model::charset::CharSet;
use crate::model::grammar::{Grammar, Rule};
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
    pub fn all_changes(&self) -> Vec<String> {
        let span = |(index, text): (usize, String)| Some((self.old.rules[index].span?, text));
        let changed: Vec<(Span, String)> =
            self.changed_rules().into_iter().filter_map(span).collect();
        let (shown, others) = changed.split_at(changed.len().min(SHOWN));
        let line = |spans: &[Span], text: &str| {
            (!spans.is_empty()).then(|| format!("  {}: {text}", places(spans, self.sources)))
        };
        let others: Vec<Span> = others.iter().map(|&(span, _)| span).collect();
        let shown = shown.iter().filter_map(|(span, text)| line(&[*span], text));
        shown
            .chain(line(&others, "the rule changes too"))
            .chain(line(
                &self.draft.splitting_actions,
                &format!("the action {COUNTS}"),
            ))
            .collect()
    }

    /// The index of each rule that changes, and how it does.
    fn changed_rules(&self) -> Vec<(usize, String)> {
        // Each rule alone is quick to compare.
        let by_itself = |(index, (old, new)): (usize, (&Rule, &Rule))| match () {
            () if old.patterns().all(is_ascii) => None,
            () if counts_far(old) => Some((index, format!("the rule {COUNTS}"))),
            () => Some((
                index,
                change([&alone(old, self.old), &alone(new, self.new)])?,
            )),
        };
        let pairs = self.old.rules.iter().zip(&self.new.rules);
        let changed: Vec<(usize, String)> = pairs.enumerate().filter_map(by_itself).collect();
        if self.old.rules.iter().any(counts_far) {
            return changed;
        }
        // Another rule may take all text on which one changes.
        let indices: Vec<usize> = changed.iter().map(|&(index, _)| index).collect();
        let Ok(differences) = compare_each([self.old, self.new], &indices) else {
            return changed;
        };
        let among_others =
            |(index, found): (usize, Option<Difference>)| Some((index, described(found?)));
        indices
            .into_iter()
            .zip(differences)
            .filter_map(among_others)
            .collect()
    }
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
    format!("on {text} the old file {old}, and a spec over text {new}")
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

fn is_ascii(pattern: &Pattern) -> bool {
    pattern
        .symbols()
        .ranges()
        .last()
        .is_none_or(|range| range.1 < 0x80)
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
