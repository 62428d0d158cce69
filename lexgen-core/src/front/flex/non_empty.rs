//! Takes the empty text out of the patterns of rules.
//!
//! flex ends each scanner with a default rule, which takes any one byte. That is longer than an
//! empty match, so no rule ever wins with one: `[a-z]*` means `[a-z]+`. Trailing context counts
//! toward the length, so `[a-z]*/;` does match before a `;`.

use super::syntax::{Class, Expr, RulePattern};

impl RulePattern {
    /// Leaves out the empty match, unless there is trailing context. A pattern of more than
    /// `largest` nodes stays as it is, since it will be refused.
    pub(super) fn forbid_empty_match(&mut self, largest: usize) {
        let can_be_empty = self.tail.is_none() && !self.line_end && self.head.may_be_empty();
        if can_be_empty && self.head.lower().size() <= largest {
            self.head = self.head.non_empty().unwrap_or_else(Expr::nothing);
        }
    }

    /// Whether head and trailing context can both be empty. No pattern of one rule can leave out
    /// just that match.
    #[cfg(feature = "analysis")]
    pub fn has_empty_match(&self) -> bool {
        self.head.may_be_empty() && self.tail.as_ref().is_some_and(Expr::may_be_empty)
    }
}

impl Expr {
    fn nothing() -> Expr {
        Expr::Class(Class::Members {
            is_negated: false,
            ranges: Vec::new(),
        })
    }

    fn may_be_empty(&self) -> bool {
        match self {
            Expr::Text { bytes, .. } => bytes.is_empty(),
            Expr::Class(_) | Expr::Dot { .. } => false,
            Expr::Name(expansion) => expansion.pattern.may_be_empty(),
            Expr::Group(inner) => inner.may_be_empty(),
            Expr::Concat(parts) => parts.iter().all(Expr::may_be_empty),
            Expr::Union(parts) => parts.iter().any(Expr::may_be_empty),
            Expr::Repeat(body, min, _) => *min == 0 || body.may_be_empty(),
        }
    }

    /// All matches but the empty one, unless there are no others.
    fn non_empty(&self) -> Option<Expr> {
        if !self.may_be_empty() {
            return Some(self.clone());
        }
        match self {
            Expr::Text { .. } | Expr::Class(_) | Expr::Dot { .. } => None,
            Expr::Name(expansion) => expansion.body.non_empty().map(grouped),
            Expr::Group(inner) => inner.non_empty().map(grouped),
            Expr::Union(parts) => union(parts.iter().filter_map(Expr::non_empty)),
            Expr::Concat(parts) => non_empty_sequence(parts),
            Expr::Repeat(_, _, Some(0)) => None,
            Expr::Repeat(body, _, Some(1)) => body.non_empty(),
            Expr::Repeat(body, _, max) => Some(Expr::Repeat(body.non_empty()?.into(), 1, *max)),
        }
    }
}

/// Either the first half of `parts` takes some text, or only the second does: `a*b?` becomes
/// `(a+b?|b)`. With halves, each part is copied only a few times.
fn non_empty_sequence(parts: &[Expr]) -> Option<Expr> {
    if parts.len() < 2 {
        return parts.first()?.non_empty();
    }
    let (first, second) = parts.split_at(parts.len() / 2);
    let from_first =
        non_empty_sequence(first).map(|first| Expr::Concat([&[first], second].concat()));
    union(from_first.into_iter().chain(non_empty_sequence(second))).map(grouped)
}

fn union(parts: impl Iterator<Item = Expr>) -> Option<Expr> {
    let parts: Vec<Expr> = parts.collect();
    (!parts.is_empty()).then_some(Expr::Union(parts))
}

fn grouped(expr: Expr) -> Expr {
    match expr {
        Expr::Group(_) => expr,
        _ => Expr::Group(expr.into()),
    }
}
