//! Random symbols that read well. Drawn evenly, nearly all of `[^"]` would be unassigned.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::model::charset::CharSet;

/// Ranges of characters, and how likely each is where a set has some of it.
const KINDS: [(char, char, u32); 14] = [
    ('a', 'z', 36),
    ('0', '9', 16),
    ('A', 'Z', 12),
    ('!', '/', 5),
    (':', '@', 3),
    ('[', '`', 3),
    ('{', '~', 2),
    (' ', ' ', 6),
    ('\t', '\n', 3),
    ('\r', '\r', 1),
    ('à', 'ö', 2),
    ('α', 'ω', 1),
    ('一', '丈', 1),
    ('😀', '😏', 1),
];

/// How often a symbol is drawn again before the first one that is free will do.
const MOST_DRAWS: usize = 20;

/// A member of `set`, unless it is empty.
pub(super) fn pick(set: &CharSet, rng: &mut Rng) -> Option<u32> {
    pick_except(set, None, rng)
}

/// A member of `set` that is not `taken`, if there is one.
pub(super) fn pick_except(
    set: &CharSet,
    taken: Option<&BTreeSet<u32>>,
    rng: &mut Rng,
) -> Option<u32> {
    let is_free = |symbol: &u32| taken.is_none_or(|taken| !taken.contains(symbol));
    let kinds = KINDS.iter().filter_map(|&(low, high, weight)| {
        let members = (low as u32..=high as u32).filter(|&symbol| set.contains(symbol));
        let members: Vec<u32> = members.filter(is_free).collect();
        (!members.is_empty()).then_some((members, weight))
    });
    let kinds: Vec<(Vec<u32>, u32)> = kinds.collect();
    if let Some((members, _)) = weighted(&kinds, |&(_, weight)| weight, rng) {
        return weighted(members, |_| 1, rng).copied();
    }
    let mut draw = || {
        let &(low, high) = weighted(set.ranges(), |&(low, high)| high - low + 1, rng)?;
        Some(rng.u32(low..=high))
    };
    let drawn = (0..MOST_DRAWS).filter_map(|_| draw());
    drawn.chain(set.symbols()).find(is_free)
}

/// One of `choices`, each as likely as its weight says. It draws no `usize`, so that all targets
/// choose alike.
pub(super) fn weighted<'c, T>(
    choices: &'c [T],
    weight: impl Fn(&T) -> u32,
    rng: &mut Rng,
) -> Option<&'c T> {
    let last = choices.iter().map(&weight).sum::<u32>().checked_sub(1)?;
    let drawn = rng.u32(0..=last);
    let mut sum = 0;
    choices.iter().find(|choice| {
        sum += weight(choice);
        drawn < sum
    })
}
