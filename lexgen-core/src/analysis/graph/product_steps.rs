//! The working of the product construction, for each intersection in a grammar.

use std::collections::HashSet;

use super::diagram::{Diagram, DiagramOptions, Stage};
use super::table::aligned;
use super::working::{agree, small_stage};
use crate::analysis::notation::{Notation, braced};
use crate::analysis::pattern_text::pattern_text;
use crate::automata::product::{OPERAND_LETTERS, pair_name};
use crate::diagnostic::Diagnostic;
use crate::model::charset::CharSet;
use crate::model::grammar::{Grammar, Rule};
use crate::model::pattern::{Node, Pattern};

/// Each product is built anew with all those inside it, so their number is bounded.
const MOST_PRODUCTS: usize = 20;

/// The working for each intersection, the inner ones first. This recurs as deeply as patterns nest.
pub(super) fn product_steps(grammar: &Grammar) -> Result<Vec<String>, Diagnostic> {
    let mut found = Vec::new();
    let mut seen = HashSet::new();
    for pattern in grammar.rules.iter().flat_map(Rule::patterns) {
        find_intersections(pattern, &mut seen, &mut found);
    }
    if found.len() > MOST_PRODUCTS {
        let message = format!("the steps can be shown for {MOST_PRODUCTS} intersections");
        return Err(Diagnostic::error(message));
    }
    found.iter().map(|whole| working(grammar, whole)).collect()
}

fn find_intersections(pattern: &Pattern, seen: &mut HashSet<usize>, found: &mut Vec<Pattern>) {
    if !seen.insert(pattern.identity()) {
        return;
    }
    for child in pattern.node().children() {
        find_intersections(child, seen, found);
    }
    if let Node::Intersection(_) = pattern.node() {
        found.push(pattern.clone());
    }
}

/// The DFAs of the two operands of `whole`, and then the moves of each pair of their states.
fn working(grammar: &Grammar, whole: &Pattern) -> Result<String, Diagnostic> {
    let notation = Notation::of(grammar);
    let draw = |pattern: &Pattern, stage: Stage| {
        let mut alone = grammar.without_rules();
        alone.states.truncate(1);
        alone.push(Rule::new(pattern_text(pattern, notation), pattern.clone()));
        let options = DiagramOptions {
            stage,
            ..DiagramOptions::default()
        };
        small_stage(&alone, &options)
    };
    let mut text = String::new();
    let mut operands = Vec::new();
    for (operand, letter) in whole.node().children().into_iter().zip(OPERAND_LETTERS) {
        let mut dfa = draw(operand, Stage::Minimal)?;
        dfa.prefix_names(letter);
        let name = pattern_text(operand, notation);
        text += &format!("The minimal DFA of {name}\n{}\n", dfa.to_table()?);
        operands.push(dfa);
    }
    let name = pattern_text(whole, notation);
    text += &format!("The product automaton of {name} runs both at once\n");
    if operands.iter().any(|dfa| dfa.states.is_empty()) {
        return Ok(text + "  One of them accepts nothing, so there is no pair.\n");
    }
    Ok(text + &pairs([&operands[0], &operands[1]], &draw(whole, Stage::Nfa)?)?)
}

/// The moves of the pairs that the start reaches, which have to be those of `product`.
fn pairs(operands: [&Diagram; 2], product: &Diagram) -> Result<String, Diagnostic> {
    let numbers = product.numbers();
    let columns = product.columns();
    // The start of a DFA is its first state.
    let mut known = vec![[0, 0]];
    let mut accepting = Vec::new();
    let start = format!("is {}, new", pair_name([0, 0]));
    let mut rows = vec![vec![
        "start".to_owned(),
        String::new(),
        String::new(),
        start,
    ]];
    let mut done = 0;
    while let Some(&pair) = known.get(done) {
        let name = pair_name(pair);
        let built = numbers.get(name.as_str()).copied();
        let accepts = |dfa: &Diagram, state: usize| !dfa.states[state].accepts.is_empty();
        let do_both_accept = accepts(operands[0], pair[0]) && accepts(operands[1], pair[1]);
        agree(built.map(|built| accepts(product, built)) == Some(do_both_accept))?;
        for column in &columns {
            let (first, first_move) = step(operands[0], pair[0], column);
            let (second, second_move) = step(operands[1], pair[1], column);
            let target = first.zip(second).map(<[usize; 2]>::from);
            let built_target = built.and_then(|built| product.targets(built, column).next());
            let built_name = built_target.map(|state| product.states[state].name.clone());
            agree(built_name == target.map(pair_name))?;
            let result = match target {
                Some(target) if known.contains(&target) => format!("is {}", pair_name(target)),
                Some(target) => {
                    known.push(target);
                    format!("is {}, new", pair_name(target))
                }
                None => "is dead".to_owned(),
            };
            let from = format!("{name} on {}", product.notation.set(column));
            rows.push(vec![from, first_move, second_move, result]);
        }
        accepting.extend(do_both_accept.then_some(name));
        done += 1;
    }
    Ok(format!(
        "{}  A pair accepts if both its states do: {}\n",
        aligned(&rows, "  "),
        braced(&accepting)
    ))
}

/// Where a DFA goes from `state`, and that move as text.
fn step(dfa: &Diagram, state: usize, column: &CharSet) -> (Option<usize>, String) {
    let target = dfa.targets(state, column).next();
    let to = target.map_or("dead", |target| &dfa.states[target].name);
    (target, format!("{} -> {to}", dfa.states[state].name))
}
