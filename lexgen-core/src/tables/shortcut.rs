//! From a minimal DFA to the runtime's shortcut: what the DFA provably does with blanks, one-byte tokens and words.
//!
//! All is read off the automaton, not the patterns, so it holds however the rules are written. The DFA itself stays
//! whole, and decides whatever the shortcut leaves open.

use lexgen_runtime::run::PAD;
use lexgen_runtime::shortcut::{self as runtime, WALK};
use lexgen_runtime::window::ByteSets;

use super::Optimizations;
use super::byteset::{ByteMoves, ByteSet};
use super::keywords::KeywordTable;
use super::operators::add_operators;
use super::packed::Numbers;
use super::words::find_words;
use crate::automata::StateId;
use crate::automata::alphabet::ClassId;
use crate::model::grammar::Grammar;

/// The action of a state that accepts whatever follows, and has no trailing context to give back.
pub(super) type PlainAction<'a> = &'a dyn Fn(StateId) -> Option<usize>;

/// The action of the tokens that start with some byte, and the bytes that may carry such a token further.
pub(super) type Lead = Option<(usize, ByteSet)>;

#[derive(Clone, Debug)]
pub(super) struct Shortcut {
    state: usize,
    blank: Vec<(u8, u8)>,
    word: Vec<(u8, u8)>,
    digit: Vec<(u8, u8)>,
    nibbles: [[u8; 16]; 4],
    action: Numbers,
    walks: bool,
    exits: Numbers,
    follow: Numbers,
    keywords: Option<KeywordTable>,
}

impl Shortcut {
    /// The shortcut of the lexical state that has the most rules.
    pub fn new(
        grammar: &Grammar,
        moves: &ByteMoves<'_>,
        action: PlainAction<'_>,
        skip: Option<usize>,
        optimizations: Optimizations,
    ) -> Option<Shortcut> {
        // The shortcut checks no lengths, and its tokens are shorter than its window.
        if !optimizations.shortcut || grammar.rules.len() >= WALK || grammar.token_limit.is_some_and(|limit| limit < 64)
        {
            return None;
        }
        let mut rules: Vec<usize> = vec![0; grammar.states.len()];
        grammar.rules.iter().flat_map(|rule| &rule.states).for_each(|&state| rules[state] += 1);
        let state = (0..rules.len()).rev().max_by_key(|&state| rules[state])?;
        let starts = moves.dfa.starts_of(state);

        let mut leads: Vec<Lead> = vec![None; 256];
        for byte in (0..PAD).take(moves.classes.len()) {
            let states: Vec<StateId> = starts.iter().map(|&start| moves.step(start, byte)).collect();
            leads[usize::from(byte)] = common_action(&states, action).map(|action| (action, all_exits(moves, &states)));
        }
        let found =
            optimizations.words.then(|| find_words(moves, starts, action, skip, optimizations.digits)).flatten();
        let mut words = found.map(|words| words.applied_to(&mut leads)).unwrap_or_default();
        let word = ByteSet::of_ranges(&words.ranges);
        let with_operators = optimizations.operators && !word.is_empty();
        let glue = if with_operators {
            add_operators(moves, starts, action, &mut words, &mut leads)
        } else {
            ByteSet::default()
        };
        // Any other byte that folds to a one-byte keyword must not be taken for it.
        for (text, _) in words.keywords.iter().filter(|keyword| keyword.0.len() == 1) {
            let aliases = [text[0], text[0] ^ words.fold].into_iter().filter(|&byte| !word.union(glue).contains(byte));
            aliases.for_each(|byte| leads[usize::from(byte)] = None);
        }
        let keywords =
            if words.keywords.is_empty() { None } else { Some(KeywordTable::new(&words.keywords, words.fold)?) };

        let skip = skip.filter(|_| optimizations.blanks && grammar.token_limit.is_none());
        let blank = skip.map(|skip| blanks(moves, starts, |state| action(state) == Some(skip))).unwrap_or_default();
        let blank = blank.without(word).without(glue).likeliest_ranges(4);
        let (exits, follow) = exit_bits(&leads, grammar.utf8);
        let by_slot = keywords.iter().flat_map(|table| table.actions.iter().copied());
        let actions: Vec<usize> = leads.iter().map(|lead| lead.map_or(0, |lead| lead.0)).chain(by_slot).collect();
        Some(Shortcut {
            state,
            nibbles: [ByteSet::of_ranges(&blank), word, ByteSet::of_ranges(&words.digit), glue].map(ByteSet::nibbles),
            blank,
            word: words.ranges,
            digit: words.digit,
            walks: actions.contains(&WALK),
            action: Numbers::new(actions),
            exits,
            follow,
            keywords,
        })
    }

