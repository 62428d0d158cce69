//! The laws by which terms are simplified, as equations over `r`, `s` and `t`.

use crate::analysis::notation::{Notation, counted};

/// The fewest and the most repeats.
pub(super) type Count = (usize, Option<usize>);

pub(super) const ONCE: Count = (1, Some(1));
const OPTIONAL: Count = (0, Some(1));

/// A law about repeats has the counts for which it was used, so that it reads `r*·r* = r*` and not
/// `r{a,b}·r{c,d} = r{a+c,b+d}`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Law {
    /// An equation in which `+` is always a union.
    Plain(&'static str),
    /// Two repeats in a row, and the one that they make.
    Joined([Count; 3]),
    /// The union of two repeats, and the one that they make.
    Either([Count; 3]),
    /// A repeat, a repeat of that, and the one that they make.
    Nested([Count; 3]),
    /// A repeat in a union under a star needs no count.
    UnderStar(Count),
    /// `r·(s·r)* = (r·s)*·r`.
    Shifted(Count),
}

pub(super) const IDEMPOTENT: Law = Law::Plain("r+r = r");

impl Law {
    /// The equation, unless this notation writes both sides alike, as a textbook does `r·r*`.
    pub fn equation(self, notation: Notation) -> Option<String> {
        let or = notation.or().trim();
        let repeat = |body: &str, count: Count| match notation.is_textbook() {
            true => spelled(body, count),
            false => counted(body, count),
        };
        // Only `ε+r` needs parentheses as a factor or beside another union.
        let part = |body: &str, count: Count| match notation.is_textbook() && count == OPTIONAL {
            true => format!("({})", repeat(body, count)),
            false => repeat(body, count),
        };
        let (left, right) = match self {
            Law::Plain(equation) => return Some(equation.replace('+', or)),
            // A count is only a short way to write `r·r`.
            Law::Joined([.., (min, Some(max))]) if min == max => return None,
            Law::Joined([first, second, _])
                if notation.is_textbook() && is_spelled_in_order(first, second) =>
            {
                return None;
            }
            Law::Joined([first, second, both]) => (
                format!("{}·{}", part("r", first), part("r", second)),
                repeat("r", both),
            ),
            Law::Either([first, second, both]) => (
                format!("{}{or}{}", part("r", first), part("r", second)),
                repeat("r", both),
            ),
            Law::Nested([inner, outer, both]) => {
                let body = match notation.is_textbook() && outer == OPTIONAL {
                    true => part("r", inner),
                    false => format!("({})", repeat("r", inner)),
                };
                (repeat(&body, outer), repeat("r", both))
            }
            Law::UnderStar(count) => (
                format!("({}{or}s)*", repeat("r", count)),
                format!("(r{or}s)*"),
            ),
            Law::Shifted(count) => (
                format!("r·{}", part("(s·r)", count)),
                format!("{}·r", part("(r·s)", count)),
            ),
        };
        Some(format!("{left} = {right}"))
    }
}

/// Whether two repeats, spelled out one after the other, are the spelling of one. That has all
/// required copies first, and then either optional ones or a star.
fn is_spelled_in_order(first: Count, second: Count) -> bool {
    let is_exact = first.1 == Some(first.0);
    is_exact || first.1.is_some() && second.0 == 0 && second.1.is_some()
}

/// A repeat as a textbook has it: `r{1,}` is `r·r*`, and `r{2,3}` is `r·r·(ε+r)`.
fn spelled(body: &str, (min, max): Count) -> String {
    if (min, max) == OPTIONAL {
        return format!("ε+{body}");
    }
    let power = |base: &str, times: usize| match times {
        0..=2 => vec![base.to_owned(); times],
        _ => vec![format!("{base}^{times}")],
    };
    let more = match max {
        Some(max) => power(&format!("(ε+{body})"), max - min),
        None => vec![format!("{body}*")],
    };
    [power(body, min), more].concat().join("·")
}
