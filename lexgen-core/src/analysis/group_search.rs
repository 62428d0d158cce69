//! Searches for a shortest match that two corresponding rules divide differently among their
//! groups.
//!
//! The search runs both lexers' DFAs and both automata of groups in step. A register holds no
//! offset here, but a name for one: two registers have the same name just if they were set at the
//! same place. There are only so many ways to share names, so the search ends.

use std::collections::VecDeque;

use lexgen_runtime::engine::automaton::Automaton;
use lexgen_runtime::engine::tables::EDGE;

use super::tokenization::{Trail, input_of, joint_symbols};
use crate::automata::StateId;
use crate::automata::alphabet::ClassId;
use crate::automata::example::Example;
use crate::automata::groups::{GroupDfa, Purpose, Step};
use crate::automata::interner::Interner;
use crate::automata::nfa::Accepted;
use crate::back::interpreted::automaton::Interpreted;
use crate::compiled::Compiled;
use crate::diagnostic::Diagnostic;
use crate::model::grammar::RuleId;
use crate::model::limits::Limit;

const UNSET: u32 = 0;
/// The name of the present offset.
const HERE: u32 = u32::MAX;

/// A rule of one lexer.
pub(super) struct GroupedRule<'c> {
    pub lexer: &'c Compiled,
    pub rule: RuleId,
    pub groups: &'c GroupDfa,
    pub group_set: usize,
    lexical_state: usize,
    /// Whether the divided text is all that the DFA reads, so that the DFA tells whether the rule
    /// wins.
    is_whole: bool,
}

/// Where one rule's two automata are after some input.
#[derive(Clone)]
struct GroupConfiguration {
    state: StateId,
    group_state: usize,
    registers: Vec<u32>,
}

/// A match, and the symbols around it.
pub(super) struct GroupWitness {
    pub before: Option<u32>,
    pub symbols: Vec<u32>,
    pub after: Option<u32>,
}

impl<'c> GroupedRule<'c> {
    pub fn new(
        lexer: &'c Compiled,
        lexical_state: usize,
        rule: RuleId,
        purpose: Purpose,
    ) -> Option<Self> {
        let groups = lexer.groups.as_ref()?;
        let own = &lexer.grammar.rules[rule.index()];
        let is_whole = purpose == Purpose::Split || own.patterns().count() == 1;
        let group_set = groups
            .group_set(rule, purpose)
            .filter(|_| own.states.contains(&lexical_state))?;
        Some(GroupedRule {
            lexer,
            rule,
            groups,
            group_set,
            lexical_state,
            is_whole,
        })
    }

    /// The contexts that a symbol gives the DFA and the groups, from its classes in those.
    fn contexts(&self, classes: Option<&[ClassId]>) -> [usize; 2] {
        classes.map_or([EDGE; 2], |classes| {
            [
                self.lexer.minimal.alphabet.context[classes[0] as usize],
                self.groups.alphabet.context[classes[1] as usize],
            ]
        })
    }

    fn start(&self, before: Option<&[ClassId]>) -> GroupConfiguration {
        let [before, group_before] = self.contexts(before);
        let group_state =
            self.groups.starts[self.group_set * self.groups.alphabet.contexts + group_before];
        GroupConfiguration {
            state: self.lexer.minimal.start(self.lexical_state, before),
            group_state,
            registers: vec![UNSET; self.groups.width],
        }
    }

    /// The registers after a step, unless the text cannot match.
    fn registers(&self, place: &GroupConfiguration, step: &Step) -> Option<Vec<u32>> {
        let mut registers: Vec<u32> = Vec::new();
        for thread in &step.threads {
            let row = registers.len();
            registers
                .extend(&place.registers[thread.source * self.groups.width..][..self.groups.width]);
            for register in &thread.settings {
                registers[row + register] = HERE;
            }
        }
        (!registers.is_empty()).then_some(registers)
    }

    fn step(&self, place: &GroupConfiguration, classes: &[ClassId]) -> Option<GroupConfiguration> {
        let groups = self.groups;
        let cell = place.group_state * groups.alphabet.len() + classes[1] as usize;
        let step = &groups.steps[groups.next[cell] as usize];
        let state = self.lexer.minimal.step(place.state, classes[0]);
        Some(GroupConfiguration {
            state,
            group_state: step.next,
            registers: self
                .registers(place, step)
                .filter(|_| state != StateId::DEAD)?,
        })
    }

    /// If the rule matches up to `place`, the start and the end of each group, in the order of
    /// their names.
    fn result(
        &self,
        place: &GroupConfiguration,
        after: Option<&[ClassId]>,
    ) -> Option<Vec<(&'c String, [u32; 2])>> {
        let [after, group_after] = self.contexts(after);
        let groups = self.groups;
        let accepted = self.lexer.minimal.accepts_of(place.state)[after];
        if self.is_whole && accepted != Some(Accepted::whole(self.rule)) {
            return None;
        }
        let step = groups.ends[place.group_state * groups.alphabet.contexts + group_after];
        let registers = self.registers(place, &groups.steps[step as usize])?;
        let mut result: Vec<_> = groups.group_sets[self.group_set]
            .iter()
            .zip(registers.as_chunks().0.iter().copied())
            .collect();
        result.sort_unstable();
        Some(result)
    }
}

