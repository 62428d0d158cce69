//! The product construction, which runs the minimal DFAs of an intersection's operands at once.
//!
//! ```text
//! a*        A0 -a-> A0                             A0 accepts
//! aa        B0 -a-> B1 -a-> B2                     B2 accepts
//! a* ∩ aa   (A0,B0) -a-> (A0,B1) -a-> (A0,B2)      (A0,B2) accepts
//! ```

use std::collections::{BTreeMap, HashMap};

use super::StateId;
use super::alphabet::ClassId;
use super::builder::Builder;
use super::dfa::Dfa;
use crate::diagnostic::Diagnostic;
use crate::model::limits::Limit;
use crate::model::pattern::Pattern;

/// The letters that start the names of the states of the two operands.
pub(crate) const OPERAND_LETTERS: [&str; 2] = ["A", "B"];

/// A state of each operand.
type Pair = [StateId; 2];

/// The states of a product in an NFA.
#[derive(Default)]
pub(super) struct Product {
    /// Empty if an operand matches nothing.
    pub starts: Vec<StateId>,
    pub accepts: Vec<StateId>,
    /// Each state with its pair, breadth first.
    states: Vec<(StateId, Pair)>,
}

impl Product {
    /// Each state with its name.
    pub fn names(&self) -> impl Iterator<Item = (StateId, String)> {
        // A diagram leaves the dead state out, and counts the others from 0.
        let name = |pair: Pair| pair_name(pair.map(|state| state.index() - 1));
        (self.states.iter()).map(move |&(state, pair)| (state, name(pair)))
    }
}

/// A name such as `(A0,B2)`, for the states that have these numbers in the operands' diagrams.
pub(crate) fn pair_name([a, b]: [usize; 2]) -> String {
    let [first, second] = OPERAND_LETTERS;
    format!("({first}{a},{second}{b})")
}

impl Builder<'_, '_> {
    /// Builds the pairs that the start reaches, without those in which a state is dead.
    pub fn product(&mut self, operands: &[Pattern; 2]) -> Result<Product, Diagnostic> {
        debug_assert!(!operands.iter().any(Pattern::has_assertions));
        let first = self.deterministic(&operands[0])?;
        let second = self.deterministic(&operands[1])?;
        let mut product = Product::default();
        let start = [first.initial(), second.initial()];
        if start.contains(&StateId::DEAD) {
            return Ok(product);
        }
        product.starts.push(self.state());
        product.states.push((product.starts[0], start));
        let mut known = HashMap::from([(start, product.starts[0])]);
        let mut done = 0;
        while let Some(&(state, pair)) = product.states.get(done) {
            #[cfg(feature = "editor")]
            crate::interrupt::checkpoint();
            if first.accepted(pair[0]).is_some() && second.accepted(pair[1]).is_some() {
                product.accepts.push(state);
            }
            let moves = moves_of_both([&first, &second], pair);
            self.spend(moves.len() / 4)?;
            for (target, classes) in moves {
                let target = *known.entry(target).or_insert_with(|| {
                    let new = self.state();
                    product.states.push((new, target));
                    new
                });
                let label = self.set_label(classes);
                self.edges.push((state, label, target));
            }
            let grammar = self.shared.grammar;
            if product.states.len() > grammar.limits.of(Limit::DfaStates) {
                let message = "the product automaton of an intersection is too large";
                let error = grammar.limits.exceeded(Limit::DfaStates, message);
                return Err(error.at(grammar.rules[self.rule.index()].span));
            }
            done += 1;
        }
        Ok(product)
    }
}

/// The pairs of live states that `pair` leads to, each with the classes that lead there.
fn moves_of_both([first, second]: [&Dfa; 2], pair: Pair) -> BTreeMap<Pair, Vec<ClassId>> {
    let mut moves = BTreeMap::<Pair, Vec<ClassId>>::new();
    for run in first.runs(pair[0]) {
        for class in run.classes() {
            let other = second.step(pair[1], class);
            if other != StateId::DEAD {
                moves.entry([run.target, other]).or_default().push(class);
            }
        }
    }
    moves
}
