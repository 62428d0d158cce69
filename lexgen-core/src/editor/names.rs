//! Where a document defines and uses its macros and lexical states.
//!
//! They are read off the layout, and not off the syntax trees, so that a faulty line counts too.

use std::collections::HashSet;

use super::canvas::Style;
use super::document::{CodeLanguage, Document};
use super::free_words::free_words;
use super::layout::Part;
use super::patterns::{Notation, is_in_name};
use crate::diagnostic::{Diagnostic, Span, shorten};

/// What a name stands for. A macro and a state may have the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameKind {
    /// A macro, or a definition of flex.
    Macro,
    /// A lexical state, or a start condition of flex.
    State,
}

/// One place at which a name stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    /// Without braces.
    pub span: Span,
    /// What it stands for.
    pub kind: NameKind,
    /// Otherwise it is a use.
    pub is_definition: bool,
}

impl Document {
    /// The name that touches an offset of a file.
    pub fn name_at(&self, file: usize, offset: usize) -> Option<Name> {
        let mut names = self.names_in(file).into_iter();
        names.find(|name| (name.span.start..=name.span.end).contains(&offset))
    }

    /// Each place at which this macro or state stands, in the order of the files.
    pub fn occurrences(&self, kind: NameKind, text: &str) -> Vec<Name> {
        let files =
            (0..self.layouts.len()).filter(|&file| self.sources.files[file].text.contains(text));
        let names = files.flat_map(|file| self.names_in(file));
        names
            .filter(|name| name.kind == kind && self.text(name.span) == text)
            .collect()
    }

    /// Fails if this macro or state has to keep its name.
    pub fn check_old_name(&self, kind: NameKind, old: &str) -> Result<(), Diagnostic> {
        if kind == NameKind::State && old == self.grammar.states[0].name {
            return Err(Diagnostic::error(format!(
                "the initial state is always `{old}`"
            )));
        }
        Ok(())
    }

    /// Fails if giving a macro or a state the name `new` would change what the document means.
    pub fn check_new_name(&self, kind: NameKind, new: &str) -> Result<(), Diagnostic> {
        let is_state = kind == NameKind::State;
        let is_in_code = || {
            let mut words = (0..self.layouts.len()).flat_map(|file| self.free_words(file));
            words.any(|word| self.text(word) == new)
        };
        let fault = if !self.is_name(kind, new) {
            "cannot be such a name"
        } else if is_state && self.grammar.find_state(new).is_some() {
            "is a state already"
        } else if is_state && is_in_code() {
            "means something else in the code"
        } else if !is_state && self.pattern_of(new).is_some() {
            "is a macro already"
        } else {
            return Ok(());
        };
        Err(Diagnostic::error(format!("`{}` {fault}", shorten(new))))
    }

    fn is_name(&self, kind: NameKind, text: &str) -> bool {
        let is_part = |c: char| match self.language {
            CodeLanguage::C => {
                c.is_ascii_alphanumeric() || c == '_' || c == '-' && kind == NameKind::Macro
            }
            CodeLanguage::Rust | CodeLanguage::Java => c.is_alphanumeric() || "_$".contains(c),
        };
        let is_constant = kind == NameKind::State && self.language == CodeLanguage::Rust;
        text.starts_with(|c: char| !c.is_numeric() && c != '-')
            && text.chars().all(is_part)
            && (!is_constant || syn::parse_str::<syn::Ident>(text).is_ok())
    }

    /// The pattern of a macro. Of several definitions the last one holds.
    pub(super) fn pattern_of(&self, name: &str) -> Option<Span> {
        let mut definitions = self.definitions.iter();
        Some(definitions.rfind(|found| self.text(found.0) == name)?.1)
    }

    fn names_in(&self, file: usize) -> Vec<Name> {
        let name = |span, kind, is_definition| Name {
            span,
            kind,
            is_definition,
        };
        let definitions = self.parts(file, Part::Definition);
        let mut names: Vec<Name> = definitions
            .map(|span| name(span, NameKind::Macro, true))
            .collect();
        for pattern in self.parts(file, Part::Pattern) {
            let uses = macros_in(self.text(pattern), self.language.notation()).into_iter();
            let uses = uses.map(|(start, length)| within(pattern, start, length));
            names.extend(uses.map(|span| name(span, NameKind::Macro, false)));
        }
        let declared: HashSet<Span> = self
            .grammar
            .states
            .iter()
            .filter_map(|state| state.span)
            .collect();
        let states = self.states_in(file).into_iter();
        names.extend(states.map(|span| name(span, NameKind::State, declared.contains(&span))));
        names.sort_by_key(|name| name.span);
        names.dedup();
        names
    }

    /// The names of states in a file. One may come twice.
    pub(super) fn states_in(&self, file: usize) -> Vec<Span> {
        let declared = self.grammar.states.iter().filter_map(|state| state.span);
        let mut spans: Vec<Span> = declared.chain(self.state_names.iter().copied()).collect();
        spans.retain(|span| span.file == file);
        for list in self.parts(file, Part::States) {
            let mut start = 0;
            for word in self.text(list).split(|c| !is_in_name(c)) {
                spans.extend((!word.is_empty()).then(|| within(list, start, word.len())));
                start += word.len() + 1;
            }
        }
        let states: HashSet<&str> = self.grammar.states().collect();
        let words = self.free_words(file).into_iter();
        spans.extend(words.filter(|&word| states.contains(self.text(word))));
        spans
    }

    /// The words in the code of a file that would mean a state if one had their name.
    fn free_words(&self, file: usize) -> Vec<Span> {
        let class = self.spec.as_ref().and_then(|spec| spec.options.class);
        let class = class.map_or("", |span| self.text(span));
        let words = self.parts(file, Part::Code).flat_map(|code| {
            let words = free_words(self.text(code), self.language, class).into_iter();
            words.map(move |word| within(code, word.start, word.len()))
        });
        words.collect()
    }
}

fn within(outer: Span, start: usize, length: usize) -> Span {
    Span {
        start: outer.start + start,
        end: outer.start + start + length,
        ..outer
    }
}

/// The offset and the length of the name in each `{Name}` of a pattern.
fn macros_in(pattern: &str, notation: Notation) -> Vec<(usize, usize)> {
    let mut found = Vec::new();
    let mut at = 0;
    // In a spec a class may hold macros, and `//` is no comment there.
    let mut class_end = 0;
    while let Some(first) = pattern[at..].chars().next() {
        let is_in_class = at < class_end;
        let rest = &pattern[at..if is_in_class {
            class_end
        } else {
            pattern.len()
        }];
        let (length, style) = match first {
            '/' | '[' if is_in_class => (1, None),
            _ => notation.first_piece(first, rest),
        };
        if first == '[' && !is_in_class && notation == Notation::Spec {
            class_end = at + length;
            continue;
        }
        if first == '{' && style == Some(Style::Macro) {
            let inner = &rest[1..length - 1];
            let name = inner.trim();
            if name.chars().all(is_in_name) {
                found.push((at + 1 + inner.len() - inner.trim_start().len(), name.len()));
            }
        }
        at += length;
    }
    found
}
