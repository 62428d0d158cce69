//! The DFA as the vector code sees it: byte by byte, with all non-ASCII text lumped together.

use crate::automata::StateId;
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::Dfa;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ByteSet([u128; 2]);

impl ByteSet {
    pub const ASCII: ByteSet = ByteSet([u128::MAX, 0]);
    pub const HIGH: ByteSet = ByteSet([0, u128::MAX]);

    /// The bytes of inclusive ranges, which may wrap from 0xFF to 0.
    pub fn of_ranges(ranges: &[(u8, u8)]) -> ByteSet {
        let mut set = ByteSet::default();
        for &(low, high) in ranges {
            (0..=high.wrapping_sub(low)).for_each(|offset| set.insert(low.wrapping_add(offset)));
        }
        set
    }

    pub fn insert(&mut self, byte: u8) {
        self.0[byte as usize / 128] |= 1 << (byte % 128);
    }

    pub fn contains(self, byte: u8) -> bool {
        self.0[byte as usize / 128] >> (byte % 128) & 1 == 1
    }

    pub fn len(self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    pub fn union(self, other: ByteSet) -> ByteSet {
        ByteSet([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub fn without(self, other: ByteSet) -> ByteSet {
        ByteSet([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }

    pub fn bytes(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let half = self.0.iter().position(|&half| half != 0)?;
            let bit = self.0[half].trailing_zeros();
            self.0[half] ^= 1 << bit;
            Some(half as u8 * 128 + bit as u8)
        })
    }

    /// The ASCII part as, for each low nibble, a bit for each high nibble.
    pub fn nibbles(self) -> [u8; 16] {
        let mut nibbles = [0; 16];
        self.without(ByteSet::HIGH).bytes().for_each(|byte| nibbles[usize::from(byte & 15)] |= 1 << (byte >> 4));
        nibbles
    }

    /// The set as inclusive ranges, ascending.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.bytes() {
            match ranges.last_mut() {
                Some((_, high)) if *high + 1 == byte => *high = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }

    /// Up to `count` inclusive ranges of this set, those likeliest to hold the next byte of a text. A range may wrap
    /// from 0xFF to 0. If the set has all high bytes, the first range has them.
    pub fn likeliest_ranges(self, count: usize) -> Vec<(u8, u8)> {
        let mut ranges = self.ranges();
        if let [(0, high), .., (low, u8::MAX)] = ranges[..] {
            ranges.pop();
            ranges[0] = (low, high);
        }
        let weight = |byte: u8| -> u32 {
            match byte {
                b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => 8,
                b'\t' | b'\n' | b'\r' => 2,
                0..b' ' | 0x7F => 0,
                _ => 4,
            }
        };
        ranges.sort_by_cached_key(|&range| {
            std::cmp::Reverse(ByteSet::of_ranges(&[range]).bytes().map(weight).sum::<u32>())
        });
        ranges.truncate(count);
        ranges
    }
}

pub(super) struct ByteMoves<'d> {
    pub dfa: &'d Dfa,
    /// The class of each byte that is a symbol by itself.
    pub classes: Vec<ClassId>,
    /// The bytes of each class, among those.
    bytes: Vec<ByteSet>,
    /// The classes that hold characters of several bytes.
    wide_classes: Vec<ClassId>,
}

impl<'d> ByteMoves<'d> {
    pub fn new(dfa: &'d Dfa) -> Self {
        let alphabet = &dfa.alphabet;
        let count = if alphabet.utf8 { 0x80 } else { 0x100 };
        let classes: Vec<ClassId> = (0..count).map(|byte| alphabet.class_of(byte)).collect();
        let mut bytes: Vec<ByteSet> = vec![ByteSet::default(); alphabet.len()];
        classes.iter().enumerate().for_each(|(byte, &class)| bytes[class as usize].insert(byte as u8));
        let is_wide =
            |class: &ClassId| alphabet.members[*class as usize].ranges().last().is_some_and(|last| last.1 >= count);
        ByteMoves { dfa, classes, bytes, wide_classes: (0..alphabet.len() as ClassId).filter(is_wide).collect() }
    }

    /// The next state on a byte that is a symbol by itself.
    #[inline]
    pub fn step(&self, state: StateId, byte: u8) -> StateId {
        self.dfa.step(state, self.classes[byte as usize])
    }

    /// The single-byte symbols of the classes for which `wanted` holds.
    pub fn bytes_where(&self, wanted: impl Fn(ClassId) -> bool) -> ByteSet {
        let chosen = self.bytes.iter().zip(0..).filter(|&(_, class)| wanted(class));
        chosen.fold(ByteSet::default(), |all, (&bytes, _)| all.union(bytes))
    }

    /// The bytes that certainly leave `state` where it is.
    pub fn looping(&self, state: StateId) -> ByteSet {
        let stays = |class: ClassId| self.dfa.step(state, class) == state;
        let wide = self.dfa.alphabet.utf8 && self.wide_classes.iter().all(|&class| stays(class));
        self.bytes_where(stays).union(if wide { ByteSet::HIGH } else { ByteSet::default() })
    }

    /// The bytes with which a match may go on from `state`.
    pub fn exits(&self, state: StateId) -> ByteSet {
        let lives = |class: ClassId| self.dfa.step(state, class) != StateId::DEAD;
        let wide = self.wide_classes.iter().any(|&class| lives(class));
        self.bytes_where(lives).union(if wide { ByteSet::HIGH } else { ByteSet::default() })
    }
}
