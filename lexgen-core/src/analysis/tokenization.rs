//! Searches for a shortest input on which two lexers take different first tokens.
//!
//! The search runs both DFAs in step, breadth first, and guesses a *mark*: the place where a token
//! ends. Each side keeps a verdict on its latest match: what it does, if its token ends at the
//! mark. The lexers differ just if some input and mark leave different verdicts. Following head and
//! tail apart makes that exact for trailing context too, and `other_text` does so for a fallback.

use std::borrow::Cow;
use std::collections::{BTreeMap, VecDeque};

use lexgen_runtime::engine::tables::EDGE;

use super::other_text::{Mark, OtherText};
use crate::automata::StateId;
use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::dfa::Dfa;
use crate::automata::interner::Interner;
use crate::automata::thompson::thompson_with_parts;
use crate::diagnostic::Diagnostic;
use crate::model::charset::CharSet;
use crate::model::grammar::{Grammar, Rule};
use crate::model::limits::{Limit, Limits};

/// One of the two lexers.
pub(super) struct Tokenizer<'d> {
    dfa: Cow<'d, Dfa>,
    lexical_states: usize,
    /// For each rule, a number above 0 for what it does, and its index among those with trailing
    /// context.
    rules: Vec<(u32, Option<usize>)>,
    trailing_rules: usize,
    /// The effect of each lexical state's fallback.
    fallbacks: Vec<Option<u32>>,
    /// The most symbols that a lookahead reads after a match.
    most_ahead: usize,
}

/// Where one side is after some input.
#[derive(Clone, Default)]
struct Configuration {
    state: StateId,
    /// What the latest match does if its token ends at the mark, and otherwise 0.
    verdict: u32,
    before: usize,
    /// The rules with trailing context whose token could still end at the mark, in order.
    trailing: Vec<Trailing>,
    /// For this place and each of the `most_ahead` before it: which matches that end there would
    /// have their token end at the mark. `PLAIN` stands for all rules without trailing context, and
    /// any other number is the index of one with. Empty lists at the end are left out.
    at_mark: VecDeque<Vec<u32>>,
    /// Present while the text up to the mark may be a match of the fallback.
    other_text: Option<OtherText>,
}

/// See `Configuration::at_mark`.
const PLAIN: u32 = u32::MAX;

#[derive(Clone)]
struct Trailing {
    index: usize,
    head: StateId,
    /// The tail's automaton, started at the mark, and started at each later end of the head.
    from_mark: StateId,
    from_later: Vec<StateId>,
}

impl<'d> Tokenizer<'d> {
    /// `minimal` is the grammar's DFA. It serves as it is, unless heads and tails need lexical
    /// states of their own.
    pub fn new(
        grammar: &Grammar,
        minimal: &'d Dfa,
        effects: impl IntoIterator<Item = u32>,
    ) -> Result<Self, Diagnostic> {
        // Where a lazy head ends is compared as a group is.
        let has_tail = |rule: &Rule| rule.trailing.is_some() && !rule.splits_by_group();
        let dfa = if grammar.rules.iter().any(has_tail) {
            Cow::Owned(crate::minimize(&crate::determinize(&thompson_with_parts(
                grammar, has_tail,
            )?)?))
        } else {
            Cow::Borrowed(minimal)
        };
        let mut trailing_rules = 0;
        let mut index = |has_tail: bool| {
            trailing_rules += usize::from(has_tail);
            has_tail.then(|| trailing_rules - 1)
        };
        let rules: Vec<(u32, Option<usize>)> = grammar
            .rules
            .iter()
            .zip(effects)
            .map(|(rule, effect)| (effect, index(has_tail(rule))))
            .collect();
        let fallback = |state: usize| Some(rules[grammar.fallback_of(state)?.index()].0);
        let aheads = dfa.accept.iter().flatten().map(|accepted| accepted.ahead);
        Ok(Tokenizer {
            fallbacks: (0..grammar.states.len()).map(fallback).collect(),
            most_ahead: aheads.max().unwrap_or(0) as usize,
            dfa,
            lexical_states: grammar.states.len(),
            rules,
            trailing_rules,
        })
    }

    /// Whether both have the same automaton. A minimal DFA is numbered by its language alone, so
    /// this is the usual case after an edit of layout or of macros.
    fn is_same(&self, other: &Tokenizer<'_>) -> bool {
        let a = &self.dfa;
        let b = &other.dfa;
        (&a.alphabet.intervals, &a.alphabet.context) == (&b.alphabet.intervals, &b.alphabet.context)
            && (&a.rows, &a.accept, &a.starts) == (&b.rows, &b.accept, &b.starts)
            && (&self.fallbacks, &self.rules) == (&other.fallbacks, &other.rules)
    }

