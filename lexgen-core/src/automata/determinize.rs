//! From an ε-NFA to a DFA, by subset construction on the fly.
//!
//! A DFA state is known by its *kernel*: the NFA states that the last symbol led to, before their
//! ε-closure. So a closure is computed once for each state, not once for each edge. Only reachable
//! states are made, breadth first.
//!
//! While a negative lookahead is undecided, a state is also known by its *recent* matches: those
//! that the lookahead's rule has to compete with if it holds.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use lexgen_runtime::engine::tables::EDGE;

use super::StateId;
use super::alphabet::ClassId;
use super::contest::Contest;
use super::dfa::{Dfa, Subsets};
use super::interner::Interner;
use super::nfa::{Accepted, Closure, Label, Nfa};
use super::rows::{Rows, runs_of};
use super::subsets::States;
use crate::diagnostic::{Diagnostic, shorten};
use crate::model::grammar::RuleId;
use crate::model::limits::{Limit, Limits};

/// Builds the DFA of an ε-NFA. Each accepting state keeps the rule that wins there.
///
/// ```
/// use lexgen_core::{Grammar, Pattern, Rule, determinize, thompson};
///
/// let mut grammar = Grammar::new();
/// let keyword = grammar.push(Rule::new("if", Pattern::regex("if")?));
/// let name = grammar.push(Rule::new("name", Pattern::regex("[a-z]+")?));
/// let dfa = determinize(&thompson(&grammar)?)?;
/// assert_eq!((dfa.winner("if"), dfa.winner("iffy")), (Some(keyword), Some(name)));
/// # Ok::<(), lexgen_core::Diagnostic>(())
/// ```
pub fn determinize(nfa: &Nfa) -> Result<Dfa, Diagnostic> {
    subset_construction(nfa, Preference::Longest, &mut Budget::new(&nfa.limits))
}

/// Which matches the DFA keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Preference {
    /// All of them, so that the scanner can take the longest.
    Longest,
    /// Only those that a backtracking matcher prefers to every shorter match. Kernels are then
    /// ordered lists.
    First,
}

/// The steps that constructions may still take. Few states can be costly too, if their sets or rows
/// are long.
pub(crate) struct Budget(usize);

impl Budget {
    pub fn new(limits: &Limits) -> Budget {
        Budget(limits.of(Limit::DfaStates).saturating_mul(1000))
    }
}

