//! The C tokens that the consumers read. Identifiers and literals hold their text.

use logos::Logos;
use styles_common::with_c_tokens;

with_c_tokens! {
    #[derive(Logos, Clone, Copy, Debug, PartialEq, Hash)]
    #[logos(skip r"[ \t\r\n]+")]
    #[logos(skip r"\\\n")]
    #[logos(skip(r"//[^\n]*", allow_greedy = true))]
    #[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
    pub enum Token<'s> {
        #[regex("[A-Za-z_][A-Za-z0-9_]*")]
        Identifier(&'s str),
        #[regex("(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*")]
        IntegerLiteral(&'s str),
        #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?[fFlL]?")]
        FloatLiteral(&'s str),
        #[regex(r#""([^"\\\n]|\\(.|\n))*""#)]
        StringLiteral(&'s str),
        #[regex(r"'([^'\\\n]|\\.)+'")]
        CharLiteral(&'s str),
    }
}