    fn start(&self, lexical_state: usize, before: usize) -> Configuration {
        let head = |index: usize| self.dfa.start(self.lexical_states + 2 * index, before);
        let trailing = (0..self.trailing_rules).map(|index| Trailing {
            index,
            head: head(index),
            from_mark: StateId::DEAD,
            from_later: Vec::new(),
        });
        Configuration {
            state: self.dfa.start(lexical_state, before),
            verdict: 0,
            before,
            trailing: trailing.collect(),
            at_mark: VecDeque::new(),
            other_text: self.fallbacks[lexical_state]
                .map(|effect| OtherText::new(effect, lexical_state, before)),
        }
    }

    /// Takes in the matches that end at `place`, and then reads a symbol of `class` unless the
    /// input ends.
    fn step(&self, place: &Configuration, mark: Mark, class: Option<ClassId>) -> Configuration {
        let dfa = &self.dfa;
        let mut place = place.clone();
        let after = class.map_or(EDGE, |class| dfa.alphabet.context[class as usize]);
        let accepts = |state: &StateId| dfa.accepts_of(*state)[after].is_some();
        for rule in place.trailing.iter_mut().filter(|rule| accepts(&rule.head)) {
            let tail = dfa.start(self.lexical_states + 2 * rule.index + 1, place.before);
            match mark {
                Mark::Ahead => {}
                Mark::Here => rule.from_mark = tail,
                Mark::Behind => rule.from_later.push(tail),
            }
        }
        // The scanner takes the longest head, so a split at the mark counts only if no later one
        // works.
        let splits_at_mark =
            |rule: &&Trailing| accepts(&rule.from_mark) && !rule.from_later.iter().any(accepts);
        let split = place.trailing.iter().filter(splits_at_mark);
        let plain = (mark == Mark::Here).then_some(PLAIN);
        let at_mark = split.map(|rule| rule.index as u32).chain(plain).collect();
        place.at_mark.push_front(at_mark);
        if let Some(winner) = dfa.accepts_of(place.state)[after] {
            let (effect, trailing) = self.rules[winner.rule.index()];
            let kind = trailing.map_or(PLAIN, |index| index as u32);
            let at_mark = place.at_mark.get(winner.ahead as usize);
            let ends_at_mark = at_mark.is_some_and(|kinds| kinds.contains(&kind));
            place.verdict = if ends_at_mark { effect } else { 0 };
        }
        place.at_mark.truncate(self.most_ahead);
        while place.at_mark.back().is_some_and(Vec::is_empty) {
            place.at_mark.pop_back();
        }
        place.other_text = (place.other_text.take()).and_then(|other| other.step(dfa, mark, class));
        if let Some(other) = place.other_text.as_ref().filter(|_| class.is_none()) {
            place.verdict = other.verdict();
        }
        let step = |state: StateId| class.map_or(StateId::DEAD, |class| dfa.step(state, class));
        place.state = step(place.state);
        place.trailing.retain(|_| place.state != StateId::DEAD);
        for rule in &mut place.trailing {
            rule.head = step(rule.head);
            rule.from_mark = step(rule.from_mark);
            let relevant =
                |&state: &StateId| state != StateId::DEAD && rule.from_mark != StateId::DEAD;
            rule.from_later = rule
                .from_later
                .iter()
                .copied()
                .map(step)
                .filter(relevant)
                .collect();
            rule.from_later.sort_unstable();
            rule.from_later.dedup();
        }
        // All that can no longer matter is dropped, so that equal futures give equal keys.
        place.trailing.retain(|rule| {
            rule.from_mark != StateId::DEAD || mark == Mark::Ahead && rule.head != StateId::DEAD
        });
        place.before = if place.trailing.is_empty() {
            EDGE
        } else {
            after
        };
        place
    }
}

impl Configuration {
    fn encode(&self, key: &mut Vec<u32>) {
        key.extend([
            self.state.0,
            self.verdict,
            self.before as u32,
            self.trailing.len() as u32,
        ]);
        for rule in &self.trailing {
            key.extend([
                rule.index as u32,
                rule.head.0,
                rule.from_mark.0,
                rule.from_later.len() as u32,
            ]);
            key.extend(rule.from_later.iter().map(|state| state.0));
        }
        key.extend([self.at_mark.len() as u32, self.other_text.is_some().into()]);
        for kinds in &self.at_mark {
            key.push(kinds.len() as u32);
            key.extend(kinds);
        }
        if let Some(other) = &self.other_text {
            other.encode(key);
        }
    }
}

