//! The DFA as the fast tiers see it: byte by byte, with all non-ASCII characters lumped together,
//! and with actions in place of rules.

use std::collections::BTreeMap;

use lexgen_runtime::engine::tables::EDGE;

use super::byteset::ByteSet;
use crate::automata::StateId;
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::Dfa;
use crate::automata::nfa::Accepted;

/// What a state accepts in some context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Accept {
    Nothing,
    Action(usize),
    /// A match that ends before the state, by trailing context or a lookahead. Direct code cannot
    /// find that end.
    Trailing,
}

impl Accept {
    pub fn action(self) -> Option<usize> {
        if let Accept::Action(action) = self {
            Some(action)
        } else {
            None
        }
    }
}

/// A view of a DFA that answers in bytes and actions.
pub(super) struct ByteDfa<'d> {
    pub dfa: &'d Dfa,
    /// The class of each byte that is a symbol by itself.
    pub classes: Vec<ClassId>,
    /// For each class, the bytes with which its symbols may start.
    pub first_bytes: Vec<ByteSet>,
    /// The classes that hold a symbol of one byte, each with those bytes.
    pub symbol_classes: Vec<(ClassId, ByteSet)>,
    /// The classes that hold a symbol from 0x80 on.
    pub high_classes: Vec<ClassId>,
    /// By rule.
    accepts: Vec<Accept>,
    /// The actions that do nothing.
    pub skipped: &'d [usize],
}

impl<'d> ByteDfa<'d> {
    pub fn new(dfa: &'d Dfa, accepts: Vec<Accept>, skipped: &'d [usize]) -> Self {
        let alphabet = &dfa.alphabet;
        let count = if alphabet.utf8 { 0x80 } else { 0x100 };
        let classes: Vec<ClassId> = (0..count).map(|byte| alphabet.class_of(byte)).collect();
        let mut first_bytes = vec![ByteSet::EMPTY; alphabet.len()];
        for (byte, &class) in classes.iter().enumerate() {
            first_bytes[class as usize].insert(byte as u8);
        }
        let symbol_classes = (0..)
            .zip(first_bytes.iter().copied())
            .filter(|(_, bytes)| !bytes.is_empty())
            .collect();
        let is_high = |&class: &ClassId| {
            let ranges = alphabet.members[class as usize].ranges();
            ranges.last().is_some_and(|&(_, last)| last >= 0x80)
        };
        let high_classes: Vec<ClassId> = (0..alphabet.len() as ClassId).filter(is_high).collect();
        if alphabet.utf8 {
            // Characters beyond ASCII are not told apart by their first bytes: any may start with
            // any high byte.
            for &class in &high_classes {
                first_bytes[class as usize] = first_bytes[class as usize].union(ByteSet::HIGH);
            }
        }
        ByteDfa {
            dfa,
            classes,
            first_bytes,
            symbol_classes,
            high_classes,
            accepts,
            skipped,
        }
    }

    pub fn is_utf8(&self) -> bool {
        self.dfa.alphabet.utf8
    }

    /// The bytes that are symbols by themselves.
    pub fn symbols(&self) -> ByteSet {
        if self.is_utf8() {
            ByteSet::ASCII
        } else {
            ByteSet::ALL
        }
    }

    /// The bytes that are symbols by themselves, grouped by what `key` makes of their classes.
    pub fn edges_by<K: Ord>(&self, key: impl Fn(ClassId) -> Option<K>) -> BTreeMap<K, ByteSet> {
        let mut edges: BTreeMap<K, ByteSet> = BTreeMap::new();
        for &(class, bytes) in &self.symbol_classes {
            if let Some(key) = key(class) {
                let group = edges.entry(key).or_default();
                *group = group.union(bytes);
            }
        }
        edges
    }

    /// The live states that symbols of one byte lead to from `state`.
    pub fn edges(&self, state: StateId) -> BTreeMap<StateId, ByteSet> {
        self.edges_by(|class| {
            Some(self.dfa.step(state, class)).filter(|&next| next != StateId::DEAD)
        })
    }

    /// The state after `state` on any character beyond ASCII, if they all lead to the same.
    pub fn wide_step(&self, state: StateId) -> Option<StateId> {
        let mut targets = self
            .high_classes
            .iter()
            .map(|&class| self.dfa.step(state, class));
        targets
            .next()
            .filter(|&first| self.is_utf8() && targets.all(|target| target == first))
    }

