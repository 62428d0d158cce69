//! The names of states: words, and the sets and pairs by which a course names the states that a
//! construction makes.
//!
//! Each has one spelling. `{q1, q0}` and `{q0,q1}` are one state, named `{q0,q1}`.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::fmt;

use super::words::{is_name_part, word_length};

/// Sets and pairs nest no deeper. That bounds the recursion.
const DEEPEST: usize = 16;

/// The name of a state.
#[derive(Clone)]
pub(crate) enum Name {
    Word(String),
    /// Its members are in order, each once.
    Set(Vec<String>),
    /// `(p,q)`, which has two members or more.
    Tuple(Vec<String>),
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Name::Word(word) => f.write_str(word),
            Name::Set(members) => write!(f, "{{{}}}", members.join(",")),
            Name::Tuple(members) => write!(f, "({})", members.join(",")),
        }
    }
}

impl Name {
    /// Its members, if it is a set.
    pub fn members(&self) -> Option<&[String]> {
        match self {
            Name::Set(members) => Some(members),
            Name::Word(_) | Name::Tuple(_) => None,
        }
    }

    /// Takes a name from the front of `words`. If none is there, they are left at the fault.
    pub(super) fn take(words: &mut &[&str]) -> Option<Name> {
        Name::take_within(words, DEEPEST)
    }

    /// The name that is all of `text`.
    pub fn parse(text: &str) -> Option<Name> {
        let mut words = Vec::new();
        let mut rest = text.trim();
        while !rest.is_empty() {
            let (word, after) = rest.split_at(word_length(rest));
            words.push(word);
            rest = after.trim_start();
        }
        let mut words = &words[..];
        Name::take(&mut words).filter(|_| words.is_empty())
    }

    fn take_within(words: &mut &[&str], depth: usize) -> Option<Name> {
        let (name, rest) = match **words {
            [word, ref rest @ ..] if word.starts_with(is_name_part) => {
                (Name::Word(word.to_owned()), rest)
            }
            ["∅", ref rest @ ..] | ["{", "}", ref rest @ ..] => (Name::Set(Vec::new()), rest),
            ["{", ..] if depth > 0 => {
                let mut members = take_members(words, "}", depth - 1)?;
                members.sort_by(|a, b| by_name(a, b));
                members.dedup();
                return Some(Name::Set(members));
            }
            ["(", ..] if depth > 0 => {
                let start = *words;
                let members = take_members(words, ")", depth - 1)?;
                // `(4)` is kept for the states that lexgen adds.
                if members.len() < 2 {
                    *words = start;
                    return None;
                }
                return Some(Name::Tuple(members));
            }
            _ => return None,
        };
        *words = rest;
        Some(name)
    }
}

/// Takes an opening bracket, names with commas between them, and `closing`.
fn take_members(words: &mut &[&str], closing: &str, depth: usize) -> Option<Vec<String>> {
    let mut members = Vec::new();
    loop {
        // This is the bracket or a comma.
        *words = &words[1..];
        members.push(Name::take_within(words, depth)?.to_string());
        match *words.first()? {
            "," => {}
            word if word == closing => break,
            _ => return None,
        }
    }
    *words = &words[1..];
    Some(members)
}

/// Whether lexgen added the state of this name to an automaton whose other states have names.
pub(crate) fn is_added(name: &str) -> bool {
    name.starts_with('(') && !name.contains(',')
}

/// The order of states: `q2` before `q10`, smaller sets before larger ones, and the user's names
/// before those that lexgen added.
pub(crate) fn by_name(a: &str, b: &str) -> Ordering {
    fn members(name: &str) -> impl Iterator<Item = (&str, usize, &str)> {
        let members = name.split(['{', ',', ' ', '}']);
        members.filter(|member| !member.is_empty()).map(|member| {
            let digits_start = member.find(|c: char| c.is_ascii_digit());
            let (stem, number) = member.split_at(digits_start.unwrap_or(member.len()));
            let digits = number.bytes().take_while(u8::is_ascii_digit).count();
            (stem, digits, number)
        })
    }
    let group = |name: &str| (name == "$" || is_added(name), members(name).count());
    (group(a).cmp(&group(b)))
        .then_with(|| members(a).cmp(members(b)))
        .then_with(|| a.cmp(b))
}

/// What to put before the numbers of new states, so that none has one of the `taken` names. It is
/// the first of `letters` that will do, or else the last with primes.
pub(crate) fn free_prefix(letters: &[&str], taken: &[&str]) -> String {
    let stems: HashSet<&str> = (taken.iter())
        .filter(|name| name.ends_with(|c: char| c.is_ascii_digit()))
        .map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit()))
        .collect();
    let free = letters.iter().find(|&letter| !stems.contains(letter));
    let letter = free.or(letters.last()).copied().unwrap_or_default();
    with_primes(letter, |prefix| stems.contains(prefix))
}

/// `name`, with as many primes as make it free.
pub(crate) fn with_primes(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = name.to_owned();
    while is_taken(&name) {
        name.push('\'');
    }
    name
}