/// A symbol for each combination of classes that some symbol has, those that read best first.
pub(super) fn joint_symbols<const N: usize>(alphabets: [&Alphabet; N]) -> Vec<(u32, [ClassId; N])> {
    let mut starts: Vec<u32> = alphabets
        .iter()
        .flat_map(|alphabet| &alphabet.intervals)
        .map(|interval| interval.0)
        .collect();
    starts.push(if alphabets[0].utf8 {
        crate::model::charset::MAX_CHAR + 1
    } else {
        0x100
    });
    starts.sort_unstable();
    starts.dedup();
    let mut ranges: BTreeMap<[ClassId; N], Vec<(u32, u32)>> = BTreeMap::new();
    for pair in starts.windows(2) {
        ranges
            .entry(alphabets.map(|alphabet| alphabet.class_of(pair[0])))
            .or_default()
            .push((pair[0], pair[1] - 1));
    }
    let mut ranked: Vec<_> = ranges
        .into_iter()
        .filter_map(|(classes, ranges)| Some((CharSet::new(ranges).most_readable()?, classes)))
        .collect();
    ranked.sort_unstable();
    ranked
        .into_iter()
        .map(|((_, symbol), classes)| (symbol, classes))
        // As UTF-8, C2 80 is a control character and C3 80 a letter.
        .map(|(symbol, classes)| match symbol {
            0xC2 if !alphabets[0].utf8
                && alphabets.map(|alphabet| alphabet.class_of(0xC3)) == classes =>
            {
                (0xC3, classes)
            }
            _ => (symbol, classes),
        })
        .collect()
}

/// An input, and the symbol that has to stand before it, if any.
pub(super) type Witness = (Option<u32>, Vec<u32>);

/// For each node of a search, the one before it and the symbol between them. A first node has the
/// symbol that stands before the input, if there is one.
pub(super) type Trail = Vec<(Option<usize>, Option<u32>)>;

/// The input that leads to `node`.
pub(super) fn input_of(trail: &Trail, node: usize) -> Witness {
    let path = std::iter::successors(Some(node), |&node| trail[node].0);
    let mut backwards: Vec<Option<u32>> = path.map(|node| trail[node].1).collect();
    let before = backwards.pop().flatten();
    (before, backwards.into_iter().rev().flatten().collect())
}

/// A shortest input, not empty, on which the sides differ when they start in these lexical states.
pub(super) fn first_difference(
    sides: [&Tokenizer<'_>; 2],
    lexical_states: [usize; 2],
    limits: &Limits,
) -> Result<Option<Witness>, Diagnostic> {
    if lexical_states[0] == lexical_states[1] && sides[0].is_same(sides[1]) {
        return Ok(None);
    }
    let alphabets = sides.map(|side| &*side.dfa.alphabet);
    let symbols = joint_symbols(alphabets);
    let mut trail = Trail::new();
    let mut queue: VecDeque<(usize, bool, [Configuration; 2])> = Default::default();
    let mut contexts: Vec<[usize; 2]> = Vec::new();
    let context =
        |classes: [ClassId; 2]| [0, 1].map(|side| alphabets[side].context[classes[side] as usize]);
    let after_symbols = symbols
        .iter()
        .map(|&(symbol, classes)| (Some(symbol), context(classes)));
    for (symbol, before) in std::iter::once((None, [EDGE; 2])).chain(after_symbols) {
        if !contexts.contains(&before) {
            contexts.push(before);
            queue.push_back((
                trail.len(),
                false,
                [0, 1].map(|side| sides[side].start(lexical_states[side], before[side])),
            ));
            trail.push((None, symbol));
        }
    }

    let mut seen = Interner::new();
    let mut key: Vec<u32> = Vec::new();
    while let Some((node, marked, places)) = queue.pop_front() {
        let marks: &[Mark] = if marked {
            &[Mark::Behind]
        } else {
            &[Mark::Ahead, Mark::Here]
        };
        for &mark in marks {
            // The verdicts if the input ends here. A first node has read nothing, and does not
            // count.
            let [a, b] = [0, 1].map(|side| sides[side].step(&places[side], mark, None).verdict);
            if a != b && trail[node].0.is_some() {
                return Ok(Some(input_of(&trail, node)));
            }
            for &(symbol, classes) in &symbols {
                let next =
                    [0, 1].map(|side| sides[side].step(&places[side], mark, Some(classes[side])));
                key.clear();
                key.push(u32::from(mark != Mark::Ahead));
                for place in &next {
                    place.encode(&mut key);
                }
                let known = seen.len();
                if seen.intern(&key) == known {
                    queue.push_back((trail.len(), mark != Mark::Ahead, next));
                    trail.push((Some(node), Some(symbol)));
                }
            }
        }
        if seen.size() > 100 * limits.of(Limit::DfaStates) {
            return Err(limits.exceeded(
                Limit::DfaStates,
                "the two lexers have too many states together",
            ));
        }
    }
    Ok(None)
}
