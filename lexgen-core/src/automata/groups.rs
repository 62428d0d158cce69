//! From the rules with named groups to the automaton that divides their matches; see
//! `lexgen_runtime::engine::tables::groups`.
//!
//! A *group set* is one pattern of that automaton, with the names of its groups. A rule has one for
//! its named groups, and may have another that splits off its trailing context.
//!
//! This is the subset construction with ordered sets: a state is the list of NFA states in which a
//! backtracking matcher could be, the one that it would try first in front (Laurikari, "NFAs with
//! tagged transitions", 2000). A closure is taken only when the next symbol is known, so a loop
//! sets the end of its group once, and not in each round.

use std::collections::HashMap;
use std::sync::Arc;

use lexgen_runtime::engine::tables::EDGE;

use super::StateId;
use super::alphabet::Alphabet;
use super::interner::Interner;
use super::nfa::Nfa;
use super::thompson::thompson_with_marks;
use crate::diagnostic::Diagnostic;
use crate::model::grammar::{Grammar, LexicalState, Rule, RuleId};
use crate::model::limits::Limit;
use crate::model::pattern::Pattern;

/// The registers are on the scanner's stack.
const MOST_REGISTERS: usize = 4096;

/// The group around a lazy head. No pattern can have this name.
const HEAD: &str = "";

/// The steps that each state of the limit `dfa_states` pays for.
const STEPS_PER_STATE: usize = 40;

/// What a group set is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Purpose {
    /// It divides a token among the rule's groups.
    Groups,
    /// It divides a match into token and trailing context.
    Split,
}

/// A step of the automaton, or what it does at the end.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Step {
    pub next: usize,
    /// The threads after it. There are none if the text cannot match.
    pub threads: Vec<Thread>,
}

/// Where a thread comes from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Thread {
    /// The index of a thread before the step. These never descend.
    pub source: usize,
    /// The registers of its row that get the present offset.
    pub settings: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct GroupDfa {
    pub alphabet: Arc<Alphabet>,
    /// For each group set, which is one pattern of the automaton, the names of its groups.
    pub group_sets: Vec<Vec<String>>,
    numbers: HashMap<(RuleId, Purpose), usize>,
    /// By group set and the context before.
    pub starts: Vec<usize>,
    /// The distinct steps.
    pub steps: Vec<Step>,
    /// Indices of `steps`, by state and class.
    pub next: Vec<u32>,
    /// Indices of `steps`, by state and the context after. Each leaves one thread, or none.
    pub ends: Vec<u32>,
    /// The registers of one thread, which are called a row: the start and the end of each group.
    pub width: usize,
    /// The most threads that any state has.
    pub rows: usize,
}

/// The groups of a rule that does without them.
#[derive(Clone, Debug)]
pub(crate) struct LostGroups {
    pub names: Vec<String>,
    /// The limit that they pass, at their rule.
    pub cause: Diagnostic,
}

impl GroupDfa {
    /// Like `new`, but takes the groups that pass a limit from each rule that can lose them.
    pub fn of_those_that_fit(
        grammar: &mut Grammar,
    ) -> Result<(Option<GroupDfa>, Vec<LostGroups>), Diagnostic> {
        let mut lost = Vec::new();
        loop {
            let cause = match GroupDfa::new(grammar) {
                Ok(dfa) => return Ok((dfa, lost)),
                Err(cause) => cause,
            };
            // The error has the span of the rule that it blames. Each round takes the groups of one
            // rule, so this ends.
            let is_blamed = |rule: &&mut Rule| rule.span == cause.span && !rule.groups.is_empty();
            match grammar.rules.iter_mut().find(is_blamed) {
                Some(rule) if rule.can_lose_groups => lost.push(LostGroups {
                    names: std::mem::take(&mut rule.groups),
                    cause,
                }),
                _ => return Err(cause),
            }
        }
    }

