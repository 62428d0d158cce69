//! The outline of a file: its macros, and its rules by lexical state.

use super::document::Document;
use crate::diagnostic::{Span, shorten};

/// With more rules than this in all states together, each is listed only in its first state.
const MOST_RULES: usize = 20_000;

/// What an [`Entry`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryKind {
    /// The definition of a macro.
    Macro,
    /// A lexical state, whose children are its rules.
    State,
    /// A rule.
    Rule,
}

/// One line of an outline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// What it stands for.
    pub kind: EntryKind,
    /// The name, or the pattern of a rule.
    pub name: String,
    /// The pattern of a macro, or the number of a rule.
    pub detail: Option<String>,
    /// All of it, with its children.
    pub span: Span,
    /// The part of `span` to go to.
    pub head: Span,
    /// The entries below it.
    pub children: Vec<Entry>,
}

impl Document {
    /// The macros of a file, and then each state that it declares or has rules for. A rule of
    /// several states is in each of them.
    pub fn outline(&self, file: usize) -> Vec<Entry> {
        let definitions = self
            .definitions
            .iter()
            .filter(|(name, _)| name.file == file);
        let macros = definitions.map(|&(name, pattern)| Entry {
            kind: EntryKind::Macro,
            name: self.text(name).to_owned(),
            detail: Some(shorten(self.text(pattern))),
            span: Span {
                end: pattern.end,
                ..name
            },
            head: name,
            children: Vec::new(),
        });
        let states = self.grammar.states.iter().zip(self.rules_by_state(file));
        let states = states.filter_map(|(state, children)| {
            let declaration = state.span.filter(|span| span.file == file);
            let head = children.first().map(|rule| rule.head).or(declaration)?;
            let end = children.last().map_or(head.end, |rule| rule.span.end);
            Some(Entry {
                kind: EntryKind::State,
                name: state.name.clone(),
                detail: None,
                span: Span { end, ..head },
                head,
                children,
            })
        });
        macros.chain(states).collect()
    }

    fn rules_by_state(&self, file: usize) -> Vec<Vec<Entry>> {
        let mut by_state = vec![Vec::new(); self.grammar.states.len()];
        let total: usize = self.rules.iter().map(|rule| rule.states.len()).sum();
        let most_states = if total > MOST_RULES { 1 } else { usize::MAX };
        for (index, (rule, written)) in self.grammar.rules.iter().zip(&self.rules).enumerate() {
            let Some(head) = rule.span.filter(|span| span.file == file) else {
                continue;
            };
            // The action of a rule with `|` is that of a later one, perhaps in another file.
            let action = written.action.filter(|action| action.file == file);
            let entry = Entry {
                kind: EntryKind::Rule,
                name: rule.label(),
                detail: Some(format!("rule {}", index + 1)),
                span: Span {
                    end: action.map_or(head.end, |action| action.end),
                    ..head
                },
                head,
                children: Vec::new(),
            };
            for &state in written.states.iter().take(most_states) {
                by_state[state].push(entry.clone());
            }
        }
        by_state
    }
}
