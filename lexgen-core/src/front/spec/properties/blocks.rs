//! The Unicode blocks, as far as the version of all other properties has them.

use super::names::{loose, named};
use crate::model::charset::{CharSet, MAX_CHAR};

/// A line for each block that has other names: its own, and then those.
const ALIASES: &str = include_str!("block_aliases.txt");

/// The block whose name, made `loose`, is `name`.
pub(super) fn block(name: &str) -> Option<CharSet> {
    let mut lines = ALIASES
        .lines()
        .map(|line| line.split(' ').map(loose).collect::<Vec<String>>());
    let name = lines
        .find(|names| names.iter().any(|known| known == name))
        .map_or(name.to_owned(), |names| names[0].clone());
    let range = |block: &unicode_blocks::UnicodeBlock| (block.start(), block.end());
    match name.as_str() {
        "highsurrogates" | "lowsurrogates" | "highprivateusesurrogates" => Some(CharSet::default()),
        "noblock" => Some(CharSet::new(blocks().iter().map(range)).complement()),
        _ => blocks()
            .iter()
            .find(|block| loose(block.name()) == name)
            .map(|block| CharSet::new([range(block)])),
    }
}

pub(crate) fn blocks() -> Vec<unicode_blocks::UnicodeBlock> {
    let assigned = named("assigned").unwrap_or_default();
    // Blocks start at multiples of 16. One without any character comes from a later version.
    let starting_at = |start: u32| {
        unicode_blocks::find_unicode_block(char::from_u32(start)?)
            .filter(|block| block.start() == start)
    };
    let all = (0..MAX_CHAR).step_by(16).filter_map(starting_at);
    all.filter(|block| (block.start()..=block.end()).any(|symbol| assigned.contains(symbol)))
        .collect()
}
