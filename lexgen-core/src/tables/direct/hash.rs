//! From a list of keywords to the runtime's perfect hash table.
//!
//! A few keywords often land in distinct slots under some multiplier, and are then found with one
//! look-up. More are placed by hash and displace: keys that share a bucket are moved together, by a
//! number that the bucket holds.

use std::collections::{BTreeSet, HashSet};

use lexgen_runtime::engine::scan::keywords::{
    Hash, Hasher, Keywords, LONGEST_KEY, PADDING, place_in_sieve,
};
use lexgen_runtime::engine::scan::run::CASE_BIT;

use crate::tables::numbers::Numbers;

/// The key of a free slot. No text has it, since UTF-8 does not start with 0x80, and in other input
/// the length counts.
const FREE: Record = Record {
    key: u128::from_le_bytes([0x80; 16]),
    caseless: 0,
    length: 0,
    action: 0,
};

/// The most bytes of keys that a table without displacement may take, which is a quarter of a small
/// first-level cache.
const MOST_DIRECT_BYTES: usize = 8192;
/// The multipliers that are tried for each size of table.
const DIRECT_ATTEMPTS: usize = 256;
const DISPLACED_ATTEMPTS: usize = 16;

/// Caseless keywords are entered in each of their spellings if those are as few as this, which
/// spares the folding.
const FEW_SPELLINGS: usize = 64;
/// Up to this many are entered if folding would make two keywords one, as it does `self` and
/// `Self`.
const MOST_SPELLINGS: usize = 8192;

#[derive(Clone, Debug, Default)]
pub(super) struct Keyword {
    /// Each byte, and whether it is a letter that may be in upper case too.
    pub bytes: Vec<(u8, bool)>,
    pub action: usize,
}

/// The owner of what the runtime's `Keywords` lends; see there for the fields.
#[derive(Clone, Debug)]
pub(super) struct KeywordTable {
    hasher: Hasher,
    displacement: Numbers,
    key_length: usize,
    keys: Vec<u8>,
    caseless: Vec<u8>,
    lengths: Vec<u8>,
    actions: Numbers,
    sieve: Numbers,
    /// The actions of all keywords, the long ones included.
    #[cfg_attr(not(feature = "analysis"), expect(dead_code))]
    pub used_actions: BTreeSet<usize>,
}

/// What a slot holds; see `Keywords`.
#[derive(Clone, Copy)]
struct Record {
    key: u128,
    caseless: u128,
    length: u8,
    action: usize,
}

impl Record {
    fn new(keyword: &Keyword, key_length: usize) -> Record {
        debug_assert!(keyword.bytes.len() <= key_length);
        let mut key = [0; 16];
        let mut caseless = [0; 16];
        key[..key_length].fill(PADDING);
        for (index, &(byte, is_caseless)) in keyword.bytes.iter().enumerate() {
            key[index] = byte;
            caseless[index] = if is_caseless { CASE_BIT } else { 0 };
        }
        let key = u128::from_le_bytes(key);
        let caseless = u128::from_le_bytes(caseless);
        Record {
            key,
            caseless,
            length: keyword.bytes.len() as u8,
            action: keyword.action,
        }
    }

    /// A record for each way to write it.
    fn spellings(self) -> impl Iterator<Item = Record> {
        // Taking 1 from a subset of the bits, and dropping what is not among them, gives the next
        // smaller subset.
        let smaller = move |&upper: &u128| Some(upper.checked_sub(1)? & self.caseless);
        let subsets = std::iter::successors(Some(self.caseless), smaller);
        subsets.map(move |upper| Record {
            key: self.key ^ upper,
            caseless: 0,
            ..self
        })
    }
}

/// A hash function under which no two keys share a slot, and the slots.
struct Placement {
    hasher: Hasher,
    /// By bucket, or empty.
    displacement: Vec<usize>,
    slots: Vec<Record>,
}

impl KeywordTable {
    /// The table of distinct keywords, unless no hash function separates them.
    pub fn new(keywords: &[Keyword], utf8: bool) -> Option<KeywordTable> {
        let (short, long): (Vec<&Keyword>, Vec<&Keyword>) = keywords
            .iter()
            .partition(|keyword| keyword.bytes.len() <= LONGEST_KEY);
        // A key without padding would be that of each longer text too.
        let key_length = if short.iter().all(|keyword| keyword.bytes.len() < 8) {
            8
        } else {
            16
        };
        let records: Vec<Record> = short
            .iter()
            .map(|keyword| Record::new(keyword, key_length))
            .collect();
        let spellings: usize = records
            .iter()
            .map(|record| 1 << record.caseless.count_ones())
            .sum();
        // Looks for a table that has every spelling, if that adds at most `most` keys.
        let by_spellings = |most: usize| {
            if spellings > records.len() + most {
                return None;
            }
            let all: Vec<Record> = records
                .iter()
                .flat_map(|record| record.spellings())
                .collect();
            search(&all, key_length, false)
        };
        let Placement {
            hasher,
            displacement,
            slots,
        } = by_spellings(FEW_SPELLINGS)
            .or_else(|| search(&records, key_length, true))
            .or_else(|| by_spellings(MOST_SPELLINGS))?;

        let keys = |key: fn(&Record) -> u128| {
            let mut bytes = Vec::new();
            for slot in &slots {
                bytes.extend_from_slice(&key(slot).to_le_bytes()[..key_length]);
            }
            bytes
        };
        Some(KeywordTable {
            hasher,
            displacement: Numbers::new(displacement),
            key_length,
            keys: keys(|slot| slot.key),
            caseless: if hasher.folds {
                keys(|slot| slot.caseless)
            } else {
                Vec::new()
            },
            lengths: if utf8 {
                Vec::new()
            } else {
                slots.iter().map(|slot| slot.length).collect()
            },
            actions: Numbers::new(slots.iter().map(|slot| slot.action)),
            sieve: sieve(&long),
            used_actions: keywords.iter().map(|keyword| keyword.action).collect(),
        })
    }

