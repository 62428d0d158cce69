//! Splits a match of `head / tail` where both vary in length. The head takes the most that leaves a
//! match of the tail.

use core::ops::Range;

use crate::engine::tables::{DEAD, Tables};

/// A walk of the tail's automaton.
#[derive(Clone, Copy)]
pub struct Thread {
    state: usize,
    /// Where the walk began, which is where the head would end.
    start: usize,
}

impl Thread {
    /// What a caller fills the room for threads with.
    pub const UNUSED: Thread = Thread {
        state: DEAD,
        start: 0,
    };
}

/// The end of the head in the match at `span`. `head` and `tail` are start indices, and `threads`
/// has room for one more thread than the tail has states.
///
/// It reads the match once, and starts a thread wherever the head could end. Of two threads in one
/// state, only the later start can matter, so there are never more threads than states.
pub fn search(
    tables: &Tables<'_>,
    threads: &mut [Thread],
    (head, tail): (usize, usize),
    input: &[u8],
    span: Range<usize>,
) -> usize {
    let mut at = span.start;
    let mut head_state = tables.start_state(head, input, at);
    let mut live = 0;
    loop {
        // The threads are in order of their starts, the latest first.
        if tables.outcome(head_state, input, at).is_some() {
            threads.copy_within(..live, 1);
            let state = tables.start_state(tail, input, at);
            threads[0] = Thread { state, start: at };
            live += 1;
        }
        let Some((class, length)) = tables.symbol(input, at).filter(|_| at < span.end) else {
            let accepts = |thread: &&Thread| tables.outcome(thread.state, input, at).is_some();
            let latest = threads[..live].iter().find(accepts);
            return latest.map_or(span.end, |thread| thread.start);
        };
        head_state = tables.step(head_state, class);
        at += length;
        let mut kept = 0;
        for index in 0..live {
            let Thread { state, start } = threads[index];
            let state = tables.step(state, class);
            if state != DEAD && threads[..kept].iter().all(|later| later.state != state) {
                threads[kept] = Thread { state, start };
                kept += 1;
            }
        }
        live = kept;
    }
}
