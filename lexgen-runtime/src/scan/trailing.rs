//! Splits a match of `head / tail`: the head takes the most that leaves a match of the tail.

use super::super::tables::{DEAD, Tables};

/// A state of the tail's automaton, and the latest offset from which a walk reached it.
pub type Thread = (usize, usize);

// Only with: search
/// Reads the match once, and starts a thread of the tail wherever the head could end. Of two threads in one state,
/// only the later start can matter, so there are never more threads than states.
pub fn search(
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
            return threads[..live].iter().find(accepts).map_or(end, |thread| thread.1);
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
