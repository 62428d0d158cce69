//! Lines and columns, counted on demand from the last offset that was asked for. Scanning itself counts nothing.

/// What ends a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnds {
    /// LF alone, which covers CRLF.
    LineFeed,
    /// LF, CRLF, CR, VT and FF, and in text also NEL, LS and PS.
    Unicode,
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
    /// The characters before it in the input. Counted only with `LineEnds::Unicode`, whose scanners offer it.
    pub chars: usize,
}

/// Counts within blocks this long fit a byte, which lets the compiler count 16 bytes at once.
pub const BLOCK: usize = 224;

impl Position {
    /// The start of input.
    pub const START: Position = Position { offset: 0, line: 0, column: 0, chars: 0 };

    /// The position of `offset`, at a cost that follows its distance from this one.
    pub fn moved_to(self, offset: usize, input: &[u8], utf8: bool, ends: LineEnds) -> Position {
        let (from, to) = (self.offset.min(offset), self.offset.max(offset));
        let Some(between) = input.get(from..to) else { return self };
        let lines = count_line_ends(input, from, to, utf8, ends);
        let chars = if lines == 0 || ends == LineEnds::Unicode { count_chars(between, utf8) } else { 0 };
        let shift = |count: usize, by: usize| {
            if offset >= self.offset { count.wrapping_add(by) } else { count.wrapping_sub(by) }
        };
        let column = if lines > 0 {
            let line_start = (0..offset).rfind(|&at| ends_line(input, at, utf8, ends)).map_or(0, |at| at + 1);
            count_chars(&input[line_start..offset], utf8)
        } else {
            shift(self.column, chars)
        };
        Position { offset, line: shift(self.line, lines), column, chars: shift(self.chars, chars) }
    }
}

fn count_chars(text: &[u8], utf8: bool) -> usize {
    if !utf8 {
        return text.len();
    }
    let count = |block: &[u8]| block.iter().fold(0u8, |sum, &byte| sum + u8::from(byte as i8 >= -0x40));
    text.chunks(BLOCK).map(|block| usize::from(count(block))).sum()
}

fn count_line_ends(input: &[u8], from: usize, to: usize, utf8: bool, ends: LineEnds) -> usize {
    let may_end_line = |byte: u8| (byte.wrapping_sub(0x0B) < 3) | (byte == 0x85) | (byte | 1 == 0xA9);
    let one_by_one = |start: usize, end: usize| (start..end).filter(|&at| ends_line(input, at, utf8, ends)).count();
    let (blocks, rest) = input[from..to].as_chunks::<BLOCK>();
    let mut lines = 0;
    for (block, start) in blocks.iter().zip((from..).step_by(BLOCK)) {
        lines += if ends == LineEnds::Unicode && block.iter().fold(false, |any, &byte| any | may_end_line(byte)) {
            one_by_one(start, start + BLOCK)
        } else {
            count_line_feeds(block).into()
        };
    }
    lines + one_by_one(to - rest.len(), to)
}

/// A lexer that is cloned counts all its lines. A plain loop keeps that cheap in a debug build, unlike an iterator.
fn count_line_feeds(block: &[u8; BLOCK]) -> u8 {
    let (mut count, mut at): (u8, usize) = (0, 0);
    while at < BLOCK {
        count += (block[at] == b'\n') as u8;
        at += 1;
    }
    count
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
