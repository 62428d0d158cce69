//! Gives back to the input what was read after a token: trailing context and lookahead.

use core::ops::Range;

use crate::engine::automaton::Automaton;
use crate::engine::tables::{Split, Trailing};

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
        Some(rule) => (rule.action, head_end(rule, automaton, input, span)),
        None => (outcome, span.end),
    }
}

fn head_end(
    rule: &Trailing,
    automaton: &impl Automaton,
    input: &[u8],
    span: Range<usize>,
) -> usize {
    let tables = automaton.tables();
    let back =
        |symbols: usize, end: usize| (0..symbols).fold(end, |at, _| tables.previous(input, at));
    let (start, end) = (span.start, back(rule.ahead, span.end));
    match rule.split {
        Split::Head(symbols) => (0..symbols).fold(start, |at, _| tables.boundary(input, at + 1)),
        Split::Tail(symbols) => back(symbols, end),
        Split::Search(head, tail) => automaton.head_end((head, tail), input, start..end),
        Split::Group(group_set) => {
            let [head] = automaton.group_spans(group_set, input, start..end, [0]);
            head.map_or(end, |head| head.end)
        }
    }
}
