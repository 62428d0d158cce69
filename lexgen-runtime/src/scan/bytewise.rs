//! What a debug build runs in place of the window and the straight code.
//!
//! Without optimisation, each vector operation and each small function is a call, and those tiers are several times
//! slower than the plainest table loop. This one calls nothing on ASCII text, and is compiled once for all lexers.

use super::super::tables::{DEAD, Tables};
use super::straight::Stretch;

/// `Packed::get`, without a call.
macro_rules! get {
    ($table:expr, $index:expr) => {
        match $table.width {
            1 => $table.bytes[$index] as usize,
            2 => $table.bytes[$index << 1] as usize | ($table.bytes[$index << 1 | 1] as usize) << 8,
            _ => $table.get($index),
        }
    };
}

/// Walks from `start` in lexical state `entry`, and starts on no symbol from `stop` on.
pub fn walk(tables: &Tables<'_>, entry: usize, input: &[u8], start: usize, stop: usize) -> Stretch {
    let has_assertions: bool = tables.contexts > 1;
    let mut state: usize =
        if has_assertions { tables.start_state(entry, input, start) } else { get!(tables.start, entry) };
    let mut at: usize = start;
    while at < stop {
        let byte: usize = input[at] as usize;
        let (class, length): (usize, usize) =
            if byte < 0x80 { (get!(tables.byte_class, byte), 1) } else { wide_symbol(tables, input, at) };
        let next: usize = get!(tables.next, state * tables.classes + class);
        if next == DEAD {
            let context: usize = if has_assertions { get!(tables.context, class) } else { 0 };
            let accepted: usize = get!(tables.accept, state * tables.contexts + context);
            if accepted > 0 && accepted <= tables.actions && at > start {
                return Stretch::token(accepted - 1, at);
            }
            break;
        }
        state = next;
        at += length;
    }
    Stretch::walk(state, at)
}

fn wide_symbol(tables: &Tables<'_>, input: &[u8], at: usize) -> (usize, usize) {
    tables.symbol(input, at).expect("there is a byte at this offset")
}
