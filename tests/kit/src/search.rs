//! Which rule wins at one place of an input.

use std::cmp::Reverse;

use crate::matcher::Matcher;
use crate::{Description, Rule};

pub(crate) struct Search {
    /// The index of the rule that wins, and its match.
    pub best: Option<(usize, Ends)>,
    /// The end of the last symbol that a rule which could have won has taken.
    pub furthest: usize,
    /// The same, or the end of the further symbols that a lookahead is free to read.
    pub looked_at: usize,
}

/// A match of one rule. Of two, the greater is the better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ends {
    pub with_context: usize,
    pub token: usize,
}

/// Tries each rule of a lexical state alone, apart from the fallbacks.
pub(crate) fn search(lexer: &Description, input: &[u8], start: usize, state: usize) -> Search {
    let rules = lexer.rules.iter().enumerate();
    let mut ranked: Vec<_> = rules
        .filter(|(_, rule)| !rule.is_fallback)
        .filter_map(|(index, rule)| {
            Some((Reverse(rule.priority), lexer.distance(rule, state)?, index))
        })
        .collect();
    ranked.sort_unstable();
    let mut matcher = Matcher::new(lexer, input, start);
    let mut best: Option<(usize, Ends)> = None;
    let mut least_priority = 0;
    for (Reverse(priority), _, index) in ranked {
        let rule = &lexer.rules[index];
        if priority >= least_priority
            && let Some(ends) = rule_match(&mut matcher, rule, start)
        {
            if rule.beats_longer {
                least_priority = priority;
            }
            // Only a longer match replaces the best, so the better rank wins a tie.
            if best.is_none_or(|(_, best)| ends.with_context > best.with_context) {
                best = Some((index, ends));
            }
        }
    }
    Search {
        best,
        furthest: matcher.furthest,
        looked_at: matcher.looked_at.max(matcher.furthest),
    }
}

/// The fallback of a lexical state.
pub(crate) fn fallback(lexer: &Description, state: usize) -> Option<&Rule> {
    let fallbacks = lexer.rules.iter().filter(|rule| rule.is_fallback);
    fallbacks
        .filter(|rule| lexer.distance(rule, state).is_some())
        .min_by_key(|rule| lexer.distance(rule, state))
}

/// The longest match with its context, and of those the one with the longest token. A lazy rule has its shortest token.
fn rule_match(matcher: &mut Matcher<'_>, rule: &Rule, start: usize) -> Option<Ends> {
    let is_behind = |class| matcher.is_behind(class, start);
    if !rule.preceded_by.iter().all(is_behind) || rule.not_preceded_by.iter().any(is_behind) {
        return None;
    }
    let heads = matcher.ends(&rule.head, start);
    let mut matches = heads.into_iter().filter_map(|token| {
        if let Some(ahead) = &rule.not_followed_by {
            if rule.is_lazy {
                matcher.look_at(token, ahead.lengths(matcher.lexer.bytes).1);
            }
            if matcher.is_ahead(ahead, token) {
                return None;
            }
        }
        let with_context = match &rule.followed_by {
            Some(tail) => matcher.ends(tail, token).pop()?,
            None => token,
        };
        Some(Ends {
            with_context,
            token,
        })
    });
    if rule.is_lazy {
        matches.next()
    } else {
        matches.max()
    }
}
