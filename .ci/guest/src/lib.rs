//! Checks that need no `std`. Each puts its cases at a given offset, so that they meet every edge of a vector and of a
//! block of four. `run.js` calls them under WebAssembly, and for bare metal they are only compiled.
#![no_std]

use core::ops::Range;

use lexgen::Lexer;
use lexgen_runtime::engine::platform::vector::{Vector, utf8::as_text};

/// Just past two blocks of 64 bytes.
const LAST_OFFSET: usize = 130;

#[derive(Lexer, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\n]+")]
enum Token {
    #[token("if")]
    If,
    #[token("let")]
    Let,
    #[token("return")]
    Return,
    #[token("=")]
    Assign,
    #[token("==")]
    Equal,
    #[token("<")]
    Less,
    #[token("<<=")]
    ShiftAssign,
    #[token(";")]
    Semicolon,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex(r#""([^"\\]|\\.)*""#)]
    String,
}

/// A token, or `None` for an error, with its text and the blanks that follow it.
type Piece = (Option<Token>, &'static str, &'static str);

const PIECES: [Piece; 20] = [
    (Some(Token::Let), "let", " "),
    (Some(Token::Name), "letter", ""),
    (Some(Token::Assign), "=", ""),
    (Some(Token::String), r#""a \"quoted\" Zoë, 語 and 🦀""#, ""),
    (Some(Token::Semicolon), ";", "\n\t"),
    (Some(Token::If), "if", " "),
    (Some(Token::Name), "ifé", " "),
    (Some(Token::Equal), "==", " "),
    (Some(Token::Name), "имя_2", ""),
    (Some(Token::Less), "<", ""),
    (Some(Token::Less), "<", ""),
    (Some(Token::Number), "1234567890", ""),
    (None, "?", ""),
    (Some(Token::Name), "a_name_of_more_than_sixteen_bytes", ""),
    (Some(Token::ShiftAssign), "<<=", ""),
    (Some(Token::String), r#""""#, "\n                    "),
    (Some(Token::Return), "return", " "),
    (Some(Token::Name), "retur", " "),
    (Some(Token::Name), "変数", " "),
    (Some(Token::Return), "return", ""),
];

/// A run of any length: its token, or `None` if it is skipped, and its start, repeated part and end.
type Run = (Option<Token>, &'static str, &'static str, &'static str);

const RUNS: [Run; 6] = [
    (None, "", " ", ""),
    (Some(Token::Name), "x", "y", ""),
    (Some(Token::Name), "x", "я", ""),
    (Some(Token::Number), "1", "0", ""),
    (Some(Token::String), "\"", "s", "\""),
    (Some(Token::String), "\"", "é", "\""),
];

/// Bytes, and whether they are UTF-8.
const SEQUENCES: [(&[u8], bool); 16] = [
    (b"a", true),
    (b"\xC2\x80", true),
    (b"\xE0\xA0\x80", true),
    (b"\xED\x9F\xBF", true),
    (b"\xF0\x90\x80\x80", true),
    (b"\xF4\x8F\xBF\xBF", true),
    // Stray, or cut short.
    (b"\x80", false),
    (b"\xC3", false),
    (b"\xE8\xAA", false),
    (b"\xF0\x9F\xA6", false),
    // Longer than they need be.
    (b"\xC1\xBF", false),
    (b"\xE0\x9F\xBF", false),
    (b"\xF0\x8F\xBF\xBF", false),
    // A surrogate, and two beyond the last code point.
    (b"\xED\xA0\x80", false),
    (b"\xF4\x90\x80\x80", false),
    (b"\xFF", false),
];

struct Buffer {
    bytes: [u8; 512],
    length: usize,
}

impl Buffer {
    fn new() -> Buffer {
        Buffer {
            bytes: [0; 512],
            length: 0,
        }
    }

    fn push(&mut self, bytes: impl AsRef<[u8]>) -> Range<usize> {
        let span = self.length..self.length + bytes.as_ref().len();
        self.bytes[span.clone()].copy_from_slice(bytes.as_ref());
        self.length = span.end;
        span
    }

    fn repeat(&mut self, text: &str, times: usize) {
        for _ in 0..times {
            self.push(text);
        }
    }

    fn text(&self) -> Option<&str> {
        as_text(&self.bytes[..self.length])
    }
}

/// Whether `run`, with `repeats` of its repeated part, and then `pieces` give their tokens and spans.
fn scans_after(run: Run, repeats: usize, pieces: &[Piece]) -> bool {
    let (first, start, repeated, end) = run;
    let mut buffer = Buffer::new();
    buffer.push(start);
    buffer.repeat(repeated, repeats);
    let run_end = buffer.push(end).end;
    if !pieces.is_empty() {
        buffer.push(" ");
    }
    let mut position = buffer.length;
    for (_, text, blanks) in pieces {
        buffer.push(text);
        buffer.push(blanks);
    }

    let Some(text) = buffer.text() else {
        return false;
    };
    let mut lexer = Token::lexer(text);
    if first.is_some() && (lexer.next() != first.map(Ok) || lexer.span() != (0..run_end)) {
        return false;
    }
    for &(token, text, blanks) in pieces {
        if lexer.next() != Some(token.ok_or(()))
            || lexer.span() != (position..position + text.len())
        {
            return false;
        }
        position += text.len() + blanks.len();
    }
    lexer.next().is_none()
}

/// Whether the tokens are right after each kind of run of `offset` repeats, with the input ending after any of them.
#[unsafe(no_mangle)]
pub extern "C" fn scans(offset: usize) -> bool {
    RUNS.iter()
        .all(|&run| (0..=PIECES.len()).all(|count| scans_after(run, offset, &PIECES[..count])))
}

/// Whether each sequence at `offset` is judged rightly, at the end of the input and before it.
#[unsafe(no_mangle)]
pub extern "C" fn validates(offset: usize) -> bool {
    for (sequence, valid) in SEQUENCES {
        for rest in [0, 1, 70] {
            let mut buffer = Buffer::new();
            buffer.repeat("a", offset);
            buffer.push(sequence);
            buffer.repeat("z", rest);
            if buffer.text().map(str::len) != valid.then_some(buffer.length) {
                return false;
            }
        }
    }
    true
}

/// The greatest offset that the checks take.
#[unsafe(no_mangle)]
pub extern "C" fn last_offset() -> usize {
    LAST_OFFSET
}

/// Whether lexers take their vector tiers, which debug assertions turn off.
#[unsafe(no_mangle)]
pub extern "C" fn has_vectors() -> bool {
    Vector::AVAILABLE && !cfg!(debug_assertions)
}

#[cfg(target_arch = "wasm32")]
#[panic_handler]
fn trap(_: &core::panic::PanicInfo) -> ! {
    core::arch::wasm32::unreachable()
}