    /// The automaton, unless no rule needs one.
    fn new(grammar: &Grammar) -> Result<Option<GroupDfa>, Diagnostic> {
        // Each group set is the only rule of a lexical state of its own, and all three have the
        // same number.
        let mut patterns = Grammar {
            states: Vec::new(),
            ..grammar.without_rules()
        };
        let mut group_sets = Vec::new();
        let mut numbers = HashMap::new();
        for (rule, id) in grammar.rules.iter().zip((0..).map(RuleId)) {
            for (purpose, pattern, names) in patterns_of(rule) {
                numbers.insert((id, purpose), group_sets.len());
                patterns.rules.push(Rule {
                    states: vec![group_sets.len()],
                    span: rule.span,
                    ..Rule::new(&rule.name, pattern)
                });
                patterns.states.push(LexicalState::new("", None));
                group_sets.push(names);
            }
        }
        if group_sets.is_empty() {
            return Ok(None);
        }
        let nfa = thompson_with_marks(&patterns)?;
        let width = 2 * group_sets.iter().map(Vec::len).max().unwrap_or(0);

        let mut dfa = GroupDfa {
            alphabet: nfa.alphabet.clone(),
            group_sets,
            numbers,
            starts: Vec::new(),
            steps: Vec::new(),
            next: Vec::new(),
            ends: Vec::new(),
            width,
            rows: 1,
        };
        dfa.determinize(&nfa).map_err(|group_set| {
            let rule = &patterns.rules[group_set];
            let message = format!(
                "the groups of the rule `{}` need too large an automaton",
                rule.label()
            );
            let help = "make it plainer where each group ends, as `[^ ]*` does in place of `.*`";
            grammar
                .limits
                .exceeded(Limit::DfaStates, &message)
                .help(help)
                .at(rule.span)
        })?;
        Ok(Some(dfa))
    }

    /// The number of a rule's group set.
    pub fn group_set(&self, rule: RuleId, purpose: Purpose) -> Option<usize> {
        self.numbers.get(&(rule, purpose)).copied()
    }

    pub fn state_count(&self) -> usize {
        self.ends.len() / self.alphabet.contexts
    }

    /// Fills in the states and their steps. Fails with the group set that passes a limit.
    fn determinize(&mut self, nfa: &Nfa) -> Result<(), usize> {
        let contexts = self.alphabet.contexts;
        let mut closure = ThreadClosure::new(nfa, &self.group_sets);
        // The key of a state is the context before it, and then the NFA state of each thread.
        let mut states = Interner::new();
        for start in &nfa.starts {
            self.starts
                .extend((0..contexts).map(|before| states.intern(&[before as u32, start.0])));
        }
        let mut known: HashMap<Step, u32> = HashMap::new();
        let mut budget = STEPS_PER_STATE * nfa.limits.of(Limit::DfaStates);
        while self.state_count() < states.len() {
            #[cfg(feature = "editor")]
            crate::interrupt::checkpoint();
            let key = states.get(self.state_count()).to_vec();
            let Successors { moves, ends, work } = Successors::new(nfa, &mut closure, &key);
            // Most steps recur, so each is kept once.
            let mut number = |step: Step| {
                *known.entry(step).or_insert_with_key(|step| {
                    self.steps.push(step.clone());
                    self.steps.len() as u32 - 1
                })
            };
            self.ends.extend(ends.into_iter().map(&mut number));
            for (class, (targets, threads)) in moves.into_iter().enumerate() {
                let before = if contexts > 1 {
                    self.alphabet.context[class]
                } else {
                    EDGE
                };
                // The text is known to match, so a step without threads is never taken, and may
                // lead anywhere.
                let next = if targets.is_empty() {
                    0
                } else {
                    states.intern(&[&[before as u32][..], &targets].concat())
                };
                self.rows = self.rows.max(threads.len());
                self.next.push(number(Step { next, threads }));
            }
            let is_small = self.rows * self.width <= MOST_REGISTERS
                && states.len() <= nfa.limits.of(Limit::DfaStates) / 10 + 1;
            if !is_small || work > budget {
                // All NFA states of a key belong to one group set.
                return Err(nfa.owner[key[1] as usize].index());
            }
            budget -= work;
        }
        Ok(())
    }
}

/// What follows one state of the automaton.
struct Successors {
    /// By class: the NFA state of each thread after it, and where that thread comes from.
    moves: Vec<(Vec<u32>, Vec<Thread>)>,
    /// By context after: the thread that matches if the text ends here.
    ends: Vec<Step>,
    /// The steps that it took to find them.
    work: usize,
}

