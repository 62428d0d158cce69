//! From a pattern and the conditions on the text around it to a rule. Both the derive and the spec
//! come through here.

use super::grammar::Rule;
use super::look::{Look, Side};
use super::pattern::Pattern;
use super::regex::single_symbol;
use crate::diagnostic::Diagnostic;

/// The assertion that the symbol before a place is one of `class`, or with `is_negated` that it is
/// not. At the start of input only the second holds.
pub(crate) fn lookbehind(class: &Pattern, is_negated: bool) -> Result<Pattern, Diagnostic> {
    let Some(symbols) = single_symbol(class) else {
        let help = "write a character or a class; \
            to depend on more text, enter a lexical state where that is matched";
        let message = "a lookbehind takes one character, or one byte in a lexer of bytes";
        return Err(Diagnostic::error(message).help(help));
    };
    let (name, before) = match is_negated {
        true => ("not preceded by", Side::of(symbols).not()),
        false => ("preceded by", Side::of(symbols)),
    };
    Ok(Pattern::look(Look::new(name, [(before, Side::any())])))
}

/// The assertion that no match of `forbidden` starts at a place, if that is one symbol.
pub(crate) fn short_lookahead(forbidden: &Pattern) -> Option<Pattern> {
    let after = Side::of(single_symbol(forbidden)?).not();
    let look = Look::new("not followed by", [(Side::any(), after)]);
    Some(Pattern::look(look))
}

/// The conditions on a match besides its pattern.
#[derive(Default)]
pub(crate) struct Surroundings {
    /// The assertions at its start.
    pub before: Vec<Pattern>,
    pub followed_by: Option<Pattern>,
    pub not_followed_by: Option<Pattern>,
    pub except: Option<Pattern>,
}

impl Surroundings {
    /// The rule `name` for `pattern` under these conditions, and the fault of `not_followed_by`, if
    /// it has one. The rule then goes without it.
    pub fn rule(self, name: String, pattern: &Pattern) -> (Rule, Option<Diagnostic>) {
        let short = self.not_followed_by.as_ref().and_then(short_lookahead);
        let long = self.not_followed_by.filter(|_| short.is_none());
        // A lazy pattern is cut off only once its context is in place, since it has to go on until
        // that holds.
        let lazy_body = pattern.lazy_body();
        let mut parts = self.before;
        parts.push(lazy_body.unwrap_or(pattern).clone());
        parts.extend(short);
        let head = Pattern::concat(parts);
        let mut rule = match lazy_body {
            Some(_) => Rule::new(name, head.clone().first_match()),
            None => Rule::new(name, head.clone()),
        };
        rule.groups = head.group_names();
        rule.unrestricted = Some(head);
        let is_restricted = self.followed_by.is_some() || self.except.is_some();
        if let Some(tail) = self.followed_by {
            rule = rule.followed_by(tail);
        }
        if let Some(except) = self.except {
            let with_tail = [except.clone()].into_iter().chain(rule.trailing.clone());
            let with_tail = Pattern::concat(with_tail.collect());
            rule.lazy_whole = rule.lazy_whole.map(|whole| whole.except(with_tail));
            rule.pattern = rule.pattern.except(except);
        }
        let is_lazy_and_restricted = lazy_body.is_some() && is_restricted;
        let fault = (long.as_ref()).and_then(|long| fault_of(long, &rule, is_lazy_and_restricted));
        rule.forbidden = long.filter(|_| fault.is_none());
        (rule, fault)
    }
}

/// Why `rule` cannot have the lookahead `forbidden`, which is not a single symbol.
fn fault_of(forbidden: &Pattern, rule: &Rule, is_lazy_and_restricted: bool) -> Option<Diagnostic> {
    let Some(longest) = forbidden.max_length() else {
        let message = "the length of a negative lookahead has to be bounded";
        let help = "give each repeat a largest count, as in `{0,8}`; \
            or add a rule that wins where this text follows, by `followed_by` or `/`";
        return Some(Diagnostic::error(message).help(help));
    };
    if is_lazy_and_restricted {
        let message = "a lazy pattern with `followed_by` or `except` can look ahead for one \
            character only";
        let help = "write the pattern without `*?`, as `\"[^\"]*\"` for `\".*?\"`";
        return Some(Diagnostic::error(message).help(help));
    }
    // The search for the start of the tail sees nothing after the tail's end.
    let shortest_tail = rule.trailing.as_ref().map_or(0, Pattern::min_length);
    if rule.needs_search() && longest > shortest_tail {
        let message = "this lookahead may reach beyond the trailing context, \
            and both that and the token vary in length";
        let help = "give the trailing context a fixed length, \
            or make it at least as long as the lookahead";
        return Some(Diagnostic::error(message).help(help));
    }
    None
}