    pub fn view(&self) -> Keywords<'_> {
        Keywords {
            hasher: self.hasher,
            displacement: self.displacement.view(),
            key_length: self.key_length,
            keys: &self.keys,
            caseless: &self.caseless,
            lengths: &self.lengths,
            actions: self.actions.view(),
            sieve: self.sieve.view(),
        }
    }

    pub fn bytes(&self) -> usize {
        let numbers = self.displacement.bytes() + self.actions.bytes() + self.sieve.bytes();
        numbers + self.keys.len() + self.caseless.len() + self.lengths.len()
    }
}

/// See `Keywords::sieve`.
fn sieve(long: &[&Keyword]) -> Numbers {
    let mut rows = vec![0; if long.is_empty() { 0 } else { CASE_BIT.into() }];
    for keyword in long {
        let (row, bit) = place_in_sieve(keyword.bytes[0].0, keyword.bytes.len());
        rows[row] |= bit;
    }
    Numbers::new(rows)
}

/// Tries small tables before large ones, and those without displacement first.
fn search(records: &[Record], key_length: usize, folds: bool) -> Option<Placement> {
    let fold = u128::from_le_bytes([if folds { CASE_BIT } else { 0 }; 16]);
    let are_distinct = |part: u128| {
        let hashed: HashSet<u128> = records
            .iter()
            .map(|record| (record.key | fold) & part)
            .collect();
        hashed.len() == records.len()
    };
    // If the first eight bytes tell the keys apart, the hash need not read the others.
    let is_short = are_distinct(u64::MAX.into());
    if !is_short && !are_distinct(u128::MAX) {
        return None;
    }
    // A fixed sequence, so that the same rules always give the same tables.
    let mut multiplier: u64 = 0x9E37_79B9_7F4A_7C15;
    let mut next_hasher = |bits: u32| {
        multiplier = multiplier
            .wrapping_mul(0xD134_2543_DE82_EF95)
            .wrapping_add(0x2545_F491_4F6C_DD1E);
        Hasher {
            is_short,
            folds,
            multiplier,
            bits,
        }
    };

    // At least a fifth of the slots stays free.
    let fewest_bits = (records.len() + records.len() / 4)
        .next_power_of_two()
        .ilog2()
        .max(2);
    for bits in fewest_bits..=(MOST_DIRECT_BYTES / key_length).ilog2() {
        // n keys miss each other in m slots with a chance of about exp(-n² / 2m), which is 1 in 150
        // at this bound.
        let has_a_chance = records.len().pow(2) < 10 << bits;
        let attempts = if has_a_chance { DIRECT_ATTEMPTS } else { 0 };
        if let Some(placement) =
            (0..attempts).find_map(|_| place_directly(records, next_hasher(bits)))
        {
            return Some(placement);
        }
    }
    (fewest_bits..fewest_bits + 4).find_map(|bits| {
        (0..DISPLACED_ATTEMPTS).find_map(|_| place_displaced(records, next_hasher(bits)))
    })
}

/// Puts each key in the slot of its bucket, unless two share one.
fn place_directly(records: &[Record], hasher: Hasher) -> Option<Placement> {
    // Most attempts fail, so the slots are filled only after a cheap trial.
    let mut taken = vec![false; 1 << hasher.bits];
    for record in records {
        let bucket = hasher.hash(record.key).bucket;
        if std::mem::replace(&mut taken[bucket], true) {
            return None;
        }
    }
    let mut slots = vec![FREE; taken.len()];
    for &record in records {
        slots[hasher.hash(record.key).bucket] = record;
    }
    Some(Placement {
        hasher,
        displacement: Vec::new(),
        slots,
    })
}

/// Finds a displacement for each bucket, the fullest first, that moves its keys to free slots.
fn place_displaced(records: &[Record], hasher: Hasher) -> Option<Placement> {
    let size = 1 << hasher.bits;
    // Each key with its slot before displacement.
    let mut buckets: Vec<Vec<(usize, Record)>> = vec![Vec::new(); size];
    for &record in records {
        let Hash { bucket, home } = hasher.hash(record.key);
        // These two would be moved to the same slot by any displacement.
        if buckets[bucket].iter().any(|&(other, _)| other == home) {
            return None;
        }
        buckets[bucket].push((home, record));
    }
    let mut order: Vec<usize> = (0..size).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let mut displacement = vec![0; size];
    let mut slots = vec![FREE; size];
    for bucket in order {
        // No keyword is empty, so a slot of no length is free.
        let fits = |shift: &usize| {
            buckets[bucket]
                .iter()
                .all(|(home, _)| slots[home ^ shift].length == 0)
        };
        displacement[bucket] = (0..size).find(fits)?;
        for &(home, record) in &buckets[bucket] {
            slots[home ^ displacement[bucket]] = record;
        }
    }
    Some(Placement {
        hasher,
        displacement,
        slots,
    })
}
