//! Lists of numbers as bytes, in the narrowest width that holds them.

use lexgen_runtime::engine::tables::Packed;

/// The owner of a list that the runtime reads as `Packed`.
#[derive(Clone, Debug)]
pub(super) struct Numbers {
    width: usize,
    bytes: Vec<u8>,
}

impl Numbers {
    pub fn new(numbers: impl IntoIterator<Item = usize>) -> Numbers {
        let numbers: Vec<usize> = numbers.into_iter().collect();
        // Plain loops, since the macro runs this unoptimised on every cell of the table.
        let mut all_bits = 0;
        let mut bytes: Vec<u8> = Vec::new();
        for number in &numbers {
            all_bits |= *number;
        }
        let width = match all_bits {
            0..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        };
        for number in &numbers {
            match width {
                1 => bytes.push(*number as u8),
                2 => bytes.extend_from_slice(&(*number as u16).to_le_bytes()),
                _ => bytes.extend_from_slice(&(*number as u32).to_le_bytes()),
            }
        }
        Numbers { width, bytes }
    }

    /// The size of the list in bytes.
    pub fn bytes(&self) -> usize {
        self.bytes.len()
    }

    pub fn view(&self) -> Packed<'_> {
        Packed {
            width: self.width,
            bytes: &self.bytes,
        }
    }
}
