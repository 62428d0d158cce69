//! What can be written at a place. The text before it on its line decides, since what is being
//! typed is seldom well formed.

use std::collections::BTreeMap;

use super::canvas::Style;
use super::document::{CodeLanguage, Document};
use super::layout::Part;
use super::patterns::is_in_name;
use super::vocabulary;
use crate::diagnostic::{Lint, Span, shorten};

/// What a [`Completion`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    /// A macro.
    Macro,
    /// A lexical state.
    State,
    /// A directive, `<<EOF>>`, or the name of a warning.
    Keyword,
    /// A Unicode property.
    Property,
    /// A method of the scanner.
    Method,
}

/// One thing that can be written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    /// What it is.
    pub kind: CompletionKind,
    /// Its name.
    pub label: String,
    /// What to write, which may have more than the name.
    pub text: String,
    /// What it means, or nothing.
    pub detail: String,
    /// What `text` takes the place of. It ends at the cursor.
    pub span: Span,
}

/// The place of the cursor.
struct Cursor<'t> {
    file: usize,
    offset: usize,
    /// Its line, up to the word that is being typed.
    before: &'t str,
    word: &'t str,
}

impl Cursor<'_> {
    /// The completions that take the place of the last `length` bytes.
    fn offer<L: Into<String>, D: Into<String>>(
        &self,
        length: usize,
        kind: CompletionKind,
        choices: impl IntoIterator<Item = (L, D)>,
    ) -> Vec<Completion> {
        let span = Span {
            file: self.file,
            start: self.offset - length,
            end: self.offset,
        };
        let completion = |(label, detail): (L, D)| {
            let label: String = label.into();
            Completion {
                kind,
                text: label.clone(),
                label,
                detail: detail.into(),
                span,
            }
        };
        choices.into_iter().map(completion).collect()
    }
}

impl Document {
    /// All that fits at an offset of a file. The editor narrows it down to what has been typed.
    pub fn completions(&self, file: usize, offset: usize) -> Vec<Completion> {
        let source = &self.sources.files[file];
        let line = &source.text[source.line(offset).1..offset];
        let mut parts = self.layouts[file].iter();
        // An action of flex ends before the blank in `BEGIN `.
        let end = offset - (line.len() - line.trim_end().len());
        let part = parts.find(|(range, _)| range.start < end && end <= range.end);
        let code = part
            .filter(|(_, part)| *part == Part::Code)
            .map(|(range, _)| range);
        let before = line.trim_end_matches(|c| is_in_name(c) && (c != '-' || code.is_none()));
        let cursor = Cursor {
            file,
            offset,
            before,
            word: &line[before.len()..],
        };
        let mut pieces = self.highlights(file).into_iter();
        let piece = pieces.find(|(range, _)| range.start < offset && offset <= range.end);
        match (piece, code) {
            (Some((_, Style::Comment | Style::String)), _) => Vec::new(),
            // `a {Di` reads as an action, but an action has a blank after its brace.
            (_, Some(code))
                if before.ends_with('{') && code.start + 1 + cursor.word.len() == offset =>
            {
                self.macros(&cursor)
            }
            (_, Some(_)) => self.in_code(&cursor),
            (_, None) => self.outside_code(&cursor),
        }
    }

    /// Whether a `{` before this offset is more likely that of an action or of a group of rules
    /// than that of a macro.
    pub fn may_open_block(&self, file: usize, offset: usize) -> bool {
        let source = &self.sources.files[file];
        let line = source.text[source.line(offset).1..offset].trim_start();
        let before = line.strip_suffix('{').unwrap_or_default();
        before.ends_with([' ', '\t', '>']) && !before.trim_end().ends_with(['=', '|', '('])
    }

    fn outside_code(&self, cursor: &Cursor<'_>) -> Vec<Completion> {
        let Cursor { before, word, .. } = *cursor;
        let is_spec = self.language != CodeLanguage::C;
        let opening = before
            .rsplit_once('{')
            .filter(|(_, name)| !name.contains('}'));
        if let Some((escape, start)) = opening
            && is_spec
            && (escape.ends_with("\\p") || escape.ends_with("\\P"))
        {
            let properties = vocabulary::properties();
            let length = start.len() + word.len();
            return cursor.offer(length, CompletionKind::Property, properties);
        }
        if before.ends_with('{')
            && !before.ends_with("\\{")
            && !before.trim_start().starts_with('%')
        {
            return self.macros(cursor);
        }
        let first_word = before.split_whitespace().next().unwrap_or_default();
        if before.trim_start() == "%" {
            let directives = vocabulary::directives(self.language);
            return cursor.offer("%".len() + word.len(), CompletionKind::Keyword, directives);
        }
        if matches!(first_word, "%suppress" | "%no-warn" | "%warn") {
            let warnings = Lint::ALL.map(|(_, name)| (name, "a warning"));
            return cursor.offer(word.len(), CompletionKind::Keyword, warnings);
        }
        if before.ends_with("<<") {
            let special = vocabulary::special_rules(self.language);
            return cursor.offer("<<".len() + word.len(), CompletionKind::Keyword, special);
        }
        let list = before.trim_start().strip_prefix('<');
        if list.is_some_and(|list| list.chars().all(|c| is_in_name(c) || ", ".contains(c))) {
            return self.states(cursor);
        }
        Vec::new()
    }

    fn in_code(&self, cursor: &Cursor<'_>) -> Vec<Completion> {
        let before = cursor.before.trim_end();
        let call = before.strip_suffix('(').unwrap_or(before);
        let takes_state = [
            "yybegin",
            "yypush_state",
            "yy_push_state",
            "BEGIN",
            "LexicalState::",
        ];
        if takes_state.iter().any(|name| call.ends_with(name)) {
            return self.states(cursor);
        }
        let methods = vocabulary::methods(self.language);
        let mut methods = cursor.offer(cursor.word.len(), CompletionKind::Method, methods);
        if before.ends_with("self.") || before.ends_with("this.") {
            return methods;
        }
        if before.ends_with('.') || before.ends_with("::") || cursor.word.is_empty() {
            return Vec::new();
        }
        if self.language == CodeLanguage::Rust {
            for method in &mut methods {
                method.text.insert_str(0, "self.");
            }
        }
        // Most words here are the user's own, which a loose match would get in the way of.
        let mut all = [methods, self.states(cursor)].concat();
        all.retain(|found| found.label.starts_with(cursor.word));
        all
    }

    fn macros(&self, cursor: &Cursor<'_>) -> Vec<Completion> {
        // The last definition of a name holds.
        let macros = self.definitions.iter();
        let macros: BTreeMap<&str, String> = macros
            .map(|&(name, pattern)| (self.text(name), shorten(self.text(pattern))))
            .collect();
        cursor.offer(cursor.word.len(), CompletionKind::Macro, macros)
    }

    fn states(&self, cursor: &Cursor<'_>) -> Vec<Completion> {
        let states = self.grammar.states().map(|name| (name, "a lexical state"));
        cursor.offer(cursor.word.len(), CompletionKind::State, states)
    }
}