/// The DFA of `nfa`, with the record of its subsets. Takes the steps that it needs from `budget`.
pub(crate) fn subset_construction(
    nfa: &Nfa,
    preference: Preference,
    budget: &mut Budget,
) -> Result<Dfa, Diagnostic> {
    let alphabet = &nfa.alphabet;
    let contexts = alphabet.contexts;
    let max_states = nfa.limits.of(Limit::DfaStates);
    let mut states = States::new(nfa, preference == Preference::First);
    // The empty kernel comes first, so that it is the dead state.
    states.intern(EDGE, &mut Vec::new());
    let mut starts = Vec::new();
    for start in &nfa.starts {
        starts.extend((0..contexts).map(|before| states.intern(before, &mut vec![start.0])));
    }

    let mut rows = Rows::new(alphabet.len());
    let mut accept: Vec<Option<Accepted>> = Vec::new();
    let mut losses: BTreeMap<(RuleId, RuleId), (StateId, usize)> = BTreeMap::new();
    let mut stops_others = vec![false; nfa.rules.len()];
    let mut closure = Closure::default();
    let mut moves = Moves::new(nfa);
    let mut matches = Vec::new();
    let mut contest = Contest::default();
    // New states are added at the end, so those from `state` on are the work list.
    let mut state = 0;
    while state < states.kernels.len() {
        #[cfg(feature = "editor")]
        crate::interrupt::checkpoint();
        let key = states.kernels.get(state);
        let before = key[0] as usize % contexts;
        let recent = states.recent(key[0] as usize / contexts);
        let kernel = &key[1..];
        let guarded = states.is_guarded(kernel);
        let mut steps = 4 * contexts * recent.len();
        // Only an assertion can make the closure depend on the next symbol. Without one, a single
        // closure serves all.
        let closures = if guarded { contexts } else { 1 };
        for after in 0..closures {
            nfa.epsilon_closure(kernel, before, after, &mut closure);
            matches.clone_from(&recent);
            for (index, &member) in closure.states.iter().enumerate() {
                let Some(accepted) = nfa.accepted(member) else {
                    continue;
                };
                matches.push(accepted);
                // The closure is in order of preference, and a backtracking matcher tries nothing
                // after a match.
                if preference == Preference::First {
                    closure.states.truncate(index);
                    break;
                }
            }
            contest.judge(nfa, &mut matches);
            // States are made breadth first, so the first loss that is noted has a shortest input.
            let mut note = |loss| _ = losses.entry(loss).or_insert((StateId::new(state), after));
            contest.losses.iter().copied().for_each(&mut note);
            for &member in &closure.states {
                let owner = nfa.owner[member.index()];
                match contest.stopper_of(nfa, owner) {
                    Some(stopper) if nfa.reads_at(member) => {
                        note((owner, stopper));
                        stops_others[stopper.index()] = true;
                    }
                    _ => steps += 2 + moves.add_edges_of(member, guarded.then_some(after)),
                }
                if steps > budget.0 {
                    break;
                }
            }
            // An earlier state has accepted the last of the recent matches already.
            accept.push(
                contest
                    .winner()
                    .filter(|winner| Some(winner) != recent.last()),
            );
            if !states.leaders.is_empty() {
                let same = if guarded {
                    after..after + 1
                } else {
                    0..contexts
                };
                states.leaders[same].fill(contest.leaders.clone());
            }
        }
        // After a single closure, its winner holds in all contexts.
        accept.resize((state + 1) * contexts, accept[state * contexts]);
        steps += moves.write_row(&mut states, &mut rows, budget.0);
        // The dead state does not count.
        if states.kernels.len() > max_states + 1 {
            return Err(too_large(nfa, &states.kernels, "the DFA too large"));
        }
        // Memory can run out before the states do. This is about the largest of the three tables,
        // in 32-bit words.
        let size = (3 * rows.run_count() + accept.len())
            .max((states.kernels.size() + states.recents.size()) / 2)
            .max(losses.len() * 16);
        if size > 100 * max_states.max(1000) || steps > budget.0 {
            let count = states.kernels.len();
            let fault = format!(
                "the DFA too large: its {count} states have more edges or NFA states than the \
                 limit allows for"
            );
            return Err(too_large(nfa, &states.kernels, &fault));
        }
        budget.0 -= steps;
        state += 1;
    }
    let subsets = Some(Subsets {
        kernels: states.kernels,
        losses,
        stops_others,
    });
    Ok(Dfa {
        alphabet: alphabet.clone(),
        rows: rows.finish(),
        accept,
        starts,
        subsets,
    })
}

/// The edges that leave the closure of one DFA state. They are cut into pieces wherever one of them
/// starts or ends:
///
/// ```text
/// [a-z] to 7   abcdefghijklmnopqrstuvwxyz
/// f to 3            f
/// pieces       a-e to {7}, f to {7, 3}, g-z to {7}
/// ```
struct Moves<'n> {
    nfa: &'n Nfa,
    /// The runs of each of `Nfa::sets`.
    sets: Vec<Vec<Range<ClassId>>>,
    /// The classes at which the context changes. A piece has only one.
    context_cuts: Vec<ClassId>,
    edges: Vec<NfaEdge>,
    cuts: Vec<ClassId>,
    /// For each piece, the NFA states that it leads to.
    kernels: Vec<Vec<u32>>,
}

struct NfaEdge {
    start: ClassId,
    end: ClassId,
    target: u32,
    /// The context of the classes on which it can be taken, if that matters.
    context: Option<usize>,
}

impl<'n> Moves<'n> {
    fn new(nfa: &'n Nfa) -> Self {
        let context = &nfa.alphabet.context;
        let context_cuts = (1..context.len())
            .filter(|&class| context[class - 1] != context[class])
            .map(|class| class as ClassId)
            .collect();
        let sets = nfa.sets.iter().map(|set| runs_of(set)).collect();
        Moves {
            nfa,
            sets,
            context_cuts,
            edges: Vec::new(),
            cuts: Vec::new(),
            kernels: Vec::new(),
        }
    }

