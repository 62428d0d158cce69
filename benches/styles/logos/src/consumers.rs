//! Ways to read tokens other than a plain loop. Those with lookahead tell a call from any other use of a name.

use std::ops::Range;

use logos::Logos;
use styles_common::Checksum;

use crate::c_token::Token;

#[inline(never)]
pub fn scan_peekable(text: &str, mut checksum: Checksum) -> u64 {
    let mut tokens = Token::lexer(text).spanned().peekable();
    while let Some((token, span)) = tokens.next() {
        if let Ok(Token::Identifier(_)) = token {
            let is_call = matches!(tokens.peek(), Some((Ok(Token::LeftParen), _)));
            checksum.add_number(u64::from(is_call));
        }
        checksum.add(&token, span);
    }
    checksum.value()
}

/// Looks two tokens ahead on a clone of the lexer, and goes on from the clone after a call without arguments.
#[inline(never)]
pub fn scan_cloning(text: &str, mut checksum: Checksum) -> u64 {
    let mut lexer = Token::lexer(text);
    while let Some(token) = lexer.next() {
        checksum.add(&token, lexer.span());
        if let Ok(Token::Identifier(_)) = token {
            let mut ahead = lexer.clone();
            if ahead.next() == Some(Ok(Token::LeftParen))
                && ahead.next() == Some(Ok(Token::RightParen))
            {
                lexer = ahead;
            }
        }
    }
    checksum.value()
}

#[inline(never)]
pub fn scan_peeking(text: &str, mut checksum: Checksum) -> u64 {
    let mut lexer = Token::lexer(text);
    while let Some(token) = lexer.next() {
        checksum.add(&token, lexer.span());
        if let Ok(Token::Identifier(_)) = token {
            let is_call = crate::peek::peek(&lexer) == Some(Ok(Token::LeftParen));
            checksum.add_number(u64::from(is_call));
        }
    }
    checksum.value()
}

/// Collects the tokens of each piece of the size of a source file. One `Vec` for the whole input would mostly measure
/// how fast the kernel hands out pages.
#[inline(never)]
pub fn scan_collecting(text: &str, mut checksum: Checksum) -> u64 {
    let mut rest = text;
    while !rest.is_empty() {
        let (file, after) = rest.split_at(file_length(rest));
        let tokens: Vec<(Result<Token, ()>, Range<usize>)> = Token::lexer(file).spanned().collect();
        for (token, span) in tokens {
            checksum.add(&token, span);
        }
        rest = after;
    }
    checksum.value()
}

/// The length of `text` up to the end of the first function that ends after 16 KB.
fn file_length(text: &str) -> usize {
    const FUNCTION_END: &[u8] = b"\n}\n";
    const LEAST: usize = 16_000;
    let tail = text.as_bytes().get(LEAST..).unwrap_or_default();
    match tail
        .windows(FUNCTION_END.len())
        .position(|window| window == FUNCTION_END)
    {
        Some(offset) => LEAST + offset + FUNCTION_END.len(),
        None => text.len(),
    }
}
