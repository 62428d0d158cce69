//! The tree of all that an NFA can do on a word. A run is a path from a start to a leaf.
//!
//! A run ends where it accepts, or where it has no move. It never comes back to a state without
//! having read a symbol, so the tree is finite even if ε-moves form a circle.

use std::collections::HashSet;

use crate::automata::StateId;
use crate::automata::alphabet::ClassId;
use crate::automata::nfa::{Label, Nfa};
use crate::model::charset::symbols_of;

/// A state, with the number of symbols that have been read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Node {
    pub state: StateId,
    pub read: usize,
}

pub(super) struct Tree<'n> {
    pub nfa: &'n Nfa,
    symbols: Vec<u32>,
    classes: Vec<ClassId>,
}

impl<'n> Tree<'n> {
    pub fn new(nfa: &'n Nfa, text: &str) -> Tree<'n> {
        let symbols = symbols_of(text, nfa.alphabet.utf8);
        let class = |&symbol: &u32| nfa.alphabet.class_of(symbol);
        Tree {
            nfa,
            classes: symbols.iter().map(class).collect(),
            symbols,
        }
    }

    pub fn word_length(&self) -> usize {
        self.symbols.len()
    }

    /// The symbol at `index` of the word, fit to print.
    pub fn symbol(&self, index: usize) -> String {
        match char::from_u32(self.symbols[index]).unwrap_or_default() {
            c @ (' ' | 'ε') => format!("{c:?}"),
            c if c.is_ascii_graphic() => c.to_string(),
            c if self.nfa.alphabet.utf8 => c.escape_debug().to_string(),
            byte => (byte as u8).escape_ascii().to_string(),
        }
    }

    /// The start of the NFA, or the user's several starts, which it only joins.
    pub fn roots(&self) -> Vec<Node> {
        let start = Node {
            state: self.nfa.starts[0],
            read: 0,
        };
        match self.nfa.is_shown(start.state) {
            true => vec![start],
            false => self.moves(start),
        }
    }

    pub fn accepts(&self, node: Node) -> bool {
        node.read == self.word_length() && self.nfa.accepted(node.state).is_some()
    }

    /// Where one edge leads from `node`, in the order of the edges. One that was written twice
    /// counts once. A node that accepts has none.
    pub fn moves(&self, node: Node) -> Vec<Node> {
        if self.accepts(node) {
            return Vec::new();
        }
        let next = self.classes.get(node.read);
        let target = |&(label, state): &(Label, StateId)| {
            let reads = next.is_some_and(|class| self.nfa.classes(&label).contains(class));
            let read = node.read + usize::from(reads);
            (reads || label == Label::Epsilon).then_some(Node { state, read })
        };
        let mut seen = HashSet::new();
        let targets = self.nfa.edges_of(node.state).iter().filter_map(target);
        targets.filter(|&target| seen.insert(target)).collect()
    }
}
