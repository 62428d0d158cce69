//! Sets of bytes, and how often a text is expected to hold them.

use std::fmt;

/// A bit for each byte: ASCII in the first half, and the high bytes in the second.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ByteSet([u128; 2]);

impl ByteSet {
    pub const EMPTY: ByteSet = ByteSet([0, 0]);
    pub const ASCII: ByteSet = ByteSet([u128::MAX, 0]);
    pub const HIGH: ByteSet = ByteSet([0, u128::MAX]);
    pub const ALL: ByteSet = ByteSet([u128::MAX, u128::MAX]);
    pub const DIGITS: ByteSet = ByteSet::of(b"0123456789");
    pub const LOWER: ByteSet = ByteSet::of(b"abcdefghijklmnopqrstuvwxyz");
    pub const UPPER: ByteSet = ByteSet::of(b"ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    pub const WHITESPACE: ByteSet = ByteSet::of(b" \t\r\n");
    pub const PUNCTUATION: ByteSet = ByteSet::of(b"!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~");

    pub const fn of(bytes: &[u8]) -> ByteSet {
        let mut set = ByteSet::EMPTY;
        let mut index = 0;
        while index < bytes.len() {
            set.insert(bytes[index]);
            index += 1;
        }
        set
    }

    /// The bytes of inclusive ranges, which may wrap from 0xFF to 0.
    pub fn of_ranges(ranges: &[(u8, u8)]) -> ByteSet {
        let mut set = ByteSet::EMPTY;
        for &(low, high) in ranges {
            for offset in 0..=high.wrapping_sub(low) {
                set.insert(low.wrapping_add(offset));
            }
        }
        set
    }

    pub const fn insert(&mut self, byte: u8) {
        self.0[byte as usize / 128] |= 1 << (byte % 128);
    }

    pub fn contains(self, byte: u8) -> bool {
        self.0[byte as usize / 128] >> (byte % 128) & 1 == 1
    }

    pub fn len(self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }

    pub fn is_empty(self) -> bool {
        self.0[0] | self.0[1] == 0
    }

    pub const fn union(self, other: ByteSet) -> ByteSet {
        ByteSet([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub fn intersection(self, other: ByteSet) -> ByteSet {
        ByteSet([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }

    pub const fn without(self, other: ByteSet) -> ByteSet {
        ByteSet([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }

    pub fn meets(self, other: ByteSet) -> bool {
        !self.intersection(other).is_empty()
    }

    pub fn is_subset(self, other: ByteSet) -> bool {
        self.without(other).is_empty()
    }

    pub fn bytes(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let half = usize::from(self.0[0] == 0);
            if self.0[half] == 0 {
                return None;
            }
            let bit = self.0[half].trailing_zeros();
            self.0[half] ^= 1 << bit;
            Some(half as u8 * 128 + bit as u8)
        })
    }

    /// The capitals whose small letters are members too.
    pub fn paired_capitals(self) -> ByteSet {
        // A small letter is 32 above its capital, so the shift lays its bit on that of the capital.
        let ascii = self.0[0];
        ByteSet([ascii & (ascii >> 32) & ByteSet::UPPER.0[0], 0])
    }

    /// The number of bytes, where the two cases of a letter count as one.
    pub fn caseless_len(self) -> usize {
        self.without(self.paired_capitals()).len() as usize
    }

    /// The bytes without the `paired_capitals`, each with whether it stands for its capital too.
    pub fn caseless_bytes(self) -> impl Iterator<Item = (u8, bool)> {
        let capitals = self.paired_capitals();
        self.without(capitals)
            .bytes()
            .map(move |byte| (byte, capitals.contains(byte.to_ascii_uppercase())))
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

    /// The set as the fewest inclusive ranges, of which one may wrap from 0xFF to 0.
    pub fn wrapping_ranges(self) -> Vec<(u8, u8)> {
        let mut ranges = self.ranges();
        if let [(0, high), .., (low, u8::MAX)] = ranges[..] {
            ranges.pop();
            ranges[0] = (low, high);
        }
        ranges
    }

    /// Up to `count` of the wrapping ranges, those likeliest to hold the next byte of a text. If
    /// the set has all high bytes, the first range has them.
    pub fn likeliest_ranges(self, count: usize) -> Vec<(u8, u8)> {
        let mut ranges = self.wrapping_ranges();
        ranges.sort_by_cached_key(|&range| {
            let bytes = ByteSet::of_ranges(&[range]);
            let millionths = (bytes.frequency() * 1e6) as u32;
            std::cmp::Reverse((ByteSet::HIGH.is_subset(bytes), millionths))
        });
        ranges.truncate(count);
        ranges
    }

    /// The expected share of these bytes among those at which tokens begin or end. It is a rough
    /// guess for source code and data formats in general, and only ever decides between forms of
    /// code that give the same tokens.
    pub fn frequency(self) -> f64 {
        const SEPARATORS: ByteSet = ByteSet::of(b"(),;.=\"");
        const SHARES: [(ByteSet, f64); 9] = [
            (ByteSet::LOWER, 0.30),
            (ByteSet::UPPER, 0.08),
            (ByteSet::DIGITS, 0.06),
            (ByteSet::of(b" "), 0.16),
            (ByteSet::of(b"\n"), 0.05),
            (ByteSet::of(b"\t\r"), 0.02),
            (SEPARATORS, 0.17),
            (ByteSet::PUNCTUATION.without(SEPARATORS), 0.14),
            (ByteSet::HIGH, 0.02),
        ];
        let mut sum: f64 = 0.0;
        for (group, share) in SHARES {
            if self.meets(group) {
                sum += share * f64::from(self.intersection(group).len()) / f64::from(group.len());
            }
        }
        sum
    }
}

/// As a character class, such as `[0-9_]`.
impl fmt::Debug for ByteSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |byte: u8| match byte {
            b'[' | b']' | b'-' | b'^' => format!("\\{}", byte as char),
            b'"' | b'\'' => char::from(byte).to_string(),
            _ => byte.escape_ascii().to_string(),
        };
        let is_negated = self.len() > 128 && *self != ByteSet::ALL;
        f.write_str(if is_negated { "[^" } else { "[" })?;
        let listed = if is_negated {
            ByteSet::ALL.without(*self)
        } else {
            *self
        };
        for (low, high) in listed.ranges() {
            match high - low {
                0 => write!(f, "{}", shown(low))?,
                1 => write!(f, "{}{}", shown(low), shown(high))?,
                _ => write!(f, "{}-{}", shown(low), shown(high))?,
            }
        }
        f.write_str("]")
    }
}
