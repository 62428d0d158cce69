//! Finds the whitespace of a lexical state: bytes of which any text is skipped, however the rules divide it.
//!
//! A scan that starts on such a byte has a skipped match after each further one. So it passes the whole run, in one
//! match or in several, and the last of them ends with the run unless the next byte lets it go on.

use std::collections::HashSet;

use super::super::byte_dfa::ByteDfa;
use super::super::byteset::ByteSet;
use crate::automata::StateId;
use crate::automata::alphabet::ClassId;

/// A match that goes on with bytes this frequent is a comment or the like, and its first byte no whitespace.
const MOST_FREQUENT_EXITS: f64 = 0.25;

#[derive(Clone, Copy, Debug, Default)]
pub(in super::super) struct Blanks {
    pub bytes: ByteSet,
    /// The other bytes with which one of the matches may go on, to another result than if a new one began there.
    pub exits: ByteSet,
}

pub(super) fn find_blanks(dfa: &ByteDfa<'_>, entry: usize) -> Blanks {
    let starts: &[StateId] = dfa.dfa.starts_of(entry);
    let is_blank = |class: ClassId| {
        let is_short_skip = |state: StateId| {
            dfa.skips(state) && dfa.exits(state).without(ByteSet::WHITESPACE).frequency() <= MOST_FREQUENT_EXITS
        };
        starts.iter().all(|&start| is_short_skip(dfa.dfa.step(start, class)))
    };
    let mut classes: Vec<ClassId> = (0..dfa.first_bytes.len() as ClassId).filter(|&class| is_blank(class)).collect();
    let states: Vec<StateId> = loop {
        match states_of_runs(dfa, starts, &classes) {
            Ok(states) => break states,
            Err(wrong) => classes.retain(|&class| class != wrong),
        }
    };
    let goes_on = |class: ClassId| states.iter().any(|&state| dfa.dfa.step(state, class) != StateId::DEAD);
    let bytes: ByteSet = dfa.may_start(|class| classes.contains(&class)).intersection(ByteSet::ASCII);
    // Under `\s+` a match goes on with some characters beyond ASCII. But all that it can take is whitespace, so a new
    // match that begins at one of them ends at the same place. Only a token limit could tell the difference.
    let is_closed: bool = dfa.may_start(|class| goes_on(class) && !classes.contains(&class)).is_empty();
    Blanks {
        bytes,
        exits: if is_closed && !dfa.has_limit { ByteSet::EMPTY } else { dfa.may_start(goes_on).without(bytes) },
    }
}

/// The states that runs of `classes` lead to, or a class that leads to one which does not skip.
fn states_of_runs(dfa: &ByteDfa<'_>, starts: &[StateId], classes: &[ClassId]) -> Result<Vec<StateId>, ClassId> {
    let mut seen: HashSet<StateId> = [StateId::DEAD].into();
    let (mut open, mut states): (Vec<StateId>, Vec<StateId>) = (starts.to_vec(), Vec::new());
    while let Some(state) = open.pop() {
        for &class in classes {
            let next: StateId = dfa.dfa.step(state, class);
            if seen.insert(next) {
                if !dfa.skips(next) {
                    return Err(class);
                }
                states.push(next);
                open.push(next);
            }
        }
    }
    Ok(states)
}
