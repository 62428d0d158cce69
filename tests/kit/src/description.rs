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
#[derive(Clone)]
pub struct Description {
    /// The text to give to lexgen. Its rules are those of `rules`, in the same order.
    pub source: String,
    pub form: Form,
    /// Whether it scans bytes rather than UTF-8.
    pub bytes: bool,
    pub token_limit: Option<usize>,
    pub state_count: usize,
    /// Pairs of a lexical state and the one whose rules it inherits.
    pub parents: Vec<(usize, usize)>,
    /// Of two matches of one length and priority, the earlier rule wins.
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
            parents: Vec::new(),
            rules,
        }
    }

    /// A lexer with a rule for each pattern, for a test that builds lexgen's grammar itself. It has no source.
    pub fn of_patterns(patterns: impl IntoIterator<Item = Pattern>) -> Description {
        let rules = patterns.into_iter().enumerate();
        let rules = rules.map(|(kind, head)| Rule::new(head, kind));
        Description::plain(String::new(), rules.collect())
    }

    /// How many steps of inheritance bring `rule` to `state`, if it applies there. A fallback for every state comes
    /// after all others.
    pub(crate) fn distance(&self, rule: &Rule, state: usize) -> Option<usize> {
        if rule.states.is_empty() {
            return Some(if rule.is_fallback { usize::MAX } else { 0 });
        }
        let parent = |state: &usize| {
            let pair = self.parents.iter().find(|(child, _)| child == state);
            pair.map(|(_, parent)| *parent)
        };
        std::iter::successors(Some(state), parent).position(|state| rule.states.contains(&state))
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
#[derive(Clone)]
pub struct Rule<P = Pattern> {
    /// What the token itself matches.
    pub head: P,
    pub followed_by: Option<P>,
    pub not_followed_by: Option<P>,
    pub preceded_by: Option<P>,
    pub not_preceded_by: Option<P>,
    /// Whether the token ends at the first place where it can.
    pub is_lazy: bool,
    /// Whether it takes the text that no other rule matches. Its head then serves only to write inputs.
    pub is_fallback: bool,
    pub priority: usize,
    pub beats_longer: bool,
    /// Whether its match becomes the start of the next one.
    pub keeps_text: bool,
    /// The number of its token. The numbers rise, and neighbouring rules may share one.
    pub kind: usize,
    pub skipped: bool,
    /// Whether code that looks at the text runs on a match.
    pub has_callback: bool,
    /// An empty list stands for every lexical state.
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
            preceded_by: None,
            not_preceded_by: None,
            is_lazy: false,
            is_fallback: false,
            priority: 0,
            beats_longer: false,
            keeps_text: false,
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
            preceded_by: self.preceded_by.map(&convert),
            not_preceded_by: self.not_preceded_by.map(&convert),
            is_lazy: self.is_lazy,
            is_fallback: self.is_fallback,
            priority: self.priority,
            beats_longer: self.beats_longer,
            keeps_text: self.keeps_text,
            kind: self.kind,
            skipped: self.skipped,
            has_callback: self.has_callback,
            states: self.states,
            change: self.change,
        }
    }
}

/// A change of lexical state.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Begin(usize),
    Push(usize),
    Pop,
}
