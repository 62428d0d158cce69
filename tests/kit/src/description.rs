//! A lexer as plain data.

use crate::Pattern;

/// How a lexer is written, which decides what `^` means and how long an error is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Enum,
    Spec,
    Flex,
}

impl Form {
    /// A file name by which lexgen knows the form.
    pub fn file_name(self) -> &'static str {
        match self {
            Form::Enum => "random.rs",
            Form::Spec => "random.lex",
            Form::Flex => "random.l",
        }
    }

    /// What the source calls the lexical state of this number.
    pub fn state_name(self, state: usize) -> String {
        match (self, state) {
            (Form::Spec, 0) => "YYINITIAL".to_owned(),
            (Form::Flex, 0) => "INITIAL".to_owned(),
            _ => format!("S{state}"),
        }
    }
}

/// The source of a lexer, and what it means.
pub struct Description {
    /// The text to give to lexgen. Its rules are those of `rules`, in the same order.
    pub source: String,
    pub form: Form,
    /// Whether it scans bytes rather than UTF-8.
    pub bytes: bool,
    pub token_limit: Option<usize>,
    pub state_count: usize,
    /// Of two matches of one length, the earlier rule wins.
    pub rules: Vec<Rule>,
}

impl Description {
    /// A spec for UTF-8 with one lexical state.
    pub(crate) fn plain(source: String, rules: Vec<Rule>) -> Description {
        Description {
            source,
            form: Form::Spec,
            bytes: false,
            token_limit: None,
            state_count: 1,
            rules,
        }
    }

    /// A lexer with a rule for each pattern, for a test that builds lexgen's grammar itself. It has no source.
    pub fn of_patterns(patterns: impl IntoIterator<Item = Pattern>) -> Description {
        let rules = patterns.into_iter().enumerate();
        let rules = rules.map(|(kind, head)| Rule::new(head, kind));
        Description::plain(String::new(), rules.collect())
    }

    /// Whether `at` lies in `input`, or at its end, and not inside a character.
    pub fn is_boundary(&self, input: &[u8], at: usize) -> bool {
        match input.get(at) {
            Some(byte) => self.bytes || !(0x80..0xC0).contains(byte),
            None => at == input.len(),
        }
    }

    /// The first boundary from `at` on, or else the end of input.
    pub fn next_boundary(&self, input: &[u8], at: usize) -> usize {
        (at..input.len())
            .find(|&at| self.is_boundary(input, at))
            .unwrap_or(input.len())
    }
}

/// A rule whose patterns are of type `P`. A generator may keep them as text until it has written the source.
pub struct Rule<P = Pattern> {
    /// What the token itself matches.
    pub head: P,
    pub followed_by: Option<P>,
    pub not_followed_by: Option<P>,
    /// The number of its token. The numbers count up from 0, and neighbouring rules may share one.
    pub kind: usize,
    pub skipped: bool,
    /// Whether code that looks at the text runs on a match.
    pub has_callback: bool,
    pub states: Vec<usize>,
    pub change: Option<Change>,
}

impl<P> Rule<P> {
    /// A rule of the first lexical state that only gives a token.
    pub(crate) fn new(head: P, kind: usize) -> Rule<P> {
        Rule {
            head,
            followed_by: None,
            not_followed_by: None,
            kind,
            skipped: false,
            has_callback: false,
            states: vec![0],
            change: None,
        }
    }

    pub(crate) fn map_patterns<Q>(self, convert: impl Fn(P) -> Q) -> Rule<Q> {
        Rule {
            head: convert(self.head),
            followed_by: self.followed_by.map(&convert),
            not_followed_by: self.not_followed_by.map(&convert),
            kind: self.kind,
            skipped: self.skipped,
            has_callback: self.has_callback,
            states: self.states,
            change: self.change,
        }
    }
}

/// A change of lexical state.
#[derive(Clone, Copy, Debug)]
pub enum Change {
    Begin(usize),
    Push(usize),
    Pop,
}
