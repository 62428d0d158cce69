//! Finds the ASCII bytes that may stand in for non-ASCII characters; see `lexgen_runtime::scan::stand_in`.
//!
//! A character becomes two or three of its stand-in. So within a run, one of them has to lead where the character does,
//! and more have to stay there. After any other candidate, the character has to end the match if its stand-in does.

use std::collections::BTreeSet;

use super::super::byte_dfa::ByteDfa;
use super::super::byteset::ByteSet;
use super::choice::Plan;
use crate::automata::StateId;
use crate::automata::alphabet::ClassId;

/// With more classes beyond ASCII than this, the rules spell out words of other scripts, which have no stand-ins.
const MOST_CLASSES: usize = 256;

/// Each class that has a stand-in, with that byte.
pub(in super::super) fn find_stand_ins(dfa: &ByteDfa<'_>, entry: usize, plan: &Plan) -> Vec<(ClassId, u8)> {
    let Some(&set) = plan.runs.iter().find(|set| set.meets(ByteSet::LOWER.union(ByteSet::UPPER))) else {
        return Vec::new();
    };
    let starts: &[StateId] = dfa.dfa.starts_of(entry);
    let begins_token = |class: &ClassId| dfa.dfa.step(starts[0], *class) != StateId::DEAD;
    let takes_high: bool = plan.runs.iter().any(|set| set.meets(ByteSet::HIGH));
    if !dfa.is_utf8()
        || takes_high
        || dfa.high_classes.len() > MOST_CLASSES
        || !dfa.high_classes.iter().any(begins_token)
    {
        return Vec::new();
    }
    let leads: ByteSet = set.without(plan.digits);
    let in_run: Vec<StateId> = starts.iter().copied().chain(states_after(dfa, starts, leads, set)).collect();
    let mut at_ends: Vec<StateId> = states_after(dfa, starts, ByteSet::ASCII, ByteSet::EMPTY);
    for &other in plan.runs.iter().chain([&plan.digits, &plan.blanks.bytes]).filter(|&&other| other != set) {
        at_ends.extend(states_after(dfa, starts, other, other));
    }

    let can_stand_in = |class: ClassId, byte: u8| {
        let context = |class: ClassId| dfa.dfa.alphabet.context[class as usize];
        let leads_alike = |&state: &StateId| {
            let next: StateId = dfa.step(state, byte);
            dfa.dfa.step(state, class) == next && dfa.step(next, byte) == next
        };
        let ends_alike =
            |&state: &StateId| dfa.step(state, byte) != StateId::DEAD || dfa.dfa.step(state, class) == StateId::DEAD;
        context(class) == context(dfa.classes[usize::from(byte)])
            && in_run.iter().all(leads_alike)
            && at_ends.iter().all(ends_alike)
    };
    let is_decided = |byte: &u8| plan.leads[usize::from(*byte)].action.is_some();
    let stand_in =
        |&class: &ClassId| Some((class, leads.bytes().filter(is_decided).find(|&byte| can_stand_in(class, byte))?));
    dfa.high_classes.iter().filter_map(stand_in).collect()
}

/// The live states after one byte of `first` and any number of `rest`.
fn states_after(dfa: &ByteDfa<'_>, starts: &[StateId], first: ByteSet, rest: ByteSet) -> Vec<StateId> {
    let classes = |set: ByteSet| set.bytes().map(|byte| dfa.classes[usize::from(byte)]).collect::<BTreeSet<ClassId>>();
    let (first, rest): (BTreeSet<ClassId>, Vec<ClassId>) = (classes(first), classes(rest).into_iter().collect());
    let mut seen: Vec<bool> = vec![false; dfa.dfa.len()];
    seen[StateId::DEAD.index()] = true;
    let mut is_new = |state: &StateId| !std::mem::replace(&mut seen[state.index()], true);
    let after_first = starts.iter().flat_map(|&start| first.iter().map(move |&class| dfa.dfa.step(start, class)));
    let mut states: Vec<StateId> = after_first.filter(&mut is_new).collect();
    let mut done: usize = 0;
    while let Some(&state) = states.get(done) {
        states.extend(rest.iter().map(|&class| dfa.dfa.step(state, class)).filter(&mut is_new));
        done += 1;
    }
    states
}