impl Successors {
    /// `key` is the context before the state, and then the NFA state of each of its threads.
    fn new(nfa: &Nfa, closure: &mut ThreadClosure<'_>, key: &[u32]) -> Successors {
        let alphabet = &nfa.alphabet;
        let mut found = Successors {
            moves: vec![Default::default(); alphabet.len()],
            ends: vec![Step::default(); alphabet.contexts],
            work: alphabet.len(),
        };
        for (after, end) in found.ends.iter_mut().enumerate() {
            for (state, thread) in closure.of(&key[1..], key[0] as usize, after) {
                // The threads come in order of preference, so the first that accepts is the one
                // that counts.
                if nfa.accept[state.index()].is_some() && end.threads.is_empty() {
                    end.threads.push(thread.clone());
                }
                for (label, target) in nfa.edges_of(state) {
                    let classes = nfa.classes(label);
                    // This closure holds only before the classes of its context.
                    for &class in classes
                        .iter()
                        .filter(|&&class| alphabet.context[class as usize] == after)
                    {
                        let (targets, threads) = &mut found.moves[class as usize];
                        targets.push(target.0);
                        threads.push(thread.clone());
                    }
                    found.work += 1 + classes.len();
                }
            }
        }
        found
    }
}

/// What a rule needs divided, each with the names of the groups that count.
fn patterns_of(rule: &Rule) -> Vec<(Purpose, Pattern, Vec<String>)> {
    let head = rule.unrestricted.as_ref().unwrap_or(&rule.pattern);
    let mut patterns: Vec<(Purpose, Pattern, Vec<String>)> = Vec::new();
    if !rule.groups.is_empty() {
        patterns.push((Purpose::Groups, head.clone(), rule.groups.clone()));
    }
    if let Some(tail) = &rule.trailing
        && rule.splits_by_group()
    {
        patterns.push((
            Purpose::Split,
            Pattern::concat(vec![head.clone().group(HEAD), tail.clone()]),
            vec![HEAD.to_owned()],
        ));
    }
    patterns
}

/// ε-closures that remember the way to each state.
struct ThreadClosure<'n> {
    nfa: &'n Nfa,
    /// The register that is set at each NFA state.
    registers: Vec<Option<usize>>,
    /// The round in which each state was last reached.
    seen: Vec<u32>,
    round: u32,
}

impl<'n> ThreadClosure<'n> {
    fn new(nfa: &'n Nfa, group_sets: &[Vec<String>]) -> Self {
        let mut registers: Vec<Option<usize>> = vec![None; nfa.state_count()];
        for mark in &nfa.marks {
            let names = &group_sets[nfa.owner[mark.state.index()].index()];
            // A group that does not count for this set, such as one inside a head that is split
            // off, has no register.
            let index = names.iter().position(|name| *name == mark.group);
            registers[mark.state.index()] = index.map(|index| 2 * index + usize::from(mark.is_end));
        }
        ThreadClosure {
            nfa,
            registers,
            seen: vec![0; nfa.state_count()],
            round: 0,
        }
    }

    /// The states that the threads reach without reading, in order of preference. The first way to
    /// a state is the one that counts.
    fn of(&mut self, threads: &[u32], before: usize, after: usize) -> Vec<(StateId, Thread)> {
        self.round += 1;
        let first = |(source, &state): (usize, &u32)| {
            (
                StateId(state),
                Thread {
                    source,
                    settings: Vec::new(),
                },
            )
        };
        let mut pending: Vec<(StateId, Thread)> =
            threads.iter().enumerate().rev().map(first).collect();
        let mut reached: Vec<(StateId, Thread)> = Vec::new();
        while let Some((state, mut thread)) = pending.pop() {
            if std::mem::replace(&mut self.seen[state.index()], self.round) == self.round {
                continue;
            }
            thread.settings.extend(self.registers[state.index()]);
            let open = self
                .nfa
                .edges_of(state)
                .iter()
                .rev()
                .filter(|&&(label, _)| self.nfa.is_open(label, before, after));
            pending.extend(open.map(|&(_, target)| (target, thread.clone())));
            reached.push((state, thread));
        }
        reached
    }
}
