//! From a list of words to the runtime's perfect hash table, by hash and displace.

use std::collections::HashSet;

use lexgen_runtime::run::PAD;
use lexgen_runtime::shortcut::{Keywords, WALK};

use super::packed::Numbers;

/// No word has high bytes, so none has this key.
const FREE: u128 = u128::from_le_bytes([0x80; 16]);

/// The most bytes of keys that a table without displacement may take, which is half of a small first-level cache.
const MOST_DIRECT_BYTES: usize = 16384;

#[derive(Clone, Debug)]
pub(super) struct KeywordTable {
    key_length: usize,
    padding: Vec<u8>,
    short_hash: bool,
    multiplier: u64,
    bits: u32,
    displacement: Numbers,
    keys: Vec<u8>,
    /// The action in each slot.
    pub actions: Vec<usize>,
}

impl KeywordTable {
    /// The table of distinct, folded words with their actions, unless no hash function separates them.
    pub fn new(words: &[(Vec<u8>, usize)], fold: u8) -> Option<KeywordTable> {
        let key_length = if words.iter().all(|word| word.0.len() <= 8) { 8 } else { 16 };
        let entry = |(word, action): &(Vec<u8>, usize)| -> (u128, usize) {
            let mut key = [0; 16];
            key[..key_length].fill(PAD);
            // All longer words share the key that is only padding, so the DFA has to tell them apart.
            let fits = key.get_mut(..word.len()).map(|start| start.copy_from_slice(word)).is_some();
            (u128::from_le_bytes(key), if fits { *action } else { WALK })
        };
        let mut entries: Vec<(u128, usize)> = words.iter().map(entry).collect();
        entries.sort_unstable();
        entries.dedup();

        let short_hash = entries.iter().map(|entry| entry.0 as u64).collect::<HashSet<u64>>().len() == entries.len();
        let padding = |length: usize, index: usize| if index < length && length <= key_length { fold } else { PAD };
        let fewest_bits = (entries.len() + entries.len() / 4).next_power_of_two().trailing_zeros().max(2);
        // A few words often land in distinct buckets of a small table, which saves the scanner a look-up.
        let direct_bits =
            (fewest_bits..=(MOST_DIRECT_BYTES / key_length).ilog2()).filter(|bits| entries.len().pow(2) < 12 << bits);
        let direct = direct_bits.flat_map(|bits| std::iter::repeat_n((bits, false), 512));
        let mut multiplier: u64 = 0x9E37_79B9_7F4A_7C15;
        direct.chain((0..64).map(|attempt| (fewest_bits + attempt / 16, true))).find_map(|(bits, displaced)| {
            multiplier = multiplier.wrapping_mul(0xD134_2543_DE82_EF95).wrapping_add(0x2545_F491_4F6C_DD1E);
            let hash = |key: u128| {
                Keywords::hash(key as u64, if short_hash { 0 } else { (key >> 64) as u64 }, multiplier, bits)
            };
            let (displacement, slots) = if displaced {
                place(&entries, &hash, bits)?
            } else {
                (Vec::new(), place_directly(&entries, &hash, bits)?)
            };
            Some(KeywordTable {
                key_length,
                padding: (0..64 * key_length)
                    .map(|index| padding(index / key_length + 1, index % key_length))
                    .collect(),
                short_hash,
                multiplier,
                bits,
                displacement: Numbers::new(displacement),
                keys: slots.iter().flat_map(|slot| slot.0.to_le_bytes().into_iter().take(key_length)).collect(),
                actions: slots.iter().map(|slot| slot.1).collect(),
            })
        })
    }

    pub fn view(&self) -> Keywords<'_> {
        let KeywordTable { key_length, short_hash, multiplier, bits, .. } = *self;
        Keywords {
            key_length,
            short_hash,
            multiplier,
            bits,
            displacement: self.displacement.view(),
            padding: &self.padding,
            keys: &self.keys,
        }
    }
}

type Entry = (u128, usize);

type Hash<'a> = &'a dyn Fn(u128) -> (usize, usize);

/// Puts each key in the slot of its bucket, unless two share one.
fn place_directly(entries: &[Entry], hash: Hash<'_>, bits: u32) -> Option<Vec<Entry>> {
    let mut taken: Vec<bool> = vec![false; 1 << bits];
    if entries.iter().any(|entry| std::mem::replace(&mut taken[hash(entry.0).0], true)) {
        return None;
    }
    let mut slots: Vec<Entry> = vec![(FREE, 0); 1 << bits];
    entries.iter().for_each(|&entry| slots[hash(entry.0).0] = entry);
    Some(slots)
}

/// Finds a displacement for each bucket, the fullest first, that moves its keys to free slots.
fn place(entries: &[Entry], hash: Hash<'_>, bits: u32) -> Option<(Vec<usize>, Vec<Entry>)> {
    let size: usize = 1 << bits;
    let mut buckets: Vec<Vec<(usize, Entry)>> = vec![Vec::new(); size];
    for &entry in entries {
        let (bucket, home) = hash(entry.0);
        if buckets[bucket].iter().any(|other| other.0 == home % size) {
            return None;
        }
        buckets[bucket].push((home % size, entry));
    }
    let mut order: Vec<usize> = (0..size).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let (mut displacement, mut slots): (Vec<usize>, Vec<Entry>) = (vec![0; size], vec![(FREE, 0); size]);
    for bucket in order {
        let shift = (0..size).find(|shift| buckets[bucket].iter().all(|(home, _)| slots[home ^ shift].0 == FREE))?;
        buckets[bucket].iter().for_each(|&(home, entry)| slots[home ^ shift] = entry);
        displacement[bucket] = shift;
    }
    Some((displacement, slots))
}