    /// The state after a first symbol of `class`, unless what came before the match chooses between
    /// live states.
    pub fn first_step(&self, lexical_state: usize, class: ClassId) -> Option<StateId> {
        let targets = self
            .dfa
            .starts_of(lexical_state)
            .iter()
            .map(|&start| self.dfa.step(start, class));
        let mut live = targets.filter(|&target| target != StateId::DEAD);
        let first = live.next().unwrap_or(StateId::DEAD);
        live.all(|target| target == first).then_some(first)
    }

    /// The next state on a byte that is a symbol by itself.
    #[inline]
    pub fn step(&self, state: StateId, byte: u8) -> StateId {
        self.dfa.step(state, self.classes[byte as usize])
    }

    /// The bytes with which a symbol may start for whose class `wanted` holds.
    pub fn may_start(&self, wanted: impl Fn(ClassId) -> bool) -> ByteSet {
        let mut bytes = ByteSet::EMPTY;
        for class in 0..self.first_bytes.len() {
            if wanted(class as ClassId) {
                bytes = bytes.union(self.first_bytes[class]);
            }
        }
        bytes
    }

    /// The bytes that start no symbol other than those for whose class `wanted` holds.
    pub fn must_start(&self, wanted: impl Fn(ClassId) -> bool) -> ByteSet {
        ByteSet::ALL.without(self.may_start(|class| !wanted(class)))
    }

    /// The bytes that certainly leave `state` where it is.
    pub fn looping(&self, state: StateId) -> ByteSet {
        self.must_start(|class| self.dfa.step(state, class) == state)
    }

    /// The bytes with which a match may go on from `state`.
    pub fn exits(&self, state: StateId) -> ByteSet {
        let goes_on = |class: ClassId| self.dfa.step(state, class) != StateId::DEAD;
        let mut bytes = self.may_start(goes_on).intersection(self.symbols());
        // Under `\s+` this leaves 0xC2 and 0xE1 to 0xE3, with which the words of most scripts do
        // not start.
        for &class in self
            .high_classes
            .iter()
            .filter(|&&class| self.is_utf8() && goes_on(class))
        {
            for &(low, high) in self.dfa.alphabet.members[class as usize].ranges() {
                bytes = bytes.union(ByteSet::of_ranges(&[(first_byte(low), first_byte(high))]));
            }
        }
        bytes
    }

    /// What `state` accepts before a symbol of `class`, or at the end of input.
    pub fn accept_before(&self, state: StateId, class: Option<ClassId>) -> Accept {
        self.dfa.accepts_of(state)[self.context_of(class)]
            .map_or(Accept::Nothing, |accepted| self.accept(accepted))
    }

    /// The action that `state` has whatever follows.
    pub fn always(&self, state: StateId) -> Option<usize> {
        self.accept(self.dfa.always_accepts(state)?).action()
    }

    fn accept(&self, accepted: Accepted) -> Accept {
        match accepted.ahead {
            0 => self.accepts[accepted.rule.index()],
            _ => Accept::Trailing,
        }
    }

    /// Whether a match that ends in `state` is skipped whatever follows.
    pub fn skips(&self, state: StateId) -> bool {
        self.always(state)
            .is_some_and(|action| self.skipped.contains(&action))
    }

    /// The state in which a match starts after a symbol of `class`, or at the start of input.
    pub fn start_after(&self, lexical_state: usize, class: Option<ClassId>) -> StateId {
        self.dfa.start(lexical_state, self.context_of(class))
    }

    fn context_of(&self, class: Option<ClassId>) -> usize {
        class.map_or(EDGE, |class| self.dfa.alphabet.context[class as usize])
    }

    /// The state in which most matches start: that after a space. Only `^` and the like give a
    /// lexical state others.
    pub fn usual_start(&self, lexical_state: usize) -> StateId {
        self.start_after(lexical_state, Some(self.classes[usize::from(b' ')]))
    }
}

/// The first byte of the UTF-8 for `code_point`.
fn first_byte(code_point: u32) -> u8 {
    match code_point {
        ..0x80 => code_point as u8,
        0x80..0x800 => 0xC0 | (code_point >> 6) as u8,
        0x800..0x10000 => 0xE0 | (code_point >> 12) as u8,
        _ => 0xF0 | (code_point >> 18) as u8,
    }
}
