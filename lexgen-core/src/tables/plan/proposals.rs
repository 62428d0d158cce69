//! Proposes sets of bytes whose runs may be tokens. Nothing here has to be right: `leads` proves what holds of a set.

use super::super::byte_dfa::ByteDfa;
use super::super::byteset::ByteSet;
use crate::automata::StateId;
use crate::automata::alphabet::ClassId;

const MOST_PROPOSALS: usize = 10;

/// After this many equal bytes a match has left all keywords behind, and has not yet met a bound such as `{0,30}`.
const REPEATS: usize = 6;

/// Punctuation that often stands next to other punctuation, as in `));`. Runs with it would seldom be one token.
const ABUTTING: ByteSet = ByteSet::of(b"()[]{},;\"'`");
const LONGEST_OPERATOR: usize = 4;
/// A state with more ways out than this is inside a string or a comment.
const MOST_OPERATOR_EXITS: u32 = 24;
const MOST_OPERATOR_PREFIXES: usize = 400;

/// The sets with which a match goes on after some byte has been repeated: `[A-Za-z0-9_]` after `aaaaaa`, and `[ \t]`
/// after six spaces. The most frequent come first.
pub(super) fn repeating_sets(dfa: &ByteDfa<'_>, start: StateId) -> Vec<ByteSet> {
    let mut seen: Vec<(StateId, StateId)> = Vec::new();
    let mut sets: Vec<ByteSet> = Vec::new();
    for byte in ByteSet::ASCII.bytes() {
        let state: StateId = (0..REPEATS).fold(start, |state, _| dfa.step(state, byte));
        let next: StateId = dfa.step(state, byte);
        let accepts = |state: StateId| dfa.dfa.accepts_of(state).iter().any(Option::is_some);
        if !accepts(next) || seen.contains(&(state, next)) {
            continue;
        }
        seen.push((state, next));
        let alike: ByteSet = dfa.must_start(|class: ClassId| dfa.dfa.step(state, class) == next);
        let accepted: ByteSet = dfa.must_start(|class: ClassId| accepts(dfa.dfa.step(state, class)));
        for set in [alike, accepted] {
            // A mask has all high bytes or none.
            let set: ByteSet = if ByteSet::HIGH.is_subset(set) { set } else { set.without(ByteSet::HIGH) };
            // The rest of a comment is no token by itself, so few of its bytes start one that lasts.
            let lasts = |&lead: &u8| dfa.step(dfa.step(start, lead), byte) != StateId::DEAD;
            let leads: Vec<u8> = set.intersection(ByteSet::ASCII).bytes().filter(lasts).collect();
            let may_hold_spaces: bool = !set.contains(b' ') || leads.contains(&b' ') || leads.len() > 20;
            if may_hold_spaces && !sets.contains(&set) {
                sets.push(set);
            }
        }
    }
    sets.sort_by(|a, b| b.frequency().total_cmp(&a.frequency()));
    sets.truncate(MOST_PROPOSALS);
    sets
}

/// The bytes of `free` that make up tokens of several punctuation marks, such as `::` and `>>=`.
pub(super) fn operator_set(dfa: &ByteDfa<'_>, start: StateId, free: ByteSet) -> ByteSet {
    let marks: Vec<u8> = ByteSet::PUNCTUATION.without(ABUTTING).intersection(free).bytes().collect();
    let mut set = ByteSet::EMPTY;
    let mut prefixes: Vec<(Vec<u8>, StateId)> = vec![(Vec::new(), start)];
    for index in 0..MOST_OPERATOR_PREFIXES {
        let Some((prefix, state)) = prefixes.get(index).cloned() else { break };
        for &mark in marks.iter().filter(|_| prefix.len() < LONGEST_OPERATOR) {
            let next: StateId = dfa.step(state, mark);
            if next == StateId::DEAD || dfa.exits(next).len() > MOST_OPERATOR_EXITS {
                continue;
            }
            let text: Vec<u8> = [&prefix[..], &[mark]].concat();
            if text.len() > 1 && dfa.always(next).is_some() {
                set = set.union(ByteSet::of(&text));
            }
            prefixes.push((text, next));
        }
    }
    set
}
