//! No vectors, and no `unsafe`. The type has no values, so all code that uses it compiles to
//! nothing, and the tiers take the bytewise loops with which they otherwise finish the input.
//!
//! Each processor with vectors has a folder with these same names.

/// As a private field, it keeps the compiler from calling the code that uses vectors unreachable.
#[derive(Clone, Copy)]
enum Never {}

/// Sixteen bytes.
#[derive(Clone, Copy)]
pub struct Vector(Never);

impl Vector {
    /// Whether this processor has vectors.
    pub const AVAILABLE: bool = false;
    /// The bits that `marks` has for each byte.
    pub const STRIDE: u32 = 1;

    /// The vector of `bytes`, if there are vectors.
    #[inline(always)]
    pub fn load(_bytes: &[u8; 16]) -> Option<Vector> {
        None
    }

    /// Sixteen times `byte`.
    pub fn splat(self, _byte: u8) -> Vector {
        self
    }

    /// The sums, which wrap.
    pub fn plus(self, _other: Vector) -> Vector {
        self
    }

    /// The bits that either has.
    pub fn or(self, _other: Vector) -> Vector {
        self
    }

    /// The bits that both have.
    pub fn and(self, _other: Vector) -> Vector {
        self
    }

    /// 0xFF where the bytes are equal, and 0 elsewhere.
    pub fn equal(self, _other: Vector) -> Vector {
        self
    }

    /// 0xFF where this byte is greater as a signed number, and 0 elsewhere.
    pub fn greater(self, _other: Vector) -> Vector {
        self
    }

    /// 0xFF for each byte in the set of `nibbles` and `high`, and 0 for the others; see `ByteSet`.
    pub fn look_up(self, _nibbles: &[u8; 16], _high: bool) -> Option<Vector> {
        match self.0 {}
    }

    /// The result of a comparison as `STRIDE` bits for each byte, the first byte lowest.
    pub fn marks(self) -> u64 {
        match self.0 {}
    }
}

/// The check of UTF-8.
pub mod utf8 {
    /// `bytes` as text, if they are UTF-8.
    pub fn as_text(bytes: &[u8]) -> Option<&str> {
        core::str::from_utf8(bytes).ok()
    }
}
