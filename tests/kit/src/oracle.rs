//! The tokens of a described lexer, straight from the documented rules. Each rule is tried alone at each token.

use std::ops::Range;

use crate::matcher::Matcher;
use crate::search::{fallback, search};
use crate::{Change, Description, Form, Pattern, Rule};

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
    let mut place = Place::default();
    std::iter::from_fn(|| Some((place.advance(lexer, input)?, place.span.clone()))).collect()
}

pub fn without_skipped(tokens: &[Token]) -> Vec<Token> {
    tokens
        .iter()
        .filter(|(outcome, _)| *outcome != Outcome::Skipped)
        .cloned()
        .collect()
}

/// The index of the rule that wins at the start of `input`, if its match and its context take all of that.
pub fn winner(lexer: &Description, input: &[u8]) -> Option<usize> {
    let (rule, ends) = search(lexer, input, 0, 0).best?;
    (ends.with_context == input.len()).then_some(rule)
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

/// All that decides the next token.
#[derive(Clone, Default)]
pub(crate) struct Place {
    pub span: Range<usize>,
    pub states: States,
    /// Whether the next match is to be added to the current one.
    pub extends: bool,
}

impl Place {
    /// Moves to the next match or error, and does what its rule says.
    pub fn advance(&mut self, lexer: &Description, input: &[u8]) -> Option<Outcome> {
        let at = self.span.end;
        let extends = std::mem::take(&mut self.extends);
        let start = if extends { self.span.start } else { at };
        if at == input.len() {
            self.span = start..at;
            return None;
        }
        let (found, end) = match_at(lexer, input, at, self.states.current);
        self.span = start..end;
        Some(match found {
            Err(error) => error,
            // The limit also counts the text that was kept.
            Ok(_) if lexer.token_limit.is_some_and(|limit| end - start > limit) => Outcome::TooLong,
            Ok(rule) => {
                self.states.apply(rule.change);
                self.extends = rule.keeps_text;
                Outcome::of(rule)
            }
        })
    }
}

/// The rule or the error at `start` in a lexical state, and where its text ends.
pub fn match_at<'a>(
    lexer: &'a Description,
    input: &[u8],
    start: usize,
    state: usize,
) -> (Result<&'a Rule, Outcome>, usize) {
    let limit = lexer.token_limit.unwrap_or(input.len());
    let too_long = (
        Err(Outcome::TooLong),
        lexer.next_boundary(input, start + limit + 1),
    );
    let found = search(lexer, input, start, state);
    // The limit is on what the search reads, even if the match that it ends with is shorter.
    if found.furthest - start > limit {
        return too_long;
    }
    // The default rule of flex takes one byte, which is longer than an empty match.
    let loses = |with_context: usize| lexer.form == Form::Flex && with_context == start;
    if let Some((rule, ends)) = found.best.filter(|(_, ends)| !loses(ends.with_context)) {
        return (Ok(&lexer.rules[rule]), ends.token);
    }
    let one_symbol = lexer.next_boundary(input, start + 1);
    let Some(fallback) = fallback(lexer, state) else {
        return match lexer.form {
            // As under logos, the error covers all that the failed search took.
            Form::Enum => (Err(Outcome::Unmatched), found.furthest.max(one_symbol)),
            Form::Spec | Form::Flex => (Err(Outcome::Unmatched), one_symbol),
        };
    };
    let mut end = one_symbol;
    while end - start <= limit {
        let found = search(lexer, input, end, state);
        // A search that passes the limit cannot tell that no rule matches.
        if end == input.len() || found.best.is_some() || found.furthest - end > limit {
            return (Ok(fallback), end);
        }
        end = lexer.next_boundary(input, end + 1);
    }
    too_long
}

/// Whether `pattern` matches the empty string at each place of `inputs`.
pub fn always_holds(lexer: &Description, pattern: &Pattern, inputs: &[Vec<u8>]) -> bool {
    inputs.iter().all(|input| {
        let mut places = (0..=input.len()).filter(|&at| lexer.is_boundary(input, at));
        places.all(|at| {
            Matcher::new(lexer, input, at)
                .ends(pattern, at)
                .contains(&at)
        })
    })
}