    /// Adds the edges of `state` that read a symbol, which has to be of `context` if there is one.
    /// Returns the steps that this took.
    fn add_edges_of(&mut self, state: StateId, context: Option<usize>) -> usize {
        let known = self.edges.len();
        for &(label, StateId(target)) in self.nfa.edges_of(state) {
            match label {
                Label::Class(class) => self.edges.push(NfaEdge {
                    start: class,
                    end: class + 1,
                    target,
                    context,
                }),
                Label::Set(set) => {
                    for &Range { start, end } in &self.sets[set as usize] {
                        self.edges.push(NfaEdge {
                            start,
                            end,
                            target,
                            context,
                        });
                    }
                }
                Label::Epsilon | Label::Guard(_) => {}
            }
        }
        4 * (self.edges.len() - known)
    }

    /// Makes the edges a row, and forgets them. Returns the steps that it took, and gives up after
    /// `most_steps`.
    fn write_row(&mut self, states: &mut States<'_>, rows: &mut Rows, most_steps: usize) -> usize {
        let Moves {
            edges,
            cuts,
            kernels,
            ..
        } = self;
        cuts.clone_from(&self.context_cuts);
        for edge in edges.iter() {
            cuts.push(edge.start);
            cuts.push(edge.end);
        }
        cuts.sort_unstable();
        cuts.dedup();
        // The lists are kept from row to row, so that their memory is used again. `intern` has
        // emptied them.
        kernels.resize(kernels.len().max(cuts.len()), Vec::new());
        let context = &self.nfa.alphabet.context;
        let mut steps = 4 * cuts.len();
        for edge in edges.drain(..) {
            let mut piece = cuts.partition_point(|&cut| cut < edge.start);
            while cuts[piece] < edge.end && steps <= most_steps {
                let own_context = context[cuts[piece] as usize];
                if edge.context.is_none_or(|wanted| wanted == own_context) {
                    kernels[piece].push(edge.target);
                }
                piece += 1;
                steps += 1;
            }
        }
        // A piece that no edge covers leads to the dead state, and so is left out.
        for piece in 1..cuts.len() {
            let start = cuts[piece - 1];
            let kernel = &mut kernels[piece - 1];
            if !kernel.is_empty() {
                rows.push(
                    start..cuts[piece],
                    states.intern(context[start as usize], kernel),
                );
            }
        }
        rows.end_state();
        steps
    }
}

/// Blames the rule whose own states come in the most combinations among the latest DFA states, if
/// one stands out.
fn too_large(nfa: &Nfa, kernels: &Interner, fault: &str) -> Diagnostic {
    // A rule's states have consecutive numbers, so a sorted kernel has them side by side.
    let mut combinations: Vec<HashSet<&[u32]>> = vec![HashSet::new(); nfa.rules.len().max(1)];
    for id in (0..kernels.len()).rev().take(2000) {
        for part in
            kernels.get(id)[1..].chunk_by(|&a, &b| nfa.owner[a as usize] == nfa.owner[b as usize])
        {
            combinations[nfa.owner[part[0] as usize].index()].insert(part);
        }
    }
    let weight = |parts: &HashSet<&[u32]>| -> usize { parts.iter().map(|part| part.len()).sum() };
    let total: usize = combinations.iter().map(weight).sum();
    let heaviest = nfa
        .rules
        .iter()
        .zip(&combinations)
        .rev()
        .max_by_key(|(_, parts)| weight(parts));
    // A rule stands out if it has a tenth of all.
    let Some((rule, _)) = heaviest.filter(|(_, parts)| 10 * weight(parts) >= total) else {
        return nfa.limits.exceeded(
            Limit::DfaStates,
            &format!("the rules together make {fault}"),
        );
    };
    nfa.limits
        .exceeded(
            Limit::DfaStates,
            &format!("the rule `{}` makes {fault}", shorten(&rule.name)),
        )
        .help(
            "or match less exactly, without long counted repeats, and check the rest in the action",
        )
        .at(rule.span)
}
