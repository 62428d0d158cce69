//! Checks the tables of a plan against the DFA, for every candidate and all that may stand around it.
//!
//! It shares nothing with the planning. It reads the tables as the runtime has them, and asks the runtime's own
//! `decide`. Candidates are countless, but `decide` sees only their lead, length and key, and whether they are narrow. So of those that
//! agree in the first and the last of these, reach the same state and begin no key, it is enough to try the shortest.

use std::collections::{HashMap, HashSet, VecDeque};

use lexgen_runtime::plan::{self as runtime, LONGEST_CANDIDATE, Plan};
use lexgen_runtime::scan::candidate::{Candidate, END_OF_INPUT, decide};

use super::super::byte_dfa::{Accept, ByteDfa};
use super::super::byteset::ByteSet;
use crate::automata::StateId;
use crate::automata::alphabet::ClassId;

/// `column` has the number of each class in the tables.
pub(in super::super) fn verify(
    plan: &Plan<'_>,
    dfa: &ByteDfa<'_>,
    column: &[usize],
    entry: usize,
) -> Result<(), String> {
    let mut taken: ByteSet = members(plan.blanks.as_ref())?;
    let digits: ByteSet = members(plan.digits.as_ref())?;
    let mut run_of: Vec<ByteSet> = vec![ByteSet::EMPTY; 256];
    for run in &plan.runs {
        let set: ByteSet = members(run.as_ref())?;
        if set.meets(taken) || digits.meets(set) && !digits.is_subset(set) {
            return Err(format!("the run {set:?} overlaps another set"));
        }
        taken = taken.union(set);
        set.bytes().for_each(|byte| run_of[usize::from(byte)] = if digits.contains(byte) { digits } else { set });
    }
    if digits.bytes().any(|byte| run_of[usize::from(byte)].is_empty()) {
        return Err("the digits are part of no run".to_owned());
    }
    let narrow: ByteSet = members(plan.narrow.as_ref())?;
    let stand_in =
        |&class: &ClassId| Some((class, *plan.stand_ins.get(column[class as usize]).filter(|byte| byte.is_ascii())?));
    let stand_ins: Vec<(ClassId, u8)> = dfa.high_classes.iter().filter_map(stand_in).collect();
    verify_blanks(plan, dfa, entry)?;

    let mut checker = Checker {
        plan,
        dfa,
        narrow,
        stand_ins,
        keys: Keys::new(plan),
        enders: HashMap::new(),
        passing: HashMap::new(),
    };
    let can_lead = |byte: u8| dfa.symbols().contains(byte) || (0xC2..=0xF4).contains(&byte);
    for (lead, &set) in (0..=u8::MAX).zip(&run_of).filter(|(lead, _)| can_lead(*lead)) {
        let exits: u32 = plan.exits.bits(lead.into());
        if exits == 0 && !set.is_empty() {
            return Err(format!("the lead {lead:#X} of a run passes for a whole token"));
        }
        // Each start of the lexical state that the plan does not send to a walk, with a byte that leads to it.
        let mut starts: HashMap<StateId, Option<u8>> = HashMap::new();
        for before in (0..=u8::MAX).filter(|&byte| byte != END_OF_INPUT || !dfa.is_utf8()).map(Some).chain([None]) {
            if plan.before.bytes.is_empty() && dfa.dfa.alphabet.contexts == 1 && !starts.is_empty() {
                break;
            }
            if plan.before.bytes.is_empty() || plan.before.bits(before.unwrap_or(END_OF_INPUT).into()) & exits == 0 {
                starts.extend(classes(dfa, before).into_iter().map(|class| (dfa.start_after(entry, class), before)));
            }
        }
        starts.into_iter().try_for_each(|(start, before)| checker.lead(before, start, lead, set))?;
    }
    Ok(())
}

/// The classes of the symbols that a byte may be part of, or that of the edge of input.
fn classes(dfa: &ByteDfa<'_>, byte: Option<u8>) -> Vec<Option<ClassId>> {
    byte.map_or(vec![None], |byte| dfa.classes_of(byte).iter().copied().map(Some).collect())
}

/// The bytes of a set, if all its forms agree.
fn members(set: Option<&runtime::ByteSet<'_>>) -> Result<ByteSet, String> {
    let Some(set) = set else { return Ok(ByteSet::EMPTY) };
    let ranges = ByteSet::of_ranges(set.ranges);
    let bytes: ByteSet = if set.negated { ByteSet::ALL.without(ranges) } else { ranges };
    for byte in 0..=u8::MAX {
        let by_nibbles: bool =
            if byte < 0x80 { set.nibbles[usize::from(byte & 15)] >> (byte >> 4) & 1 == 1 } else { set.high };
        if [by_nibbles, set.table[usize::from(byte)] & set.bit != 0] != [bytes.contains(byte); 2] {
            return Err(format!("the forms of {bytes:?} differ at {byte:#X}"));
        }
    }
    Ok(bytes)
}

