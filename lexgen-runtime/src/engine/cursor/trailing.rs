//! Gives the trailing context of a match of `head / tail` back to the input.

use core::ops::Range;

use crate::engine::automaton::Automaton;
use crate::engine::tables::Split;

/// The action of `outcome`, and the end of its match at `span` without trailing context.
#[inline(always)]
pub fn split(
    automaton: &impl Automaton,
    outcome: usize,
    input: &[u8],
    span: Range<usize>,
) -> (usize, usize) {
    let tables = automaton.tables();
    // For an outcome that is a plain action this wraps, and so finds no rule.
    match tables.trailing.get(outcome.wrapping_sub(tables.actions)) {
        Some(rule) => (rule.action, head_end(rule.split, automaton, input, span)),
        None => (outcome, span.end),
    }
}

fn head_end(split: Split, automaton: &impl Automaton, input: &[u8], span: Range<usize>) -> usize {
    let tables = automaton.tables();
    let Range { start, end } = span;
    match split {
        Split::Head(symbols) => (0..symbols).fold(start, |at, _| tables.boundary(input, at + 1)),
        Split::Tail(symbols) => (0..symbols).fold(end, |at, _| tables.previous(input, at)),
        Split::Search(head, tail) => automaton.head_end((head, tail), input, span),
        Split::Group(group_set) => {
            let [head] = automaton.group_spans(group_set, input, span, [0]);
            head.map_or(end, |head| head.end)
        }
    }
}
