//! Varied texts on which a rule wins, drawn from the minimal DFA.
//!
//! A sample is a whole input. It has the context that its rule needs, so `[0-9]+ / ".."` gives
//! `7..`, and `(?<= "#") [a-z]` gives `#k`. `routes` is the part of the DFA that leads to a win,
//! `walks` takes a new way through it each time, `symbols` spells each step, and `endings` finds
//! what has to follow.

mod endings;
mod routes;
mod symbols;
mod walks;

use std::collections::HashSet;

use fastrand::Rng;
use lexgen_runtime::engine::tables::EDGE;

use self::endings::ending;
use self::routes::Routes;
use self::walks::Walks;
use crate::automata::StateId;
use crate::automata::alphabet::ClassId;
use crate::automata::example::Example;
use crate::compiled::Compiled;
use crate::model::grammar::RuleId;

/// After this many texts in a row that are of no use, the search of a rule's samples ends.
const MOST_MISSES: usize = 100;
/// How many symbols are tried before one match.
const MOST_NEIGHBOURS: usize = 50;

/// What to draw.
#[derive(Clone, Copy, Debug)]
pub struct Sampling {
    /// The most texts.
    pub count: usize,
    /// The same seed gives the same texts.
    pub seed: u64,
    /// The index of the lexical state to start in. Without one, the first in which the rule wins.
    pub state: Option<usize>,
}

/// Distinct texts on which a rule wins, or why there is none.
#[derive(Clone, Debug, Default)]
pub struct Samples {
    /// The short ones come first.
    pub texts: Vec<Example>,
    /// The index of the lexical state in which they are scanned.
    pub state: usize,
    /// Whether there may be more, though these are fewer than were asked for.
    pub is_cut_short: bool,
    /// Whether the rule is `<<EOF>>`, which has no text.
    pub is_end_of_input: bool,
}

/// Draws samples for the rules of one lexer.
pub struct Sampler<'c> {
    lexer: &'c Compiled,
    /// Otherwise it is a plain language, whose samples are its words.
    is_lexer: bool,
    /// For each state of the DFA, those with a move to it.
    predecessors: Vec<Vec<StateId>>,
    /// For each rule, the states that accept it in some context.
    accepting: Vec<Vec<StateId>>,
}

/// What the texts of one search have around the match.
#[derive(Clone, Copy)]
struct Surroundings {
    lexical_state: usize,
    /// The context of the symbol before the match, or `EDGE` if there is none.
    before: usize,
    /// Whether text follows that the rule only looks at.
    looks_ahead: bool,
}

impl<'c> Sampler<'c> {
    /// `is_lexer` is that of the subject.
    pub fn new(lexer: &'c Compiled, is_lexer: bool) -> Self {
        let dfa = &lexer.minimal;
        let mut predecessors = vec![Vec::new(); dfa.len()];
        let mut accepting = vec![Vec::new(); lexer.grammar.rules.len()];
        for state in dfa.reachable_in(lexer.grammar.states.len()) {
            for target in dfa.targets(state) {
                predecessors[target.index()].push(state);
            }
            for rule in dfa.rules_of(state) {
                accepting[rule.index()].push(state);
            }
        }
        Sampler {
            lexer,
            is_lexer,
            predecessors,
            accepting,
        }
    }

    /// The samples of `rule`. They do not depend on which other rules were asked for.
    pub fn draw(&self, rule: RuleId, sampling: Sampling) -> Samples {
        let mut rng = Rng::with_seed(sampling.seed ^ u64::from(rule.0) << 32);
        let mut is_cut_short = false;
        for around in self.surroundings(rule, sampling.state) {
            let samples = self.search(rule, around, sampling.count, &mut rng);
            if !samples.texts.is_empty() {
                return samples;
            }
            is_cut_short |= samples.is_cut_short;
        }
        Samples {
            is_cut_short,
            is_end_of_input: self.lexer.grammar.rules[rule.index()].is_end_of_input(),
            ..Samples::default()
        }
    }

    /// The surroundings in which `rule` might win, the plainest first.
    fn surroundings(&self, rule: RuleId, only_state: Option<usize>) -> Vec<Surroundings> {
        let mut states = self.lexer.grammar.rules[rule.index()].states.clone();
        states.retain(|&state| only_state.is_none_or(|only| only == state));
        states.sort_unstable();
        let mut all = Vec::new();
        for before in EDGE..self.lexer.minimal.alphabet.contexts {
            for looks_ahead in [false, true] {
                all.extend(states.iter().map(|&lexical_state| Surroundings {
                    lexical_state,
                    before,
                    looks_ahead,
                }));
            }
        }
        all.retain(|around| self.is_lexer || around.before == EDGE && !around.looks_ahead);
        all
    }

