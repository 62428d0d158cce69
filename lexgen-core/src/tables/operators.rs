//! Finds the operators of a lexer: tokens of several punctuation bytes, such as `::` and `>>=`.
//!
//! Where the window can afford it, a run of the bytes that they are made of is one candidate, and is looked up like a
//! keyword. A run that is not one token misses, and is left to the DFA.

use lexgen_runtime::shortcut::WALK;

use super::byteset::{ByteMoves, ByteSet};
use super::shortcut::{Lead, PlainAction, all_exits, common_action};
use super::words::Words;
use crate::automata::StateId;

/// A state with more ways out than this is inside a string or a comment.
const MOST_EXITS: u32 = 24;
const LONGEST: usize = 4;
const MOST_OPERATORS: usize = 100;

/// Adds the operators to the keywords, and makes the runs that are none of them walk. Returns their bytes.
pub(super) fn add_operators(
    moves: &ByteMoves<'_>,
    starts: &[StateId],
    action: PlainAction<'_>,
    words: &mut Words,
    leads: &mut [Lead],
) -> ByteSet {
    let word = ByteSet::of_ranges(&words.ranges);
    // A byte that folding changes could be mistaken for another.
    let eligible = |&byte: &u8| {
        byte.is_ascii_punctuation()
            && !word.contains(byte)
            && byte | words.fold == byte
            && !word.contains(byte ^ words.fold)
    };
    let punctuation: Vec<u8> = ByteSet::ASCII.bytes().filter(eligible).collect();

    // Each with its action, and the ways on that its first byte does not have.
    let mut tokens: Vec<(Vec<u8>, usize, ByteSet)> = Vec::new();
    let mut prefixes: Vec<(Vec<u8>, Vec<StateId>)> = vec![(Vec::new(), starts.to_vec())];
    let mut done = 0;
    while let Some((prefix, states)) = prefixes.get(done).filter(|_| done < 4 * MOST_OPERATORS).cloned() {
        for &byte in punctuation.iter().filter(|_| prefix.len() < LONGEST) {
            let next: Vec<StateId> = states.iter().map(|&state| moves.step(state, byte)).collect();
            let text = [&prefix[..], &[byte]].concat();
            let Some((_, lead_exits)) = leads[usize::from(text[0])].filter(|_| !next.contains(&StateId::DEAD)) else {
                continue;
            };
            let exits = all_exits(moves, &next);
            if exits.len() <= MOST_EXITS {
                tokens.extend(
                    common_action(&next, action).map(|action| (text.clone(), action, exits.without(lead_exits))),
                );
                prefixes.push((text, next));
            }
        }
        done += 1;
    }

    let mut glue = ByteSet::default();
    tokens.iter().filter(|token| token.0.len() > 1).flat_map(|token| &token.0).for_each(|&byte| glue.insert(byte));
    // What follows a whole run is never one of its bytes, and any other way on has to be one that the first byte has.
    tokens.retain(|(text, _, unchecked)| glue.contains(text[0]) && unchecked.without(glue).is_empty());
    if tokens.len() > MOST_OPERATORS {
        return ByteSet::default();
    }
    for byte in glue.bytes() {
        leads[usize::from(byte)] = leads[usize::from(byte)].map(|(_, exits)| (WALK, exits));
    }
    words.keywords.extend(tokens.into_iter().map(|(text, action, _)| (text, action)));
    glue
}
