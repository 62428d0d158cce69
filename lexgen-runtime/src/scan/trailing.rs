//! Splits a match of `head / tail`: the head takes the most that leaves a match of the tail.

use core::ops::Range;

use super::super::automaton::Automaton;
use super::super::tables::{DEAD, Split, Tables, Thread};

/// The action of `outcome`, and the end of its match at `span` without trailing context.
#[inline(always)]
pub fn split(
    automaton: &impl Automaton,
    outcome: usize,
    input: &[u8],
    span: Range<usize>,
) -> (usize, usize) {
    let tables = automaton.tables();
    let Some(rule) = tables.trailing.get(outcome.wrapping_sub(tables.actions)) else {
        return (outcome, span.end);
    };
    (
        rule.action,
        head_end(rule.split, automaton, input, span.start, span.end),
    )
}

/// The end of the head, in a match from `start` to `end`.
fn head_end(
    split: Split,
    automaton: &impl Automaton,
    input: &[u8],
    start: usize,
    end: usize,
) -> usize {
    let tables = automaton.tables();
    match split {
        Split::Head(symbols) => (0..symbols).fold(start, |at, _| tables.boundary(input, at + 1)),
        Split::Tail(symbols) => (0..symbols).fold(end, |at, _| tables.previous(input, at)),
        // Only with: search
        Split::Search(head, tail) => search(
            tables,
            automaton.threads().as_mut(),
            (head, tail),
            input,
            start,
            end,
        ),
        // Only with: groups
        Split::Group(group_set) => {
            let (Some(groups), mut registers) = (automaton.groups(), automaton.registers()) else {
                return end;
            };
            groups.divide(group_set, registers.as_mut(), input, start..end);
            super::super::groups::group(registers.as_mut(), 0).map_or(end, |head| head.end)
        }
    }
}

// Only with: search
/// Reads the match once, and starts a thread of the tail wherever the head could end. Of two threads in one state,
/// only the later start can matter, so there are never more threads than states.
fn search(
    tables: &Tables<'_>,
    threads: &mut [Thread],
    (head, tail): (usize, usize),
    input: &[u8],
    start: usize,
    end: usize,
) -> usize {
    let mut state = tables.start_state(head, input, start);
    let (mut at, mut live) = (start, 0);
    loop {
        if tables.outcome(state, input, at).is_some() {
            threads.copy_within(..live, 1);
            threads[0] = (tables.start_state(tail, input, at), at);
            live += 1;
        }
        let Some((class, length)) = tables.symbol(input, at).filter(|_| at < end) else {
            let accepts = |thread: &&Thread| tables.outcome(thread.0, input, at).is_some();
            return threads[..live]
                .iter()
                .find(accepts)
                .map_or(end, |thread| thread.1);
        };
        state = tables.step(state, class);
        at += length;
        let mut kept = 0;
        for index in 0..live {
            let next = tables.step(threads[index].0, class);
            if next != DEAD && threads[..kept].iter().all(|thread| thread.0 != next) {
                threads[kept] = (next, threads[index].1);
                kept += 1;
            }
        }
        live = kept;
    }
}