    fn search(&self, rule: RuleId, around: Surroundings, count: usize, rng: &mut Rng) -> Samples {
        let mut walks = Walks::new(self.routes(rule, around));
        let mut seen = HashSet::new();
        let mut texts = Vec::new();
        // A lexer of bytes may match what is not UTF-8. That is kept for a rule with nothing else.
        let mut binary = Vec::new();
        let mut misses = 0;
        while texts.len() < count && misses < MOST_MISSES.max(count) {
            let Some(walk) = walks.next(rng) else {
                break;
            };
            misses += 1;
            let Some(text) = self.surrounded(rule, around, walk, rng) else {
                continue;
            };
            if !seen.insert(text.bytes().to_vec()) {
                continue;
            }
            if std::str::from_utf8(text.bytes()).is_ok() {
                texts.push(text);
                misses = 0;
            } else if binary.len() < count {
                binary.push(text);
            }
        }
        if texts.is_empty() {
            texts = binary;
        }
        texts.sort_by_cached_key(Example::len);
        Samples {
            is_cut_short: texts.len() < count && !walks.has_taken_all(),
            texts,
            state: around.lexical_state,
            is_end_of_input: false,
        }
    }

    fn routes(&self, rule: RuleId, around: Surroundings) -> Routes<'c> {
        let dfa = &self.lexer.minimal;
        let start = dfa.start(around.lexical_state, around.before);
        if self.in_dfa(rule).is_none() {
            return match ending(dfa, start, None, true) {
                None => Routes::to(dfa, start, &[], &self.predecessors),
                Some(_) if around.looks_ahead => {
                    Routes::to(dfa, start, &[start], &self.predecessors)
                }
                Some(_) => Routes::unmatched(dfa, start),
            };
        }
        let mut goals = self.accepting[rule.index()].clone();
        goals.retain(|&state| around.looks_ahead || dfa.accepted(state) == Some(rule));
        Routes::to(dfa, start, &goals, &self.predecessors)
    }

    /// The `symbols` of a walk to the state `end`, with such neighbours that `rule` wins.
    fn surrounded(
        &self,
        rule: RuleId,
        around: Surroundings,
        (mut symbols, end): (Vec<u32>, StateId),
        rng: &mut Rng,
    ) -> Option<Example> {
        let dfa = &self.lexer.minimal;
        let alphabet = &dfa.alphabet;
        let mut spell = |class: ClassId| symbols::pick(&alphabet.members[class as usize], rng);
        if around.looks_ahead {
            // No rule is tried at the end of input, so an empty match needs a symbol after it.
            let rest = ending(dfa, end, self.in_dfa(rule), symbols.is_empty())?;
            symbols.extend(rest.into_iter().filter_map(&mut spell));
        }
        let befores: Vec<Option<u32>> = if around.before == EDGE {
            vec![None]
        } else {
            let classes = alphabet
                .by_readability()
                .into_iter()
                .map(|(class, _)| class);
            let fitting =
                classes.filter(|&class| alphabet.context[class as usize] == around.before);
            fitting.take(MOST_NEIGHBOURS).map(spell).collect()
        };
        let mut texts = befores
            .iter()
            .map(|before| Example::new(&[before.as_slice(), &symbols].concat(), alphabet.utf8));
        texts.find(|text| self.wins(rule, around, text))
    }

    /// What the DFA accepts where `rule` wins. For a fallback, that is nothing.
    fn in_dfa(&self, rule: RuleId) -> Option<RuleId> {
        (!self.lexer.grammar.rules[rule.index()].is_fallback).then_some(rule)
    }

    /// Whether a scan of `text` finds `rule`. The DFA cannot promise that: a symbol around the
    /// match may join another token, and the token may be over the limit on its size.
    fn wins(&self, rule: RuleId, around: Surroundings, text: &Example) -> bool {
        if !self.is_lexer {
            return true;
        }
        let grammar = &self.lexer.grammar;
        let mut scan = self.lexer.scan(text.bytes());
        scan.stay();
        let begun = scan.begin(&grammar.states[around.lexical_state].name);
        let found = scan.nth(usize::from(around.before != EDGE));
        // A fallback stops where some rule matches, and the rest would be no sample of it.
        let may_leave_text = self.in_dfa(rule).is_some() || around.looks_ahead;
        begun.is_ok()
            && found.is_some_and(|found| {
                found.rule == Ok(rule) && (may_leave_text || found.span.end == text.bytes().len())
            })
    }
}