/// A shortest match that the two rules divide differently.
pub(super) fn first_difference(
    sides: [&GroupedRule<'_>; 2],
) -> Result<Option<GroupWitness>, Diagnostic> {
    let [first, second] = sides.map(|side| [&*side.lexer.minimal.alphabet, &*side.groups.alphabet]);
    let symbols = joint_symbols([first[0], first[1], second[0], second[1]]);
    // One symbol for each combination of contexts, and none for the edge.
    type Neighbour<'c> = (Option<u32>, [Option<&'c [ClassId]>; 2]);
    let mut neighbours: Vec<Neighbour<'_>> = vec![(None, [None; 2])];
    let contexts =
        |classes: [Option<&[ClassId]>; 2]| [0, 1].map(|side| sides[side].contexts(classes[side]));
    for (symbol, classes) in &symbols {
        let classes = [Some(&classes[..2]), Some(&classes[2..])];
        if neighbours
            .iter()
            .all(|known| contexts(known.1) != contexts(classes))
        {
            neighbours.push((Some(*symbol), classes));
        }
    }
    let mut trail: Trail = neighbours
        .iter()
        .map(|&(symbol, _)| (None, symbol))
        .collect();
    let start = |&(_, classes): &(_, [Option<&[ClassId]>; 2])| {
        [0, 1].map(|side| sides[side].start(classes[side]))
    };
    let mut queue: VecDeque<(usize, [GroupConfiguration; 2])> =
        neighbours.iter().map(start).enumerate().collect();
    let mut seen = Interner::new();
    let limits = &sides[0].lexer.grammar.limits;
    while let Some((node, places)) = queue.pop_front() {
        for &(after, classes) in &neighbours {
            if let [Some(a), Some(b)] =
                [0, 1].map(|side| sides[side].result(&places[side], classes[side]))
                && a != b
            {
                let (before, symbols) = input_of(&trail, node);
                return Ok(Some(GroupWitness {
                    before,
                    symbols,
                    after,
                }));
            }
        }
        for (symbol, classes) in &symbols {
            let [Some(a), Some(b)] =
                [0, 1].map(|side| sides[side].step(&places[side], &classes[2 * side..]))
            else {
                continue;
            };
            let mut next = [a, b];
            let known = seen.len();
            if seen.intern(&renamed(&mut next)) == known {
                queue.push_back((trail.len(), next));
                trail.push((Some(node), Some(*symbol)));
            }
        }
        if seen.size() > 100 * limits.of(Limit::DfaStates) {
            return Err(limits.exceeded(
                Limit::DfaStates,
                "the groups of the two lexers have too many states together",
            ));
        }
    }
    Ok(None)
}

/// Names the offsets from 1, in the order of their first registers. Returns all that `places` hold.
fn renamed(places: &mut [GroupConfiguration; 2]) -> Vec<u32> {
    let mut names = vec![UNSET];
    let mut key: Vec<u32> = Vec::new();
    for place in places {
        for register in &mut place.registers {
            let name = names
                .iter()
                .position(|known| known == register)
                .unwrap_or(names.len());
            if name == names.len() {
                names.push(*register);
            }
            *register = name as u32;
        }
        key.extend([place.state.0, place.group_state as u32]);
        key.extend(&place.registers);
    }
    key
}

impl GroupWitness {
    /// What `side` makes of this match, in words.
    pub fn outcome(&self, side: &GroupedRule<'_>) -> String {
        let utf8 = side.lexer.grammar.utf8;
        let [before, own, after] = [self.before.as_slice(), &self.symbols, self.after.as_slice()]
            .map(|part| Example::new(part, utf8));
        let text = [before.bytes(), own.bytes(), after.bytes()].concat();
        let start = before.bytes().len();
        let groups = describe(
            side.lexer,
            side.group_set,
            &text,
            start..start + own.bytes().len(),
        );
        format!(
            "takes it by rule {}: {}{groups}",
            side.rule.index() + 1,
            side.lexer.grammar.rules[side.rule.index()].label()
        )
    }
}

/// Each group of a match at `span`, after a comma.
pub(super) fn describe(
    lexer: &Compiled,
    group_set: usize,
    text: &[u8],
    span: std::ops::Range<usize>,
) -> String {
    let automaton = Interpreted::new(lexer.tables());
    let Some(dfa) = &lexer.groups else {
        return String::new();
    };
    let one = |(index, name): (usize, &String)| {
        let name = if name.is_empty() { "the token" } else { name };
        let [group] = automaton.group_spans(group_set, text, span.clone(), [index]);
        match group {
            Some(span) => format!(", {name} = {:?}", String::from_utf8_lossy(&text[span])),
            None => format!(", no {name}"),
        }
    };
    dfa.group_sets[group_set]
        .iter()
        .enumerate()
        .map(one)
        .collect()
}