/// Each match that starts on whitespace has to be skipped, and to end within it unless the next byte is walked.
fn verify_blanks(plan: &Plan<'_>, dfa: &ByteDfa<'_>, entry: usize) -> Result<(), String> {
    let (blanks, after): (ByteSet, ByteSet) = (members(plan.blanks.as_ref())?, members(plan.after_blanks.as_ref())?);
    let starts = dfa.dfa.starts_of(entry).iter();
    let mut open: Vec<StateId> =
        starts.flat_map(|&start| blanks.bytes().map(move |byte| dfa.step(start, byte))).collect();
    let mut seen: HashSet<StateId> = HashSet::new();
    while let Some(state) = open.pop() {
        if !dfa.skips(state) {
            return Err(format!("some text of {blanks:?} is not skipped"));
        }
        if !dfa.exits(state).is_subset(blanks.union(after)) && !may_restart_anywhere(dfa, entry, blanks) {
            return Err(format!("whitespace may go on with {:?}", dfa.exits(state)));
        }
        let next = blanks.bytes().map(|byte| dfa.step(state, byte));
        open.extend(next.filter(|&next| next != StateId::DEAD && seen.insert(next)));
    }
    let walks = |byte: u8| (0..256).all(|next| plan.exits.bits(byte.into()) & plan.after.bits(next) != 0);
    if after.bytes().all(walks) { Ok(()) } else { Err(format!("some of {after:?} is not walked")) }
}

/// Whether all that a match can take after it began on `blanks` is skipped, and begins only such matches itself.
fn may_restart_anywhere(dfa: &ByteDfa<'_>, entry: usize, blanks: ByteSet) -> bool {
    let mut taken: HashSet<ClassId> = blanks.bytes().map(|byte| dfa.classes[usize::from(byte)]).collect();
    loop {
        let starts = dfa.dfa.starts_of(entry).iter();
        let first: Vec<StateId> =
            starts.flat_map(|&start| taken.iter().map(move |&class| dfa.dfa.step(start, class))).collect();
        let states: Vec<StateId> = dfa.dfa.reachable(first.iter().copied());
        if dfa.has_limit || !first.iter().chain(&states).all(|&state| dfa.skips(state)) {
            return false;
        }
        let known: usize = taken.len();
        taken.extend(states.iter().flat_map(|&state| dfa.dfa.edges_of(state).into_values().flatten()));
        if taken.len() == known {
            return true;
        }
    }
}

/// The keys of a plan. Their padding counts as part of them, since a candidate might imitate it.
struct Keys {
    fold: u8,
    prefixes: HashSet<Vec<u8>>,
}

impl Keys {
    fn new(plan: &Plan<'_>) -> Keys {
        // The first byte of the padding for two bytes.
        let fold: u8 = plan.keywords.map_or(0, |keywords| keywords.padding[keywords.key_length]);
        let mut keys = Keys { fold, prefixes: HashSet::new() };
        for key in plan.keywords.iter().flat_map(|keywords| keywords.keys.chunks(keywords.key_length)) {
            let key: Vec<u8> = keys.folded(key);
            keys.prefixes.extend((1..=key.len()).map(|length| key[..length].to_vec()));
        }
        keys
    }

    fn folded(&self, text: &[u8]) -> Vec<u8> {
        text.iter().map(|byte| byte | self.fold).collect()
    }

    fn begin_with(&self, text: &[u8]) -> bool {
        self.prefixes.contains(&self.folded(text))
    }
}

struct Checker<'a> {
    plan: &'a Plan<'a>,
    dfa: &'a ByteDfa<'a>,
    narrow: ByteSet,
    stand_ins: Vec<(ClassId, u8)>,
    keys: Keys,
    /// By state and action: the bytes before which a match ends with that action.
    enders: HashMap<(StateId, usize), ByteSet>,
    /// By entry of `Plan::exits`: the bytes that may follow without a walk.
    passing: HashMap<u32, ByteSet>,
}

