//! The tokens of a described lexer, straight from the documented rules. Each rule is tried alone at each token.

use std::ops::Range;

use crate::matcher::Matcher;
use crate::{Change, Description, Form, Rule};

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

/// All matches and errors in `input`, skipped matches too.
pub fn tokens(lexer: &Description, input: &[u8]) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut states = States::default();
    let mut start = 0;
    while start < input.len() {
        let (outcome, end) = token_at(lexer, input, start, &mut states);
        tokens.push((outcome, start..end));
        start = end;
    }
    tokens
}

pub fn without_skipped(tokens: &[Token]) -> Vec<Token> {
    tokens
        .iter()
        .filter(|(outcome, _)| *outcome != Outcome::Skipped)
        .cloned()
        .collect()
}

/// The current lexical state, and the saved ones.
#[derive(Clone, Default)]
pub(crate) struct States {
    pub current: usize,
    saved: Vec<usize>,
}

impl States {
    pub fn apply(&mut self, change: Option<Change>) {
        match change {
            Some(Change::Begin(state)) => self.current = state,
            Some(Change::Push(state)) => {
                self.saved.push(self.current);
                self.current = state;
            }
            Some(Change::Pop) => self.current = self.saved.pop().unwrap_or(0),
            None => {}
        }
    }
}

/// What starts at `start`, and where it ends. Makes the change of state that goes with it.
pub(crate) fn token_at(
    lexer: &Description,
    input: &[u8],
    start: usize,
    states: &mut States,
) -> (Outcome, usize) {
    let mut matcher = Matcher::new(lexer, input, start);
    let mut best: Option<(&Rule, Ends)> = None;
    for rule in &lexer.rules {
        // Only a longer match replaces the best, so the earlier rule wins a tie.
        if rule.states.contains(&states.current)
            && let Some(ends) = longest_match(&mut matcher, rule, start)
            && best.is_none_or(|(_, best)| ends.with_context > best.with_context)
        {
            best = Some((rule, ends));
        }
    }
    // The limit is on what the search reads, even if the match that it ends with is shorter.
    if let Some(limit) = lexer.token_limit
        && matcher.furthest - start > limit
    {
        let end = lexer.next_boundary(input, start + limit + 1);
        return (Outcome::TooLong, end);
    }
    let Some((rule, ends)) = best else {
        let one_symbol = lexer.next_boundary(input, start + 1);
        return match lexer.form {
            // As under logos, the error covers all that the failed search took.
            Form::Enum => (Outcome::Unmatched, matcher.furthest.max(one_symbol)),
            Form::Spec | Form::Flex => (Outcome::Unmatched, one_symbol),
        };
    };
    states.apply(rule.change);
    (Outcome::of(rule), ends.token)
}

/// A match of one rule. Of two, the greater is the better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ends {
    with_context: usize,
    token: usize,
}

/// The longest match with its context, and of those the one with the longest token.
fn longest_match(matcher: &mut Matcher<'_>, rule: &Rule, start: usize) -> Option<Ends> {
    let mut heads = matcher.ends(&rule.head, start);
    if let Some(class) = &rule.not_followed_by {
        // Looking at the next symbol does not count as reading it, so a copy of the matcher looks.
        let mut copy = matcher.clone();
        heads.retain(|&end| copy.ends(class, end).is_empty());
    }
    let add_context = |token| {
        let with_context = match &rule.followed_by {
            Some(tail) => matcher.ends(tail, token).pop()?,
            None => token,
        };
        Some(Ends {
            with_context,
            token,
        })
    };
    heads.into_iter().filter_map(add_context).max()
}
