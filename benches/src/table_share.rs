//! The share of a text that lexgen reads in a loop over its table, and not in direct code.

use std::cell::Cell;
use std::ops::Range;

use lexgen::__private::engine::cursor::{Cursor, Step};
use lexgen::__private::engine::{automaton::Automaton, scan::direct::Progress, tables::Tables};

/// Gives the bytes of a text that one grammar's lexer reads in the table.
pub type Counter = fn(&str) -> usize;

#[derive(Clone)]
struct Counting<'c, A> {
    automaton: A,
    in_table: &'c Cell<usize>,
}

impl<A: Automaton> Automaton for Counting<'_, A> {
    const UNOPTIMIZED: bool = A::UNOPTIMIZED;
    const CAN_FAIL_LONG: bool = A::CAN_FAIL_LONG;
    type FailedStates = A::FailedStates;
    type States = A::States;
    type EmptyMatches = A::EmptyMatches;
    type GroupMatch = A::GroupMatch;

    fn tables(&self) -> &Tables<'_> {
        self.automaton.tables()
    }

    fn no_failed_states(&self) -> A::FailedStates {
        self.automaton.no_failed_states()
    }

    fn head_end(&self, starts: (usize, usize), input: &[u8], span: Range<usize>) -> usize {
        self.automaton.head_end(starts, input, span)
    }

    fn direct(&self, entry: usize, input: &[u8], start: &mut usize) -> Progress {
        self.automaton.direct(entry, input, start)
    }

    fn count_in_table(&self, bytes: usize) {
        self.in_table.set(self.in_table.get() + bytes);
    }
}

/// The bytes of `text` that `automaton` reads in the table. One that is read twice counts twice.
pub fn bytes_in_table(automaton: impl Automaton, text: &str) -> usize {
    let in_table = Cell::new(0);
    let mut cursor = Cursor::new(Counting {
        automaton,
        in_table: &in_table,
    });
    while cursor.advance(text.as_bytes()) != Step::End {}
    in_table.get()
}

/// The percentage of `texts` that the derived lexer of `grammar` reads in the table.
pub fn percent(grammar: &str, texts: &[String]) -> Option<f64> {
    let (_, count) = crate::lexers::COUNTERS
        .iter()
        .find(|(name, _)| *name == grammar)?;
    let in_table: usize = texts.iter().map(|text| count(text)).sum();
    let all: usize = texts.iter().map(String::len).sum();
    Some(100.0 * in_table as f64 / all.max(1) as f64)
}
