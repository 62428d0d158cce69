//! From sets of bytes to the forms in which the runtime tests them. All lexical states share one
//! list.

use lexgen_runtime::engine::scan::run as runtime;

use super::byteset::ByteSet;

/// The index of a set in `Sets`.
#[derive(Clone, Copy, Debug)]
pub(super) struct SetId(pub usize);

#[derive(Clone, Debug, Default)]
pub(super) struct Sets {
    forms: Vec<Form>,
    /// Each serves eight sets, with a bit of each entry.
    pub tables: Vec<[u8; 256]>,
}

/// One set; see the runtime's `ByteSet` for the fields.
#[derive(Clone, Debug)]
struct Form {
    bytes: ByteSet,
    ranges: Vec<(u8, u8)>,
    folds: bool,
    negated: bool,
    nibbles: [u8; 16],
}

/// The vector instructions that a test for these ranges takes.
fn instructions(ranges: &[(u8, u8)]) -> usize {
    ranges
        .iter()
        .map(|(low, high)| if low == high { 2 } else { 3 })
        .sum()
}

impl Sets {
    /// The id of `bytes`. A new set gets the form that takes the fewest vector instructions.
    pub fn add(&mut self, bytes: ByteSet) -> SetId {
        if let Some(index) = self.forms.iter().position(|form| form.bytes == bytes) {
            return SetId(index);
        }
        // One range serves for both cases of the letters.
        let letters = ByteSet::LOWER.union(ByteSet::UPPER);

        let folded = [vec![(b'a', b'z')], bytes.without(letters).wrapping_ranges()].concat();
        let folds = letters.is_subset(bytes)
            && instructions(&folded) < instructions(&bytes.wrapping_ranges());
        let inside = if folds {
            folded
        } else {
            bytes.wrapping_ranges()
        };
        // `[^"]` is one test and a negation.
        let outside = ByteSet::ALL.without(bytes).wrapping_ranges();
        let negated = !bytes.is_empty() && instructions(&outside) <= instructions(&inside);
        // For each low nibble, a bit for each high nibble with which it makes a member.
        let mut nibbles: [u8; 16] = [0; 16];
        for byte in bytes.intersection(ByteSet::ASCII).bytes() {
            nibbles[usize::from(byte & 15)] |= 1 << (byte >> 4);
        }
        let index = self.forms.len();
        self.forms.push(Form {
            bytes,
            ranges: if negated { outside } else { inside },
            folds: folds && !negated,
            negated,
            nibbles,
        });
        self.tables.resize(index / 8 + 1, [0; 256]);
        for byte in bytes.bytes() {
            self.tables[index / 8][usize::from(byte)] |= 1 << (index % 8);
        }
        SetId(index)
    }

    pub fn ids(&self) -> impl Iterator<Item = SetId> + use<> {
        (0..self.forms.len()).map(SetId)
    }

    pub fn bytes(&self, id: SetId) -> ByteSet {
        self.forms[id.0].bytes
    }

    pub fn view(&self, id: SetId) -> runtime::ByteSet<'_> {
        let Form {
            bytes,
            ranges,
            folds,
            negated,
            nibbles,
        } = &self.forms[id.0];
        let table = &self.tables[id.0 / 8];
        let bit = 1 << (id.0 % 8);
        let high = ByteSet::HIGH.is_subset(*bytes);
        runtime::ByteSet {
            ranges,
            folds: *folds,
            negated: *negated,
            nibbles,
            high,
            splits_high: !high && bytes.meets(ByteSet::HIGH),
            table,
            bit,
        }
    }
}
