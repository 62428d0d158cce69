//! The tokens of a described lexer, straight from the documented rules. Each rule is tried alone at each token.

use std::ops::Range;

use regex_syntax::hir::Hir;

use super::description::{Change, Description, Form, Rule};
use super::matcher::{Matcher, next_boundary, parse};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Kind(usize),
    Skipped,
    Unmatched,
    TooLong,
}

impl Outcome {
    pub fn of(rule: &Rule) -> Outcome {
        if rule.skipped {
            Outcome::Skipped
        } else {
            Outcome::Kind(rule.kind)
        }
    }
}

pub type Token = (Outcome, Range<usize>);

/// The current lexical state, and the saved ones.
#[derive(Clone, Default)]
pub struct States {
    pub current: usize,
    saved: Vec<usize>,
}

impl States {
    pub fn apply(&mut self, change: Option<Change>) {
        match change {
            Some(Change::Begin(state)) => self.current = state,
            Some(Change::Push(state)) => {
                self.saved.push(std::mem::replace(&mut self.current, state))
            }
            Some(Change::Pop) => self.current = self.saved.pop().unwrap_or(0),
            None => {}
        }
    }
}

/// The regexes of a rule.
pub struct Parsed {
    pub head: Hir,
    pub followed_by: Option<Hir>,
    not_followed_by: Option<Hir>,
}

pub struct Oracle {
    pub lexer: Description,
    /// One for each rule.
    pub parsed: Vec<Parsed>,
}

/// A match of one rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ends {
    with_context: usize,
    token: usize,
}

impl Oracle {
    pub fn new(lexer: Description) -> Oracle {
        let optional = |regex: &Option<String>| regex.as_ref().map(|regex| parse(&lexer, regex));
        let parsed = |rule: &Rule| Parsed {
            head: parse(&lexer, &rule.regex),
            followed_by: optional(&rule.followed_by),
            not_followed_by: optional(&rule.not_followed_by),
        };
        Oracle {
            parsed: lexer.rules.iter().map(parsed).collect(),
            lexer,
        }
    }

    /// All matches and errors in `input`, skipped matches too.
    pub fn tokens(&self, input: &[u8]) -> Vec<Token> {
        let (mut tokens, mut states, mut at) = (Vec::new(), States::default(), 0);
        while at < input.len() {
            let (outcome, end) = self.token_at(input, at, &mut states);
            tokens.push((outcome, at..end));
            at = end;
        }
        tokens
    }

    /// What starts at `start`, and where it ends. Makes the change of state that goes with it.
    pub fn token_at(&self, input: &[u8], start: usize, states: &mut States) -> (Outcome, usize) {
        let lexer = &self.lexer;
        let mut matcher = Matcher {
            lexer,
            input,
            furthest: start,
        };
        let mut best: Option<(&Rule, Ends)> = None;
        for (rule, parsed) in lexer.rules.iter().zip(&self.parsed) {
            if rule.states.contains(&states.current)
                && let Some(ends) = longest_match(&mut matcher, parsed, start)
                && best.is_none_or(|(_, best)| ends.with_context > best.with_context)
            {
                best = Some((rule, ends));
            }
        }
        if let Some(limit) = lexer
            .token_limit
            .filter(|&limit| matcher.furthest - start > limit)
        {
            return (
                Outcome::TooLong,
                next_boundary(lexer, input, start + limit + 1),
            );
        }
        let Some((rule, ends)) = best else {
            let one_symbol = next_boundary(lexer, input, start + 1);
            return match lexer.form {
                Form::Enum => (Outcome::Unmatched, matcher.furthest.max(one_symbol)),
                Form::Spec => (Outcome::Unmatched, one_symbol),
            };
        };
        states.apply(rule.change);
        (Outcome::of(rule), ends.token)
    }
}

/// The longest match with its context, and of those the one with the longest token.
fn longest_match(matcher: &mut Matcher<'_>, rule: &Parsed, start: usize) -> Option<Ends> {
    let mut heads = matcher.ends(&rule.head, start);
    if let Some(class) = &rule.not_followed_by {
        // Looking at the next symbol does not count as reading it.
        let mut onlooker = Matcher { ..*matcher };
        heads.retain(|&end| onlooker.ends(class, end).is_empty());
    }
    let Some(tail) = &rule.followed_by else {
        return heads.pop().map(|token| Ends {
            with_context: token,
            token,
        });
    };
    heads
        .into_iter()
        .filter_map(|token| {
            Some(Ends {
                with_context: matcher.ends(tail, token).pop()?,
                token,
            })
        })
        .max()
}

pub fn without_skipped(tokens: &[Token]) -> Vec<Token> {
    tokens
        .iter()
        .filter(|(outcome, _)| *outcome != Outcome::Skipped)
        .cloned()
        .collect()
}
