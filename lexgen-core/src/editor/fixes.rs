//! From the remedies of a diagnostic to edits of the text.

use super::document::{CodeLanguage, Document};
use crate::diagnostic::{Diagnostic, Remedy, Span, shorten};
use crate::files::unsaved::identity;

/// A change that ends a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What a menu calls it.
    pub title: String,
    /// Places that do not overlap, in order, each with its new text.
    pub edits: Vec<(Span, String)>,
}

impl Document {
    /// The fixes that the help of one of this document's diagnostics names, in its order.
    pub fn fixes(&self, diagnostic: &Diagnostic) -> Vec<Fix> {
        let remedies = diagnostic.remedies.iter().flat_map(|all| all.iter());
        remedies
            .filter_map(|remedy| self.fix(diagnostic, remedy))
            .collect()
    }

    fn fix(&self, diagnostic: &Diagnostic, remedy: &Remedy) -> Option<Fix> {
        let place = diagnostic.span;
        match remedy {
            Remedy::Write(text) => Some(self.replacement(place?, text.clone())),
            Remedy::Surround(before, after) => {
                let text = format!("{before}{}{after}", self.text(place?));
                Some(self.replacement(place?, text))
            }
            Remedy::Respell(written, meant) => {
                let text = self.text(place?);
                // The `p` of `\p{p}` is not the name.
                let start = text.strip_prefix('\\').map_or(0, |_| "\\p".len());
                let (before, after) = text.get(start..)?.split_once(written)?;
                let text = format!("{}{before}{meant}{after}", &text[..start]);
                Some(self.replacement(place?, text))
            }
            Remedy::Directive(words, number) => self.directive(words, *number),
            Remedy::MoveRuleUp => {
                let rivals = diagnostic.labels.iter();
                let first = rivals
                    .filter_map(|&(span, _)| self.rule_index(span))
                    .min()?;
                self.moved(self.rule_index(place?)?, Some(first))
            }
            Remedy::RemoveRule => self.moved(self.rule_index(place?)?, None),
        }
    }

    fn replacement(&self, span: Span, text: String) -> Fix {
        let title = match text.as_str() {
            "" => format!("Remove `{}`", shorten(self.text(span))),
            text => format!("Write `{}`", shorten(text)),
        };
        let edits = vec![(span, text)];
        Fix { title, edits }
    }

    /// Puts a directive on the line after the first `%%`, or renews the number of one that is
    /// there.
    fn directive(&self, words: &str, number: Option<usize>) -> Option<Fix> {
        // JFlex and flex would refuse it.
        let spec = self
            .spec
            .as_ref()
            .filter(|_| self.language == CodeLanguage::Rust)?;
        let line = number.map_or(words.to_owned(), |number| format!("{words} {number}"));
        let is_earlier_form = |span: &Span| {
            let written = self
                .text(*span)
                .split([' ', '\t', '='])
                .filter(|word| !word.is_empty());
            written.take(2).eq(words.split(' '))
        };
        let mut directives = spec.options.directives.iter().map(|found| found.span);
        if let Some(earlier) = directives.rfind(is_earlier_form) {
            return Some(self.replacement(earlier, line));
        }
        let separator = spec.user_code?.end;
        let at = separator + self.sources.files[0].text[separator..].find('\n')? + 1;
        Some(Fix {
            title: format!("Add `{line}`"),
            edits: vec![(empty(0, at), line + "\n")],
        })
    }

    fn rule_index(&self, pattern: Span) -> Option<usize> {
        let mut rules = self.grammar.rules.iter();
        rules.position(|rule| rule.span == Some(pattern))
    }

    /// Moves the lines of the rule `from` before those of the rule `to`, or else removes them.
    ///
    /// Lines are not rules: one may hold two, a group may lie between, or a `|` may stand before.
    /// So the changed text is read again, and has to have the same rules in the new order.
    fn moved(&self, from: usize, to: Option<usize>) -> Option<Fix> {
        let lines = self.lines_of_rule(from)?;
        let mut expected = self.meanings();
        let meaning = expected.remove(from);
        let mut fix = Fix {
            title: "Remove the rule".to_owned(),
            edits: vec![(lines, String::new())],
        };
        if let Some(to) = to {
            let target = self
                .lines_of_rule(to)
                .filter(|target| target.end <= lines.start)?;
            let text = format!("{}\n", self.text(lines).trim_end_matches('\n'));
            fix.title = format!("Move the rule before `{}`", self.grammar.rules[to].label());
            fix.edits
                .insert(0, (empty(target.file, target.start), text));
            expected.insert(to, meaning);
        }
        let changed = self.with(&fix.edits)?;
        (!changed.has_errors() && changed.meanings() == expected).then_some(fix)
    }

    /// From the line of a rule's pattern to the one on which its action ends.
    fn lines_of_rule(&self, index: usize) -> Option<Span> {
        let pattern = self.grammar.rules[index].span?;
        let action = self.rules[index]
            .action
            .filter(|action| action.file == pattern.file)?;
        let file = &self.sources.files[pattern.file];
        let line_end = file.text[action.end..].find('\n');
        Some(Span {
            start: file.line(pattern.start).1,
            end: line_end.map_or(file.text.len(), |length| action.end + length + 1),
            ..pattern
        })
    }

    /// For each rule, all that decides what it does.
    fn meanings(&self) -> Vec<(&str, &[usize], bool, Option<&str>)> {
        let rules = self.grammar.rules.iter().zip(&self.rules);
        rules
            .map(|(rule, written)| {
                let action = written.action.map(|span| self.text(span));
                (rule.name(), &written.states[..], rule.beats_longer, action)
            })
            .collect()
    }

    /// This document after some edits, unless they are in several files.
    fn with(&self, edits: &[(Span, String)]) -> Option<Document> {
        let changed = edits.first()?.0.file;
        let mut text = self.sources.files[changed].text.clone();
        for (span, new) in edits.iter().rev() {
            (span.file == changed).then(|| text.replace_range(span.start..span.end, new))?;
        }
        let files = self.files().enumerate();
        let texts = files.map(|(file, (path, old))| {
            (
                identity(path),
                if file == changed { &text } else { old }.into(),
            )
        });
        Some(Document::open(
            &self.sources.files[0].path,
            self.grammar.limits,
            &texts.collect(),
        ))
    }
}

fn empty(file: usize, at: usize) -> Span {
    Span {
        file,
        start: at,
        end: at,
    }
}
