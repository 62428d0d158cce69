//! From a list of keywords to the runtime's perfect hash table.
//!
//! A few keywords often land in distinct slots under some multiplier, and are then found with one look-up. More are
//! placed by hash and displace: keys that share a bucket are moved together, by a number that the bucket holds.

use std::collections::HashSet;

use lexgen_runtime::plan::{Hash, Keywords, LONGEST_CANDIDATE, WALK};

use super::super::packed::Numbers;
use super::leads::Keyword;

/// Fills a key after the end of its keyword.
const PADDING: u8 = 0xFF;

/// The key of a free slot. No candidate has it: text does not start with 0x80, and other runs that are looked up are ASCII.
const FREE: u128 = u128::from_le_bytes([0x80; 16]);

/// The most bytes of keys that a table without displacement may take, which is half of a small first-level cache.
const MOST_DIRECT_BYTES: usize = 16384;
/// The multipliers that are tried for each size of table.
const DIRECT_ATTEMPTS: usize = 512;
const DISPLACED_ATTEMPTS: usize = 16;

#[derive(Clone, Debug)]
pub(super) struct KeywordTable {
    key_length: usize,
    padding: Vec<u8>,
    function: Function,
    displacement: Numbers,
    keys: Vec<u8>,
    /// The action in each slot.
    pub actions: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Entry {
    key: u128,
    action: usize,
}

/// A hash function; see `Keywords` for the fields.
#[derive(Clone, Copy, Debug)]
struct Function {
    short_hash: bool,
    multiplier: u64,
    bits: u32,
}

impl Function {
    fn hash(self, key: u128) -> Hash {
        Hash::new(key as u64, if self.short_hash { 0 } else { (key >> 64) as u64 }, self.multiplier, self.bits)
    }
}

struct Placement {
    function: Function,
    /// By bucket, or empty.
    displacement: Vec<usize>,
    slots: Vec<Entry>,
}

impl KeywordTable {
    /// The table of distinct keywords, unless no hash function separates them.
    pub fn new(keywords: &[Keyword], fold: u8) -> Option<KeywordTable> {
        let key_length: usize = if keywords.iter().all(|keyword| keyword.text.len() <= 8) { 8 } else { 16 };
        let entry = |Keyword { text, action }: &Keyword| {
            let mut key: [u8; 16] = [0; 16];
            key[..key_length].fill(PADDING);
            key[..text.len()].copy_from_slice(text);
            Entry { key: u128::from_le_bytes(key), action: action.unwrap_or(WALK) }
        };
        let entries: Vec<Entry> = keywords.iter().map(entry).collect();
        let Placement { function, displacement, slots } = search(&entries, key_length)?;
        Some(KeywordTable {
            key_length,
            padding: padding(key_length, fold),
            function,
            displacement: Numbers::new(displacement),
            keys: slots.iter().flat_map(|slot| slot.key.to_le_bytes().into_iter().take(key_length)).collect(),
            actions: slots.iter().map(|slot| slot.action).collect(),
        })
    }

    pub fn view(&self) -> Keywords<'_> {
        let Function { short_hash, multiplier, bits } = self.function;
        Keywords {
            key_length: self.key_length,
            short_hash,
            multiplier,
            bits,
            displacement: self.displacement.view(),
            padding: &self.padding,
            keys: &self.keys,
        }
    }

    pub fn bytes(&self) -> usize {
        self.padding.len() + self.keys.len() + self.displacement.bytes()
    }
}

/// See `Keywords::padding`. A candidate that is longer than a key becomes all padding, which is no keyword.
fn padding(key_length: usize, fold: u8) -> Vec<u8> {
    let mut table: Vec<u8> = vec![PADDING; LONGEST_CANDIDATE * key_length];
    for length in 1..=key_length {
        // A single byte is not folded, since any byte is a candidate, and `\n` would be taken for `*`.
        table[(length - 1) * key_length..][..length].fill(if length == 1 { 0 } else { fold });
    }
    table
}

/// Tries small tables before large ones, and those without displacement first.
fn search(entries: &[Entry], key_length: usize) -> Option<Placement> {
    let first_halves: HashSet<u64> = entries.iter().map(|entry| entry.key as u64).collect();
    let short_hash: bool = first_halves.len() == entries.len();
    // A fixed sequence, so that the same rules always give the same tables.
    let mut multiplier: u64 = 0x9E37_79B9_7F4A_7C15;
    let mut next_function = |bits: u32| {
        multiplier = multiplier.wrapping_mul(0xD134_2543_DE82_EF95).wrapping_add(0x2545_F491_4F6C_DD1E);
        Function { short_hash, multiplier, bits }
    };

    let fewest_bits: u32 = (entries.len() + entries.len() / 4).next_power_of_two().ilog2().max(2);
    for bits in fewest_bits..=(MOST_DIRECT_BYTES / key_length).ilog2() {
        // n keys miss each other in m slots with a chance of about exp(-n² / 2m), which is 1 in 400 at this bound.
        let has_a_chance: bool = entries.len().pow(2) < 12 << bits;
        let attempts: usize = if has_a_chance { DIRECT_ATTEMPTS } else { 0 };
        if let Some(placement) = (0..attempts).find_map(|_| place_directly(entries, next_function(bits))) {
            return Some(placement);
        }
    }
    (fewest_bits..fewest_bits + 4)
        .find_map(|bits| (0..DISPLACED_ATTEMPTS).find_map(|_| place_displaced(entries, next_function(bits))))
}

fn free_slots(function: Function) -> Vec<Entry> {
    vec![Entry { key: FREE, action: 0 }; 1 << function.bits]
}

/// Puts each key in the slot of its bucket, unless two share one.
fn place_directly(entries: &[Entry], function: Function) -> Option<Placement> {
    let mut taken: Vec<bool> = vec![false; 1 << function.bits];
    if entries.iter().any(|entry| std::mem::replace(&mut taken[function.hash(entry.key).bucket], true)) {
        return None;
    }
    let mut slots: Vec<Entry> = free_slots(function);
    entries.iter().for_each(|&entry| slots[function.hash(entry.key).bucket] = entry);
    Some(Placement { function, displacement: Vec::new(), slots })
}

/// Finds a displacement for each bucket, the fullest first, that moves its keys to free slots.
fn place_displaced(entries: &[Entry], function: Function) -> Option<Placement> {
    let size: usize = 1 << function.bits;
    // Each key with its slot before displacement.
    let mut buckets: Vec<Vec<(usize, Entry)>> = vec![Vec::new(); size];
    for &entry in entries {
        let Hash { bucket, home } = function.hash(entry.key);
        // These two would be moved to the same slot by any displacement.
        if buckets[bucket].iter().any(|&(other, _)| other == home) {
            return None;
        }
        buckets[bucket].push((home, entry));
    }
    let mut order: Vec<usize> = (0..size).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let (mut displacement, mut slots): (Vec<usize>, Vec<Entry>) = (vec![0; size], free_slots(function));
    for bucket in order {
        let fits = |shift: &usize| buckets[bucket].iter().all(|(home, _)| slots[home ^ shift].key == FREE);
        displacement[bucket] = (0..size).find(fits)?;
        buckets[bucket].iter().for_each(|&(home, entry)| slots[home ^ displacement[bucket]] = entry);
    }
    Some(Placement { function, displacement, slots })
}