    pub fn view(&self) -> runtime::Shortcut<'_> {
        runtime::Shortcut {
            state: self.state,
            sets: ByteSets { blank: &self.blank, word: &self.word, digit: &self.digit, nibbles: &self.nibbles },
            action: self.action.view(),
            walks: self.walks,
            exits: self.exits.view(),
            follow: self.follow.view(),
            keywords: self.keywords.as_ref().map(KeywordTable::view),
        }
    }

    /// The first bytes whose tokens in a lexical state hardly ever get past the shortcut.
    pub fn decided(&self, state: usize) -> ByteSet {
        let (view, word) = (self.view(), ByteSet::of_ranges(&self.word).without(ByteSet::of_ranges(&self.digit)));
        let mut decided = ByteSet::of_ranges(&self.blank);
        for byte in 0..=u8::MAX {
            let exits = view.exits.get(byte.into());
            if exits == 0 || exits != 1 && word.contains(byte) {
                decided.insert(byte);
            }
        }
        if state == self.state { decided } else { ByteSet::default() }
    }

    pub fn bytes(&self) -> usize {
        let view = self.view();
        let keywords =
            view.keywords.map_or(0, |table| table.padding.len() + table.keys.len() + table.displacement.bytes.len());
        view.action.bytes.len() + view.exits.bytes.len() + view.follow.bytes.len() + keywords
    }
}

/// The action that all of `states` have.
pub(super) fn common_action(states: &[StateId], action: PlainAction<'_>) -> Option<usize> {
    action(states[0]).filter(|&first| states[1..].iter().all(|&state| action(state) == Some(first)))
}

pub(super) fn all_exits(moves: &ByteMoves<'_>, states: &[StateId]) -> ByteSet {
    states.iter().fold(ByteSet::default(), |all, &state| all.union(moves.exits(state)))
}

/// The ASCII part of the largest set of symbols such that a match which starts with one is skipped, and holds only
/// such symbols. Any text of them is then skipped whole, wherever in it a scan starts.
fn blanks(moves: &ByteMoves<'_>, starts: &[StateId], skips: impl Fn(StateId) -> bool) -> ByteSet {
    let dfa = moves.dfa;
    let classes = 0..dfa.alphabet.len() as ClassId;
    // For each class that starts only skipped matches, the classes that those matches may hold.
    let mut needs: Vec<Option<Vec<ClassId>>> = Vec::new();
    for class in classes.clone() {
        let first = starts.iter().map(|&start| dfa.step(start, class));
        let later = first
            .clone()
            .all(&skips)
            .then(|| dfa.reachable(first))
            .filter(|later| later.iter().all(|&state| skips(state)));
        let used = |later: Vec<StateId>| {
            classes.clone().filter(|&c| later.iter().any(|&s| dfa.step(s, c) != StateId::DEAD)).collect()
        };
        needs.push(later.map(used));
    }
    while let Some(class) =
        needs.iter().position(|need| need.iter().flatten().any(|&other| needs[other as usize].is_none()))
    {
        needs[class] = None;
    }
    moves.bytes_where(|class| needs[class as usize].is_some()).without(ByteSet::HIGH)
}

/// Gives each distinct set of exits a bit. Bit 0 stands for "any byte", and sets beyond the 32nd share the last bit.
fn exit_bits(leads: &[Lead], utf8: bool) -> (Numbers, Numbers) {
    let mut sets: Vec<ByteSet> = vec![ByteSet::ASCII.union(ByteSet::HIGH)];
    let mut bit = |lead: &Lead| -> usize {
        let Some((_, exits)) = *lead else { return 1 };
        if exits.is_empty() {
            return 0;
        }
        let index = sets.iter().position(|&set| set == exits).unwrap_or(sets.len().min(31));
        sets.resize(sets.len().max(index + 1), ByteSet::default());
        sets[index] = sets[index].union(exits);
        1 << index
    };
    let exits = Numbers::new(leads.iter().map(&mut bit));
    let follow = |byte: u8| {
        (0..sets.len())
            .filter(|&index| sets[index].contains(byte) && (index == 0 || byte != PAD || !utf8))
            .map(|index| 1 << index)
            .sum()
    };
    (exits, Numbers::new((0..=u8::MAX).map(follow)))
}
