//! C whose tokens hold their text or their value, with an error type of its own.

use logos::{Lexer, Logos};
use styles_common::{Float, define_scan, with_c_tokens};

with_c_tokens! {
    #[derive(Logos, Clone, Copy, Debug, PartialEq, Hash)]
    #[logos(error = LexError)]
    #[logos(skip r"[ \t\r\n]+")]
    #[logos(skip r"\\\n")]
    #[logos(skip(r"//[^\n]*", allow_greedy = true))]
    #[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
    enum Token<'s> {
        #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| lex.slice())]
        Identifier(&'s str),
        #[regex("(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*", integer)]
        IntegerLiteral(u64),
        #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?[fFlL]?", float)]
        FloatLiteral(Float),
        #[regex(r#""([^"\\\n]|\\(.|\n))*""#, |lex| lex.slice())]
        StringLiteral(&'s str),
        #[regex(r"'([^'\\\n]|\\.)+'", |lex| lex.slice())]
        CharLiteral(&'s str),
    }
}

#[derive(Clone, Debug, Default, PartialEq, Hash)]
enum LexError {
    #[default]
    UnexpectedCharacter,
    BadNumber(String),
}

fn integer<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Result<u64, LexError> {
    let digits = lex.slice().trim_end_matches(['u', 'U', 'l', 'L']);
    let parsed = match digits
        .strip_prefix("0x")
        .or_else(|| digits.strip_prefix("0X"))
    {
        Some(hexadecimal) => u64::from_str_radix(hexadecimal, 16),
        None => digits.parse(),
    };
    parsed.map_err(|error| LexError::BadNumber(error.to_string()))
}

fn float<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Result<Float, LexError> {
    let digits = lex.slice().trim_end_matches(['f', 'F', 'l', 'L']);
    digits
        .parse::<f64>()
        .map(Float)
        .map_err(|error| LexError::BadNumber(error.to_string()))
}

define_scan!(Token);
