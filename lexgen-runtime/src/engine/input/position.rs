//! Lines and columns, counted on demand from the last offset that was asked for. Scanning itself
//! counts nothing.

use core::ops::Range;

/// What ends a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnds {
    /// LF alone, which covers CRLF.
    LineFeed,
    /// LF, CRLF, CR, VT and FF, and in text also NEL, LS and PS.
    Unicode,
}

/// An input, and how it divides into lines and characters.
#[derive(Clone, Copy)]
pub struct Lines<'i> {
    /// The input.
    pub input: &'i [u8],
    /// Whether it is text.
    pub utf8: bool,
    /// What ends a line.
    pub ends: LineEnds,
}

/// A place in the input. All counts start at 0.
#[derive(Clone, Copy, Debug)]
pub struct Position {
    /// The offset in bytes.
    pub offset: usize,
    /// The line.
    pub line: usize,
    /// The characters before it in its line.
    pub column: usize,
}

/// Counts within blocks this long fit a byte, so that many bytes can be counted at once.
pub const BLOCK: usize = 224;

impl Position {
    /// The start of input.
    pub const START: Position = Position {
        offset: 0,
        line: 0,
        column: 0,
    };

    /// The position of `offset`, at a cost that follows its distance from this one. Both lie within
    /// the input.
    pub fn moved_to(self, offset: usize, Lines { input, utf8, ends }: Lines<'_>) -> Position {
        let (from, to) = (self.offset.min(offset), self.offset.max(offset));
        let shift = |count: usize, by: usize| {
            if offset >= self.offset {
                count.wrapping_add(by)
            } else {
                count.wrapping_sub(by)
            }
        };
        let lines = count_line_ends(input, from, to, utf8, ends);
        // In another line the old column says nothing, so the count starts at the start of the
        // line.
        let column = if lines > 0 {
            let last_end = (0..offset).rfind(|&at| ends_line(input, at, utf8, ends));
            let line_start = last_end.map_or(0, |at| at + 1);
            count_chars(&input[line_start..offset], utf8)
        } else {
            shift(self.column, count_chars(&input[from..to], utf8))
        };
        Position {
            offset,
            line: shift(self.line, lines),
            column,
        }
    }

    /// The position that lies at `within` of a text that starts at this one.
    #[inline]
    pub fn then(self, within: Position) -> Position {
        Position {
            offset: self.offset.wrapping_add(within.offset),
            line: self.line.wrapping_add(within.line),
            column: if within.line == 0 {
                self.column.wrapping_add(within.column)
            } else {
                within.column
            },
        }
    }

    /// The bytes that lie at `span` of a text that starts at this position.
    #[inline(always)]
    pub fn span(&self, span: Range<usize>) -> Range<usize> {
        self.offset.wrapping_add(span.start)..self.offset.wrapping_add(span.end)
    }
}

/// The characters that start in `text`.
pub fn count_chars(text: &[u8], utf8: bool) -> usize {
    if !utf8 {
        return text.len();
    }
    // As signed numbers, the continuation bytes 0x80 to 0xBF are the lowest.
    let add = |sum: u8, &byte: &u8| sum + u8::from(byte as i8 >= -0x40);
    let count = |block: &[u8]| usize::from(block.iter().fold(0, add));
    text.chunks(BLOCK).map(count).sum()
}

/// The line ends whose last byte lies between `from` and `to`.
fn count_line_ends(input: &[u8], from: usize, to: usize, utf8: bool, ends: LineEnds) -> usize {
    // VT, FF and CR, and the last two bytes of NEL, LS and PS. One would not do, since `é` ends as
    // PS does. With no `||` and no early exit, the compiler tests a vector at a time.
    let is_rare = |(&before, &byte): (&u8, &u8)| {
        (byte.wrapping_sub(0x0B) < 3)
            | (before == 0xC2) & (byte == 0x85)
            | (before == 0x80) & (byte | 1 == 0xA9)
    };
    // The first block has no byte before it.
    let may_have_rare = |start: usize, block: &[u8]| {
        let pairs = || input[start - 1..].iter().zip(block);
        start == 0 || pairs().fold(false, |any, pair| any | is_rare(pair))
    };
    let one_by_one = |start: usize, end: usize| {
        (start..end)
            .filter(|&at| ends_line(input, at, utf8, ends))
            .count()
    };
    let (blocks, rest) = input[from..to].as_chunks::<BLOCK>();
    let mut lines = 0;
    for (block, start) in blocks.iter().zip((from..).step_by(BLOCK)) {
        lines += if ends == LineEnds::Unicode && may_have_rare(start, block) {
            one_by_one(start, start + BLOCK)
        } else {
            count_line_feeds(block).into()
        };
    }
    lines + one_by_one(to - rest.len(), to)
}

/// A lexer that is cloned counts all its lines. Eight bytes at a time and a plain loop keep that
/// cheap in a debug build.
///
/// ```text
/// bytes           61 0A 8A
/// xor line feed   6B 00 80
/// `others`        EB 7F FF    the top bit is set unless the byte was 0
/// ```
fn count_line_feeds(block: &[u8; BLOCK]) -> u8 {
    const ONES: u64 = u64::MAX / 0xFF;
    const LOW_BITS: u64 = ONES * 0x7F;
    let words: &[[u8; 8]] = block.as_chunks().0;
    let (mut counts, mut at) = (0, 0);
    while at < BLOCK / 8 {
        let word = u64::from_le_bytes(words[at]) ^ (ONES * b'\n' as u64);
        let others = ((word & LOW_BITS) + LOW_BITS) | word;
        counts += !others >> 7 & ONES;
        at += 1;
    }
    // The top byte of the product is the sum of the bytes.
    (counts.wrapping_mul(ONES) >> 56) as u8
}

/// Whether the byte at `at` is the last of a line end.
#[inline]
fn ends_line(input: &[u8], at: usize, utf8: bool, ends: LineEnds) -> bool {
    match input[at] {
        b'\n' => true,
        _ if ends == LineEnds::LineFeed => false,
        0x0B | 0x0C => true,
        b'\r' => input.get(at + 1) != Some(&b'\n'),
        0x85 => utf8 && input[..at].ends_with(&[0xC2]),
        0xA8 | 0xA9 => utf8 && input[..at].ends_with(&[0xE2, 0x80]),
        _ => false,
    }
}