impl Checker<'_> {
    /// Tries the candidates that start with `lead`, shortest first.
    fn lead(&mut self, before: Option<u8>, start: StateId, lead: u8, set: ByteSet) -> Result<(), String> {
        let (dfa, exits) = (self.dfa, self.plan.exits.bits(lead.into()));
        let after = self.plan.after;
        let passing =
            || ByteSet::of(&(0..=u8::MAX).filter(|&next| after.bits(next.into()) & exits == 0).collect::<Vec<u8>>());
        let followers: ByteSet = self.passing.entry(exits).or_insert_with(passing).without(set);
        let followers: ByteSet =
            if dfa.is_utf8() { followers.without(ByteSet::of(&[END_OF_INPUT])) } else { followers };
        let may_end: bool = after.bits(END_OF_INPUT.into()) & exits == 0;
        if followers.is_empty() && !may_end {
            return Ok(());
        }
        self.stand_ins_within(start, ByteSet::of(&[lead]), set)?;
        // In text, one byte stands for all characters beyond ASCII.
        let bytes: Vec<u8> = set.bytes().filter(|&byte| byte <= 0x80 || !dfa.is_utf8()).collect();
        let mut seen: HashSet<(StateId, bool, Option<Vec<u8>>)> = HashSet::new();
        let mut open: VecDeque<(Vec<u8>, StateId)> =
            dfa.classes_of(lead).iter().map(|&class| (vec![lead], dfa.dfa.step(start, class))).collect();
        while let Some((text, state)) = open.pop_front() {
            self.candidate(before, &text, state, followers, may_end)?;
            self.stand_ins_within(state, set, set)?;
            let is_narrow: bool = ByteSet::of(&text).is_subset(self.narrow);
            let begins_key: bool = self.keys.begin_with(&text);
            for &byte in bytes.iter().filter(|_| text.len() < LONGEST_CANDIDATE) {
                let longer = || [&text[..], &[byte]].concat();
                let key: Option<Vec<u8>> = begins_key.then(longer).filter(|text| self.keys.begin_with(text));
                let key: Option<Vec<u8>> = key.map(|text| self.keys.folded(&text));
                for &class in dfa.classes_of(byte) {
                    let next: StateId = dfa.dfa.step(state, class);
                    if seen.insert((next, is_narrow && self.narrow.contains(byte), key.clone())) {
                        open.push_back((longer(), next));
                    }
                }
            }
        }
        Ok(())
    }

    /// Each stand-in among `bytes` has to go on with the run, and two or three have to do in `state` what their character does.
    fn stand_ins_within(&self, state: StateId, bytes: ByteSet, run: ByteSet) -> Result<(), String> {
        for &(class, byte) in self.stand_ins.iter().filter(|(_, byte)| bytes.contains(*byte)) {
            let twice: StateId = self.dfa.step(self.dfa.step(state, byte), byte);
            if !run.contains(byte) || [twice, self.dfa.step(twice, byte)] != [self.dfa.dfa.step(state, class); 2] {
                return Err(format!("{byte:#X} cannot stand in for class {class}"));
            }
        }
        Ok(())
    }

    fn candidate(
        &mut self,
        before: Option<u8>,
        text: &[u8],
        state: StateId,
        followers: ByteSet,
        may_end: bool,
    ) -> Result<(), String> {
        let next: u8 = followers.bytes().next().unwrap_or(END_OF_INPUT);
        let key: [u8; 16] = std::array::from_fn(|index| text.get(index).copied().unwrap_or(next));
        let start: usize = before.as_slice().len();
        let candidate = Candidate {
            start,
            end: start + text.len(),
            more: text.len() - 1,
            text: &key,
            next,
            is_narrow: ByteSet::of(text).is_subset(self.narrow),
        };
        let Some(action) = decide(self.plan, candidate, before.as_slice()) else { return Ok(()) };

        let dfa: &ByteDfa<'_> = self.dfa;
        let ends = |class: ClassId| {
            dfa.dfa.step(state, class) == StateId::DEAD
                && dfa.accept_before(state, Some(class)) == Accept::Action(action)
        };
        let wrong: ByteSet =
            followers.without(*self.enders.entry((state, action)).or_insert_with(|| dfa.must_start(ends)));
        if let Some((class, _)) = self.stand_ins.iter().find(|&&(class, byte)| followers.contains(byte) && !ends(class))
        {
            return Err(format!("class {class} does not end \"{}\", though its stand-in does", text.escape_ascii()));
        }
        let is_character: bool = dfa.symbols().contains(text[0]) || self.plan.runs.iter().flatten().any(|set| set.high);
        if wrong.is_empty() && is_character && (!may_end || dfa.accept_before(state, None) == Accept::Action(action)) {
            return Ok(());
        }
        Err(format!(
            "\"{}\" is no token of action {action} after {before:?}, before {wrong:?} or the end",
            text.escape_ascii()
        ))
    }
}
