//! Folds the kinds, spans and fields of tokens into one number, by way of their derived `Hash`.
//!
//! The methods are always inlined, so that a debug build measures the lexer more than it measures them.

use std::hash::{Hash, Hasher};
use std::ops::Range;

pub struct Checksum {
    sum: u64,
    /// Whether fields count. Reading them takes a branch on the kind of each token.
    reads_fields: bool,
    /// Whether the bytes of a text field count, or only its length.
    reads_text: bool,
}

impl Checksum {
    /// For checking that two lexers agree.
    pub fn thorough() -> Checksum {
        Checksum {
            sum: 0,
            reads_fields: true,
            reads_text: true,
        }
    }

    /// For timing a consumer that matches on each token. Reading each text would cost as much as scanning it.
    pub fn of_fields() -> Checksum {
        Checksum {
            sum: 0,
            reads_fields: true,
            reads_text: false,
        }
    }

    /// For timing a consumer that keeps or counts tokens without a branch on their kind.
    pub fn of_kinds() -> Checksum {
        Checksum {
            sum: 0,
            reads_fields: false,
            reads_text: false,
        }
    }

    #[inline(always)]
    pub fn add<Token: Hash, Error: Hash>(
        &mut self,
        item: &Result<Token, Error>,
        span: Range<usize>,
    ) {
        self.add_with(item, span, Token::hash);
    }

    /// Like `add`, with a copy of the token's `hash` that `add` does not call.
    ///
    /// That is inlined only where its codegen unit has no other caller, and any change to a lexer moves modules between
    /// units. A consumer that uses this one takes the same time wherever it lands.
    #[inline(always)]
    pub fn add_apart<Token: Hash, Error: Hash>(
        &mut self,
        item: &Result<Token, Error>,
        span: Range<usize>,
    ) {
        self.add_with(item, span, |token, mut checksum| token.hash(&mut checksum));
    }

    #[inline(always)]
    fn add_with<Token, Error: Hash>(
        &mut self,
        item: &Result<Token, Error>,
        span: Range<usize>,
        hash: impl FnOnce(&Token, &mut Checksum),
    ) {
        match item {
            Ok(token) if self.reads_fields => hash(token, self),
            Ok(token) => std::mem::discriminant(token).hash(self),
            Err(error) => {
                self.add_number(u64::MAX);
                error.hash(self);
            }
        }
        self.add_number((span.start as u64) << 24 ^ span.end as u64);
    }

    #[inline(always)]
    pub fn add_number(&mut self, number: u64) {
        self.sum = self.sum.rotate_left(5).wrapping_add(number);
    }

    pub fn value(&self) -> u64 {
        self.sum
    }
}

impl Hasher for Checksum {
    fn finish(&self) -> u64 {
        self.sum
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        self.add_number(bytes.len() as u64);
        if self.reads_text {
            self.add_number(hash_of(bytes));
        }
    }

    #[inline(always)]
    fn write_u8(&mut self, number: u8) {
        self.add_number(number as u64);
    }

    #[inline(always)]
    fn write_u16(&mut self, number: u16) {
        self.add_number(number as u64);
    }

    #[inline(always)]
    fn write_u32(&mut self, number: u32) {
        self.add_number(number as u64);
    }

    #[inline(always)]
    fn write_u64(&mut self, number: u64) {
        self.add_number(number);
    }

    /// The kind of a token arrives here.
    #[inline(always)]
    fn write_isize(&mut self, number: isize) {
        self.add_number(number as u64);
    }
}

#[cold]
#[inline(never)]
fn hash_of(bytes: &[u8]) -> u64 {
    let mut hasher = std::hash::DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish()
}

/// An `f64` that a token with a derived `Hash` can hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Float(pub f64);

impl Hash for Float {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.0.to_bits());
    }
}
