//! The text of an editor with its options, and the automata that have been built of it.

use std::cell::OnceCell;
use std::path::PathBuf;

use lexgen_core::{Compiled, Nfa, Reading, Report, Subject};
use serde::Deserialize;
use tsify::Tsify;

use crate::refusal::Refusal;

#[derive(Clone, Copy, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Kind {
    Spec,
    Enum,
    Flex,
    Pattern,
    Fsm,
    Grammar,
}

#[derive(Clone, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Source {
    pub kind: Kind,
    /// Its lines end with LF.
    pub text: String,
    /// Which of several token enums it is, or else nothing.
    pub enum_name: String,
    pub textbook: bool,
    /// Empty if none is declared.
    pub alphabet: String,
    /// As in `dfa_states=1000, repeat=10`.
    pub limits: String,
    /// The names of the warnings that are suppressed.
    pub allow: String,
}

impl Source {
    /// The name that messages give it, whose ending says what it is. A pattern has none.
    pub fn path(&self) -> Option<PathBuf> {
        let name = match (self.kind, self.enum_name.trim()) {
            (Kind::Spec, _) => "lexer.lex",
            (Kind::Enum, "") => "lexer.rs",
            (Kind::Enum, name) => &format!("lexer.rs::{name}"),
            (Kind::Flex, _) => "lexer.l",
            (Kind::Fsm, _) => "automaton.fsm",
            (Kind::Grammar, _) => "language.grammar",
            (Kind::Pattern, _) => return None,
        };
        Some(name.into())
    }

    pub fn reading(&self) -> Result<Reading, Refusal> {
        let mut reading = Reading::default();
        reading.textbook = self.textbook;
        reading.alphabet = Some(self.alphabet.clone()).filter(|symbols| !symbols.is_empty());
        for setting in items(&self.limits) {
            let parts = setting.split_once('=');
            let Some((name, Ok(value))) = parts.map(|(name, value)| (name, value.parse())) else {
                return Err(Refusal(format!(
                    "`{setting}` sets no limit\nhelp: write it as `dfa_states=1000000`"
                )));
            };
            reading.limits.set(name, value)?;
        }
        Ok(reading)
    }
}

fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split([',', ' ']).filter(|item| !item.is_empty())
}

pub struct Opened {
    pub source: Source,
    subject: Result<Subject, Report>,
    nfa: OnceCell<Result<Nfa, Report>>,
    compiled: OnceCell<Result<Compiled, Report>>,
}

impl Opened {
    /// Fails only on bad options. An error in the text shows when the subject is asked for.
    pub fn new(source: Source) -> Result<Opened, Refusal> {
        let reading = source.reading()?;
        let mut subject = match source.path() {
            Some(path) => reading.read(path, source.text.as_bytes()),
            None => reading.pattern(&source.text),
        };
        if let Ok(subject) = &mut subject {
            items(&source.allow).try_for_each(|warning| subject.allow(warning))?;
        }
        Ok(Opened {
            source,
            subject,
            nfa: OnceCell::new(),
            compiled: OnceCell::new(),
        })
    }

    pub fn subject(&self) -> Result<&Subject, &Report> {
        self.subject.as_ref()
    }

    pub fn nfa(&self) -> Result<&Nfa, &Report> {
        let subject = self.subject()?;
        let build = || lexgen_core::thompson(subject.grammar()).map_err(|e| subject.report(e));
        self.nfa.get_or_init(build).as_ref()
    }

    pub fn compiled(&self) -> Result<&Compiled, &Report> {
        let subject = self.subject()?;
        self.compiled.get_or_init(|| subject.compile()).as_ref()
    }
}
