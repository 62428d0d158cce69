//! What a debug build runs in place of direct code.
//!
//! Without optimisation, each vector operation and each small function is a call, and that code is
//! several times slower than the plainest table loop. This one calls nothing on ASCII text, and is
//! compiled once for all lexers.
//!
//! Each local is a slot on the stack here, and one more can cost several percent. Run the benchmark
//! of styles in a debug build after any change.

use super::direct::Progress;
use super::run::{ByteSet, Fallback};
use super::table::starts_match;
use crate::engine::tables::{DEAD, Packed, Tables};

/// `Packed::get` on the bytes and the width of a table, without a call.
macro_rules! get {
    ($bytes:expr, $width:expr, $index:expr) => {
        match $width {
            1 => $bytes[$index] as usize,
            2 => $bytes[$index << 1] as usize | ($bytes[$index << 1 | 1] as usize) << 8,
            width => Packed {
                width,
                bytes: $bytes,
            }
            .get($index),
        }
    };
    ($table:expr, $index:expr) => {
        get!($table.bytes, $table.width, $index)
    };
}

/// Does what `Automaton::direct` does, by the table. It reads no symbol that starts at `stop` or
/// later.
pub fn walk(
    tables: &Tables<'_>,
    lexical_state: usize,
    input: &[u8],
    start: &mut usize,
    stop: usize,
) -> Progress {
    loop {
        let progress = walk_once(tables, lexical_state, input, *start, stop);
        match tables.skip {
            Some(skip) if progress.is_token() && progress.action() == skip => *start = progress.end,
            _ => return progress,
        }
    }
}

/// The token of a `fallback` at `start`, where `walk` has found none. This does what the module
/// `fallback` does in an optimised build.
pub fn other_text(
    tables: &Tables<'_>,
    (lexical_state, fallback): (usize, Fallback<'_>),
    input: &[u8],
    start: usize,
    stop: usize,
) -> Option<Progress> {
    let ByteSet { table, bit, .. } = fallback.passed;
    let mut at = start;
    loop {
        while at < stop && table[input[at] as usize] & bit != 0 {
            at += 1;
        }
        let near = stop.min(at + Fallback::REACH);
        if at == stop
            || at > start && walk_once(tables, lexical_state, input, at, near).is_token()
            || starts_match(tables, lexical_state, &input[..stop], at)?
        {
            return (at > start).then_some(Progress::token(fallback.action, at));
        }
        at += 1;
    }
}

/// Finds one match. It spells out what the methods of `Tables` do, since each of those is a call.
#[inline(always)]
fn walk_once(
    tables: &Tables<'_>,
    lexical_state: usize,
    input: &[u8],
    start: usize,
    stop: usize,
) -> Progress {
    let Packed {
        bytes: byte_class,
        width: class_width,
    } = tables.byte_class;
    let Packed {
        bytes: next_state,
        width: state_width,
    } = tables.next;
    let is_small = matches!((&tables.sparse, class_width, state_width), (None, 1, 1));
    let is_sparse = !is_small && tables.sparse.is_some();
    // With assertions, the start state depends on the symbol before the match.
    let mut state = if tables.contexts == 1 || start == 0 {
        get!(tables.start, lexical_state * tables.contexts)
    } else if input[start - 1] < 0x80 {
        let class = get!(byte_class, class_width, input[start - 1] as usize);
        get!(
            tables.start,
            lexical_state * tables.contexts + get!(tables.context, class)
        )
    } else {
        tables.start_state(lexical_state, input, start)
    };
    let (mut row, mut at) = (state * tables.classes, start);
    while at < stop && state != DEAD {
        let byte = input[at] as usize;
        let (class, length) = if byte < 0x80 {
            (get!(byte_class, class_width, byte), 1)
        } else {
            wide_symbol(tables, input, at)
        };
        let cell = row + class;
        let next = if is_sparse {
            tables.step(state, class)
        } else {
            get!(next_state, state_width, cell)
        };
        if next != state {
            if next == DEAD {
                let context = if tables.contexts > 1 {
                    get!(tables.context, class)
                } else {
                    0
                };
                let accepted = get!(tables.accept, state * tables.contexts + context);
                // Back-up, trailing context and empty matches are left to the other tiers.
                if accepted > 0 && accepted <= tables.actions && at > start {
                    return Progress::token(accepted - 1, at);
                }
                break;
            }
            (state, row) = (next, next * tables.classes);
        }
        at += length;
        // Most bytes go on with a run, and most tables are small. This loop asks nothing else.
        if is_small && state < tables.first_plain {
            while at < stop {
                let byte = input[at] as usize;
                if byte >= 0x80 || next_state[row + byte_class[byte] as usize] as usize != state {
                    break;
                }
                at += 1;
            }
        }
    }
    Progress::walk(state, at)
}

fn wide_symbol(tables: &Tables<'_>, input: &[u8], at: usize) -> (usize, usize) {
    tables
        .symbol(input, at)
        .expect("there is a byte at this offset")
}
