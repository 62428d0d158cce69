//! Shortest inputs that lead to a state, spelled with the most readable symbols.

use std::fmt;

use super::StateId;
use super::dfa::Dfa;
use super::rows::Run;

/// An input that shows something about a lexer or a language. It displays as a quoted, escaped
/// string.
///
/// ```
/// # use lexgen_core::{Language, Pattern};
/// let example = Language::new(&Pattern::regex(r"\d+\n")?)?.shortest().unwrap();
/// assert_eq!((example.bytes(), example.to_string().as_str()), (&b"0\n"[..], r#""0\n""#));
/// # Ok::<(), lexgen_core::Diagnostic>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    bytes: Vec<u8>,
    utf8: bool,
    /// The symbols that have to stand before and after it, where assertions care.
    around: [Option<u32>; 2],
}

impl Example {
    pub(crate) fn new(symbols: &[u32], utf8: bool) -> Example {
        let bytes = if utf8 {
            symbols
                .iter()
                .filter_map(|&symbol| char::from_u32(symbol))
                .collect::<String>()
                .into_bytes()
        } else {
            symbols.iter().map(|&symbol| symbol as u8).collect()
        };
        Example {
            bytes,
            utf8,
            around: [None; 2],
        }
    }

    pub(crate) fn between(self, before: Option<u32>, after: Option<u32>) -> Example {
        Example {
            around: [before, after],
            ..self
        }
    }

    /// The number of symbols.
    pub(crate) fn len(&self) -> usize {
        // A character has one byte that is no continuation byte.
        self.bytes
            .iter()
            .filter(|&&byte| !self.utf8 || byte & 0xC0 != 0x80)
            .count()
    }

    /// The first `length` bytes, without what stands around them.
    pub(crate) fn prefix(&self, length: usize) -> Example {
        Example {
            bytes: self.bytes[..length].to_vec(),
            utf8: self.utf8,
            around: [None; 2],
        }
    }

    /// The same input, shown as text if it is UTF-8.
    pub(crate) fn as_text(&self) -> Example {
        Example {
            utf8: true,
            ..self.clone()
        }
    }

    /// The input, in UTF-8 unless the lexer scans bytes.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}

impl fmt::Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST: usize = 200;
        match std::str::from_utf8(&self.bytes) {
            Ok(text) if self.utf8 => {
                write!(f, "{:?}", text.chars().take(LONGEST).collect::<String>())?
            }
            _ => write!(
                f,
                "\"{}\"",
                self.bytes[..self.bytes.len().min(LONGEST)].escape_ascii()
            )?,
        }
        if self.len() > LONGEST {
            write!(f, "… ({} bytes)", self.bytes.len())?;
        }
        for (side, symbol) in ["after", "before"].into_iter().zip(self.around) {
            if let Some(symbol) = symbol {
                write!(f, " {side} {}", Example::new(&[symbol], self.utf8))?;
            }
        }
        Ok(())
    }
}

/// How the search first came to a state.
#[derive(Clone, Copy)]
enum Arrival {
    Unreached,
    Start {
        before: usize,
    },
    /// From this state, on this symbol.
    From(StateId, u32),
}

/// A breadth-first tree of the states that a scan can reach in some lexical states.
pub(crate) struct Paths<'d> {
    dfa: &'d Dfa,
    arrivals: Vec<Arrival>,
    /// The states reached, nearest first.
    pub order: Vec<StateId>,
}

impl<'d> Paths<'d> {
    /// The tree from the starts of `lexical_states` in the first `contexts`. One context means the
    /// start of input.
    pub fn new(dfa: &'d Dfa, lexical_states: std::ops::Range<usize>, contexts: usize) -> Paths<'d> {
        let mut paths = Paths {
            dfa,
            arrivals: vec![Arrival::Unreached; dfa.len()],
            order: Vec::new(),
        };
        for before in 0..contexts {
            for lexical_state in lexical_states.clone() {
                paths.reach(dfa.start(lexical_state, before), Arrival::Start { before });
            }
        }
        let classes = dfa.alphabet.by_readability();
        let mut ranks: Vec<Option<usize>> = vec![None; dfa.alphabet.len()];
        for (rank, &(class, _)) in classes.iter().enumerate() {
            ranks[class as usize] = Some(rank);
        }
        let mut done = 0;
        while let Some(&state) = paths.order.get(done) {
            let is_new =
                |run: &&Run| matches!(paths.arrivals[run.target.index()], Arrival::Unreached);
            let best = |run: &Run| {
                let rank = run
                    .classes()
                    .filter_map(|class| ranks[class as usize])
                    .min()?;
                Some((rank, run.target))
            };
            let mut moves: Vec<(usize, StateId)> = dfa
                .runs(state)
                .iter()
                .filter(is_new)
                .filter_map(best)
                .collect();
            // The first move to a state is the one that is kept, so the most readable symbols go
            // first.
            moves.sort_unstable();
            for (rank, target) in moves {
                paths.reach(target, Arrival::From(state, classes[rank].1));
            }
            done += 1;
        }
        paths
    }

    fn reach(&mut self, state: StateId, arrival: Arrival) {
        if matches!(self.arrivals[state.index()], Arrival::Unreached) {
            self.arrivals[state.index()] = arrival;
            self.order.push(state);
        }
    }

    /// A shortest input that leads to `state`, with a symbol of the context `after`.
    pub fn example(&self, mut state: StateId, after: usize) -> Example {
        let mut symbols: Vec<u32> = Vec::new();
        while let Arrival::From(previous, symbol) = self.arrivals[state.index()] {
            symbols.push(symbol);
            state = previous;
        }
        symbols.reverse();
        let before = match self.arrivals[state.index()] {
            Arrival::Start { before } => before,
            _ => 0,
        };
        let contexts = self.dfa.alphabet.context_symbols();
        Example::new(&symbols, self.dfa.alphabet.utf8).between(contexts[before], contexts[after])
    }
}
